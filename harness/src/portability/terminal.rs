//! An assessment as text.

use std::io::{self, Write};

use anstyle::Style;
use scad_reference::Dialect;

use super::assessment::{
    Assessment, Compared, Effect, Ending, EndingKind, Finding, Mode, Note, Place, Verdict, brief,
    counted,
};
use crate::printable;

const BOLD: Style = Style::new().bold();

/// Beyond so many, the effects of one cause and the places of one note are only counted.
const MOST_SHOWN: usize = 5;

/// `shows_all` lifts the bound on how many effects and places are shown.
pub(crate) fn write(
    out: &mut impl Write,
    assessment: &Assessment,
    releases: [Dialect; 2],
    shows_all: bool,
) -> io::Result<()> {
    let (file, [from, to]) = (printable(&assessment.file), releases);
    let most = if shows_all { usize::MAX } else { MOST_SHOWN };
    let headline = match assessment.verdict {
        Verdict::Same => format!("behaves the same in {from} and {to}"),
        Verdict::Differs => format!("behaves differently in {from} and {to}"),
        Verdict::NotCompared => "cannot be compared".to_owned(),
    };
    writeln!(out, "{BOLD}{file} {headline}.{BOLD:#}")?;
    for Compared { setting, from, to } in &assessment.runs {
        if setting.mode != Mode::Both || setting.set.is_some() {
            writeln!(out, "  {}:", printable(setting.to_string()))?;
        }
        write_sides(out, "  ", releases, [from, to].map(describe))?;
    }
    for obstacle in &assessment.obstacles {
        writeln!(out, "  {}", printable(obstacle))?;
    }
    for (number, finding) in (1..).zip(&assessment.differences) {
        write_finding(out, number, finding, releases, assessment.runs.len(), most)?;
    }
    if !assessment.notes.is_empty() {
        writeln!(out)?;
    }
    let most_notes = most.saturating_mul(4);
    for Note { text, places, .. } in assessment.notes.iter().take(most_notes) {
        let mut shown: Vec<_> = places.iter().take(most).map(Place::to_string).collect();
        shown.dedup();
        shown.extend((places.len() > most).then(|| format!("and {} more", places.len() - most)));
        let places = if shown.is_empty() { String::new() } else { shown.join(", ") + ": " };
        writeln!(out, "{BOLD}note:{BOLD:#} {}", printable(places + text))?;
    }
    write_rest(out, "", assessment.notes.len().saturating_sub(most_notes), "notes")
}

fn write_rest(out: &mut impl Write, indent: &str, count: usize, what: &str) -> io::Result<()> {
    if count > 0 {
        writeln!(out, "{indent}... and {count} more {what}; --all shows them")?;
    }
    Ok(())
}

fn write_sides(
    out: &mut impl Write,
    indent: &str,
    releases: [Dialect; 2],
    sides: [String; 2],
) -> io::Result<()> {
    let mut both = releases.iter().zip(sides);
    both.try_for_each(|(release, text)| writeln!(out, "{indent}{release}  {}", printable(text)))
}

fn describe(Ending { outcome, message, place, shapes, echoes }: &Ending) -> String {
    let made =
        format!("{}, {}", counted(*shapes, "shape", "shapes"), counted(*echoes, "echo", "echoes"));
    let place =
        place.as_ref().map(|it| format!("{}, line {}", it.file, it.line)).unwrap_or_default();
    let message = message.as_deref().unwrap_or_default();
    match outcome {
        EndingKind::Completes => format!("runs to its end: {made}"),
        EndingKind::Stops => format!("stops in {place}: {message}"),
        EndingKind::Aborts => format!("aborts in {place}: {message}"),
        EndingKind::Refuses => format!("refuses {place}: {message}"),
        EndingKind::RefusesLibrary => {
            format!("refuses {place} ({message}), and runs without it: {made}")
        }
    }
}

fn write_finding(
    out: &mut impl Write,
    number: usize,
    finding: &Finding,
    releases: [Dialect; 2],
    setting_count: usize,
    most: usize,
) -> io::Result<()> {
    let Finding { id, between_builds, place, cause, rewrite, effects } = finding;
    let at =
        place.as_ref().map(|it| format!("{it}:{} ", it.column.unwrap_or(1))).unwrap_or_default();
    let label = if *between_builds { ", a difference between builds" } else { "" };
    writeln!(out, "\n{BOLD}{number}. {}{BOLD:#}[{id}{label}]", printable(at))?;
    if let Some(place) = place {
        writeln!(out, "   | {}", printable(excerpt(place)))?;
    }
    writeln!(out, "   {}", printable(cause))?;
    for Effect { place, called_from, from, to, count, settings, .. } in effects.iter().take(most) {
        let mut parts = Vec::from_iter(place.as_ref().map(|place| format!("at {place}")));
        parts.extend(called_from.as_ref().map(|call| format!("called from {call}")));
        parts.extend((*count > 1).then(|| format!("{count} times")));
        if settings.len() < setting_count {
            let settings: Vec<_> = settings.iter().map(ToString::to_string).collect();
            parts.push(format!("only {}", settings.join(" and ")));
        }
        writeln!(out, "   It shows {}:", printable(parts.join(", ")))?;
        write_sides(out, "     ", releases, [from.clone(), to.clone()])?;
    }
    write_rest(out, "   ", effects.len().saturating_sub(most), "places where it shows")?;
    writeln!(out, "   {BOLD}Rewrite:{BOLD:#} {}", printable(rewrite))
}

/// The line, or of a long one the part around the place.
fn excerpt(Place { source, column, .. }: &Place) -> String {
    const BEFORE: usize = 80;
    match source.char_indices().nth(column.unwrap_or(1).saturating_sub(BEFORE)) {
        Some((start @ 1.., _)) => brief(&format!("…{}", &source[start..])),
        _ => brief(source.trim_start()),
    }
}
