//! Runs a stretch of programs in as few runs as it can, and picks out those that disagree.

mod blame;

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};

use scad_reference::RuleSet;

use super::batch::{Batch, Markers};
use super::clock::Clock;
use super::course::{Course, Entry, Seat};
use super::suspect::{Screened, Source, Suspect, ending_of, is_breakdown};
use crate::judge::{Expected, Trial};
use crate::{Outcome, Program, TargetError, Verdict};

/// A batch whose output cannot be shared out is run again in this many parts.
const PARTS: usize = 4;
/// After so many programs that wrecked a batch, the rest of a stretch waits for the next round.
const MOST_WRECKS: usize = 4;
/// So many of a stretch are evaluated alone, to tell their rules from those of the markers.
const SAMPLED: usize = 8;

/// What a target has shown that it can take.
pub(super) struct Capacity {
    /// How many programs may share a run.
    pub batch: AtomicUsize,
    reads_markers: OnceLock<bool>,
}

impl Capacity {
    pub fn new(batch: usize) -> Self {
        Self { batch: batch.into(), reads_markers: OnceLock::new() }
    }

    pub fn shrink_to(&self, batch: usize) {
        self.batch.fetch_min(batch.max(1), SeqCst);
    }
}

/// Some programs of a campaign, by number.
pub(super) struct Stretch {
    pub indices: Vec<u64>,
    /// They have been put back once.
    pub is_retry: bool,
    /// Whether the next round is likely to steer better, so that programs are worth putting back.
    pub may_wait: bool,
}

/// One stretch under way.
pub(super) struct Screen<'a> {
    course: &'a Course<'a>,
    clock: &'a Clock,
    capacity: &'a Capacity,
    hand_over: &'a mut dyn FnMut(Screened),
    screened: Screened,
    markers: Markers,
    marker_rules: RuleSet,
    /// The odd ending, if any, of each thing that went wrong.
    endings: Vec<Option<Outcome>>,
    wrecks_left: usize,
    /// How many batches that went wrong are around the programs in hand.
    depth: usize,
    /// Some programs were not run.
    has_left_out: bool,
}

/// Programs for one run. The second stops.
#[derive(Clone, Copy)]
struct Group<'e>(&'e [&'e Entry], Option<&'e Entry>);

impl<'e> Group<'e> {
    fn entries(self) -> impl Iterator<Item = &'e Entry> {
        self.0.iter().copied().chain(self.1)
    }

    /// In parts of at most `size`, without the one that stops, and then that one.
    fn parts(self, size: usize) -> impl Iterator<Item = Self> {
        let parts = self.0.chunks(size.max(1)).map(|part| Self(part, None));
        parts.chain(self.1.map(|last| Self(&[], Some(last))))
    }
}

impl<'a> Screen<'a> {
    /// `hand_over` gets the results as they come.
    pub fn run(
        course: &'a Course<'a>,
        clock: &'a Clock,
        capacity: &'a Capacity,
        stretch: &Stretch,
        hand_over: &'a mut dyn FnMut(Screened),
    ) -> Result<(), TargetError> {
        let mut screened = Screened::default();
        let mut entries = Vec::new();
        for &index in stretch.indices.iter().take_while(|_| clock.may_begin()) {
            let (entry, is_steered) = course.entry(index);
            screened.steered += u64::from(is_steered && !stretch.is_retry);
            match course.is_out_of_reach(&entry) {
                true => screened.skipped += 1,
                false => entries.push(entry),
            }
            if clock.is_late() && !entries.is_empty() {
                break;
            }
        }
        entries.iter().take(SAMPLED).for_each(|entry| _ = course.expected(entry));
        let mut screen = Self {
            course,
            clock,
            capacity,
            hand_over,
            screened,
            markers: course.markers(&entries),
            marker_rules: RuleSet::default(),
            endings: Vec::new(),
            wrecks_left: if stretch.may_wait { MOST_WRECKS } else { usize::MAX },
            depth: 0,
            has_left_out: false,
        };
        let ending = screen.settle_all(&entries);
        screen.flush();
        ending
    }

