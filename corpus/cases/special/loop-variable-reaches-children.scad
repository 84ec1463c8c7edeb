// A loop's `$` variable is seen in the loop, and by the children that are run there.
// rules: special.dynamic, special.children
module twice() for ($turn = ["first", "second"]) {
  label = "loop";
  echo(label, $turn);
  children();
}
$turn = "outside";
twice() echo(child = $turn);
