// Each built-in module has its defaults.
// rules: tree.export, tree.parameters
cube();
sphere();
cylinder();
square();
circle();
text();
import();
surface();
color();
offset();
resize();
render();
projection();
minkowski();
hull();
union();
difference();
intersection();
group();
multmatrix();
linear_extrude();
rotate_extrude();
