// A call inside a function literal takes a declared function before a variable of the same scope.
// rules: closure.captures-scope, namespace.call-resolution
function pick() = "declared";
pick = function() "variable";
caller = function() pick();
echo(caller());
