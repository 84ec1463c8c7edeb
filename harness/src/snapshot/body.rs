//! A transcript as a snapshot holds it: a line a record, escaped so that no byte is lost.

use anyhow::Context;

use crate::{Outcome, Transcript, Warning, text};

/// One line for each ECHO record, then for each warning, then for the outcome.
pub fn render(transcript: &Transcript) -> String {
    let echoes = transcript.echoes.iter().map(|echo| match echo.as_str() {
        "" => "ECHO:".to_owned(),
        echo => format!("ECHO: {echo}"),
    });
    let warnings = transcript.warnings.iter().map(|warning| format!("warning: {warning}"));
    let lines = echoes.chain(warnings).chain([format!("outcome: {}", transcript.outcome)]);
    lines.map(|line| escaped(&line) + "\n").collect()
}

fn escaped(line: &str) -> String {
    text::printable(text::encode(&line.replace('\\', "\\\\"))).replace('\n', "\\n")
}

/// The inverse of [`render`].
pub(super) fn parse(body: &str) -> anyhow::Result<Transcript> {
    let mut lines = body.trim_end().lines();
    let outcome = lines.next_back().and_then(|line| line.strip_prefix("outcome: "));
    let outcome = outcome.and_then(Outcome::from_id).filter(|outcome| outcome.is_conclusive());
    let outcome = outcome.context("the last line is not `outcome: completed|stopped|refused`")?;
    let mut transcript = Transcript::read(b"", outcome);
    for line in lines {
        let text = unescaped(line).with_context(|| format!("a bad escape in {line:?}"))?;
        if let Some(echo) = text.strip_prefix("ECHO:") {
            transcript.echoes.push(echo.strip_prefix(' ').unwrap_or(echo).to_owned());
        } else {
            let warning = text.strip_prefix("warning: ").and_then(Warning::parse);
            let unknown = || format!("{line:?} is neither an ECHO record nor a known warning");
            transcript.warnings.push(warning.with_context(unknown)?);
        }
    }
    Ok(transcript)
}

fn unescaped(line: &str) -> Option<String> {
    let mut bytes = Vec::new();
    let mut rest = line;
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.as_bytes());
        let (kind, tail) = escape.split_at_checked(1)?;
        rest = tail;
        match kind {
            "\\" => bytes.push(b'\\'),
            "n" => bytes.push(b'\n'),
            "r" => bytes.push(b'\r'),
            "x" => {
                let (digits, tail) = rest.split_at_checked(2)?;
                bytes.push(u8::from_str_radix(digits, 16).ok()?);
                rest = tail;
            }
            "u" => {
                let (digits, tail) = rest.strip_prefix('{')?.split_once('}')?;
                let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
                bytes.extend(character.to_string().as_bytes());
                rest = tail;
            }
            _ => return None,
        }
    }
    bytes.extend(rest.as_bytes());
    Some(text::decode(&bytes))
}
