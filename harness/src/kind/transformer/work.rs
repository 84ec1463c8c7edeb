//! What a transformer made of a program, as a transcript holds it.

use std::collections::BTreeMap;

use crate::{Observation, Outcome, Program, Transcript, Warning, text};

/// The kinds of [`Warning`] under which the tool's own words are kept.
const REFUSED: &str = "tool-refused";
const WARNED: &str = "tool-warned";

/// The records are each file's name and then its contents.
pub(super) fn done(result: Program, warning: Option<String>) -> Observation {
    let mut seen = Observation::new("", Outcome::Completed);
    seen.transcript.warnings.extend(warning.map(|name| Warning { kind: WARNED, name }));
    let files = result.files.into_iter();
    seen.transcript.echoes = files.flat_map(|(name, it)| [name, text::decode(&it)]).collect();
    seen
}

pub(super) fn refused(reason: String) -> Observation {
    let mut seen = Observation::new("", Outcome::Refused);
    seen.transcript.warnings.push(Warning { kind: REFUSED, name: reason });
    seen
}

pub(super) fn files(work: &Transcript) -> BTreeMap<String, Vec<u8>> {
    work.echoes.chunks_exact(2).map(|pair| (pair[0].clone(), text::encode(&pair[1]))).collect()
}

pub(super) fn refusal(transcript: &Transcript) -> Option<&str> {
    said(transcript, REFUSED)
}

pub(super) fn warning(transcript: &Transcript) -> Option<&str> {
    said(transcript, WARNED)
}

fn said<'a>(transcript: &'a Transcript, kind: &str) -> Option<&'a str> {
    transcript.warnings.iter().find(|warning| warning.kind == kind).map(|it| it.name.as_str())
}
