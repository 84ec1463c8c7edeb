// A file is looked for beside the file in which the call is written.
// rules: tree.parameters, tree.export
use <used/parts.scad>
include <included/parts.scad>
from_used();
from_included();
import("parts/../own.svg", id = "outline", dpi = 96);
