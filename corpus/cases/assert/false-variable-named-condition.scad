// `assert()` fails beside a false variable named `condition`, as it does without one.
// rules: assert.stops
condition = false;
echo("before");
assert();
echo("after");
