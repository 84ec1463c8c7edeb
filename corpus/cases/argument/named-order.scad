// Named arguments are evaluated in the order of the call, not of the parameters.
// rules: argument.order
// accidents: arguments-in-hash-order
module take(x, y, z) echo(x, y, z);
take(y = echo("y") 2, z = echo("z") 3, x = echo("x") 1);
