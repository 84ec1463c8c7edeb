// A branch that is taken is a group, and a missing one is nothing.
// rules: tree.nodes, scope.if-branch
size = 1;
if (true) { size = 2; square(size); }
if (false) square(3);
if (false) square(4); else if (true) square(size);
if (false) square(5); else {}
