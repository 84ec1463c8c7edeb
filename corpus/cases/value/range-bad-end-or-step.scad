// A range evaluates its step last, and only if its end is a number.
// rules: value.range

echo([0 : echo("step") 1 : echo("bad end") "z"]);
echo([0 : echo("bad step") undef : echo("end") 5]);
