// A number too small for a double is dropped from the source.
// rules: syntax.grammar, value.number
// accidents: tiny-literal-is-zero
echo([1e-999]);
