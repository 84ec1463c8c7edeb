//! Functions that make and take apart strings.

use smallvec::SmallVec;

use super::arguments::{Place, is_lax, is_terse, refuse, wrong_count, wrong_type};
use crate::base::encoding;
use crate::base::encoding::push_code_point;
use crate::base::stack::with_room;
use crate::builtins::Call;
use crate::message::Flow;
use crate::value::work::{self, Unfolded};
use crate::value::{Overflow, Value, print};

/// `chr` refuses a range of this many numbers.
const TOO_MANY_CODES: u32 = 10_000;
/// As many as the longest takes when printed.
const BYTES_PER_NUMBER: usize = 13;

pub(super) fn str(call: &mut dyn Call) -> Flow<Value> {
    let mut parts = SmallVec::<[Value; 4]>::new();
    for index in 0..call.argument_count() {
        parts.push(call.argument(index)?);
    }
    // A long string that is doubled to take one more letter, and cut back, is mapped anew each time.
    let room =
        |part: &Value| if let Value::Text(text) = part { text.len() } else { BYTES_PER_NUMBER };
    let room = parts.iter().map(room).fold(0, usize::saturating_add);
    call.make_room(room)?;
    let mut text = String::with_capacity(room);
    for part in &parts {
        print::write_unquoted(&mut text, part, call)?;
    }
    Ok(Value::Text(text.into()))
}

pub(super) fn chr(call: &mut dyn Call) -> Flow<Value> {
    let mut text = String::new();
    for index in 0..call.argument_count() {
        let codes = call.argument(index)?;
        push_characters(&mut text, &codes, &mut Unfolded::default(), call)?;
    }
    Ok(Value::Text(text.into()))
}

/// Whatever is not a valid code point is left out.
fn push_characters(
    text: &mut String,
    codes: &Value,
    seen: &mut Unfolded,
    call: &mut dyn Call,
) -> Flow<()> {
    let overflow = Overflow::of(call.quirks());
    let mut push = |code: f64| match char::from_u32(overflow.unsigned(code)) {
        Some(code_point) if code > 0.0 && code_point != '\0' => push_code_point(text, code_point),
        _ => {}
    };
    match codes {
        Value::Number(code) => push(*code),
        Value::List(list) => {
            seen.walk(list.len(), text.len(), call)?;
            call.spend(list.len().saturating_mul(8))?;
            for codes in list.iter() {
                with_room(|| push_characters(text, codes, seen, call))?;
            }
        }
        Value::Range(range) => match range.count(call.quirks()) {
            count @ TOO_MANY_CODES.. => call.warn_without_place(format!(
                "Bad range parameter in for statement: too many elements ({count})."
            ))?,
            count => {
                work::walk(count as usize * 4, call)?;
                range.numbers(call.quirks()).for_each(push);
            }
        },
        _ => {}
    }
    call.make_room(text.len())
}

pub(super) fn ord(call: &mut dyn Call) -> Flow<Value> {
    match call.argument_count() {
        1 => {}
        0 if is_lax(call) => return Ok(Value::Undef),
        count @ 2.. if is_terse(call) => {
            let warning = format!("ord() called with {count} arguments, only 1 argument expected");
            return refuse(call, warning);
        }
        _ => return wrong_count(call, "ord", "1"),
    }
    let text = match call.argument(0)? {
        Value::Text(text) => text,
        other if is_terse(call) => {
            let mut warning = String::from("ord() argument ");
            print::write_unquoted(&mut warning, &other, call)?;
            return refuse(call, warning + " is not of type string");
        }
        other => return wrong_type(call, "ord", Place::Argument(0), "string", &other),
    };
    let first = if text.code_points() == text.len() {
        text.chars().next()
    } else {
        call.spend(text.len())?;
        let bytes = encoding::encode(&text);
        let Ok(valid) = std::str::from_utf8(&bytes) else {
            return refuse(call, format!("ord() argument '{}' is not a valid utf8 string", &*text));
        };
        valid.chars().next()
    };
    Ok(first.map_or(Value::Undef, |first| f64::from(u32::from(first)).into()))
}
