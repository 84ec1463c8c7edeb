//! A case as the rules show it: its files, then what it prints.

use scad_conformance::Dialect;
use scad_conformance::snapshot::{Expectation, Source, group_by_answer};
use scad_corpus::{Case, Program};

use super::Suite;
use super::markdown::{block, code, dialects, table};

/// `case` in Markdown, with the dialects side by side if they differ.
pub fn show(suite: &Suite, case: &Case) -> anyhow::Result<String> {
    let mut text = block("openscad", &listing(&case.program));

    let all = case.dialects.iter().map(|&it| Ok((it, suite.snapshots.get(case, it)?)));
    let groups = group_by_answer(all.collect::<anyhow::Result<Vec<_>>>()?);
    if let [group] = &groups[..] {
        let expectation = spokesman(group);
        if let Source::Stated(_) = expectation.source {
            text += &format!("The output is {}:\n\n", expectation.source);
        }
        text += &block("text", &lines(expectation).join("\n"));
    } else {
        text += &side_by_side(&groups);
    }
    Ok(text)
}

/// Dialects that give one answer.
type Group<'a> = Vec<(Dialect, &'a Expectation)>;

/// The wording is that of the dialect that the rules describe, if it is among them.
fn spokesman<'a>(group: &Group<'a>) -> &'a Expectation {
    group.iter().find(|(dialect, _)| *dialect == Dialect::V2025_07).unwrap_or(&group[0]).1
}

/// All the scripts in one text, the main one first and without its header.
fn listing(program: &Program) -> String {
    let mut text = String::new();
    for define in &program.defines {
        text += &format!("// run with -D '{define}'\n");
    }
    if !program.library_path.is_empty() {
        text += &format!("// run with OPENSCADPATH={}\n", program.library_path.join(":"));
    }
    let (main, libraries): (Vec<_>, Vec<_>) =
        program.files.iter().partition(|(path, _)| *path == Program::MAIN);
    for (_, contents) in main {
        let contents = String::from_utf8_lossy(contents);
        let body = contents.lines().skip_while(|line| line.starts_with("//"));
        text.extend(body.skip_while(|line| line.is_empty()).flat_map(|line| [line, "\n"]));
    }
    for (path, contents) in libraries.into_iter().filter(|(path, _)| path.ends_with(".scad")) {
        text += &format!("\n// {path}\n{}", String::from_utf8_lossy(contents));
    }
    text
}

/// The lines that were printed, less the traces and places, which count the header's lines.
fn lines(expectation: &Expectation) -> Vec<String> {
    let doubt = expectation.doubt().map(|doubt| format!("({})", doubt.replace('`', "")));
    let Some(transcript) = &expectation.transcript else { return Vec::from_iter(doubt) };
    if let Source::Stated(_) = expectation.source {
        return transcript.to_string().lines().map(str::to_owned).collect();
    }
    let export = String::from_utf8_lossy(&expectation.export);
    let is_noise = |line: &str| line.starts_with("TRACE:") || line.starts_with("Can't parse file");
    let kept = export.trim_end().lines().filter(|line| !is_noise(line));
    let lines: Vec<_> = kept.map(without_places).chain(doubt).collect();
    if lines.is_empty() { vec!["(nothing)".to_owned()] } else { lines }
}

fn without_places(line: &str) -> String {
    if !["WARNING:", "ERROR:", "DEPRECATED:"].iter().any(|label| line.starts_with(label)) {
        return line.to_owned();
    }
    let message = line.rsplit_once(" in file ").map_or(line, |(message, _)| message);
    match message.split_once(" on line ") {
        Some((start, rest)) => {
            format!("{start}{}", rest.trim_start_matches(|c: char| c.is_ascii_digit()))
        }
        None => message.trim_end_matches(',').to_owned(),
    }
}

fn side_by_side(groups: &[Group]) -> String {
    let head = |group: &Group| dialects(group.iter().map(|&(dialect, _)| dialect));
    let heads: Vec<_> = groups.iter().map(head).collect();
    let heads: Vec<_> = heads.iter().map(String::as_str).collect();
    let cell = |group| {
        lines(spokesman(group)).iter().map(|line| code(line)).collect::<Vec<_>>().join("<br>")
    };
    table(&heads, [groups.iter().map(cell).collect()])
}
