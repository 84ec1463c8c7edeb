//! Titles for a run that ended otherwise than it should.

use super::words::brief;
use super::{Gist, Scene, Title};
use crate::faults::construct::Construct;
use crate::faults::outline::Node;
use crate::faults::shrink;
use crate::faults::symptom::has_lost_echoes;
use crate::reduce::tokens::{self, Kind};
use crate::{Observation, Outcome, Program, text};

impl Scene<'_> {
    pub(super) fn breakdown(&self) -> Title {
        let verb = match self.actual.outcome {
            Outcome::Crashed => "Crashes",
            Outcome::TimedOut => "Hangs",
            _ if self.trial.actual.has_flooded() => "Floods its output",
            _ => "Reaches a limit",
        };
        let runs_away = self.trial.expected.rules.has(scad_reference::Rule::RecursionRunaway);
        let culprit = runs_away.then(|| "endless recursion".to_owned()).or_else(|| self.culprit());
        let on = culprit.map(|culprit| format!(" on {culprit}")).unwrap_or_default();
        let cause = self.trial.actual.cause.as_ref().map(|it| format!(" ({})", brief(it)));
        Title::plain(format!("{verb}{on}{}", cause.unwrap_or_default()))
    }

    pub(super) fn refusal(&self) -> Title {
        let culprit = self.culprit().unwrap_or_else(|| "a valid script".to_owned());
        let said = complaint(&self.trial.actual);
        let state = self.outermost().filter(|_| !said.is_empty());
        let state = state.map(|it| Gist::Other(format!("{:?} in {it:?}", start_of(&said))));
        Title {
            further_gists: Vec::from_iter(state),
            ..self.complaining(format!("Refuses {culprit}{said}"))
        }
    }

    /// The construct that a parser is in the midst of when it gives up, if no odd spelling is why.
    fn outermost(&self) -> Option<Construct> {
        use Construct::{Argument, Assignment, Declaration, Echo, Spelling};
        self.place?;
        let mut all = self.outline.nodes.iter().map(|node| node.construct);
        let is_plain = all.clone().all(|it| it != Spelling);
        all.find(|it| !matches!(it, Argument | Assignment | Declaration | Echo))
            .filter(|_| is_plain)
    }

    /// An error that begins alike, at the same construct, comes from one place in the target.
    fn complaining(&self, text: String) -> Title {
        let said = complaint(&self.trial.actual);
        let Some((_, node)) = self.place.filter(|_| !said.is_empty()) else {
            return Title::plain(text);
        };
        let (node, parent) = (&self.outline.nodes[node], self.outline.parent(node));
        let at = match node.construct {
            Construct::Modifier => "a modifier".to_owned(),
            Construct::Argument if parent.is_some_and(|it| it.construct == Construct::Assert) => {
                Construct::Assert.noun("")
            }
            Construct::Assert => Construct::Assert.noun(""),
            Construct::Argument => {
                format!("{} of {}", node.noun(), parent.map(Node::kind).unwrap_or_default())
            }
            Construct::BuiltinFunction | Construct::BuiltinModule => node.noun(),
            _ => node.kind(),
        };
        Title::with_gist(text, format!("{:?} at {at}", start_of(&said)))
    }

    pub(super) fn acceptance(&self) -> Title {
        if let Some(keyword) = self.keyword_as_name() {
            let text = format!("Accepts the keyword `{keyword}` as a name");
            return Title::with_gist(text, "a keyword as a name".to_owned());
        }
        let text = format!("Accepts a script that {} refuses", self.standard());
        match shrink::refusal(&self.trial.program, &self.options) {
            // A token can be unexpected for many reasons.
            Some(cause) if cause.starts_with("expected") => {
                Title::plain(format!("{text}: {}", brief(&cause)))
            }
            Some(cause) => Title::with_gist(format!("{text}: {}", brief(&cause)), cause),
            None => Title::plain(text),
        }
    }

    /// A keyword with another name in whose place the script would be valid.
    fn keyword_as_name(&self) -> Option<&'static str> {
        const KEYWORDS: [&str; 12] = [
            "assert", "each", "echo", "else", "false", "for", "function", "if", "let", "module",
            "true", "undef",
        ];
        let main = self.trial.program.files.get(Program::MAIN)?;
        shrink::refusal(&self.trial.program, &self.options)?;
        KEYWORDS.into_iter().find(|keyword| {
            // Where a keyword begins a construct, a name would often begin a call.
            let all = || tokens::scan(main).filter(|it| it.kind != Kind::Gap).map(|it| it.bytes);
            let mut pairs = all().zip(all().skip(1));
            let is_name = pairs.any(|pair| match pair {
                (b"module" | b"function", name) | (name, b"=" | b")" | b"]" | b"," | b";") => {
                    name == keyword.as_bytes()
                }
                _ => false,
            });
            let renamed = tokens::scan(main)
                .flat_map(|it| if it.bytes == keyword.as_bytes() { b"a_name" } else { it.bytes });
            let renamed: Vec<_> = renamed.copied().collect();
            is_name && scad_reference::syntax::parse(&renamed, self.options.quirks).is_ok()
        })
    }

    pub(super) fn lost_echoes(&self) -> Option<Title> {
        let text = "Loses the echoes of a script that an error stops".to_owned();
        has_lost_echoes(self.trial).then(|| Title::new(text, Some(Gist::LosesEchoes)))
    }

    pub(super) fn other_ending(&self) -> Option<Title> {
        let (standard, said) = (self.standard(), complaint(&self.trial.actual));
        let at = self.culprit().map(|culprit| format!(" at {culprit}")).unwrap_or_default();
        Some(match (self.expected.outcome, self.actual.outcome, self.expected.warnings.first()) {
            (Outcome::Completed, Outcome::Stopped, Some(warning)) => Title::with_gist(
                format!("Stops where {standard} warns `{warning}` and goes on{said}"),
                format!("stops at {}", warning.kind),
            ),
            (Outcome::Completed, Outcome::Stopped, None) => {
                self.complaining(format!("Stops{at}, where {standard} goes on{said}"))
            }
            (Outcome::Stopped, Outcome::Completed, _) => {
                let said = complaint(&self.trial.expected.observation);
                Title::plain(format!("Goes on where {standard} stops{said}"))
            }
            _ => return None,
        })
    }
}

/// The rest of a complaint often quotes the program.
fn start_of(complaint: &str) -> Vec<&str> {
    complaint.split_whitespace().take(2).collect()
}

/// The first error that a run printed, in parentheses and without its place.
fn complaint(run: &Observation) -> String {
    let printed = text::decode(&[&run.output[..], b"\n", &run.log].concat());
    let error = printed.lines().find_map(|line| line.strip_prefix("ERROR:"));
    let error = error.and_then(|error| error.split(" in file ").next());
    let says_more = |error: &&str| !error.trim_end().to_lowercase().ends_with("syntax error");
    error.filter(says_more).map(|error| format!(" ({})", brief(error))).unwrap_or_default()
}
