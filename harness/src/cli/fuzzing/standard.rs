//! What a target is held to: a dialect, and the quirks that it is known to differ by.

use std::io::Write;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::bail;
use scad_reference::Options;
use serde_json::json;

use crate::cli::TargetArgs;
use crate::faults::Faults;
use crate::fuzz::corpus;
use crate::fuzz::store::Store;
use crate::judge::{Judge, with_flips};
use crate::suite::smoke;
use crate::{
    CaseResult, Compared, Dialect, Observation, Program, Quirk, QuirkSet, Subject, printable,
};

#[derive(clap::Args)]
#[command(next_help_heading = "Known quirks")]
pub(super) struct QuirkArgs {
    /// Expect this quirk, so that it is not reported; `scad-ref quirks` lists them
    #[arg(long = "quirk", value_name = "ID", value_delimiter = ',')]
    on: Vec<Quirk>,

    /// Do not expect this quirk of the dialect
    #[arg(long = "no-quirk", value_name = "ID", value_delimiter = ',')]
    off: Vec<Quirk>,
}

impl QuirkArgs {
    /// Those that `is_kept` says.
    pub fn only(&self, is_kept: impl Fn(&Quirk) -> bool) -> Self {
        let [on, off] =
            [&self.on, &self.off].map(|all| all.iter().copied().filter(&is_kept).collect());
        Self { on, off }
    }

    pub fn applied_to(&self, mut quirks: QuirkSet) -> anyhow::Result<QuirkSet> {
        if let Some(both) = self.on.iter().find(|quirk| self.off.contains(quirk)) {
            bail!("`{both}` is given to both --quirk and --no-quirk");
        }
        quirks.extend(self.on.iter().copied());
        self.off.iter().for_each(|&quirk| quirks.set(quirk, false));
        Ok(quirks)
    }
}

/// What to learn about a target by running the corpus first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Survey {
    /// Its dialect, if none is stated.
    Dialect,
    /// Its dialect and faults, if no dialect is stated.
    FaultsOfStranger,
    Faults,
}

pub(super) struct Standard {
    pub subject: Subject,
    pub dialect: Dialect,
    /// Every quirk that the reference is to have.
    pub quirks: QuirkSet,
    /// Those of the dialect and the command line. The others only excuse a target.
    demanded: QuirkSet,
    pub compared: Compared,
    /// It fails on anything, and the user has been told why.
    pub is_miswired: bool,
    /// The faults that the corpus shows, if it has been searched for them.
    pub faults: Option<Arc<Faults>>,
    /// Runs on the way that went wrong, and are not among those faults.
    pub sightings: Vec<(Program, Observation)>,
}

impl Standard {
    pub fn settle(target: &TargetArgs, known: &QuirkArgs, survey: Survey) -> anyhow::Result<Self> {
        let mut standard = Self::of(target.subject()?, target.compared(), known)?;
        standard.learn(target.jobs(), known, survey, None)?;
        Ok(standard)
    }

    /// What the command line and the targets file say. The target is not run.
    pub fn of(subject: Subject, compared: Compared, known: &QuirkArgs) -> anyhow::Result<Self> {
        let (dialect, quirks, demanded, is_miswired, faults, sightings) = Default::default();
        let mut standard =
            Self { subject, dialect, quirks, demanded, compared, is_miswired, faults, sightings };
        standard.hold_to(
            standard.subject.dialect.unwrap_or_default(),
            QuirkSet::default(),
            known,
        )?;
        Ok(standard)
    }

    fn hold_to(
        &mut self,
        dialect: Dialect,
        mut flips: QuirkSet,
        known: &QuirkArgs,
    ) -> anyhow::Result<()> {
        flips.extend(self.subject.quirks.iter());
        self.dialect = dialect;
        self.demanded = known.applied_to(dialect.quirks())?;
        self.quirks = known.applied_to(with_flips(dialect.quirks(), flips))?;
        Ok(())
    }

    /// Checks that a plain `echo` gets through. One failure may be chance, and is then a sighting.
    pub fn check_wiring(&mut self) -> anyhow::Result<()> {
        let Some((failed, _)) = smoke::check(&self.subject)? else { return Ok(()) };
        match smoke::check(&self.subject)? {
            Some((_, problem)) => self.give_up(&problem),
            None => self.sightings.extend(failed.observation.map(|seen| (failed.program, seen))),
        }
        Ok(())
    }

    fn give_up(&mut self, problem: &str) {
        self.is_miswired = true;
        note(problem);
    }

