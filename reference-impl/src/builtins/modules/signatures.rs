//! The parameters of the built-in modules, as the releases' warnings reveal them.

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

pub(crate) struct Signature {
    pub name: &'static str,
    pub family: Family,
    /// Separated by spaces. Those after a `;` can be given only by name.
    parameters: &'static str,
}

impl Signature {
    pub fn parameters(&self) -> impl Iterator<Item = &'static str> {
        self.parameters.split([' ', ';']).filter(|name| !name.is_empty())
    }

    /// `linear_extrude(10)` works in 2021.01, whose first parameter is a file, because a first
    /// argument with no name is evaluated again, inside the block, and taken for a missing height.
    pub fn rereads_first_argument(&self) -> bool {
        self.family == Family::FileExtrusion && self.name.ends_with("linear_extrude")
    }

    pub fn positional_count(&self) -> usize {
        self.parameters.split(';').next().unwrap_or_default().split_whitespace().count()
    }
}

const fn module(name: &'static str, family: Family, parameters: &'static str) -> Signature {
    Signature { name, family, parameters }
}

use Family::{FileExtrusion, Grouping, Operation, Shape};

pub(crate) static ASSERT: Signature = module("assert", Operation, "condition message");
pub(crate) static CHILDREN: Signature = module("children", Shape, "index");

/// The same in both releases.
static SHARED: &[Signature] = &[
    module("cube", Shape, "size center"),
    module("square", Shape, "size center"),
    module("polygon", Shape, "points paths convexity"),
    module("translate", Operation, "v"),
    module("rotate", Operation, "a v"),
    module("scale", Operation, "v"),
    module("mirror", Operation, "v"),
    module("multmatrix", Operation, "m"),
    module("color", Operation, "c alpha"),
    module("resize", Operation, "newsize auto convexity"),
    module("render", Operation, "convexity"),
    module("minkowski", Operation, "convexity"),
    module("hull", Operation, ""),
    module("union", Grouping, ""),
    module("difference", Grouping, ""),
    module("intersection", Grouping, ""),
    module("group", Grouping, ""),
];

static NEW: &[Signature] = &[
    module("sphere", Shape, "r d"),
    module("circle", Shape, "r d"),
    module("cylinder", Shape, "h r1 r2 center r d d1 d2"),
    module("polyhedron", Shape, "points faces convexity triangles"),
    module("text", Shape, "text size font direction language script halign valign spacing"),
    module(
        "import",
        Shape,
        "file layer convexity origin scale width height filename layername center dpi id",
    ),
    module("surface", Shape, "file center convexity invert"),
    module("offset", Operation, "r delta chamfer"),
    module("projection", Operation, "cut convexity"),
    module("linear_extrude", Operation, "height v scale center twist slices segments convexity h"),
    module("rotate_extrude", Operation, "angle start convexity a"),
    module("fill", Operation, ""),
];

const OLD_IMPORT: &str =
    "file layer convexity origin scale; width height filename layername center dpi";
const OLD_LINEAR_EXTRUDE: &str = "file layer height origin scale center twist slices; convexity";
const OLD_ROTATE_EXTRUDE: &str = "file layer origin scale; convexity angle";

static OLD: &[Signature] = &[
    module("sphere", Shape, "r; d"),
    module("circle", Shape, "r; d"),
    module("cylinder", Shape, "h r1 r2 center; r d d1 d2"),
    module("polyhedron", Shape, "points faces convexity; triangles"),
    module("text", Shape, "text size font; direction language script halign valign spacing"),
    module("import", Shape, OLD_IMPORT),
    module("import_stl", Shape, OLD_IMPORT),
    module("import_off", Shape, OLD_IMPORT),
    module("import_dxf", Shape, OLD_IMPORT),
    module("surface", Shape, "file center convexity; invert"),
    module("offset", Operation, "r; delta chamfer"),
    module("projection", Operation, "cut; convexity"),
    module("linear_extrude", FileExtrusion, OLD_LINEAR_EXTRUDE),
    module("dxf_linear_extrude", FileExtrusion, OLD_LINEAR_EXTRUDE),
    module("rotate_extrude", FileExtrusion, OLD_ROTATE_EXTRUDE),
    module("dxf_rotate_extrude", FileExtrusion, OLD_ROTATE_EXTRUDE),
];

pub(crate) fn find(name: &str, is_old: bool) -> Option<&'static Signature> {
    SHARED.iter().chain(if is_old { OLD } else { NEW }).find(|signature| signature.name == name)
}

/// The module that replaces a deprecated one.
pub(crate) fn successor(signature: &Signature) -> Option<&'static str> {
    signature
        .name
        .strip_prefix("dxf_")
        .or(signature.name.starts_with("import_").then_some("import"))
}
