// The message of an `assert` that fails is evaluated once, before the script stops.
// rules: assert.stops, assert.passes
assert(false, echo("message") "stopped");
