// `intersection_for` is one intersection of all the statements of all its turns.
// rules: tree.nodes, for.intersection
intersection_for (size = [1, 2]) { square(size); circle(size); }
