// Each call of a recursive module has a group and parameters of its own.
// rules: tree.nodes, scope.lexical
module tower(level) { square(level); if (level > 1) tower(level - 1); }
tower(3);
