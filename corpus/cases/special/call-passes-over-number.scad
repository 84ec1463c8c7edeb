// A call of a `$` name passes over a variable that holds no function, to one further out.
// rules: special.function-value
$pick = function() "outer";
echo(let ($pick = 0) $pick());
