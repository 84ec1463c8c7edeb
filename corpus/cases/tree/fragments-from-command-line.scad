// A `-D` definition of `$fn` replaces the script's.
// rules: tree.fragments, assignment.command-line
// define: $fn=4
$fn = 3;
circle();
