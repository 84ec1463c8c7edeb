// A colour is a list, a name or a code, and `alpha` replaces its last channel.
// rules: tree.parameters
color([0.1, 0.2]);
color("DarkGrey", 0.5);
color("#f808");
color([2, 0, 0], 3);
color("No such");
color("xkcd:acid green");