    fn flush(&mut self) {
        (self.hand_over)(std::mem::take(&mut self.screened));
    }

    fn settle_all(&mut self, entries: &[Entry]) -> Result<(), TargetError> {
        let batch = self.capacity.batch.load(SeqCst);
        let seat =
            |entry| if batch > 1 { self.course.seat(entry, self.markers) } else { Seat::Alone };
        let mut seats: Vec<_> = entries.iter().map(seat).collect();
        // Where nearly all have defines, the few others are not worth a run of their own.
        let count = |wanted| seats.iter().filter(|&&seat| seat == wanted).count();
        if 4 * count(Seat::Plain) < count(Seat::Defines) {
            for (seat, entry) in seats.iter_mut().zip(entries).filter(|it| *it.0 == Seat::Plain) {
                *seat = Seat::with_defines(&entry.program);
            }
        }
        let seated = |wanted| -> Vec<_> {
            entries.iter().zip(&seats).filter(|it| *it.1 == wanted).map(|it| it.0).collect()
        };
        self.marker_rules =
            Expected::of(&self.only_markers().joined(), &self.course.judge.options).rules;
        let mut stoppers = seated(Seat::Last).into_iter();
        for seat in Seat::SHARED {
            let sharers = seated(seat);
            let runs = sharers.len().div_ceil(seat.capacity(batch)).max(1);
            for members in sharers.chunks(sharers.len().div_ceil(runs).max(1)) {
                let has_room = seat != Seat::Overriders && members.len() > 1;
                self.settle(Group(members, has_room.then(|| stoppers.next()).flatten()))?;
                self.flush();
            }
        }
        for entry in stoppers.chain(seated(Seat::Alone)) {
            self.settle(Group(&[entry], None))?;
            self.flush();
        }
        Ok(())
    }

    fn only_markers(&self) -> Batch {
        Batch { members: vec![Program::default()], last: None, markers: self.markers }
    }

    /// Gives each program a verdict, unless time is up or it is put back.
    fn settle(&mut self, group: Group) -> Result<(), TargetError> {
        let is_in_time =
            if self.depth == 0 { self.clock.may_begin() } else { self.clock.may_follow() };
        let entries: Vec<_> = group.entries().collect();
        let largest = self.capacity.batch.load(SeqCst);
        if !is_in_time || self.wrecks_left == 0 {
            self.screened.put_back.extend(entries.iter().map(|entry| entry.index));
            self.has_left_out = true;
            return Ok(());
        } else if let [entry] = entries[..] {
            return self.settle_one(entry);
        } else if group.0.len() > largest {
            return group.parts(largest).try_for_each(|part| self.settle(part));
        }
        let batch = Batch {
            members: group.0.iter().map(|entry| entry.program.clone()).collect(),
            last: group.1.map(|entry| entry.program.clone()),
            markers: self.markers,
        };
        let joined = batch.joined();
        let expected = self.course.judge.expect(&joined);
        // Defines reach the others' libraries, so a batch can meet a departure that no member does.
        let departs = || {
            !joined.defines.is_empty()
                && self.course.judge.departs(&joined, &expected.observation.transcript)
        };
        if !batch.ran_through(&expected.observation) || departs() {
            return self.settle_by_outcome(group);
        }
        let (trial, took) = self.clock.timing(|| self.course.judge.hold_to(expected, joined));
        let run = Arc::new((batch, trial?));
        if self.share_out(group, &run) {
            return Ok(());
        }
        self.depth += 1;
        let clock = self.clock;
        let ending = clock.inquiring(|| self.take_apart(group, &run.0, &run.1, took));
        self.depth -= 1;
        ending
    }

