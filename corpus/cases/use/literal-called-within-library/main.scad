// Calling a used file's function literal from within that file does not evaluate the file again.
// rules: use.reevaluated
use <lib.scad>
echo(twice());
