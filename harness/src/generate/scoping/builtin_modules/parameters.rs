//! Calls that reach every parameter of the built-in modules, for targets whose trees are compared.

use scad_reference::syntax::{Argument, BinaryOp, Expr, ExprKind, Name, Stmt, UnaryOp};

use crate::generate::scoping::names::Shape;
use crate::generate::scoping::{Builder, Feature, Place, tree};

/// What a parameter is meant to take. At times it gets something else.
#[derive(Clone, Copy)]
enum Takes {
    Number,
    Angle,
    Truth,
    /// Two or three numbers.
    Vector,
    /// One number or a vector.
    Size,
    Angles,
    Colour,
    Matrix,
    Points,
    Indices,
    OneOf(&'static [&'static str]),
}

use Takes::{Angle, Angles, Colour, Indices, Matrix, Number, OneOf, Points, Size, Truth, Vector};

type Module = (&'static str, &'static [(&'static str, Takes)]);

const FILE: Takes = OneOf(&["none.stl", "none.svg", "parts/../none.dxf", ""]);
const LABEL: Takes = OneOf(&["top", ""]);
const CONVEXITY: (&str, Takes) = ("convexity", Number);
const CENTER: (&str, Takes) = ("center", Truth);

/// The parameters are in 2025.07's order.
#[rustfmt::skip]
const OPERATIONS: &[Module] = &[
    ("translate", &[("v", Vector)]),
    ("rotate", &[("a", Angles)]),
    ("rotate", &[("a", Angle), ("v", Vector)]),
    ("scale", &[("v", Size)]),
    ("mirror", &[("v", Vector)]),
    ("multmatrix", &[("m", Matrix)]),
    ("resize", &[("newsize", Vector), ("auto", Truth), CONVEXITY]),
    ("color", &[("c", Colour), ("alpha", Number)]),
    ("offset", &[("r", Number), ("delta", Number), ("chamfer", Truth)]),
    ("minkowski", &[CONVEXITY]),
    ("render", &[CONVEXITY]),
    ("projection", &[("cut", Truth), CONVEXITY]),
    ("linear_extrude", &[
        ("height", Number), ("v", Vector), ("scale", Size), CENTER, ("twist", Angle),
        ("slices", Number), ("segments", Number), CONVEXITY, ("h", Number),
    ]),
    ("rotate_extrude", &[("angle", Angle), ("start", Angle), CONVEXITY, ("a", Angle)]),
];

#[rustfmt::skip]
const SHAPES: &[Module] = &[
    ("cube", &[("size", Size), CENTER]),
    ("square", &[("size", Size), CENTER]),
    ("sphere", &[("r", Number), ("d", Number)]),
    ("circle", &[("r", Number), ("d", Number)]),
    ("cylinder", &[
        ("h", Number), ("r1", Number), ("r2", Number), CENTER, ("r", Number), ("d", Number),
        ("d1", Number), ("d2", Number),
    ]),
    ("polygon", &[("points", Points), ("paths", Indices), CONVEXITY]),
    ("polyhedron", &[("points", Points), ("faces", Indices), CONVEXITY, ("triangles", Indices)]),
    ("text", &[
        ("text", OneOf(&["ab", "1", "Жa", "שׁ", "日本"])), ("size", Number),
        ("font", OneOf(&["Sans"])), ("direction", OneOf(&["rtl", "TTB", "x"])),
        ("language", OneOf(&["de"])), ("script", OneOf(&["latin", "hebr", "x"])),
        ("halign", OneOf(&["center", "right"])), ("valign", OneOf(&["top"])), ("spacing", Number),
    ]),
    ("import", &[
        ("file", FILE), ("layer", LABEL), CONVEXITY, ("origin", Vector), ("scale", Number),
        ("width", Number), ("height", Number), ("filename", FILE), ("layername", LABEL), CENTER,
        ("dpi", Number), ("id", LABEL),
    ]),
    ("surface", &[("file", FILE), CENTER, CONVEXITY, ("invert", Truth)]),
];

impl Builder<'_, '_, '_> {
    /// A module's name, and arguments for some of its parameters.
    pub(super) fn varied_call(
        &mut self,
        place: Place,
        is_shape: bool,
    ) -> (&'static str, Vec<Argument>) {
        let (module, parameters) = self.choices.pick(if is_shape { SHAPES } else { OPERATIONS });
        let names_some = self.has(Feature::NamedArguments);
        let by_position = match self.choices.percent(if names_some { 15 } else { 50 }) {
            true => self.choices.below(parameters.len() + 1),
            false => usize::from(!names_some || self.choices.percent(50)),
        };
        let mut arguments = Vec::new();
        for (position, &(parameter, takes)) in parameters.iter().enumerate() {
            let is_named = position >= by_position;
            let percent = if position == 0 { 80 } else { 30 };
            if !is_named || self.sometimes(Feature::NamedArguments, percent) {
                let value = self.argument_for(place.inner(), takes);
                let name = is_named.then(|| Name::new(parameter));
                arguments.push(Argument { name, value: self.traced(value) });
            }
        }
        self.choices.shuffle(&mut arguments[by_position..]);
        if self.sometimes(Feature::Specials, 25) {
            let name = Name::new(self.choices.pick(&["$fn", "$fn", "$fa", "$fs"]));
            arguments.push(tree::named(name, self.scalar(place.inner())));
        }
        (module, arguments)
    }

    /// In place of an `echo`: a shape that shows a value, and the `$fn` that reaches it.
    pub(in crate::generate::scoping) fn telling_shape(&mut self, place: Place) -> Option<Stmt> {
        (self.has(Feature::BuiltinModules) && self.sometimes(Feature::ModuleParameters, 50)).then(
            || {
                let radius = tree::positional(self.data(place.inner().flowing()));
                tree::instantiate("circle", vec![radius], Vec::new())
            },
        )
    }

    fn argument_for(&mut self, place: Place, takes: Takes) -> Expr {
        // For a point of two non-numbers, 2025.07's `polyhedron` reads uninitialised memory.
        if !matches!(takes, Points) && self.choices.percent(12) {
            return self.data(place.flowing());
        }
        let either = self.choices.percent(50);
        match takes {
            Number => self.scalar(place),
            Size if either => self.scalar(place),
            Vector | Size => self.several(&[2, 3, 3], |this| this.scalar(place)),
            Angle => self.angle(),
            Angles if either => self.angle(),
            Angles => self.several(&[1, 2, 3, 3, 3, 4], Self::angle),
            Truth => ExprKind::Bool(either).into(),
            Colour if either => {
                self.several(&[3, 4], |this| this.one_of(&[0.0, 0.1, 0.5, 1.0, 2.0]))
            }
            Colour => {
                tree::text(self.choices.pick(&["red", "SlateGrey", "#f80", "#12345678", "no"]))
            }
            Matrix => {
                self.several(&[3, 4], |this| this.several(&[4, 4, 2], |this| this.scalar(place)))
            }
            Points => {
                let length = if either { 2 } else { 3 };
                self.several(&[3, 4], |this| this.several(&[length], Self::plain_number))
            }
            Indices => self.several(&[1, 2], |this| {
                this.several(&[3, 3, 2], |this| this.one_of(&[0.0, 1.0, 2.0, 2.0, 3.0, 1.5]))
            }),
            OneOf(words) => tree::text(self.choices.pick(words)),
        }
    }

    /// Most often a number, and often one that a variable holds.
    fn scalar(&mut self, place: Place) -> Expr {
        match self.choices.below(8) {
            0..3 => self.variable(place.flowing(), Shape::Data).unwrap_or_else(|| self.constant()),
            3 | 4 => self.constant(),
            _ => self.plain_number(),
        }
    }

    fn plain_number(&mut self) -> Expr {
        if self.sometimes(Feature::Operators, 6) {
            let dividend = self.one_of(&[0.0, 1.0]);
            return tree::binary(BinaryOp::Divide, dividend, tree::number(0));
        }
        self.one_of(&[0.0, 1.0, 2.0, 3.0, -1.0, 0.5, -2.25, 0.001, 1_234_567.0])
    }

    fn angle(&mut self) -> Expr {
        self.one_of(&[0.0, 30.0, 45.0, 90.0, 180.0, 360.0, -90.0, -360.0, 400.0, 12.5])
    }

    fn one_of(&mut self, numbers: &[f64]) -> Expr {
        let number = self.choices.pick(numbers);
        let size = Expr::from(ExprKind::Number(number.abs()));
        if number < 0.0 { ExprKind::Unary(UnaryOp::Negate, size.into()).into() } else { size }
    }

    fn several(&mut self, lengths: &[usize], mut element: impl FnMut(&mut Self) -> Expr) -> Expr {
        let length = self.choices.pick(lengths);
        tree::list((0..length).map(|_| element(self)).collect())
    }
}
