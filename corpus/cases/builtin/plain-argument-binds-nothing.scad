// A plain named argument of a built-in module is no variable, in its block or after it.
// rules: special.on-builtin, builtin.module-order
x = "outer";
translate([0, 0, 0], x = "argument") echo(x);
echo(x);
