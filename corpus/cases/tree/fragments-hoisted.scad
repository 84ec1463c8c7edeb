// The last `$fn` of a scope holds for all its shapes, earlier ones too.
// rules: tree.fragments, assignment.last-wins
circle(1);
$fn = 3;
circle(2);
$fn = 4;
