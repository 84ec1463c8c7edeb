// Comparing a list that holds another twice, 60 deep.
function f(v, n) = n == 0 ? v : f([v, v], n - 1);
v = f([1], 60);
echo(v == v);
