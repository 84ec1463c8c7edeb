// A list that grows at its front, where it is read.
function f(v) = v[0] < 0 ? v : f(concat([v[0] + 1], v));
echo(f([0]));
