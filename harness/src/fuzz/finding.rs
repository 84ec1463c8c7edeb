//! What a campaign reports.

use std::path::PathBuf;

use scad_reference::Rule;
use serde_json::{Value, json};

use super::suspect::odd_ending;
use crate::faults::Fault;
use crate::judge::{Expected, Judge, Sides, Trial};
use crate::{Observation, Outcome, Program, Quirk, QuirkSet, Verdict};

/// The first words of a finding's main file.
pub(super) const HEADER: &str = "// Found by the fuzzer";

/// A program on which the target disagreed with what it is held to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// What the target did instead, in a printable sentence. Its line numbers are `program`'s.
    pub title: String,
    /// The program.
    pub program: Program,
    /// How they disagree.
    pub verdict: Verdict,
    /// What the reference printed, or the target that it is held against.
    pub expected: Observation,
    /// What the target printed.
    pub actual: Observation,
    /// The quirk that explains it, if that has predicted the target on fresh programs too.
    pub quirks: Vec<Quirk>,
    /// A quirk that fits the program, and is not confirmed.
    pub resembles: Option<Quirk>,
    /// The rules that it is about, the likeliest first.
    pub rules: Vec<Rule>,
    /// The number, within the campaign, of the program that it was reduced from.
    pub index: u64,
    /// False if reduction was cut short, or could not be tried.
    pub is_reduced: bool,
    /// What it takes to see it.
    pub occurs: Occurs,
    /// The cases that fail for the same fault, if the corpus was asked.
    pub corpus_cases: Option<Vec<String>>,
    /// Whether another run or shard had already put it in the folder.
    pub is_earlier: bool,
    /// Its `main.scad`, if the campaign has a folder.
    pub path: Option<PathBuf>,
    /// Of `quirks`, those that the target lacks and its dialect has.
    pub(crate) lacked: Vec<Quirk>,
    /// The quirks under which `expected` is what the reference prints.
    pub(crate) expected_under: QuirkSet,
    pub(crate) sides: Sides,
}

/// When a finding's program goes wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Occurs {
    /// Each time that it was run.
    Always,
    /// It is many programs joined, and no few of them go wrong.
    OnLargeInput,
    /// It did not repeat.
    Once,
    /// There was no time to see whether it repeats.
    Untried,
    /// It is a batch that ran out of time, which may be slowness.
    WhenSlow,
}

impl Occurs {
    const ALL: [Self; 5] =
        [Self::Always, Self::OnLargeInput, Self::Once, Self::Untried, Self::WhenSlow];

    /// The stable id, as `finding.json` spells it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Always => "always",
            Self::OnLargeInput => "on-large-input",
            Self::Once => "once",
            Self::Untried => "untried",
            Self::WhenSlow => "when-slow",
        }
    }

    pub(super) fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|occurs| occurs.id() == id)
    }
}

impl Finding {
    pub(crate) fn new(
        judge: &Judge,
        trial: Trial,
        quirks: Vec<Quirk>,
        index: u64,
        is_reduced: bool,
    ) -> Self {
        let (title, sides) = (plain_title(judge, &trial), judge.sides(&trial));
        let Trial { program, expected, actual, verdict } = trial;
        let mut rules: Vec<_> = quirks.iter().map(|quirk| quirk.rule()).collect();
        rules.dedup();
        if rules.is_empty() {
            rules.extend(expected.rules.iter().filter(|&rule| rule != Rule::EchoStatement));
        }
        if rules.is_empty() {
            rules.push(Rule::SyntaxGrammar);
        }
        Self {
            title,
            program,
            verdict,
            expected: expected.observation,
            actual,
            lacked: quirks.iter().copied().filter(|&it| judge.options.quirks.has(it)).collect(),
            quirks,
            resembles: None,
            rules,
            index,
            is_reduced,
            occurs: Occurs::Always,
            corpus_cases: None,
            is_earlier: false,
            path: None,
            expected_under: judge.options.quirks,
            sides,
        }
    }

