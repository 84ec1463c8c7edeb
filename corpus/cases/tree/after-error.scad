// The top-level statements that were complete before an error remain.
// rules: tree.export
square(1);
union() { square(2); assert(false); }
square(3);
