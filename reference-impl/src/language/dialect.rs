//! Dialects: named sets of quirks.

use std::fmt;
use std::str::FromStr;

use crate::{Origin, Quirk, QuirkSet, UnknownId};

/// A named version of the language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// `2021.01`, the stable release.
    #[default]
    V2021_01,
    /// `2025.07`, the development line. The rules describe it, so it has no quirks.
    V2025_07,
    /// `openscad2`, a proposal with syntax of its own and no binary.
    Openscad2,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::V2021_01, Self::V2025_07, Self::Openscad2];
    /// The dialects that a real binary defines, oldest first.
    pub const RELEASES: &[Self] = &[Self::V2021_01, Self::V2025_07];

    /// The stable id, as `--dialect` takes it.
    pub fn id(self) -> &'static str {
        match self {
            Self::V2021_01 => "2021.01",
            Self::V2025_07 => "2025.07",
            Self::Openscad2 => "openscad2",
        }
    }

    /// The quirks that make up this dialect.
    pub fn quirks(self) -> QuirkSet {
        let origin = match self {
            Self::V2021_01 => Origin::Release,
            Self::V2025_07 => return QuirkSet::default(),
            // Even its compatibility mode does without dynamic binding.
            Self::Openscad2 => return QuirkSet::from_iter([Quirk::UNDECLARED_ARGUMENT_DROPPED]),
        };
        Quirk::all().filter(|quirk| quirk.origin() == origin).collect()
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

impl FromStr for Dialect {
    type Err = UnknownId;

    fn from_str(id: &str) -> Result<Self, UnknownId> {
        UnknownId::find("dialect", id, Self::ALL.iter().map(|&dialect| (dialect.id(), dialect)))
    }
}
