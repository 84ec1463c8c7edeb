//! Other answers about the built-in modules and the tree that they make.

quirk_table! {
    table 6;
}

/// Those of this table that 2026.07 has.
pub(in crate::language) const IN_2026_07: &[super::Quirk] = &[];
