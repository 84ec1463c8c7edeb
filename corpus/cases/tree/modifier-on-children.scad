// A modifier before `children` marks the group of the selection.
// rules: tree.modifiers, modifier.display
module ghost() { %children(); #children(0); }
ghost() square();
