// A faulty vector draws a warning.
// rules: tree.parameters
translate(1);
scale([2, "a", 4]);
mirror();
rotate([10, "a", 30]);
rotate([10, 0, 0], [1, 0, 0]);
rotate(30, "a");
rotate([1, 0 / 0, 3]);
