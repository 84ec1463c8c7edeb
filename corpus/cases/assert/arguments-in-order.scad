// The arguments of `assert` are evaluated in the order of the call.
// rules: assert.passes, argument.order
// accidents: arguments-in-hash-order
assert(message = echo("message") "text", condition = echo("condition") true);
