// A statement counts as a child even if it makes no node.
// rules: tree.nodes, children.count
module second() children([1]);
second() { if (false) square(1); square(2); }
second() { *square(3); square(4); square(5); }
