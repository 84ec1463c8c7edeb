// If the beginning of a range is no number, the other parts are not evaluated.
// rules: value.range

echo([echo("beginning") "a" : echo("step") 1 : echo("end") 5]);
