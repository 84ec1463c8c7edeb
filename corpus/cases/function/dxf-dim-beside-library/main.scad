// `dxf_dim` in a library finds the drawing beside that library.
// rules: builtin.functions

use <used/parts.scad>
include <included/parts.scad>
echo(from_used(), from_included());
