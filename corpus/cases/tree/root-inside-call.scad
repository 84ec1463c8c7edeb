// The node marked `!` is the whole tree, and keeps its callers' `$fn`.
// rules: tree.modifiers, modifier.display
module part() translate([1, 0]) !circle();
square();
part($fn = 3);
