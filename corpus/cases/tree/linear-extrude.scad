// `linear_extrude` takes `h`, `v` and `segments`, and at least one slice.
// rules: tree.parameters
linear_extrude(5, twist = 90, scale = [1, 2], center = true, convexity = 3);
linear_extrude(h = 5);
linear_extrude(v = [3, 0, 4]);
linear_extrude(height = 5, slices = 2, segments = 3);
linear_extrude(height = 5, slices = 0);
linear_extrude(height = "a", scale = "b");
