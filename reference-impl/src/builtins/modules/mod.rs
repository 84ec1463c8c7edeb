//! The built-in modules and their parameters.

pub(crate) mod signatures;

use crate::{Quirk, QuirkSet};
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
