// All the turns of a loop share one group.
// rules: tree.nodes, for.nested
for (x = [1, 2], y = [3, 4]) square([x, y]);
for (x = []) square();
