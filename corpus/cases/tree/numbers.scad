// Numbers are exported to six digits.
// rules: tree.export
cube([1234567, 0.00001, 1 / 3]);
translate([1234567, 0.00001, 100000.5]) polygon([[1234567, 0.00001], [0, 1], [1, 0]]);
mirror([1, 0]);
