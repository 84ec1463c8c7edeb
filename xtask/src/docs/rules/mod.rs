//! `docs/rules.md`: the frame in `frame.md`, filled from the catalogue.

mod code;

use anyhow::{Context, bail, ensure};
use scad_corpus::{Case, Catalogue, RuleEntry, Topic};
use scad_reference::{Dialect, Origin, Quirk, Rule};

use super::markdown::{anchor, case_link, rule_link, table};
use super::witness::witness;
use super::{Suite, example};
use code::Code;

/// A line `{{name}}` or `{{example <case id>}}` in it stands for generated text.
const FRAME: &str = include_str!("frame.md");

pub fn page(suite: &Suite) -> anyhow::Result<String> {
    let catalogue = scad_corpus::catalogue()?;
    let mut page = String::new();
    for line in FRAME.lines() {
        let text = match line.strip_prefix("{{").and_then(|line| line.strip_suffix("}}")) {
            None => link_rules(line),
            Some("contents") => contents(&catalogue),
            Some("topics") => topics(suite, &catalogue)?,
            Some("differences") => differences(),
            Some(other) => match other.strip_prefix("example ") {
                Some(id) => example::show(suite, suite.case(id)?)?,
                None => bail!("xtask/src/docs/rules/frame.md: unknown placeholder {line}"),
            },
        };
        page += text.trim_end();
        page.push('\n');
    }
    Ok(page)
}

fn contents(catalogue: &Catalogue) -> String {
    let link = |topic: &Topic| format!("[{}](#{}) ·\n", topic.title, anchor(&topic.title));
    catalogue.topics.iter().map(link).collect()
}

fn topics(suite: &Suite, catalogue: &Catalogue) -> anyhow::Result<String> {
    let (code, mut text) = (Code::read()?, String::new());
    for topic in &catalogue.topics {
        text += &format!("## {}\n\n", topic.title);
        if !topic.introduction.trim().is_empty() {
            text += &format!("{}\n\n", link_rules(topic.introduction.trim()));
        }
        for entry in &topic.rules {
            text +=
                &section(suite, &code, entry).with_context(|| format!("rule `{}`", entry.rule))?;
        }
    }
    Ok(text)
}

fn section(suite: &Suite, code: &Code, entry: &RuleEntry) -> anyhow::Result<String> {
    let mut text = format!("### `{}`\n\n{}\n\n", entry.rule, link_rules(&entry.statement));
    if !entry.details.is_empty() {
        text.extend(entry.details.iter().map(|detail| format!("- {}\n", link_rules(detail))));
        text.push('\n');
    }
    // Each difference between the releases gets an example, if no earlier one shows it.
    let mut examples = vec![suite.case(&entry.example)?];
    let mut rows = Vec::new();
    for &quirk in &entry.quirks {
        let case = witness(suite, quirk, &examples);
        let is_new = |case: &&Case| releases_with(quirk).is_some() && !examples.contains(case);
        examples.extend(case.filter(is_new));
        let (case, files) =
            (case.map(case_link).unwrap_or_default(), code.of_quirk(quirk).join(", "));
        rows.push(vec![format!("`{quirk}`"), origin(quirk), quirk.summary().into(), case, files]);
    }
    for case in examples {
        text += &format!("Example, {}: {}\n\n", case_link(case), case.summary);
        text += &example::show(suite, case)?;
    }
    if !rows.is_empty() {
        text += &table(&["Quirk", "From", "What happens instead", "Case", "Code"], rows);
    }
    let files = code.of_rule(entry.rule).join(", ");
    ensure!(!files.is_empty(), "no comment in the reference has \"Rule `{}`\"", entry.rule);
    let cases = suite.cases.iter().filter(|case| case.rules.contains(&entry.rule));
    let cases: Vec<_> = cases.map(case_link).collect();
    text += &format!(
        "Code: {files}.\n\n<details><summary>Cases: {}</summary>\n\n{}\n\n</details>\n\n",
        cases.len(),
        cases.join(",\n")
    );
    Ok(text)
}

/// The releases that have `quirk`, if any does.
fn releases_with(quirk: Quirk) -> Option<String> {
    let releases = Dialect::RELEASES.iter().filter(|release| release.quirks().has(quirk));
    let releases: Vec<_> = releases.map(|release| format!("**{release}**")).collect();
    let accident = if quirk.is_accident() { ", an accident of the build" } else { "" };
    (!releases.is_empty()).then(|| releases.join(", ") + accident)
}

fn origin(quirk: Quirk) -> String {
    let otherwise = match quirk.origin() {
        Origin::Document => "[a document](claims.md)",
        Origin::Proposal => "the OpenSCAD2 proposal",
        Origin::Implementation => "another implementation",
        _ => "a build of OpenSCAD",
    };
    releases_with(quirk).unwrap_or_else(|| otherwise.to_owned())
}

fn differences() -> String {
    let mut quirks: Vec<_> = Quirk::all().collect();
    quirks.sort_by_key(|quirk| quirk.rule());
    let row = |quirk: Quirk| {
        Some(vec![rule_link(quirk.rule()), releases_with(quirk)?, quirk.summary().to_owned()])
    };
    table(&["Rule", "In", "What happens"], quirks.into_iter().filter_map(row))
}

/// Turns each rule id in backticks into a link.
fn link_rules(text: &str) -> String {
    let link = |text: String, &rule: &Rule| text.replace(&format!("`{rule}`"), &rule_link(rule));
    Rule::ALL.iter().fold(text.to_owned(), link)
}
