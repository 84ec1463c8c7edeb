// A variable of a parameter's name is no argument.
// rules: tree.parameters, builtin.module-order
r = 2;
circle();
translate([1, 0]) { v = [2, 0]; square(v); }
