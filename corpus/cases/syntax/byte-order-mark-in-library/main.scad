// A used file that starts with a byte-order mark has a syntax error, and offers nothing.
// rules: syntax.grammar
use <marked.scad>
echo(width());
