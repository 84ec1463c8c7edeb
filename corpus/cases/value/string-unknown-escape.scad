// The backslash of an unknown or incomplete escape is dropped.
// rules: value.string
echo("a\qb", "\u12");
