// A `for` statement with no variable evaluates nothing of its block, not even the assignments.
// rules: for.body
for () {
  a = echo("assigned") 1;
  echo(a);
}
echo("after");