    /// One that is not reduced to a cause.
    pub(super) fn of_trial(judge: &Judge, trial: Trial, index: u64, occurs: Occurs) -> Self {
        let mut finding = Self { occurs, ..Self::new(judge, trial, Vec::new(), index, false) };
        let bytes = bytes(&finding.program);
        finding.title += &match occurs {
            Occurs::OnLargeInput => format!(", only on a large input ({bytes} bytes)"),
            Occurs::Once => ", once: it did not repeat".to_owned(),
            Occurs::WhenSlow => format!(" on a batch of {bytes} bytes, and on none of its parts"),
            Occurs::Always | Occurs::Untried => String::new(),
        };
        finding
    }

    pub(super) fn of_fault(judge: &Judge, fault: Fault, index: u64) -> Self {
        let Fault { title, program, expected, actual, verdict, rule, quirk, .. } = fault;
        let expected = Expected { observation: expected, ..judge.expect(&program) };
        let trial = Trial { program, expected, actual, verdict };
        let mut finding =
            Self::new(judge, trial, quirk.into_iter().collect(), index, fault.is_reduced);
        finding.rules.retain(|&other| Some(other) != rule);
        finding.rules.splice(..0, rule);
        (finding.title, finding.resembles) = (title, fault.resembles);
        if !fault.is_repeatable {
            finding.occurs = Occurs::Once;
        }
        finding
    }

    /// Whether the corpus shows the same fault.
    pub fn repeats_corpus(&self) -> bool {
        self.corpus_cases.as_ref().is_some_and(|cases| !cases.is_empty())
    }

    pub(crate) fn trial(&self, judge: &Judge) -> Trial {
        let Self { program, expected, actual, verdict, .. } = self.clone();
        let expected = Expected { observation: expected, ..judge.expect(&program) };
        Trial { program, expected, actual, verdict }
    }

    /// All that tells findings apart if they cannot be reduced.
    pub(super) fn odd_ending(&self) -> Option<Outcome> {
        odd_ending(&self.expected, &self.actual)
    }

    /// What explains it, in a sentence.
    pub(crate) fn explanation(&self) -> String {
        let describe = |quirk: &Quirk| {
            let verb = if self.lacked.contains(quirk) { "lacks" } else { "has" };
            format!("The target {verb} the quirk `{quirk}`: {}", quirk.summary())
        };
        match (self.quirks.iter().map(describe).collect::<Vec<_>>(), self.resembles) {
            (all, _) if !all.is_empty() => all.join(" Or: "),
            (_, Some(quirk)) => {
                format!("It resembles the quirk `{quirk}`, which is not confirmed.")
            }
            _ => "No single quirk explains it.".to_owned(),
        }
    }

    /// The same for the same program on any machine, so that folders merge by copying.
    pub(super) fn folder_name(&self) -> String {
        let label = self.quirks.first().map_or(self.verdict.id(), |quirk| quirk.id());
        let label = if self.actual.has_flooded() { "flood" } else { label };
        let prefix = match self.occurs {
            Occurs::Once => "unrepeated-",
            Occurs::WhenSlow => "slow-",
            _ if self.is_reduced => "",
            _ => "unreduced-",
        };
        format!("{prefix}{label}-{:08x}", fingerprint(&self.program))
    }

    /// The program with the header of a corpus case.
    pub(super) fn as_case(&self) -> Program {
        let rules: Vec<_> = self.rules.iter().map(|rule| rule.id()).collect();
        let mut header = format!("{HEADER} ({}).\n", self.verdict);
        header += &format!("// rules: {}\n", rules.join(", "));
        for define in &self.program.defines {
            header += &format!("// define: {}\n", define.replace(['\n', '\r'], " "));
        }
        for folder in &self.program.library_path {
            header += &format!("// library-path: {folder}\n");
        }
        let mut case = self.program.clone();
        let main = case.files.entry(Program::MAIN.to_owned()).or_default();
        if main.starts_with(b"//") {
            header.push('\n');
        }
        main.splice(..0, header.into_bytes());
        case
    }
}

