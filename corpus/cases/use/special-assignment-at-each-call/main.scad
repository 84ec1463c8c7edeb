// A used file's `$` assignments are evaluated at a call into it, like its plain ones.
// rules: use.reevaluated, use.special-top-level
use <lib.scad>
$size = "main";
echo(size());
