//! Small models in the idioms of real ones. Unlike the fuzzer's programs they echo little, and
//! many of the idioms that could differ between the releases are written so that they do not.

use std::hash::{Hash, Hasher};

use scad_conformance::Program;

/// `<name>` stands for one of the lines of that name. `<solid>` grows no further below a depth.
const GRAMMAR: &str = "
n 1
n 2
n 3
n size
n half(size)
n size / 3
n max([size, 2])
n lookup(1, [[0, 1], [2, 4]])
n [1, 2, 3, 4].z
n span(a = 1, b = 2)
n span(2, b = 1)
count 0
count 1
count 2
count 3
count count
sides 5
sides 6
sides 8
sides 12
sides 0
angle 360
angle 180
angle 90
angle 120
flat square([<n>, <n>])
flat circle(<n>)
flat circle(d = <n>, $fn = <sides>)
flat polygon([[0, 0], [<n>, 0], [1, <n>]])
flat offset(0.5) square(<n>)
shape cube(<n>);
shape cube([<n>, <n>, <n>], center = true);
shape sphere(<n>, $fn = <sides>);
shape cylinder(h = <n>, r = <n>);
shape cylinder(<n>, <n>, 1);
shape linear_extrude(<n>) <flat>;
shape linear_extrude(height = <n>, scale = 0.5) <flat>;
shape peg();
shape plate(<n>);
shape <risk>
risk linear_extrude(h = <n>) <flat>;
risk linear_extrude(height = <n>, twist = 30) <flat>;
risk linear_extrude(height = <n>, twist = 30, segments = 0) <flat>;
risk rotate_extrude(angle = <angle>, $fn = <sides>) translate([6, 0]) <flat>;
risk rotate_extrude($fn = <sides>) translate([6, 0]) <flat>;
risk cube(span(a = 1, 2));
risk cube(is_undef([1, 2, 3, 4].w) ? 1 : 4);
risk union($fn = <sides>) { cylinder(h = 1, r = 2); cube(1); }
risk row(2) { step = is_undef($at) ? 1 : 1 + $at; cube(step); }
risk row(2) { step = <n>; cube(step); }
risk { echo(size, $preview); cube($preview ? 1 : 2); }
solid <shape>
solid <shape>
solid translate([<n>, 0, <n>]) <solid>
solid rotate([0, 30, <angle>]) <solid>
solid color(\"red\") <solid>
solid difference() { cube(7, center = true); translate([3, 3, 3]) <solid> }
solid union() { <solid> translate([0, 9, 0]) <solid> }
solid hull() <solid>
solid for (i = [1 : <count>]) translate([0, 0, 9 * i]) <shape>
solid for (i = [0 : 1 : <count> - 1]) translate([0, 0, 9 * i]) <shape>
solid let ($fn = <sides>) <solid>
solid row(2) let (step = 1 + $at) cube(step);
solid if (size > 2) <solid> else <solid>
solid first() { <shape> <shape> }
top
top
top
top $fn = <sides>;
top $fs = 1;
library <top> module peg() cylinder(h = 3, r = 1.5); module plate(t) translate([1, 0, 0]) cube([4, 4, t]);
main use <parts.scad> <top> size = <sides> / 2 + 1; count = <count>; cube(0.5); translate([20, 0, 0]) <solid> translate([0, 30, 0]) <solid>
";

const HELPERS: &str = "
function half(x) = x / 2;
function span(a = 1, b = 3) = a + 2 * b;
module row(n) for (i = [0 : 1 : n - 1]) { $at = i; translate([9 * i, 0, 0]) children(); }
module first() children(0);
";

pub fn model(seed: u64) -> Program {
    let mut draws = (seed, 0);
    let mut program = Program::new(expand("main", 0, &mut draws) + HELPERS);
    program.files.insert("parts.scad".into(), expand("library", 0, &mut draws).into());
    program
}

fn expand(name: &str, depth: usize, draws: &mut (u64, u64)) -> String {
    const DEEPEST: usize = 3;
    let wanted = if name == "solid" && depth > DEEPEST { "shape" } else { name };
    let lines = GRAMMAR.lines().map(|line| line.split_once(' ').unwrap_or((line, "")));
    let choices: Vec<_> = lines.filter(|(left, _)| *left == wanted).collect();
    if choices.is_empty() {
        return format!("<{name}>");
    }
    let mut hasher = std::hash::DefaultHasher::new();
    draws.1 += 1;
    draws.hash(&mut hasher);
    let mut pieces = choices[(hasher.finish() % choices.len() as u64) as usize].1.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (inner, rest) in pieces.filter_map(|piece| piece.split_once('>')) {
        text += &(expand(inner, depth + 1, draws) + rest);
    }
    text
}
