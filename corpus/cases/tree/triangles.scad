// `triangles` is a former name of a polyhedron's `faces`.
// rules: tree.parameters
polyhedron([[0, 0, 0], [1, 0, 0], [0, 1, 0]], triangles = [[0, 1, 2]]);
