// A faulty index makes no group, unless it is in a list.
// rules: tree.nodes, children.selection
module pick() { children(2); children("a"); children([2, 0]); }
pick() square();
