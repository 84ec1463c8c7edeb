// The arguments of a built-in module are evaluated from left to right.
// rules: builtin.module-order, argument.order
// accidents: arguments-in-hash-order
cylinder(h = echo("h") 1, r1 = echo("r1") 1, r2 = echo("r2") 1);
