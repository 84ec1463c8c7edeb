// `children()` is one child of the call that it is passed to.
// rules: tree.nodes, children.lexical
module first() children([0]);
module outer() first() { children(); square(3); }
outer() { square(1); square(2); }
