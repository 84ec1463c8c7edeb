// `is_undef` of no argument or of two is `undef`, with a warning.
// rules: builtin.functions
echo(is_undef());
echo(is_undef(1, 2));
