// A `$` variable that holds a function hides a `$` function that is declared further out.
// rules: special.function-value
function $pick() = "declared";
echo(let ($pick = function() "variable") $pick());
