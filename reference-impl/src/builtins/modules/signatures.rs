//! The built-in modules that make a node: their parameters, as the releases' warnings reveal them.

use super::conversion::{Conversion, Site};
use super::parameter::Parameter;
use super::{colour, extrusions, files, operations, points, shapes, text, transforms};
use crate::message::Flow;
use crate::value::Value;
use crate::{Quirk, QuirkSet};

/// What a built-in module does with its block.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Family {
    /// A shape, which takes none.
    Shape,
    /// A transformation or other operation.
    Operation,
    /// An operation with no parameters at all.
    Grouping,
    /// An extrusion of 2021.01, which ignores its children if it is given a file.
    FileExtrusion,
}

type Convert = fn(&mut Conversion) -> Flow<()>;

#[derive(Clone, Copy)]
pub(crate) struct Signature {
    pub name: &'static str,
    /// Its name in the export.
    pub node: &'static str,
    pub family: Family,
    /// Those of all releases.
    parameters: &'static [&'static str],
    /// How many of them 2021.01 takes by position.
    old_positional: usize,
    convert: Convert,
}

impl Signature {
    pub fn parameters(&self, quirks: QuirkSet) -> impl Iterator<Item = &'static str> {
        self.parameters.iter().copied().filter(move |name| self.takes(name, quirks))
    }

    #[inline]
    fn takes(&self, parameter: &str, quirks: QuirkSet) -> bool {
        !quirks.has(match (parameter, self.node) {
            ("h", "linear_extrude") => Quirk::EXTRUDE_WITHOUT_H,
            ("v", "linear_extrude") => Quirk::EXTRUDE_WITHOUT_V,
            ("a", "rotate_extrude") => Quirk::ROTATE_EXTRUDE_WITHOUT_A,
            ("segments", _) => Quirk::EXTRUDE_WITHOUT_SEGMENTS,
            ("start", _) => Quirk::ROTATE_EXTRUDE_WITHOUT_START,
            ("id", _) => Quirk::IMPORT_WITHOUT_ID,
            ("triangles", _) => Quirk::POLYHEDRON_WITHOUT_TRIANGLES,
            ("em", _) => return quirks.has(Quirk::TEXT_TAKES_EM),
            _ => return true,
        })
    }

    /// `linear_extrude(10)` works in 2021.01, whose first parameter is a file, because a first
    /// argument with no name is evaluated again, inside the block, and taken for a missing height.
    pub fn rereads_first_argument(&self) -> bool {
        self.family == Family::FileExtrusion && self.node == "linear_extrude"
    }

    pub fn positional_count(&self, quirks: QuirkSet) -> usize {
        let is_fewer = quirks.has(Quirk::FEWER_POSITIONAL_PARAMETERS);
        let most = match is_fewer || self.family == Family::FileExtrusion {
            true => self.old_positional,
            false => usize::MAX,
        };
        self.parameters(quirks).count().min(most)
    }

    /// Warns of faulty arguments, and gives the node's parameters if a tree is wanted.
    pub fn convert(
        &self,
        given: &[(&'static str, Value)],
        site: &mut dyn Site,
        wants_tree: bool,
    ) -> Flow<Vec<Parameter>> {
        let module = self.name.strip_prefix("dxf_").unwrap_or(self.name);
        let mut conversion = Conversion::new(site, module, given, wants_tree);
        (self.convert)(&mut conversion)?;
        Ok(conversion.finish())
    }

    /// The module that replaces a deprecated one.
    pub fn successor(&self) -> Option<&'static str> {
        (self.name != self.node && self.node != "multmatrix").then_some(self.node)
    }

    const fn old_positional(self, old_positional: usize) -> Self {
        Self { old_positional, ..self }
    }

    const fn alias(self, name: &'static str) -> Self {
        Self { name, ..self }
    }
}

use Family::{FileExtrusion, Grouping, Operation, Shape};

const fn module(
    name: &'static str,
    family: Family,
    parameters: &'static [&'static str],
    convert: Convert,
) -> Signature {
    Signature { name, node: name, family, parameters, old_positional: usize::MAX, convert }
}

const fn transform(
    name: &'static str,
    parameters: &'static [&'static str],
    convert: Convert,
) -> Signature {
    module("multmatrix", Operation, parameters, convert).alias(name)
}

