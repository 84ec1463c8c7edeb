// Children take the `$fn` of the module that asks for them.
// rules: tree.fragments, special.children
module fine() { $fn = 4; children(); }
$fn = 3;
fine() circle();
