// A size is a number or a vector, and a diameter wins over a radius.
// rules: tree.parameters
cube([1, 2, 3], true);
square(2, center = 1);
sphere(r = 1, d = 4);
cylinder(5, 2, 3);
cylinder(h = 5, d = 2, r2 = 3);
cube([2, "a", 4]);
square([1, 2, 3]);
