//! Where in the reference each rule and quirk is.

use scad_reference::{Quirk, Rule};

use crate::sources::{self, Sources};

/// These name rules and quirks without applying them.
const ELSEWHERE: [&str; 7] =
    ["language/", "runtime/", "scopes/", "inspect/", "invocation/", "bin/", "lib.rs"];

pub struct Code(Sources);

impl Code {
    pub fn read() -> anyhow::Result<Self> {
        let mut sources = sources::of_reference()?;
        sources.retain(|(path, _)| {
            !ELSEWHERE.iter().any(|it| path.starts_with(it)) && !path.ends_with("tests.rs")
        });
        Ok(Self(sources))
    }

    /// Links to the files whose comments state `rule`, or else to those that mark it as reached.
    pub fn of_rule(&self, rule: Rule) -> Vec<String> {
        let stated = self.links(rule, &format!("ule `{rule}`"));
        if stated.is_empty() { self.links(rule, &format!("Rule::{rule:?}")) } else { stated }
    }

    /// Links to the files that ask whether `quirk` is on.
    pub fn of_quirk(&self, quirk: Quirk) -> Vec<String> {
        self.links(quirk.rule(), &format!("Quirk::{}", quirk.id().replace('-', "_").to_uppercase()))
    }

    /// The proposal has an evaluator of its own, which counts only for its own rules.
    fn links(&self, rule: Rule, words: &str) -> Vec<String> {
        let is_end =
            |rest: &str| !rest.starts_with(|next: char| next.is_alphanumeric() || next == '_');
        let files = self.0.iter().filter(|(path, source)| {
            (!path.starts_with("openscad2/") || rule.id().starts_with("openscad2."))
                && source.split(words).skip(1).any(is_end)
        });
        files.map(|(path, _)| format!("[{path}](../reference-impl/src/{path})")).collect()
    }
}
