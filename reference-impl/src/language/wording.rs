//! How a dialect words its warnings.

/// The releases word some warnings differently, and a few warnings exist in only one. That does not
/// change what a script means, so it is no quirk. Each wording builds on the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Wording {
    /// `variable g not specified as parameter`
    BareNames,
    /// `variable "g" not specified as parameter`
    QuotedNames,
    /// Also `Undefined escape sequence`, and `Can't find` for an included file.
    CheckedEscapes,
}
