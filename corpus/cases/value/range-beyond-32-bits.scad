// A loop over a range of more than 2^32 numbers.
// rules: value.range, builtin.functions
// accidents: oversized-integers-wrap

echo([for (i = [0 : 4294967299]) i]);
