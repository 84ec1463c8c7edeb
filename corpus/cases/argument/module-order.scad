// A module's arguments are evaluated from left to right, before its body.
// rules: argument.order
// accidents: arguments-in-hash-order
module take(width, height) echo("body");
take(echo("first") 1, echo("second") 2);
