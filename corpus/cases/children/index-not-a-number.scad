// An index that is NaN picks the first child.
// rules: children.selection
// accidents: child-index-nan-is-negative
module pick() children(0 / 0);
pick() { echo("first"); echo("second"); }
echo("end");
