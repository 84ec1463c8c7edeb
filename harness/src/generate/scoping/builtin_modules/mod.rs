//! Calls of every family of built-in module.

mod parameters;

use scad_reference::syntax::{Argument, Expr, ExprKind, Name, Stmt};

use super::names::FLOWING;
use super::{Builder, Feature, Place, tree};

/// What a parameter takes. Where no tree is compared, the values are always acceptable.
#[derive(Clone, Copy)]
enum Takes {
    Number,
    Vector,
    Truth,
    Word(&'static str),
    Points,
}

use Takes::{Number, Points, Truth, Vector, Word};

type Builtin = (&'static str, &'static [(&'static str, Takes)]);

const WITH_CHILDREN: &[Builtin] = &[
    ("union", &[]),
    ("group", &[]),
    ("difference", &[]),
    ("intersection", &[]),
    ("hull", &[]),
    ("translate", &[("v", Vector)]),
    ("rotate", &[("a", Number), ("v", Vector)]),
    ("scale", &[("v", Vector)]),
    ("mirror", &[("v", Vector)]),
    ("multmatrix", &[]),
    ("resize", &[("newsize", Vector), ("auto", Truth)]),
    ("color", &[("c", Word("red")), ("alpha", Number)]),
    ("offset", &[("r", Number)]),
    ("minkowski", &[("convexity", Number)]),
    ("render", &[("convexity", Number)]),
    ("projection", &[("cut", Truth)]),
    ("linear_extrude", &[("height", Number)]),
    ("rotate_extrude", &[]),
];

const SHAPES: &[Builtin] = &[
    ("cube", &[("size", Vector), ("center", Truth)]),
    ("sphere", &[("r", Number)]),
    ("cylinder", &[("h", Number), ("r1", Number)]),
    ("square", &[("size", Number), ("center", Truth)]),
    ("circle", &[("r", Number)]),
    ("polygon", &[("points", Points)]),
    ("polyhedron", &[]),
    ("text", &[("text", Word("t")), ("size", Number)]),
    ("import", &[("file", Word("none.stl"))]),
    ("surface", &[("file", Word("none.dat"))]),
];

impl Builder<'_, '_, '_> {
    pub(super) fn builtin_module_call(&mut self, place: Place) -> Stmt {
        let is_shape =
            self.choices.percent(if self.has(Feature::ModuleParameters) { 40 } else { 20 });
        let (name, mut arguments) = match self.sometimes(Feature::ModuleParameters, 80) {
            true => self.varied_call(place, is_shape),
            false => self.acceptable_call(place, is_shape),
        };
        self.add_stray_arguments(place, &mut arguments);
        let children = self.block_at_times(place, if is_shape { 40 } else { 95 });
        tree::instantiate(name, arguments, children)
    }

    fn acceptable_call(&mut self, place: Place, is_shape: bool) -> (&'static str, Vec<Argument>) {
        let (name, parameters) = self.choices.pick(if is_shape { SHAPES } else { WITH_CHILDREN });
        let is_by_name = self.sometimes(Feature::NamedArguments, 35);
        let mut arguments = Vec::new();
        for &(parameter, takes) in parameters {
            let mut value = acceptable(takes);
            if self.sometimes(Feature::EchoExpressions, 60) {
                value =
                    ExprKind::Echo(self.echo_arguments(place.inner()), Some(value.into())).into();
            }
            arguments.push(Argument { name: is_by_name.then(|| Name::new(parameter)), value });
        }
        if is_by_name {
            self.choices.shuffle(&mut arguments);
        }
        (name, arguments)
    }

    /// At times, arguments that a built-in module does not declare.
    pub(super) fn add_stray_arguments(&mut self, place: Place, arguments: &mut Vec<Argument>) {
        for percent in [30, 8] {
            if let Some(special) = self.special_argument(place, percent) {
                let is_odd = self.has(Feature::OddArguments);
                if is_odd || arguments.iter().all(|argument| argument.name != special.name) {
                    let first = if is_odd { 0 } else { arguments.len() };
                    let position = first + self.choices.below(arguments.len() + 1 - first);
                    arguments.insert(position, special);
                }
            }
        }
        if self.sometimes(Feature::OddArguments, 15) {
            // `c` is a parameter of `color`.
            let word = self.variable_where(|word| word.level == FLOWING && word.stem != "c");
            let word = word.filter(|_| self.sometimes(Feature::NamedArguments, 70));
            let name = word.map(|word| self.name(word));
            arguments.push(Argument { name, value: self.data(place.flowing()) });
        }
    }
}

fn acceptable(takes: Takes) -> Expr {
    let numbers =
        |numbers: &[usize]| tree::list(numbers.iter().copied().map(tree::number).collect());
    match takes {
        Number => tree::number(1),
        Vector => numbers(&[1, 1, 1]),
        Truth => ExprKind::Bool(true).into(),
        Word(word) => tree::text(word),
        Points => tree::list(vec![numbers(&[0, 0]), numbers(&[1, 0]), numbers(&[0, 1])]),
    }
}
