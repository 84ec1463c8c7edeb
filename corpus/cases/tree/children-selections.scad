// Each selection of children is a group, with the children in the order asked for.
// rules: tree.nodes, children.selection
module pick() { children(); children(1); children([1, 0]); children([0 : 0]); children([]); }
pick() { square(1); square(2); }
