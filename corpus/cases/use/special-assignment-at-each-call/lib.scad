$size = echo("assigned") "library";
function size() = $size;
