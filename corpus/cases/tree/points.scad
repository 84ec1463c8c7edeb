// A faulty point becomes the origin, and a faulty index is dropped.
// rules: tree.parameters
corners = [[0, 0, 0], [1, 0, 0], [0, 1]];
polyhedron(corners, [[0, 1, 2], [0, 1, 3]]);
polyhedron(corners, triangles = [[0, 1, 2]]);
polygon([[0, 0], [1, "a"], [0, 1]], [[0, 1.5, 2]]);
