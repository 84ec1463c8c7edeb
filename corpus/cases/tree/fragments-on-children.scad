// A `$` argument of `children` reaches the shapes among them.
// rules: tree.fragments, special.on-children
module fine() children(0, $fn = 4);
fine($fn = 3) circle();
