// `let` and `for` bind `$fn`, `$fa` and `$fs` for their blocks alone.
// rules: tree.fragments, special.dynamic
let ($fa = 5) cylinder();
for ($fn = [3, 4]) cylinder();
if (true) { $fs = 1; cylinder(); }
cylinder();
