// Each transformation is a matrix.
// rules: tree.parameters
translate([1, 2]);
scale(2);
mirror([1, 1, 0]);
rotate(30);
rotate([10, 20, 30]);
rotate(120, [1, 1, 1]);
multmatrix([[1, 2, 3, 4], [5, 6], [], [0, 0, 0, 2]]);
resize([1, 2], auto = [false, true]);
