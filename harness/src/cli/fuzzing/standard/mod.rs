//! What a target is held to: a dialect, and the quirks that it is known to differ by.

mod learn;

use std::sync::Arc;

use anyhow::bail;
use scad_reference::{Options, Version};
use serde_json::json;

use crate::cli::TargetArgs;
use crate::faults::Faults;
use crate::fuzz::store::Store;
use crate::judge::{Judge, with_flips};
use crate::{Compared, Dialect, Observation, Program, Quirk, QuirkSet, Subject};

#[derive(Clone, clap::Args)]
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
    fn names(&self, quirk: &Quirk) -> bool {
        self.on.contains(quirk) || self.off.contains(quirk)
    }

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
    /// The accidents in which the target is built otherwise than the dialect's own build.
    accidents: QuirkSet,
    flags: QuirkArgs,
    /// What `version()` gives, once the target has been asked.
    version: Option<Version>,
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
        standard.learn(target.jobs(), survey, None)?;
        Ok(standard)
    }

    /// What the command line and the targets file say. The target is not run.
    pub fn of(subject: Subject, compared: Compared, flags: &QuirkArgs) -> anyhow::Result<Self> {
        let dialect = subject.dialect.unwrap_or_default();
        let (quirks, demanded, accidents, version, is_miswired, faults, sightings) =
            Default::default();
        let flags = flags.clone();
        let mut standard = Self {
            subject,
            dialect,
            quirks,
            demanded,
            accidents,
            flags,
            version,
            compared,
            is_miswired,
            faults,
            sightings,
        };
        standard.hold_to(dialect, QuirkSet::default())?;
        Ok(standard)
    }

    fn hold_to(&mut self, dialect: Dialect, mut flips: QuirkSet) -> anyhow::Result<()> {
        flips.extend(self.subject.quirks.iter());
        self.dialect = dialect;
        self.demanded = self.flags.applied_to(dialect.quirks())?;
        self.quirks = self.flags.applied_to(with_flips(dialect.quirks(), flips))?;
        Ok(())
    }

    pub fn options(&self) -> Options {
        let mut options = Options::new(self.dialect);
        options.quirks = self.quirks;
        options.version = self.version.unwrap_or(options.version);
        options
    }

    /// A target may do without its known quirks: all of them, or any one.
    pub fn forgiven(&self) -> Vec<QuirkSet> {
        let excusing = Quirk::all().filter(|&it| self.quirks.has(it) != self.demanded.has(it));
        let mut all: Vec<_> = excusing.map(|quirk| self.quirks.flipped(quirk)).collect();
        all.splice(..0, (all.len() > 1).then_some(self.demanded));
        // No probe sees the accidents of an export.
        let is_open = self.subject.compares_tree && !self.subject.is_exact;
        let unseen = Quirk::all().filter(|it| is_open && it.is_accident() && it.needs_tree());
        all.extend(unseen.filter(|it| !self.flags.names(it)).map(|it| self.quirks.flipped(it)));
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
        let differs = move |&quirk: &Quirk| self.quirks.has(quirk) != own.has(quirk);
        Quirk::all().filter(differs).filter(|&quirk| !self.accidents.has(quirk))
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
        // A replay finds the accidents out for itself.
        let mut replayed_quirks = with_flips(self.dialect.quirks(), subject.quirks);
        self.accidents.iter().for_each(|it| replayed_quirks.set(it, self.quirks.has(it)));
        Store { folder: None, replay, replayed_quirks, context }
    }
}
