//! Warnings about a built-in function's arguments. Each gives the `undef` that the call returns.

use crate::Quirk;
use crate::builtins::Call;
use crate::language::Wording;
use crate::message::Flow;
use crate::value::{Value, print};

/// Where the wrong value was.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Argument(usize),
    Element(usize),
}

/// Whether warnings are worded as in 2021.01, which gives no details.
pub(super) fn is_terse(call: &dyn Call) -> bool {
    call.wording() == Wording::BareNames
}

#[cold]
pub(super) fn refuse(call: &mut dyn Call, warning: impl Into<String>) -> Flow<Value> {
    call.warn(warning.into())?;
    Ok(Value::Undef)
}

#[cold]
pub(super) fn wrong_count(call: &mut dyn Call, name: &str, expected: &str) -> Flow<Value> {
    let found = call.argument_count();
    wrong_count_of(call, name, expected, found)
}

#[cold]
pub(super) fn wrong_count_of(
    call: &mut dyn Call,
    name: &str,
    expected: &str,
    found: usize,
) -> Flow<Value> {
    let mut warning = format!("{name}() number of parameters does not match");
    if !is_terse(call) {
        warning += &format!(": expected {expected}, found {found}");
    }
    refuse(call, warning)
}

#[cold]
pub(super) fn wrong_type(
    call: &mut dyn Call,
    name: &str,
    place: Place,
    expected: &str,
    found: &Value,
) -> Flow<Value> {
    let mut warning = format!("{name}() parameter could not be converted");
    if !is_terse(call) {
        warning += &match place {
            Place::Argument(index) => format!(": argument {index}"),
            Place::Element(index) => format!(": vector element {index}"),
        };
        warning += &format!(": expected {expected}, found {} (", found.type_name());
        print::write_value(&mut warning, found, call)?;
        warning.push(')');
    }
    refuse(call, warning)
}

/// Whether the checks that 2021.01 lacks are left out.
pub(super) fn is_lax(call: &dyn Call) -> bool {
    call.quirks().has(Quirk::SOME_BAD_ARGUMENTS_UNREPORTED)
}

/// [`wrong_type`], for an argument that 2021.01 refuses without a word.
#[cold]
pub(super) fn wrong_type_unless_lax(
    call: &mut dyn Call,
    name: &str,
    index: usize,
    expected: &str,
    found: &Value,
) -> Flow<Value> {
    if is_lax(call) {
        return Ok(Value::Undef);
    }
    wrong_type(call, name, Place::Argument(index), expected, found)
}
