//! The built-in modules, their parameters, and the nodes that they make.

mod colour;
mod conversion;
mod extrusions;
mod files;
mod fragments;
pub(crate) mod nodes;
mod operations;
pub(crate) mod parameter;
mod points;
mod shapes;
pub(crate) mod signatures;
mod text;
mod transforms;

use crate::{Quirk, QuirkSet};
pub(crate) use conversion::{DataFile, Place, Site, read_vector};
pub use fragments::fragment_count;
use signatures::Signature;

#[derive(Clone, Copy)]
pub(crate) enum BuiltinModule {
    Echo,
    Assert,
    Let,
    Assign,
    For,
    IntersectionFor,
    Children,
    Child,
    Geometry(&'static Signature),
}

impl BuiltinModule {
    pub fn named(name: &str, quirks: QuirkSet) -> Option<Self> {
        Some(match name {
            "echo" => Self::Echo,
            "assert" => Self::Assert,
            "let" => Self::Let,
            "assign" if !quirks.has(Quirk::NO_ASSIGN_MODULE) => Self::Assign,
            "for" => Self::For,
            "intersection_for" => Self::IntersectionFor,
            "children" => Self::Children,
            "child" if !quirks.has(Quirk::NO_CHILD_MODULE) => Self::Child,
            "group" if quirks.has(Quirk::NO_GROUP_MODULE) => return None,
            _ => Self::Geometry(signatures::find(name, quirks.has(Quirk::OLD_BUILTIN_MODULES))?),
        })
    }
}
