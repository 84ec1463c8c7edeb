// A procedural surface, whose noise seeds `rands` afresh at each point of a lattice.
size = 40000;

function lattice(x, y) = rands(0, 1, 1, x * 7919 + y)[0];
function mix(a, b, share) = a + (b - a) * share;
function noise(x, y) =
  let(i = floor(x), j = floor(y))
  mix(mix(lattice(i, j), lattice(i + 1, j), x - i), mix(lattice(i, j + 1), lattice(i + 1, j + 1), x - i), y - j);

heights = [for (n = [1 : size]) noise(n % 200 / 7, floor(n / 200) / 7)];
echo(len(heights), min(heights), max(heights), heights[size / 2]);
