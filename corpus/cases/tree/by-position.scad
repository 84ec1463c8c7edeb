// Every parameter can be given by position.
// rules: tree.parameters
circle(undef, 4);
offset(undef, 2, true);
text("a", 5, "Sans", "rtl");
