// A child's arguments are read where it is written.
// rules: tree.nodes, children.lexical
module row() for (size = [1, 2]) translate([size, 0]) children();
size = 3;
row() square(size);
