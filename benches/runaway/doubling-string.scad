// A string that doubles.
function f(s) = f(str(s, s));
echo(f("a"));