fn plain_title(judge: &Judge, trial: &Trial) -> String {
    let (expected, actual) = (&trial.expected.observation, &trial.actual);
    let (side, seen) = match expected.transcript.outcome.is_conclusive() {
        true => ("The target", actual),
        false => ("The other target", expected),
    };
    let ending = odd_ending(expected, actual);
    if let Some(title) = judge.title(trial).filter(|_| ending.is_none_or(Outcome::is_conclusive)) {
        return crate::printable(title).replace('\n', " ");
    }
    let deed = match ending {
        Some(Outcome::Crashed) => "crashed",
        Some(Outcome::TimedOut) => "ran out of time",
        Some(Outcome::Exhausted) => "flooded its output",
        Some(Outcome::Refused) => "refused a valid script",
        Some(Outcome::Stopped) => "stopped with an error",
        Some(_) => "ran a script to its end that should not get there",
        None => "printed something else",
    };
    let cause = seen.cause.as_ref().map(|cause| format!(" ({cause})")).unwrap_or_default();
    crate::printable(format!("{side} {deed}{cause}")).replace('\n', " ")
}

pub(super) fn bytes(program: &Program) -> usize {
    program.files.values().map(Vec::len).sum()
}

/// FNV-1a, since the standard library's hash may change between versions.
pub(super) fn fingerprint(program: &Program) -> u32 {
    let files = program.files.iter().flat_map(|(path, source)| [path.as_bytes(), source]);
    let parts = files.chain(program.defines.iter().map(String::as_bytes));
    let mix = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    parts.flatten().fold(0x811c_9dc5, mix)
}

/// The keys that `finding.json` and the campaign's report share.
pub(crate) fn describe(finding: &Finding) -> serde_json::Map<String, Value> {
    let side = |it: &Observation| json!({"outcome": it.transcript.outcome.id(), "cause": it.cause});
    let described = [
        ("title", json!(finding.title)),
        ("verdict", json!(finding.verdict.id())),
        ("quirks", finding.quirks.iter().map(|quirk| quirk.id()).collect()),
        ("resembles", json!(finding.resembles.map(Quirk::id))),
        ("explanation", json!(finding.explanation())),
        ("rules", finding.rules.iter().map(|rule| rule.id()).collect()),
        ("index", json!(finding.index)),
        ("reduced", json!(finding.is_reduced)),
        ("repeatable", json!(!matches!(finding.occurs, Occurs::Once | Occurs::Untried))),
        ("occurs", json!(finding.occurs.id())),
        ("corpus_cases", json!(finding.corpus_cases)),
        ("defines", json!(finding.program.defines)),
        ("library_path", json!(finding.program.library_path)),
        ("expected", side(&finding.expected)),
        ("actual", side(&finding.actual)),
    ];
    let sides = finding.sides.sentence.as_ref().map(|_| ("sides", finding.sides.json()));
    described.into_iter().chain(sides).map(|(key, value)| (key.to_owned(), value)).collect()
}

/// The main file, and the other files and the defines under comments that name them.
pub(crate) fn listing(program: &Program) -> Vec<u8> {
    let mut listing = program.files.get(Program::MAIN).cloned().unwrap_or_default();
    let mut add = |heading: String, source: &[u8]| {
        if !listing.is_empty() && !listing.ends_with(b"\n") {
            listing.push(b'\n');
        }
        listing.extend([heading.as_bytes(), source].concat());
    };
    for define in &program.defines {
        add(format!("// -D {define}\n"), b"");
    }
    for (path, source) in program.files.iter().filter(|(path, _)| *path != Program::MAIN) {
        add(format!("// {path}:\n"), source);
    }
    listing
}
