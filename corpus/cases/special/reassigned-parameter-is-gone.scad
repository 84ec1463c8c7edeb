// An assignment replaces a `$` parameter, so a call does not find the function that it held.
// rules: special.function-value, assignment.overrides-parameter
module run($pick, number) {
  $pick = number;
  echo($pick());
}
run(function() "argument", 0);
