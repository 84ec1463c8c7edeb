// The `$fn` at the top of an included file is the main file's.
// rules: tree.fragments, special.dynamic
include <parts.scad>
peg();
circle(2);
