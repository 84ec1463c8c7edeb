// The arguments of a built-in module do not see its `$` arguments.
// rules: builtin.module-order, argument.scope
// accidents: arguments-in-hash-order
$mode = "file";
translate($mode = "argument", v = echo($mode) [0, 0, 0]);
