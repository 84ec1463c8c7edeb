// A function's arguments are evaluated from left to right.
// rules: argument.order
// accidents: arguments-in-hash-order
function take(a, b, c) = 0;
unused = take(echo("first") 1, echo("second") 2, echo("third") 3);
