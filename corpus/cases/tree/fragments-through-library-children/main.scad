// Children that a library's module asks for take that module's `$fn`.
// rules: tree.fragments, special.children
use <parts.scad>
$fn = 3;
fine() circle();
