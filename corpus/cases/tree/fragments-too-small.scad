// Only the round shapes raise a small `$fa` or `$fs`.
// rules: tree.fragments, tree.parameters
circle($fa = 0, $fs = undef, $fn = -1);
offset(1, $fa = 0);
linear_extrude(1, $fs = 0);
cube($fs = 0);
