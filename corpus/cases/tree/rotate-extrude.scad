// `rotate_extrude` starts on +X if it is given an angle, and else on -X.
// rules: tree.parameters
rotate_extrude($fn = 3);
rotate_extrude(angle = 360);
rotate_extrude(a = 90);
rotate_extrude(angle = 90, start = 45, convexity = 1);
