//! Takes programs out of a batch that goes wrong although none of them does alone.

use super::batch::Batch;
use super::clock::Clock;
use super::suspect::ending_of;
use crate::judge::{Judge, Trial};
use crate::{TargetError, Verdict};

/// Where it is the size that matters, every further program costs many runs and explains nothing.
const MOST_RUNS: usize = 80;

/// What is left of a batch.
pub(super) struct Narrowed {
    pub trial: Trial,
    pub programs: usize,
    pub is_finished: bool,
}

/// `None` if it does not go wrong again as in `seen`. A `culprit` is the member whose output did.
pub(super) fn narrow(
    judge: &Judge,
    clock: &Clock,
    batch: &Batch,
    culprit: Option<usize>,
    seen: &Trial,
) -> Result<Option<Narrowed>, TargetError> {
    let show = |positions: &[usize]| -> Result<Option<Trial>, TargetError> {
        let members = positions.iter().filter_map(|&position| batch.members.get(position));
        let last = batch.last.clone().filter(|_| positions.contains(&batch.members.len()));
        let part = Batch { members: members.cloned().collect(), last, markers: batch.markers };
        let trial = judge.run(part.joined())?;
        let is_wrong_for = |culprit| {
            let at = positions.iter().position(|&position| position == culprit)?;
            let (expected, actual) =
                (part.split(&trial.expected.observation)?, part.split(&trial.actual)?);
            let verdict =
                judge.compare(&expected.members[at].transcript, &actual.members[at].transcript);
            Some(verdict != Verdict::Pass)
        };
        let shows = trial.disagrees()
            && ending_of(&trial) == ending_of(seen)
            && culprit.is_none_or(|culprit| is_wrong_for(culprit) == Some(true));
        Ok(shows.then_some(trial))
    };
    let mut kept: Vec<_> = (0..batch.members.len() + usize::from(batch.last.is_some())).collect();
    let Some(mut trial) = show(&kept)? else { return Ok(None) };
    let (mut width, mut runs) = (kept.len(), 0);
    while width > 1 && runs < MOST_RUNS && !clock.is_late() {
        width = width.div_ceil(2);
        let mut start = 0;
        while start < kept.len() && runs < MOST_RUNS && !clock.is_late() {
            let cut = &kept[start..kept.len().min(start + width)];
            let mut fewer = kept.clone();
            fewer.retain(|position| !cut.contains(position) || Some(*position) == culprit);
            runs += 1;
            match (fewer.len() < kept.len()).then(|| show(&fewer)).transpose()?.flatten() {
                Some(smaller) => (kept, trial) = (fewer, smaller),
                None => start += width,
            }
        }
    }
    // A target that fails now and then can have led the search anywhere.
    let is_finished = !clock.is_late();
    if is_finished && show(&kept)?.is_none() {
        return Ok(None);
    }
    Ok(Some(Narrowed { trial, programs: kept.len(), is_finished }))
}
