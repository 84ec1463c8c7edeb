// The last bit of `tan(36)`, on which C libraries differ.
// rules: builtin.functions
// accidents: system-trigonometry

echo(tan(36) * 9007199254740992 % 64);
