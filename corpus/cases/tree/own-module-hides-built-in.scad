// A module named as a built-in one makes a group instead.
// rules: tree.nodes, declaration.overrides-builtin
module part() { module cube(size) square(size); cube(1); }
part();
cube(2);
