// The `$fn` at the top of a used file does not reach that file's shapes.
// rules: tree.fragments, use.special-top-level
use <parts.scad>
$fn = 3;
peg();
