// A function literal that is called where it stands can make a tail call to another.
// rules: tail-call.resolution, namespace.call-expression
echo((function(n) n == 0 ? "outer" : (function(n) "inner")(0))(1));
