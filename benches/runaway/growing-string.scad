// A string that grows by a letter at each tail call.
function f(s) = f(str(s, "a"));
echo(f(""));
