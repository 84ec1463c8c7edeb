//! Decides how one script fared.

use scad_conformance::{Observation, Outcome, Transcript};
use serde::Deserialize;

/// How many lines of a difference are shown.
const MOST_LINES: usize = 20;

#[derive(Debug, PartialEq, Eq)]
pub enum Standing {
    Agrees(Amounts),
    /// With the evidence.
    Differs(String),
    /// The release gave no answer, for this cause.
    Skipped(String),
    /// With the listed reason.
    Excluded(String),
    /// It agrees in all but one part, which is not compared, for the listed reason.
    PartlyExcluded(Part, String),
}

/// How much was compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Amounts {
    pub records: usize,
    pub warnings: usize,
    pub nodes: usize,
}

/// What can be left out of the comparison of a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    Warnings,
    Tree,
}

/// Whatever the release does, the reference must give an answer, and pass a script's own checks.
pub fn fault_of(reference: &Observation, checks_itself: bool) -> Option<Standing> {
    let outcome = reference.transcript.outcome;
    if outcome == Outcome::Completed || (outcome.is_conclusive() && !checks_itself) {
        return None;
    }
    let output = String::from_utf8_lossy(&reference.output);
    let error = output.lines().find(|line| line.starts_with("ERROR:"));
    let cause = reference.cause.as_deref().or(error).unwrap_or_default();
    Some(Standing::Differs(format!("the reference's outcome is `{outcome}`: {cause}")))
}

/// `left_out` is a part that is not compared, with the reason.
pub fn judge(
    release: &Observation,
    reference: &Observation,
    left_out: Option<(Part, &str)>,
) -> Standing {
    let Transcript { echoes, warnings, outcome, .. } = &release.transcript;
    if !outcome.is_conclusive() {
        let cause = release.cause.as_deref().unwrap_or_default();
        return Standing::Skipped(format!("{outcome}: {cause}"));
    }
    let part = left_out.map(|(part, _)| part);
    let [expected, actual] = [release, reference].map(|seen| compared_text(seen, part));
    match left_out {
        _ if expected != actual => Standing::Differs(difference(&expected, &actual)),
        Some((part, reason)) => Standing::PartlyExcluded(part, reason.to_owned()),
        None => {
            let lines =
                release.export.iter().flat_map(|export| export.split(|&byte| byte == b'\n'));
            let nodes =
                lines.filter(|line| line.ends_with(b");") || line.ends_with(b") {")).count();
            Standing::Agrees(Amounts { records: echoes.len(), warnings: warnings.len(), nodes })
        }
    }
}

/// The records, the warnings and the outcome, and then the export to the letter.
fn compared_text(seen: &Observation, left_out: Option<Part>) -> String {
    let Transcript { echoes, warnings, outcome, .. } = &seen.transcript;
    let mut lines: Vec<String> = echoes.iter().map(|echo| format!("ECHO: {echo}\n")).collect();
    if left_out != Some(Part::Warnings) {
        lines.extend(warnings.iter().map(|warning| format!("warning: {warning}\n")));
    }
    lines.push(format!("outcome: {outcome}\n"));
    let export = seen.export.as_deref().filter(|_| left_out != Some(Part::Tree));
    let export = export.unwrap_or_default().split_inclusive(|&byte| byte == b'\n');
    lines.extend(export.map(|line| without_time(&line.escape_ascii().to_string()) + "\n"));
    lines.concat()
}

/// The WebAssembly build sees a copy of each file, so only whether it has found one counts.
fn without_time(line: &str) -> String {
    match line.split_once("timestamp = ") {
        Some((before, after)) if !after.starts_with('0') => {
            let after = after.trim_start_matches(|digit: char| digit.is_ascii_digit());
            format!("{before}timestamp = ...{after}")
        }
        _ => line.to_owned(),
    }
}

fn difference(release: &str, reference: &str) -> String {
    let mut config = similar::TextDiff::configure();
    let diff = config.timeout(std::time::Duration::from_secs(1)).diff_lines(release, reference);
    let diff = diff.unified_diff().context_radius(1).header("release", "reference").to_string();
    let lines = diff.lines().take(MOST_LINES).map(|line| line.chars().take(200).collect());
    lines.collect::<Vec<String>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn completed(output: &str, export: &str) -> Observation {
        let mut observation = Observation::new(output, Outcome::Completed);
        observation.export = Some(export.into());
        observation
    }

    #[test]
    fn only_equal_answers_agree() {
        let one = completed("ECHO: 1\n", "a(timestamp = 17);\n");
        let amounts = Amounts { records: 1, warnings: 0, nodes: 1 };
        let later = completed("ECHO: 1\n", "a(timestamp = 18);\n");
        assert_eq!(judge(&one, &later, None), Standing::Agrees(amounts));
        for (output, export, shown, part) in [
            ("ECHO: 2\n", "a(timestamp = 17);\n", "-ECHO: 1\n+ECHO: 2", None),
            (
                "ECHO: 1\nWARNING: x\n",
                "a(timestamp = 17);\n",
                "+warning: other",
                Some(Part::Warnings),
            ),
            ("ECHO: 1\n", "a(timestamp = 0);\n", "+a(timestamp = 0);", Some(Part::Tree)),
        ] {
            let other = completed(output, export);
            let Standing::Differs(diff) = judge(&one, &other, None) else { panic!("{shown}") };
            assert!(diff.contains(shown), "{diff}");
            for left_out in [Part::Warnings, Part::Tree] {
                let standing = judge(&one, &other, Some((left_out, "why")));
                assert_eq!(matches!(standing, Standing::Differs(_)), part != Some(left_out));
            }
        }
    }

    #[test]
    fn a_release_that_crashed_is_skipped_though_the_records_are_equal() {
        let crashed = Observation::new("", Outcome::Crashed);
        assert!(matches!(judge(&crashed, &completed("", ""), None), Standing::Skipped(_)));
    }

    #[test]
    fn the_reference_may_stop_only_in_a_script_that_does_not_check_itself() {
        let stopped = Observation::new("ERROR: Assertion failed\n", Outcome::Stopped);
        assert_eq!(fault_of(&stopped, false), None);
        assert!(fault_of(&stopped, true).is_some());
        assert!(fault_of(&Observation::new("", Outcome::Exhausted), false).is_some());
    }
}
