//! `scad-ref explain`

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use clap::Args;
use scad_reference::{Explained, Reading, explain};

use crate::console::{self, Complaints, printable, renderable};
use crate::settings::{FocusFlags, Settings};

/// The renderer draws a row for each label, so more than this many are split over several snippets.
const NAMES_PER_SNIPPET: usize = 8;
const WIDTH: usize = 200;

#[derive(Args)]
pub struct Arguments {
    /// The script, or - for standard input
    #[arg(value_name = "FILE")]
    script: PathBuf,
    #[command(flatten)]
    focus: FocusFlags,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<ExitCode> {
    let (complaints, focus) = (&mut Complaints::default(), arguments.focus.focus());
    let (input, options) = arguments.settings.prepare(&arguments.script, complaints)?;
    let focus = focus.unwrap_or_default();
    let explanation = match explain(&input.main, &input, &options, &focus, complaints) {
        Ok(explanation) => explanation?,
        Err(error) => return console::not_analysed(error),
    };
    let path =
        if focus.file.is_some() { &explanation.file } else { &*input.main.to_string_lossy() };
    let (source, file) = (renderable(&explanation.source), printable(path));
    let (mut out, renderer) = (anstream::stdout().lock(), Renderer::styled().term_width(WIDTH));
    if explanation.names.is_empty() {
        writeln!(out, "No name {focus} {file} was read in this run.")?;
    }
    let (mut names, mut start) = (&explanation.names[..], 0);
    for (number, line) in (1..).zip(source.split_inclusive('\n')) {
        let on_line;
        (on_line, names) =
            names.split_at(names.partition_point(|name| name.bytes.start < start + line.len()));
        for some in on_line.chunks(NAMES_PER_SNIPPET) {
            let labels = some.iter().map(|name| {
                AnnotationKind::Primary
                    .span(name.bytes.start - start..name.bytes.end - start)
                    .label(label(name))
            });
            let snippet =
                Snippet::source(line.trim_end()).line_start(number).path(&file).annotations(labels);
            writeln!(
                out,
                "{}\n",
                renderer.render(&[Group::with_level(Level::INFO).element(snippet)])
            )?;
        }
        start += line.len();
    }
    Ok(console::conclude(&explanation.outcome))
}

fn label(name: &Explained) -> String {
    let readings =
        name.readings.iter().map(|Reading { values, has_more_values, count, origin, rule }| {
            let values = match (values.join(" | "), has_more_values) {
                (none, _) if none.is_empty() => none,
                (values, false) => format!(" = {values}"),
                (values, true) => format!(" = {values} | ..."),
            };
            let times = if *count > 1 { format!(", {count} times") } else { String::new() };
            format!("{}{values}, {origin}{times} [{rule}]", name.name)
        });
    printable(&readings.collect::<Vec<_>>().join("\n"))
}
