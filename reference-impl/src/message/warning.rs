//! Upstream's warnings about scoping and syntax, in each release's words.

use crate::Severity;
use crate::language::Wording;

/// A complaint after which the script goes on.
pub(crate) enum Warning<'a> {
    UnknownVariable(&'a str),
    UnknownFunction(&'a str),
    UnknownModule(&'a str),
    /// Holds the type of the value.
    NotCallable(&'static str),
    SpecialNotCallable,
    Overwritten {
        name: &'a str,
        line: usize,
        file: Option<&'a str>,
    },
    ParameterOverwritten {
        module: &'a str,
        name: &'a str,
    },
    UndeclaredArgument(&'a str),
    RepeatedArgument(&'a str),
    OverridesPositional(&'a str),
    SurplusArguments,
    /// Holds the value, printed.
    UnnamedBinding(&'a str),
    DuplicateBinding(&'a str, &'a str),
    UnnamedAssignBinding(&'a str),
    DuplicateAssignBinding(&'a str, &'a str),
    IgnoredChildren {
        module: &'a str,
        has_statements: bool,
    },
    SecondRoot,
    ChildIndex {
        module: &'a str,
        index: i32,
        count: usize,
    },
    /// `in_list` is for an element of a list of indices, and for the index of `child`.
    ChildIndexType {
        printed: &'a str,
        in_list: bool,
    },
    TooManyElements {
        place: &'static str,
        count: u32,
    },
    EmptyRange {
        step_is_positive: bool,
    },
    IsUndefArgumentCount(usize),
    MissingInclude(&'a str),
    MissingLibrary(&'a str),
    ImpreciseInteger(&'a str),
    HexTooLarge(&'a str),
    NameStartsWithDigit(&'a str),
    NewlineInPath {
        is_use: bool,
    },
    UndefinedEscape,
    /// Holds the beginning and the end, printed.
    RangeBounds(&'a str, &'a str),
    /// Holds the step, printed.
    RangeStep(&'a str),
    ReversedRange,
    AssignModule,
    ChildModule,
    /// A module's name, and what to use instead.
    OldModule(&'a str, &'static str),
    ExtrusionOfFile(&'a str),
}

impl Warning<'_> {
    pub fn severity(&self) -> Severity {
        match self {
            Self::NameStartsWithDigit(_)
            | Self::ReversedRange
            | Self::AssignModule
            | Self::ChildModule
            | Self::OldModule(..)
            | Self::ExtrusionOfFile(_) => Severity::Deprecated,
            _ => Severity::Warning,
        }
    }

    /// Whether the release says where it happened.
    pub fn has_location(&self, wording: Wording) -> bool {
        match self {
            Self::ChildModule | Self::ExtrusionOfFile(_) => false,
            _ if wording >= Wording::QuotedNames => true,
            Self::ChildIndex { module, .. } => *module == "child",
            Self::ChildIndexType { in_list, .. } => !in_list,
            Self::MissingInclude(_) | Self::MissingLibrary(_) => false,
            _ => true,
        }
    }

    /// `None` if the release has no such warning.
    pub fn message(&self, wording: Wording) -> Option<String> {
        let is_old = wording == Wording::BareNames;
        let quoted = |name: &str| if is_old { name.to_string() } else { format!("\"{name}\"") };
        Some(match *self {
            Self::UnknownVariable(name) if is_old => format!("Ignoring unknown variable '{name}'"),
            Self::UnknownVariable(name) => format!("Ignoring unknown variable \"{name}\""),
            Self::UnknownFunction(name) => format!("Ignoring unknown function '{name}'"),
            Self::UnknownModule(name) => format!("Ignoring unknown module '{name}'"),
            Self::NotCallable(kind) => format!("Can't call function on {kind}"),
            Self::SpecialNotCallable => "Can't call function on dynamically scoped variable".into(),
            Self::Overwritten { name, line, file } => {
                let file = file.map(|file| format!(" of \"{file}\"")).unwrap_or_default();
                format!("{} was assigned on line {line}{file} but was overwritten", quoted(name))
            }
            Self::ParameterOverwritten { module, name } if is_old => {
                if name.starts_with('$') && name != "$children" {
                    return None;
                }
                format!("Module {module}: Parameter {name} is overwritten with a literal")
            }
            Self::ParameterOverwritten { name, .. } => {
                format!("Parameter \"{name}\" is overwritten with a literal")
            }
            Self::UndeclaredArgument(name) if is_old && name.starts_with('$') => return None,
            Self::UndeclaredArgument(name) => {
                format!("variable {} not specified as parameter", quoted(name))
            }
            Self::OverridesPositional(name) if !is_old => {
                format!("argument \"{name}\" overrides positional argument")
            }
            Self::RepeatedArgument(name) | Self::OverridesPositional(name) => {
                format!("argument {} supplied more than once", quoted(name))
            }
            Self::SurplusArguments => "Too many unnamed arguments supplied".into(),
            Self::UnnamedAssignBinding(_) | Self::DuplicateAssignBinding(..) if is_old => {
                return None;
            }
            Self::UnnamedBinding(value) | Self::UnnamedAssignBinding(value) => {
                format!("Assignment without variable name {value}")
            }
            Self::DuplicateBinding(name, value) => {
                format!("Ignoring duplicate variable assignment {} = {value}", quoted(name))
            }
            Self::DuplicateAssignBinding(name, value) => {
                format!("Duplicate variable assignment \"{name}\" = {value}")
            }
            Self::SecondRoot => "More than one Root Modifier (!)".into(),
            Self::IgnoredChildren { module, has_statements } => {
                let silent = ["child", "children", "text", "surface", "import"];
                let family = module.split('_').next().unwrap_or_default();
                let is_silent = if is_old { silent.contains(&family) } else { !has_statements };
                if is_silent {
                    return None;
                }
                format!("module {module}() does not support child modules")
            }
            Self::ChildIndex { module, index, .. } if is_old && index < 0 => {
                format!("Negative {module} index ({index}) not allowed")
            }
            Self::ChildIndex { module, index, count } => {
                let subject = if is_old && module == "child" { "Child" } else { "Children" };
                format!("{subject} index ({index}) out of bounds ({count} children)")
            }
            Self::ChildIndexType { printed, in_list } => format!(
                "Bad parameter type ({printed}) for children, only accept: empty, number, vector, range{}",
                if in_list { "." } else { "" }
            ),
            Self::TooManyElements { place, count } => {
                format!("Bad range parameter {place}: too many elements ({count})")
            }
            Self::EmptyRange { step_is_positive: true } => {
                "begin is greater than the end, but step is positive".into()
            }
            Self::EmptyRange { step_is_positive: false } => {
                "begin is smaller than the end, but step is negative".into()
            }
            Self::IsUndefArgumentCount(_) if is_old => {
                "is_undef() number of parameters does not match".into()
            }
            Self::IsUndefArgumentCount(found) => {
                format!("is_undef() number of parameters does not match: expected 1, found {found}")
            }
            Self::MissingInclude(path) if wording >= Wording::CheckedEscapes => {
                format!("Can't find include file '{path}'.")
            }
            Self::NewlineInPath { .. } if is_old => return None,
            Self::NewlineInPath { is_use } => format!(
                "new lines {}-statement is not defined - behavior may change in the future",
                if is_use { "'use<>'" } else { "in 'include<>'" }
            ),
            Self::UndefinedEscape if wording < Wording::CheckedEscapes => return None,
            Self::UndefinedEscape => "Undefined escape sequence".into(),
            Self::RangeBounds(begin, end) => {
                format!("Unable to convert [{begin}:...:{end}] to a range")
            }
            Self::RangeStep(step) => format!("Unable to convert [...:{step}:...] to a step value"),
            Self::MissingInclude(path) => format!("Can't open include file '{path}'."),
            Self::MissingLibrary(path) => format!("Can't open library '{path}'."),
            Self::ImpreciseInteger(_) | Self::NameStartsWithDigit(_) if is_old => return None,
            Self::ImpreciseInteger(digits) => {
                format!("Integer \"{digits}\" cannot be represented precisely")
            }
            Self::HexTooLarge(digits) => format!("Hexadecimal constant \"{digits}\" too large"),
            Self::NameStartsWithDigit(name) => format!(
                "Variable names starting with digits (\"{name}\") will be removed in future releases."
            ),
            Self::ReversedRange => "Using ranges of the form [begin:end] with begin value greater \
                                    than the end value is deprecated"
                .into(),
            Self::AssignModule => "The assign() module will be removed in future releases. \
                                   Use a regular assignment instead."
                .into(),
            Self::ChildModule => {
                "child() will be removed in future releases. Use children() instead.".into()
            }
            Self::OldModule(name, successor) => format!(
                "The {name}() module will be removed in future releases. Use {successor}() instead."
            ),
            Self::ExtrusionOfFile(name) => format!(
                "Support for reading files in {} will be removed in future releases. \
                 Use a child import() instead.",
                name.trim_start_matches("dxf_")
            ),
        })
    }
}
