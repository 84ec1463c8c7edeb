// A used file's assignments find that file's own `$` function before the user's.
// rules: special.function-value, use.reevaluated
use <lib.scad>
function $origin() = "main";
echo(found());
