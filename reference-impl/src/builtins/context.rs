//! Functions that ask about the release and the calls under way.

use super::arguments::{refuse, wrong_count, wrong_type_unless_lax};
use crate::builtins::Call;
use crate::message::Flow;
use crate::value::{Overflow, Value};
use crate::{Quirk, Version};

pub(super) fn version(call: &mut dyn Call) -> Flow<Value> {
    let is_old = call.quirks().has(Quirk::VERSION_IS_2021);
    let Version { year, month, day } =
        if is_old { Version::new(2021, 1, 0) } else { call.state().version };
    let date = [year.into(), month.into(), day.into()];
    Ok(Vec::from(date.map(Value::Number)).into())
}

pub(super) fn version_num(call: &mut dyn Call) -> Flow<Value> {
    let date = if call.argument_count() == 0 { version(call)? } else { call.argument(0)? };
    let (year, month, day) = match *date.elements() {
        [Value::Number(year), Value::Number(month), Value::Number(day)] => (year, month, day),
        [Value::Number(year), Value::Number(month)] => (year, month, 0.0),
        // For other pairs upstream's result comes from uninitialised memory.
        _ => return Ok(Value::Undef),
    };
    Ok((year * 10_000.0 + month * 100.0 + day).into())
}

pub(super) fn parent_module(call: &mut dyn Call) -> Flow<Value> {
    let levels = match call.argument_count() {
        0 => 1,
        1 => match call.argument(0)? {
            Value::Number(levels) => Overflow::of(call.quirks()).signed(levels),
            other => return wrong_type_unless_lax(call, "parent_module", 0, "number", &other),
        },
        _ => return wrong_count(call, "parent_module", "1"),
    };
    let Ok(levels) = usize::try_from(levels) else {
        return refuse(call, format!("Negative parent module index ({levels}) not allowed"));
    };
    if let Some(name) = call.module_name(levels) {
        return Ok(name.into());
    }
    let fault = "greater than the number of modules on the stack";
    refuse(call, format!("Parent module index ({levels}) {fault}"))
}
