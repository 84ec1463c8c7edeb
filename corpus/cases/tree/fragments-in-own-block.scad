// A `$fn` in a built-in module's block is for the children, and not for the module.
// rules: tree.fragments, builtin.module-order
$fn = 3;
offset(1) { $fn = 4; circle(); }
linear_extrude(1, $fn = 5) { $fn = 6; circle(); }
