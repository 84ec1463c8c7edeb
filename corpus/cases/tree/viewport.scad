// The main file's `$vp` variables set the view, with a warning, and are no part of the tree.
// rules: tree.export, special.defaults
// dialects: 2021.01, 2025.07
$vpr = [10, 20, 30];
$vpt = "a";
$vpf = undef;
module part() { $vpd = "b"; square(); }
part();
