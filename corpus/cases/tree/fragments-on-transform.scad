// A `$` argument of a transformation reaches the shapes below it, and no later ones.
// rules: tree.fragments, special.on-builtin
translate([1, 0], $fn = 3) circle(1);
circle(2);
