//! Values as `echo` prints them.

use super::Value;
use super::work::{self, Unfolded};
use crate::base::number::write_priced;
use crate::base::stack::with_room;
use crate::message::Flow;
use crate::value::host::Host;
use crate::{Quirk, Rule};

const STEPS_PER_ELEMENT: usize = 16;

/// Appends `value` as `echo` prints it, with strings in quotes.
pub(crate) fn write_value(out: &mut String, value: &Value, host: &mut dyn Host) -> Flow<()> {
    write_part(out, value, &mut Unfolded::default(), host)
}

fn write_part(
    out: &mut String,
    value: &Value,
    seen: &mut Unfolded,
    host: &mut dyn Host,
) -> Flow<()> {
    match value {
        Value::Undef => out.push_str("undef"),
        Value::Bool(truth) => out.push_str(if *truth { "true" } else { "false" }),
        Value::Number(number) => write_counted_number(out, *number, host)?,
        // Rule `value.string`: nothing is escaped, not even a quote.
        Value::Text(text) => {
            out.push('"');
            work::append(out, text, host)?;
            out.push('"');
        }
        Value::List(list) => {
            seen.walk(list.len(), out.len(), host)?;
            host.spend(list.len().saturating_mul(STEPS_PER_ELEMENT))?;
            out.push('[');
            for (position, element) in list.iter().enumerate() {
                out.push_str(if position == 0 { "" } else { ", " });
                with_room(|| write_part(out, element, seen, host))?;
            }
            out.push(']');
        }
        Value::Range(range) => {
            for (before, number) in [("[", range.begin), (" : ", range.step), (" : ", range.end)] {
                out.push_str(before);
                write_counted_number(out, number, host)?;
            }
            out.push(']');
        }
        Value::Opaque(opaque) => {
            // Rule `value.function`: it prints as its source, in the form of `syntax/echo_form.rs`.
            host.reach(Rule::ValueFunction);
            let printed = opaque.printed();
            host.spend(printed.len().saturating_mul(STEPS_PER_ELEMENT))?;
            work::append(out, &printed, host)?;
        }
    }
    Ok(())
}

/// Appends `value` as `str` does: a string is not quoted unless it is inside a list.
pub(crate) fn write_unquoted(out: &mut String, value: &Value, host: &mut dyn Host) -> Flow<()> {
    match value {
        Value::Text(text) => work::append(out, text, host),
        _ => write_value(out, value, host),
    }
}

fn write_counted_number(out: &mut String, number: f64, host: &mut dyn Host) -> Flow<()> {
    if number == 0.0 && number.is_sign_negative() && host.quirks().has(Quirk::NEGATIVE_ZERO_PRINTED)
    {
        out.push('-');
    }
    host.reach(Rule::ValueNumber);
    let steps = write_priced(out, number);
    host.spend(steps)
}
