// A tail call to another closure of the same literal runs in that closure's scope.
// rules: tail-call.resolution, closure.captures-scope
function link(tag, next) = function() is_undef(next) ? tag : next();
first = link("first", link("last"));
echo(first());
