// An argument that `assert` does not have draws a warning, and the assertion still holds.
// rules: assert.passes
assert(true, colour = "red") echo("passed");
