// An argument that is replaced is still evaluated.
// rules: argument.repeated, argument.order
// accidents: arguments-in-hash-order
module take(value) {}
take(value = echo("first") 1, value = echo("last") 2);
