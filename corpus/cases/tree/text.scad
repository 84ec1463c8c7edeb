// `text` tells its script and direction from its letters.
// rules: tree.parameters
text("a1", 5, halign = "center");
text("\u05e9");
text("a\u0416");
text(1);
text("a", em = 10);
