//! Quirks: named other answers to one rule, each a switch in the evaluator.

use std::fmt;
use std::str::FromStr;

use crate::{Rule, UnknownId};

/// Declares the quirks of one entry of [`TABLES`], at most 64.
macro_rules! quirk_table {
    (table $table:literal; $($name:ident = $id:literal, $origin:ident, $rule:ident, $summary:literal;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Row { $($name),* }

        impl super::Quirk {
            $(
                #[doc = $summary]
                pub const $name: Self = Self { table: $table, row: Row::$name as u8 };
            )*
        }

        pub(super) const TABLE: &[super::Entry] = &[$(super::Entry {
            id: $id,
            origin: super::Origin::$origin,
            rule: crate::Rule::$rule,
            summary: $summary,
        }),*];
        const _: () = assert!(TABLE.len() <= u64::BITS as usize);
    };
}

mod development;
mod document;
mod implementation;
pub(super) mod modules;
mod proposal;
mod release;
mod values;

const TABLES: [&[Entry]; 7] = [
    release::TABLE,
    document::TABLE,
    values::TABLE,
    proposal::TABLE,
    implementation::TABLE,
    development::TABLE,
    modules::TABLE,
];

/// See [`Quirk::is_accident`].
const ACCIDENTS: &[Quirk] = &[
    Quirk::ARGUMENTS_IN_HASH_ORDER,
    Quirk::RIGHT_OPERAND_FIRST,
    Quirk::MOST_RIGHT_OPERANDS_FIRST,
    Quirk::CHILD_INDEX_NAN_IS_NEGATIVE,
    Quirk::OVERSIZED_INTEGERS_WRAP,
    Quirk::OVERSIZED_BITS_ARE_LEAST,
    Quirk::TINY_LITERAL_IS_ZERO,
    Quirk::SYSTEM_TRIGONOMETRY,
    Quirk::FILES_EXPORTED_RELATIVE,
];

struct Entry {
    id: &'static str,
    origin: Origin,
    rule: Rule,
    summary: &'static str,
}

/// Where a quirk was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Origin {
    /// In OpenSCAD 2021.01.
    Release,
    /// In a document, though no release behaves so.
    Document,
    /// In another implementation.
    Implementation,
    /// In the OpenSCAD2 proposal. It has an effect only in that dialect.
    Proposal,
    /// In a development build of OpenSCAD after 2025.07.
    Development,
}

/// A named other answer to one rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Quirk {
    table: u8,
    row: u8,
}

impl Quirk {
    /// Every quirk.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..).zip(TABLES).flat_map(|(table, entries)| {
            (0..).zip(entries).map(move |(row, _)| Self { table, row })
        })
    }

    /// The stable id, such as `default-always-evaluated`.
    pub fn id(self) -> &'static str {
        self.entry().id
    }

    /// Where it was found.
    pub fn origin(self) -> Origin {
        self.entry().origin
    }

    /// The rule that it answers differently.
    pub fn rule(self) -> Rule {
        self.entry().rule
    }

    /// What happens when it is on, in one sentence.
    pub fn summary(self) -> &'static str {
        self.entry().summary
    }

    /// Whether it is an accident of a build: the compiler, the C++ library or the processor decides
    /// it, so two builds of the same source can differ in it. It is no part of the language.
    pub fn is_accident(self) -> bool {
        ACCIDENTS.contains(&self)
    }

    /// Whether it is about the evaluated tree, so that no ECHO record need show it.
    #[doc(hidden)]
    pub fn needs_tree(self) -> bool {
        modules::TABLE.iter().any(|entry| entry.id == self.id())
    }

    fn entry(self) -> &'static Entry {
        &TABLES[usize::from(self.table)][usize::from(self.row)]
    }
}

impl fmt::Display for Quirk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

impl fmt::Debug for Quirk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

impl FromStr for Quirk {
    type Err = UnknownId;

    fn from_str(id: &str) -> Result<Self, UnknownId> {
        UnknownId::find("quirk", id, Self::all().map(|quirk| (quirk.id(), quirk)))
    }
}

/// A set of quirks.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct QuirkSet([u64; TABLES.len()]);

impl QuirkSet {
    /// Whether `quirk` is on.
    #[inline]
    pub fn has(&self, quirk: Quirk) -> bool {
        self.0[usize::from(quirk.table)] >> quirk.row & 1 == 1
    }

    /// Switches `quirk` on or off.
    pub fn set(&mut self, quirk: Quirk, on: bool) {
        let bits = &mut self.0[usize::from(quirk.table)];
        *bits = *bits & !(1 << quirk.row) | u64::from(on) << quirk.row;
    }

    /// This set with `quirk` switched the other way.
    #[must_use]
    pub fn flipped(mut self, quirk: Quirk) -> Self {
        self.set(quirk, !self.has(quirk));
        self
    }

    /// The quirks that are on, in the order of [`Quirk::all`].
    pub fn iter(&self) -> impl Iterator<Item = Quirk> + use<> {
        let set = *self;
        Quirk::all().filter(move |&quirk| set.has(quirk))
    }
}

impl Extend<Quirk> for QuirkSet {
    fn extend<I: IntoIterator<Item = Quirk>>(&mut self, quirks: I) {
        quirks.into_iter().for_each(|quirk| self.set(quirk, true));
    }
}

impl FromIterator<Quirk> for QuirkSet {
    fn from_iter<I: IntoIterator<Item = Quirk>>(quirks: I) -> Self {
        let mut set = Self::default();
        set.extend(quirks);
        set
    }
}

impl fmt::Debug for QuirkSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
