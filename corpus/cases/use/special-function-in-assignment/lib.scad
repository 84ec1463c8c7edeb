function $origin() = "library";
value = $origin();
function found() = value;
