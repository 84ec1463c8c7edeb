// A `$` parameter's default reaches the shapes of the body.
// rules: tree.fragments, special.dynamic
$fn = 3;
module knob($fn = 4) sphere();
knob();
knob(5);
