//! What a round of a campaign runs: the programs, steered around known faults, and who shares a run.

use std::sync::OnceLock;

use scad_reference::{Options, Rule};

use super::Campaign;
use super::batch::{Batch, Markers};
use crate::faults::{Fault, Faults, Steering};
use crate::generate::{Company, Draft, Feature, Generator};
use crate::judge::{Expected, Judge, Trial};
use crate::target::departures::Departure;
use crate::{Outcome, Program, Verdict};

/// One program in this many keeps what triggers a known fault, since another may hide behind that.
const UNSTEERED: u64 = 8;

/// Which runs a program can be part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Seat {
    Plain,
    Defines,
    /// Every define is evaluated at every call into a used file.
    DefinesAndUses,
    Overriders,
    /// It stops in a statement, and so can end a batch.
    Last,
    Alone,
}

impl Seat {
    pub const SHARED: [Self; 4] =
        [Self::Plain, Self::Defines, Self::DefinesAndUses, Self::Overriders];

    pub fn with_defines(program: &Program) -> Self {
        let uses = |source: &Vec<u8>| source.windows(5).any(|window| window == b"use <");
        if program.files.values().any(uses) { Self::DefinesAndUses } else { Self::Defines }
    }

    /// How many programs may share a run, if the campaign allows `batch`.
    pub fn capacity(self, batch: usize) -> usize {
        batch.min(match self {
            Self::Plain => batch,
            // Their command line has to fit in Windows' 32 KiB.
            Self::Defines => 350,
            Self::DefinesAndUses => 50,
            // Of two bindings of a built-in's name only one counts.
            Self::Overriders => 13,
            Self::Last | Self::Alone => 1,
        })
    }
}

pub(super) struct Entry {
    pub index: u64,
    pub program: Program,
    pub company: Company,
    /// Whether it is one of those that keep their triggers while others are steered.
    pub is_control: bool,
    /// Most programs are only ever evaluated as part of a batch.
    pub expected: OnceLock<Expected>,
}

/// How a known fault bears on the programs that trigger it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hazard {
    /// The reference has its quirk.
    Modelled,
    WrongOutput,
    /// It would take its batch down.
    WrongEnding,
}

pub(super) struct Course<'a> {
    /// It expects the confirmed quirks, and forgives nothing.
    pub judge: Judge<'a>,
    forgiver: Judge<'a>,
    /// How the side that the target is held against reads a program, if not as the target does.
    other_readings: Vec<Options>,
    generator: Generator,
    seed: u64,
    steering: Option<Steering>,
    hazards: Vec<Hazard>,
}

impl<'a> Course<'a> {
    /// `steering` has those of `faults` that need not be found again.
    pub fn new(base: &Judge<'a>, faults: &Faults, steering: Steering, campaign: &Campaign) -> Self {
        let mut judge = faults.model(base);
        judge.is_lenient |= faults.is_lenient();
        let mut forgiver = judge.clone();
        judge.forgiven.clear();
        let mut generator = campaign.generator.clone();
        if base.subject.question.is_some() {
            generator = generator.for_tools();
        }
        if base.subject.compares_tree {
            generator = generator.with_trees();
        }
        if judge.options.quirks != base.options.quirks {
            forgiver.forgiven.push(base.options.quirks);
            generator = generator.with_quirks(judge.options.quirks);
        }
        let hazards: Vec<_> = faults.all().iter().map(hazard).collect();
        let steers = hazards.iter().any(|&hazard| hazard != Hazard::Modelled);
        let steering = steers.then_some(steering);
        let mut other_readings = judge.readings();
        other_readings.retain(|it| it.quirks != judge.options.quirks);
        Self { judge, forgiver, other_readings, generator, seed: campaign.seed, steering, hazards }
    }

    /// Program number `index`, and whether something was cut out of it.
    pub fn entry(&self, index: u64) -> (Entry, bool) {
        let Draft { program, company } = self.generator.draft(self.seed, index);
        let is_control = self.steering.is_some() && index.is_multiple_of(UNSTEERED);
        let entry = Entry { index, program, company, is_control, expected: OnceLock::new() };
        let Some(steering) = &self.steering else { return (entry, false) };
        let triggered = steering.triggered(&entry.program, self.expected(&entry));
        let steers = match triggered.iter().filter_map(|&id| self.hazards.get(id)).max() {
            None | Some(Hazard::Modelled) => false,
            Some(Hazard::WrongOutput) => !is_control,
            Some(Hazard::WrongEnding) => true,
        };
        if !steers {
            return (entry, false);
        }
        let program = steering.around(&self.judge, entry.program, index);
        (Entry { index, program, company, is_control: false, expected: OnceLock::new() }, true)
    }