    /// Runs as much of the corpus as `survey` needs, within the corpus's share of `duration`.
    pub fn learn(
        &mut self,
        jobs: usize,
        known: &QuirkArgs,
        survey: Survey,
        duration: Option<Duration>,
    ) -> anyhow::Result<()> {
        let deadline = corpus::deadline(duration);
        // A tool that claims no dialect is held to any.
        let is_evaluator = self.subject.question.is_none();
        let is_stranger = is_evaluator && self.subject.dialect.is_none();
        if let Some(other) = self.subject.against.as_deref_mut()
            && is_evaluator
            && other.dialect.is_none()
            && survey != Survey::Dialect
            && !self.is_miswired
        {
            let halfway = Instant::now() + deadline.saturating_duration_since(Instant::now()) / 2;
            other.dialect = Some(corpus::guess_dialect(other, jobs, Some(halfway))?.dialect);
        }
        let wants_faults = match survey {
            Survey::Dialect => false,
            Survey::FaultsOfStranger => is_stranger && self.subject.against.is_none(),
            Survey::Faults => true,
        };
        let report = match (wants_faults, is_stranger) {
            _ if self.is_miswired => return Ok(()),
            (true, _) => corpus::survey(&self.subject, self.compared, jobs, deadline)?,
            (_, true) => corpus::guess_dialect(&self.subject, jobs, Some(deadline))?,
            _ => return Ok(()),
        };
        match &report.problem {
            Some(problem) => note(problem),
            None if is_stranger => {
                note(&format!("note: no --dialect; the target is closest to {}", report.dialect));
            }
            None => {}
        }
        let diagnosed = report.evidence.quirks();
        if diagnosed.iter().any(|quirk| !self.subject.quirks.has(quirk)) {
            note(
                "note: its quirks on the corpus are taken as known; --no-diagnose reports them too",
            );
        }
        self.hold_to(report.dialect, diagnosed, known)?;
        self.faults = (wants_faults && report.problem.is_none()).then_some(report.evidence);
        // A failed smoke case comes first.
        let is_lost = |(at, case): &(usize, CaseResult)| {
            case.verdict.is_breakdown() || *at == 0 && report.problem.is_some()
        };
        let lost = report.cases.into_iter().enumerate().filter(is_lost);
        let lost = lost.filter_map(|(_, case)| Some((case.program, case.observation?)));
        self.sightings.extend(lost.filter(|_| self.faults.is_none()));
        Ok(())
    }

    pub fn options(&self) -> Options {
        let mut options = Options::new(self.dialect);
        options.quirks = self.quirks;
        options
    }

    /// A target may do without its known quirks: all of them, or any one.
    pub fn forgiven(&self) -> Vec<QuirkSet> {
        let excusing = Quirk::all().filter(|&it| self.quirks.has(it) != self.demanded.has(it));
        let mut all: Vec<_> = excusing.map(|quirk| self.quirks.flipped(quirk)).collect();
        all.splice(..0, (all.len() > 1).then_some(self.demanded));
        all
    }

    pub fn judge(&self) -> Judge<'_> {
        let mut judge = Judge::new(&self.subject, self.options(), self.compared);
        judge.forgiven.extend(self.forgiven());
        judge
    }

    /// The quirks in which the target is expected to differ from its dialect.
    pub fn known(&self) -> impl Iterator<Item = Quirk> {
        let own = self.dialect.quirks();
        Quirk::all().filter(move |&quirk| self.quirks.has(quirk) != own.has(quirk))
    }

    /// Such as `2021.01 with a, without b`.
    pub fn describe(&self) -> String {
        const MOST_NAMED: usize = 6;
        let word = |quirk| if self.quirks.has(quirk) { "with" } else { "without" };
        let known: Vec<_> =
            self.known().map(|quirk| format!(", {} {quirk}", word(quirk))).collect();
        match known.len() {
            ..=MOST_NAMED => format!("{}{}", self.dialect, known.concat()),
            count => format!("{}, with {count} known quirks", self.dialect),
        }
    }

    /// A store, without a folder, whose findings replay against this standard.
    pub fn store(&self) -> Store {
        let subject = &self.subject;
        let mut replay = subject.selector.clone();
        if subject.question.is_none() || subject.dialect.is_some() {
            replay.extend(["--dialect".to_owned(), self.dialect.to_string()]);
        }
        let has_warnings = self.compared == Compared::EchoesAndWarnings;
        replay.extend(has_warnings.then(|| "--warnings".to_owned()));
        let context = [
            ("target", json!(subject.name)),
            ("dialect", json!(self.dialect.id())),
            ("known_quirks", self.known().map(Quirk::id).collect()),
            ("warnings", json!(has_warnings)),
            ("version", json!(env!("CARGO_PKG_VERSION"))),
        ];
        let against = subject.against.as_ref().map(|other| ("against", json!(other.name)));
        let kind = subject.question.as_ref().map(|_| ("kind", json!(subject.kind.id())));
        let context = context.into_iter().chain(against).chain(kind);
        let context = context.map(|(key, value)| (key.to_owned(), value)).collect();
        let replayed_quirks = with_flips(self.dialect.quirks(), subject.quirks);
        Store { folder: None, replay, replayed_quirks, context }
    }
}

fn note(text: &str) {
    let _ = writeln!(anstream::stderr(), "{}", printable(text));
}
