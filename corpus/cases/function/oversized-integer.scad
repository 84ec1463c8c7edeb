// A code point or a column that does not fit 32 unsigned bits.
// rules: builtin.functions
// accidents: oversized-integers-wrap

echo(chr(4294967296 + 65), search(1, [[1]], 1, -1));
