// A shape takes the `$fn` of the calls under way, and not that of its declaration.
// rules: tree.fragments, special.dynamic
$fn = 3;
module inner() circle();
module outer() { $fn = 4; inner(); }
outer();
inner($fn = 5);
inner();