    fn settle_one(&mut self, entry: &Entry) -> Result<(), TargetError> {
        let expected = self.course.expected(entry);
        if !expected.outcome().is_conclusive() {
            self.screened.inconclusive += 1;
            return Ok(());
        }
        let run = || self.course.judge.hold_to(expected.clone(), entry.program.clone());
        let trial = self.clock.timing(run).0?;
        if trial.is_inconclusive() {
            self.screened.inconclusive += 1;
            self.screened.declined += 1;
            self.endings.extend(ending_of(&trial).map(Some));
            return Ok(());
        }
        self.count(entry, !trial.disagrees());
        if trial.disagrees() {
            // Time-outs and floods are dear even where they wreck nothing.
            let is_dear = matches!(ending_of(&trial), Some(Outcome::TimedOut | Outcome::Exhausted));
            let cost = if is_dear { MOST_WRECKS } else { usize::from(self.depth > 0) };
            if self.accuse(Suspect { index: entry.index, trial, source: Source::Alone }) {
                self.wrecks_left = self.wrecks_left.saturating_sub(cost);
            }
        }
        Ok(())
    }

    /// For a group that the reference does not get through.
    fn settle_by_outcome(&mut self, group: Group) -> Result<(), TargetError> {
        let (sharers, others): (Vec<_>, Vec<_>) =
            group.0.iter().partition(|entry| self.course.completes(entry));
        if others.is_empty() {
            let size = group.0.len().div_ceil(if group.1.is_some() { 1 } else { PARTS });
            return group.parts(size).try_for_each(|part| self.settle(part));
        } else if !sharers.is_empty() || group.1.is_some() {
            self.settle(Group(&sharers, group.1))?;
        }
        others.chunks(1).try_for_each(|alone| self.settle(Group(alone, None)))
    }

    /// Gives each program of a batch its verdict. False if the output does not allow that.
    fn share_out(&mut self, group: Group, run: &Arc<(Batch, Trial)>) -> bool {
        let (judge, (batch, trial)) = (&self.course.judge, &**run);
        let mut wrong = Vec::new();
        if trial.is_inconclusive() {
            return false;
        } else if trial.verdict != Verdict::Pass {
            let shares = [&trial.expected.observation, &trial.actual].map(|it| batch.split(it));
            let [Some(expected), Some(actual)] = shares else { return false };
            let pairs = expected.members.into_iter().zip(actual.members).enumerate();
            wrong.extend(pairs.filter_map(|(position, (expected, actual))| {
                let verdict = judge.compare(&expected.transcript, &actual.transcript);
                (verdict != Verdict::Pass).then_some((position, verdict, actual))
            }));
            let common = judge.compare(&expected.common.transcript, &actual.common.transcript);
            if common != Verdict::Pass || wrong.is_empty() {
                return false;
            }
        } else if !batch.ran_through(&trial.expected.observation) {
            // Two targets that refuse a batch alike have agreed on one of its programs at most.
            return false;
        }
        let reached = trial.expected.rules.iter().filter(|&rule| !self.marker_rules.has(rule));
        self.screened.rules.extend(reached);
        for (position, entry) in group.entries().enumerate() {
            self.count(entry, wrong.iter().all(|it| it.0 != position));
        }
        for (position, verdict, actual) in wrong {
            let entry = group.0[position];
            let (program, expected) = (entry.program.clone(), self.course.expected(entry).clone());
            let trial = Trial { program, expected, actual, verdict };
            let source = Source::Member(position, run.clone());
            self.accuse(Suspect { index: entry.index, trial, source });
        }
        true
    }

    fn count(&mut self, entry: &Entry, has_passed: bool) {
        if has_passed && entry.is_control {
            self.screened.passes.push((entry.program.clone(), self.course.expected(entry).clone()));
        }
        self.screened.compared += 1;
        self.screened.rules.extend(entry.expected.get().iter().flat_map(|it| it.rules.iter()));
    }

    /// False if it is forgiven.
    fn accuse(&mut self, suspect: Suspect) -> bool {
        self.endings.push(ending_of(&suspect.trial));
        if self.course.forgives(&suspect.trial) {
            return false;
        }
        self.clock.note_suspect();
        let is_urgent = is_breakdown(&suspect.trial);
        self.screened.suspects.push(suspect);
        if is_urgent {
            self.flush();
        }
        true
    }
}
