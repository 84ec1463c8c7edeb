//! Finds what is to blame for a batch that went wrong as a whole.

use std::time::{Duration, Instant};

use super::{Group, PARTS, Screen};
use crate::fuzz::batch::Batch;
use crate::fuzz::suspect::{Source, Suspect, ending_of, is_breakdown};
use crate::judge::Trial;
use crate::{Outcome, TargetError};

/// After a time-out a batch is run in more parts, since each further step down costs another.
const PARTS_OF_SLOW: usize = 20;

impl Screen<'_> {
    /// Runs the parts of a batch that went wrong, and blames the whole if none goes wrong so.
    pub(super) fn take_apart(
        &mut self,
        group: Group,
        batch: &Batch,
        trial: &Trial,
        took: Duration,
    ) -> Result<(), TargetError> {
        let (ending, count) = (ending_of(trial), group.0.len());
        let (before, started) = (self.endings.len(), Instant::now());
        let parts = match ending {
            Some(Outcome::TimedOut) => PARTS_OF_SLOW,
            _ if group.1.is_some() => 1,
            _ => PARTS,
        };
        let taken_apart = self.check_markers(group).and_then(|()| {
            group.parts(count.div_ceil(parts)).try_for_each(|part| self.settle(part))
        });
        let since = &self.endings[before..];
        let is_explained = since.contains(&ending) || ending.is_none() && !since.is_empty();
        let is_whole_run = taken_apart.is_ok() && !self.has_left_out;
        let index = group.entries().next().map_or(0, |entry| entry.index);
        let whole =
            || Suspect { index, trial: trial.clone(), source: Source::Whole(batch.clone()) };
        if is_explained {
        } else if !trial.disagrees() {
            // A limit of the target's own.
            if is_whole_run && ending.is_some() {
                self.capacity.shrink_to(count / 2);
            }
        } else if ending == Some(Outcome::TimedOut) {
            let for_parts = started.elapsed();
            if is_whole_run && for_parts < took / 2 && self.is_hang(group, trial, took) {
                self.accuse(whole());
            } else {
                // Aim at a quarter of the time-out.
                let fitting = count as f64 * took.div_duration_f64(for_parts) / 4.0;
                self.capacity.shrink_to((fitting as usize).min(count / 2));
                self.endings.push(ending);
                self.screened.slow.push(whole());
            }
        } else if is_whole_run || is_breakdown(trial) || taken_apart.is_err() {
            self.accuse(whole());
        }
        taken_apart
    }

    /// Whether slowness cannot explain a time-out: the batch is tiny, or is quick the next time.
    fn is_hang(&self, group: Group, trial: &Trial, timeout: Duration) -> bool {
        let again = || self.course.judge.hold_to(trial.expected.clone(), trial.program.clone());
        group.0.len() <= PARTS
            || matches!(self.clock.timing(again), (Ok(_), it) if it < timeout / 2)
    }

    /// A target that cannot print the markers gets no more batches.
    fn check_markers(&mut self, group: Group) -> Result<(), TargetError> {
        if self.capacity.reads_markers.get().is_some() {
            return Ok(());
        }
        let markers = self.only_markers();
        let run = || self.course.judge.run(markers.joined());
        let trial = run()?;
        let is_read = |trial: &Trial| markers.split(&trial.actual).is_some();
        let reads = is_read(&trial) || is_read(&run()?);
        if self.capacity.reads_markers.set(reads).is_ok() && !reads {
            self.capacity.shrink_to(1);
        }
        if !reads && !self.course.tests_markers() {
            self.endings.push(ending_of(&trial));
        } else if !is_read(&trial) && trial.disagrees() {
            let index = group.entries().next().map_or(0, |entry| entry.index);
            self.accuse(Suspect { index, trial, source: Source::Alone });
        }
        Ok(())
    }
}
