// A `$` argument of `union` reaches the shapes below it.
// rules: tree.fragments, special.on-builtin
union($fn = 3) circle();
