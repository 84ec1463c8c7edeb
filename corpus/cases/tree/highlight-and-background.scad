// `#` and `%` mark their statement's node, and not those below it.
// rules: tree.modifiers, modifier.display
module part() %square();
#part();
#%for (size = [1]) circle(size);
#echo("no node");
circle(2);
