once = echo("assigned") function() 1;
function twice() = once() + once();
