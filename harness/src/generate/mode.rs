//! The kinds of program.

use std::fmt;
use std::str::FromStr;

use scad_reference::Dialect;

use super::{Choices, Draft, Setting, UnknownName, openscad2, scoping, values};

/// What a program is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// Which binding a name means, and what is evaluated when.
    Scoping,
    /// Operators, built-in functions and printing, on ordinary and on odd values.
    Values,
    /// The OpenSCAD2 proposal: objects, imports, and definitions in any order.
    Openscad2,
    /// Definitions and geometry, so orderly that they mean the same in OpenSCAD2 and OpenSCAD.
    Orderly,
}

impl Mode {
    /// Every mode.
    pub const ALL: &[Self] = &[Self::Scoping, Self::Values, Self::Openscad2, Self::Orderly];

    /// The stable id, as `--mode` takes it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Scoping => "scoping",
            Self::Values => "values",
            Self::Openscad2 => "openscad2",
            Self::Orderly => "orderly",
        }
    }

    /// Its share of the programs when no mode is asked for.
    fn weight(self, dialect: Dialect, for_tools: bool) -> u8 {
        match self {
            // The proposal has a syntax of its own.
            _ if dialect == Dialect::Openscad2 => u8::from(self == Self::Openscad2),
            Self::Openscad2 | Self::Orderly => 0,
            Self::Scoping if for_tools => 15,
            Self::Scoping => 8,
            Self::Values => 1,
        }
    }

    pub(super) fn draft(self, choices: &mut Choices, setting: &Setting) -> Draft {
        match self {
            Self::Scoping => scoping::draft(choices, setting),
            Self::Values => values::draft(choices, setting),
            Self::Openscad2 => openscad2::draft(choices, setting),
            Self::Orderly => openscad2::orderly_draft(choices, setting),
        }
    }

    pub(super) fn choose(choices: &mut Choices, dialect: Dialect, for_tools: bool) -> Self {
        let modes: Vec<_> =
            Self::ALL.iter().map(|&mode| (mode.weight(dialect, for_tools), mode)).collect();
        choices.weighted(&modes)
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

impl FromStr for Mode {
    type Err = UnknownName;

    fn from_str(id: &str) -> Result<Self, UnknownName> {
        UnknownName::find("mode", id, Self::ALL, Self::id)
    }
}