pub(crate) static ASSERT: Signature =
    module("assert", Operation, &["condition", "message"], operations::nothing);
pub(crate) static CHILDREN: Signature = module("children", Shape, &["index"], operations::nothing);

#[rustfmt::skip]
const IMPORT: Signature = module("import", Shape, &[
    "file", "layer", "convexity", "origin", "scale", "width", "height", "filename", "layername",
    "center", "dpi", "id",
], files::import).old_positional(5);

#[rustfmt::skip]
static SHARED: &[Signature] = &[
    transform("translate", &["v"], transforms::translate),
    transform("rotate", &["a", "v"], transforms::rotate),
    transform("scale", &["v"], transforms::scale),
    transform("mirror", &["v"], transforms::mirror),
    transform("multmatrix", &["m"], transforms::multmatrix),
    module("cube", Shape, &["size", "center"], shapes::cube),
    module("square", Shape, &["size", "center"], shapes::square),
    module("sphere", Shape, &["r", "d"], shapes::round).old_positional(1),
    module("circle", Shape, &["r", "d"], shapes::round).old_positional(1),
    module("cylinder", Shape, &["h", "r1", "r2", "center", "r", "d", "d1", "d2"], shapes::cylinder)
        .old_positional(4),
    module("polygon", Shape, &["points", "paths", "convexity"], points::polygon),
    module("polyhedron", Shape, &["points", "faces", "convexity", "triangles"], points::polyhedron)
        .old_positional(3),
    module("text", Shape, &[
        "text", "size", "font", "direction", "language", "script", "halign", "valign", "spacing",
        "em",
    ], text::text).old_positional(3),
    IMPORT,
    module("surface", Shape, &["file", "center", "convexity", "invert"], files::surface)
        .old_positional(3),
    module("color", Operation, &["c", "alpha"], colour::color),
    module("offset", Operation, &["r", "delta", "chamfer"], operations::offset).old_positional(1),
    module("projection", Operation, &["cut", "convexity"], operations::projection)
        .old_positional(1),
    module("resize", Operation, &["newsize", "auto", "convexity"], operations::resize),
    module("render", Operation, &["convexity"], operations::render),
    module("minkowski", Operation, &["convexity"], operations::minkowski),
    module("hull", Operation, &[], operations::nothing),
    module("union", Grouping, &[], operations::nothing),
    module("difference", Grouping, &[], operations::nothing),
    module("intersection", Grouping, &[], operations::nothing),
    module("group", Grouping, &[], operations::nothing),
];

#[rustfmt::skip]
static NEW: &[Signature] = &[
    module("linear_extrude", Operation, &[
        "height", "v", "scale", "center", "twist", "slices", "segments", "convexity", "h",
    ], extrusions::linear),
    module("rotate_extrude", Operation, &["angle", "start", "convexity", "a"], extrusions::rotate),
    module("fill", Operation, &[], operations::nothing),
];

#[rustfmt::skip]
const OLD_LINEAR_EXTRUDE: Signature = module("linear_extrude", FileExtrusion, &[
    "file", "layer", "height", "origin", "scale", "center", "twist", "slices", "convexity", "v",
    "segments", "h",
], extrusions::linear).old_positional(8);

#[rustfmt::skip]
const OLD_ROTATE_EXTRUDE: Signature = module("rotate_extrude", FileExtrusion, &[
    "file", "layer", "origin", "scale", "convexity", "angle", "start", "a",
], extrusions::rotate).old_positional(4);

static OLD: &[Signature] = &[
    OLD_LINEAR_EXTRUDE,
    OLD_LINEAR_EXTRUDE.alias("dxf_linear_extrude"),
    OLD_ROTATE_EXTRUDE,
    OLD_ROTATE_EXTRUDE.alias("dxf_rotate_extrude"),
    IMPORT.alias("import_stl"),
    IMPORT.alias("import_off"),
    IMPORT.alias("import_dxf"),
];

pub(crate) fn find(name: &str, is_old: bool) -> Option<&'static Signature> {
    SHARED.iter().chain(if is_old { OLD } else { NEW }).find(|signature| signature.name == name)
}
