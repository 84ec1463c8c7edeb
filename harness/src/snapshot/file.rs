//! The snapshot file: insta's header, whose `info` is JSON (and so YAML), then the transcript.

use std::collections::BTreeMap;

use anyhow::{Context, bail, ensure};
use scad_corpus::Case;
use serde::Deserialize;
use serde_json::json;

use super::{Departure, Expectation, Snapshot, Source, body, fingerprint};
use crate::{Dialect, Transcript, text};

const UNCONFIRMED: &str =
    "unconfirmed: the binary crashes on this case, or departs from OpenSCAD\n";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Info {
    format: u32,
    program: Option<String>,
    dialects: BTreeMap<String, Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    recorded_by: Option<String>,
    stated_from: Option<String>,
    /// The id of a [`Departure`] that the case meets.
    departure: Option<String>,
    /// The lines of the echo export, unless it is only the ECHO records.
    printed: Option<Vec<String>>,
}

/// The paths and contents of the files for `case`: one for each answer. If there are several, each
/// is named after the oldest dialect that gives it.
pub fn render(case: &Case, all: &[(Dialect, Expectation)]) -> Vec<(String, String)> {
    let groups = group_by_answer(all.iter().map(|(dialect, one)| (*dialect, one)));
    let is_shared = groups.len() == 1;
    let file = |group: Vec<(Dialect, &Expectation)>| {
        let (dialect, first) = &group[0];
        let suffix = if is_shared { String::new() } else { format!("@{dialect}") };
        let entries: Vec<_> = group.iter().map(|(dialect, one)| entry(*dialect, one)).collect();
        let contents = format!(
            "---\nsource: xtask/src/record.rs\n\
             info: {{\"format\": 1, \"program\": \"{}\", \"dialects\": {{\n{}}}}}\n---\n{}",
            fingerprint(&case.program),
            entries.join(",\n"),
            first.transcript.as_ref().map_or(UNCONFIRMED.to_owned(), body::render),
        );
        (format!("{}{suffix}.snap", case.id), contents)
    };
    groups.into_iter().map(file).collect()
}

/// The dialects that give each answer, in the order of `all`.
pub fn group_by_answer<'a>(
    all: impl IntoIterator<Item = (Dialect, &'a Expectation)>,
) -> Vec<Vec<(Dialect, &'a Expectation)>> {
    let mut groups: Vec<Vec<(Dialect, &Expectation)>> = Vec::new();
    for (dialect, expectation) in all {
        match groups.iter_mut().rfind(|group| expectation.repeats(group[0].1)) {
            Some(group) => group.push((dialect, expectation)),
            None => groups.push(vec![(dialect, expectation)]),
        }
    }
    groups
}

/// A stated snapshot with the fingerprint of `case` added. `None` if it has one, right or wrong.
pub fn stamped(case: &Case, contents: &str) -> Option<String> {
    let (before, after) = contents.split_once("\"dialects\":")?;
    let program = fingerprint(&case.program);
    (!before.contains("\"program\":"))
        .then(|| format!("{before}\"program\": \"{program}\", \"dialects\":{after}"))
}

fn entry(dialect: Dialect, expectation: &Expectation) -> String {
    let (key, value) = match &expectation.source {
        Source::Recorded(version) => ("recorded_by", version),
        Source::Stated(place) => ("stated_from", place),
    };
    let mut printed = String::new();
    if expectation.export != echo_lines(expectation.transcript.as_ref()) {
        let export = text::decode(&expectation.export);
        let lines = export.split_terminator('\n').map(|line| format!("    {}", json!(line)));
        printed = format!(", \"printed\": [\n{}]", lines.collect::<Vec<_>>().join(",\n"));
    }
    let departure = expectation.departure.map(|it| format!(", \"departure\": \"{}\"", it.id));
    let departure = departure.unwrap_or_default();
    format!("  \"{dialect}\": {{\"{key}\": {}{departure}{printed}}}", json!(value))
}

fn echo_lines(transcript: Option<&Transcript>) -> Vec<u8> {
    let echoes = transcript.iter().flat_map(|transcript| &transcript.echoes);
    echoes.flat_map(|echo| text::encode(&format!("ECHO: {echo}\n"))).collect()
}

pub(super) fn parse(path: &str, contents: &[u8]) -> anyhow::Result<Vec<(Dialect, Snapshot)>> {
    let contents = std::str::from_utf8(contents)?.strip_prefix("---\n");
    let parts = contents.and_then(|contents| contents.split_once("\n---\n"));
    let (header, body) = parts.context("it does not begin with a header between `---` lines")?;
    let (_, info) = header.split_once("info:").context("the header does not end with `info:`")?;
    let info: Info = serde_json::from_str(info).context("in the header's `info`")?;
    ensure!(info.format == 1, "it has format {}, and this version reads format 1", info.format);
    ensure!(!info.dialects.is_empty(), "it names no dialect");
    let transcript = if body == UNCONFIRMED { None } else { Some(body::parse(body)?) };

    let snapshot = |(dialect, entry): (String, Entry)| {
        let dialect: Dialect = dialect.parse()?;
        let has_binary = Dialect::RELEASES.contains(&dialect);
        let source = match (entry.recorded_by, entry.stated_from) {
            (Some(version), None) if has_binary => Source::Recorded(version),
            (None, Some(place)) if !has_binary => Source::Stated(place),
            _ if has_binary => bail!("{dialect} has a binary, so it needs `recorded_by` alone"),
            _ => bail!("{dialect} has no binary, so it needs `stated_from` alone"),
        };
        let is_apart = path.ends_with(&format!("@{dialect}.snap"));
        ensure!(has_binary || is_apart, "a stated snapshot's name must end in @{dialect}.snap");
        let export = match entry.printed {
            Some(lines) => text::encode(&(lines.join("\n") + "\n")),
            None => echo_lines(transcript.as_ref()),
        };
        let departure = entry.departure.map(|id| {
            let listed = Departure::of(dialect).iter().find(|departure| departure.id == id);
            listed.with_context(|| format!("{dialect}'s binary has no departure {id:?}"))
        });
        let (departure, mut transcript) = (departure.transpose()?, transcript.clone());
        // The file's warnings are then those of another dialect.
        transcript.iter_mut().filter(|_| departure.is_some()).for_each(|it| it.warnings.clear());
        let expectation = Expectation { transcript, export, source, departure };
        let program = info.program.clone();
        Ok((dialect, Snapshot { path: path.to_owned(), expectation, program }))
    };
    info.dialects.into_iter().map(snapshot).collect()
}
