// An empty module or `let` is a group, and braces or an unknown module are none.
// rules: tree.nodes, scope.bare-braces
module nothing() {}
nothing();
let (a = 1);
{ square(); }
unknown() circle();
