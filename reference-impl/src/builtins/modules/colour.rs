//! `color`: channels, names and hexadecimal codes.

use std::array::from_fn;

use super::conversion::{Conversion, Place};
use super::parameter::Streamed;
use crate::language::Wording;
use crate::message::Flow;
use crate::value::Value;
use crate::{Quirk, Severity};

/// How the export shows a channel that nothing has set.
const UNSET: f32 = -1.0;

pub(super) fn color(call: &mut Conversion) -> Flow<()> {
    let channels = match call.get("c") {
        Value::List(given) => {
            let channel = |given: &Value| given.number().unwrap_or(0.0) as f32;
            let channels: [f32; 4] = from_fn(|at| given.get(at).map_or(1.0, channel));
            channels.iter().try_for_each(|&channel| check_range(call, "numbers", channel))?;
            Some(channels)
        }
        Value::Text(text) => parse(call, text)?,
        _ => None,
    };
    let alpha = call.number("alpha").map(|alpha| alpha as f32);
    if let Some(alpha) = alpha.filter(|_| call.wording() != Wording::BareNames) {
        check_range(call, "alpha", alpha)?;
    }
    let alpha = alpha.or(channels.map(|channels| channels[3]));
    let [red, green, blue, _] = channels.unwrap_or([UNSET; 4]);
    let meant = [red, green, blue, alpha.unwrap_or(1.0)].map(f64::from);
    let shows_unset_alpha = alpha.is_none() && !call.has(Quirk::OLD_EXPORT_FORM);
    call.set_with("c", meant, |it| match shows_unset_alpha {
        true => it.unlabelled().spelt_as("[-1, -1, -1, -1]"),
        false => it.unlabelled(),
    });
    Ok(())
}

fn check_range(call: &mut Conversion, what: &str, channel: f32) -> Flow<()> {
    if channel.is_nan() || (0.0..=1.0).contains(&channel) {
        return Ok(());
    }
    let shown = match channel.is_finite() {
        true => format!("{channel:.1}"),
        false => Streamed(channel.into()).to_string(),
    };
    call.warn(format!(
        "color() expects {what} between 0.0 and 1.0. Value of {shown} is out of range"
    ))
}

fn parse(call: &mut Conversion, text: &str) -> Flow<Option<[f32; 4]>> {
    call.site.host().spend(text.len())?;
    let lower = text.to_ascii_lowercase();
    let found = match lower.strip_prefix("xkcd:") {
        Some(name) if call.has(Quirk::XKCD_COLOURS) => from_survey(name),
        _ => from_css(&lower),
    };
    if found.is_none() {
        let wording = call.wording();
        let shown = if wording == Wording::BareNames { &lower } else { text };
        call.warn(format!("Unable to parse color \"{shown}\""))?;
        let hint = match wording > Wording::QuotedNames {
            true => {
                "For a list of valid color names, see the \
                 <a href=\"open-window://colorlist\"><b>Color List</b></a> window."
            }
            false => "Please see https://en.wikipedia.org/wiki/Web_colors",
        };
        call.site.complain(Severity::Plain, hint.to_owned(), Place::Omitted)?;
    }
    Ok(found.map(|bytes| bytes.map(|byte| f32::from(byte) / 255.0)))
}

/// A name or a `#` code, and none of CSS's other notations.
fn from_css(text: &str) -> Option<[u8; 4]> {
    let body = text.strip_prefix('#').unwrap_or(text);
    if !body.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return None;
    }
    // The parser has one spelling of each grey.
    let parsed = color::parse_color(&text.replace("grey", "gray")).ok()?;
    Some(parsed.to_alpha_color::<color::Srgb>().to_rgba8().to_u8_array())
}

fn from_survey(name: &str) -> Option<[u8; 4]> {
    let mut rows = include_str!("xkcd-colours.txt").lines().filter_map(|row| row.split_once('\t'));
    from_css(rows.find(|(known, _)| *known == name)?.1)
}
