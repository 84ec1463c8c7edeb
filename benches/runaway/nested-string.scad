// The same, with every string kept by a call that is not a tail call.
function f(s) = len(f(str(s, "a")));
echo(f(""));
