// A `$fn` in the block of a call hides the module's own from the children.
// rules: tree.fragments, children.block-assignments
module fine() { $fn = 3; circle(1); children(); }
fine() { $fn = 4; circle(2); }