    pub fn expected<'e>(&self, entry: &'e Entry) -> &'e Expected {
        entry.expected.get_or_init(|| self.judge.expect(&entry.program))
    }

    /// The reference is asked only where there is doubt, or where it has been asked already.
    pub fn seat(&self, entry: &Entry, markers: Markers) -> Seat {
        let Entry { program, company, expected, .. } = entry;
        let is_in_doubt =
            *company != Company::Any || expected.get().is_some() || !self.other_readings.is_empty();
        match company {
            Company::Alone => Seat::Alone,
            _ if is_in_doubt && !self.completes(entry) => {
                let may_end = *company != Company::Overriders && program.defines.is_empty()
                    // A run that stops may leave no tree.
                    && !self.judge.subject.compares_tree;
                if may_end && self.stops_last(entry, markers) { Seat::Last } else { Seat::Alone }
            }
            Company::Overriders => Seat::Overriders,
            _ if program.defines.is_empty() => Seat::Plain,
            _ => Seat::with_defines(program),
        }
    }

    /// Whether it runs to its end as each side reads it.
    pub fn completes(&self, entry: &Entry) -> bool {
        let completes = |expected: &Expected| expected.outcome() == Outcome::Completed;
        let mut others = self.other_readings.iter();
        completes(self.expected(entry))
            && others.all(|options| completes(&Expected::of(&entry.program, options)))
    }

    fn stops_last(&self, entry: &Entry, markers: Markers) -> bool {
        let expected = self.expected(entry);
        if expected.outcome() != Outcome::Stopped || expected.rules.has(Rule::RecursionRunaway) {
            return false;
        }
        let batch = Batch { members: Vec::new(), last: Some(entry.program.clone()), markers };
        let joined = batch.joined();
        let mut readings = self.other_readings.iter().chain([&self.judge.options]);
        readings.all(|options| batch.ran_through(&Expected::of(&joined, options).observation))
    }

    /// The markers for the language that `entries` are in.
    pub fn markers(&self, entries: &[Entry]) -> Markers {
        let shared = entries.iter().filter(|entry| entry.company != Company::Alone);
        let mut all = shared.map(|entry| self.expected(entry));
        let rules = all.find(|it| it.outcome() == Outcome::Completed).map(|it| it.rules.clone());
        Markers::new(&rules.unwrap_or_default(), self.judge.subject.compares_tree)
    }

    /// Whether a binary on either side is known not to stand for OpenSCAD on this program.
    pub fn is_out_of_reach(&self, entry: &Entry) -> bool {
        let subject = self.judge.subject;
        let sides = subject.against.as_deref().into_iter().chain([subject]);
        let mut departures = sides.filter_map(|side| side.recorded_as).flat_map(Departure::of);
        // Only a program that runs alone recurses without end.
        departures.any(|departure| entry.company == Company::Alone || !departure.can_hang())
            && self.judge.departs(&entry.program, &self.expected(entry).observation.transcript)
    }

    /// Whether the target is held to what markers are made of.
    pub fn tests_markers(&self) -> bool {
        self.generator.allows(Feature::EchoExpressions)
    }

    /// Whether the target's answer is right under other quirks that it may have.
    pub fn forgives(&self, trial: &Trial) -> bool {
        self.forgiver.forgiving(trial.clone()).verdict == Verdict::Pass
    }
}

fn hazard(fault: &Fault) -> Hazard {
    let (expected, actual) = (fault.expected.transcript.outcome, fault.actual.transcript.outcome);
    if !fault.is_repeatable {
        Hazard::Modelled
    } else if [expected, actual] != [Outcome::Completed; 2] && fault.quirk.is_none() {
        Hazard::WrongEnding
    } else if fault.quirk.is_some() || fault.is_in_printing {
        Hazard::Modelled
    } else {
        Hazard::WrongOutput
    }
}
