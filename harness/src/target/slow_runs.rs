//! Remembers the reference's last few slow runs. A recursion to the end of the stack takes as long as
//! thousands of other programs, and a failure's examination asks about one program many times.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use scad_reference::Options;

use super::Expected;
use crate::{Outcome, Program};

const MOST_RUNS: usize = 32;
/// Of a program and its output. A batch is slow for its size, and does not come again.
const MOST_BYTES: usize = 4096;

pub(super) struct SlowRuns {
    slow: Duration,
    runs: Mutex<VecDeque<Run>>,
}

struct Run {
    program: Program,
    options: Options,
    expected: Expected,
}

impl Run {
    /// A run that ended by itself would have ended so with more steps to spare.
    fn answers(&self, program: &Program, options: &Options) -> bool {
        if self.program != *program {
            return false;
        }
        let mut options = options.clone();
        if self.expected.outcome() != Outcome::Exhausted {
            options.limits.steps = options.limits.steps.min(self.options.limits.steps);
        }
        options == self.options
    }
}

impl SlowRuns {
    pub const fn new(slow: Duration) -> Self {
        Self { slow, runs: Mutex::new(VecDeque::new()) }
    }

    pub fn recall_or(
        &self,
        program: &Program,
        options: &Options,
        evaluate: impl FnOnce() -> Expected,
    ) -> Expected {
        if let Some(run) = self.runs().iter().find(|run| run.answers(program, options)) {
            return run.expected.clone();
        }
        let (started, expected) = (Instant::now(), evaluate());
        let source: usize = program.files.values().map(Vec::len).sum();
        if started.elapsed() >= self.slow
            && source + expected.observation.output.len() <= MOST_BYTES
        {
            let (program, options) = (program.clone(), options.clone());
            let mut runs = self.runs();
            runs.truncate(MOST_RUNS - 1);
            runs.push_front(Run { program, options, expected: expected.clone() });
        }
        expected
    }

    fn runs(&self) -> MutexGuard<'_, VecDeque<Run>> {
        self.runs.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Quirk;

    #[test]
    fn a_run_is_recalled_only_where_it_would_end_the_same_way() {
        let memory = SlowRuns::new(Duration::ZERO);
        let program = Program::new("echo(len([for (i = [0:5000]) sin(i)]));");
        let ask = |steps, quirk: Option<Quirk>| {
            let (mut options, mut has_run) = (Options::default(), false);
            options.limits.steps = steps;
            options.quirks.extend(quirk);
            let expected = memory.recall_or(&program, &options, || {
                has_run = true;
                Expected::of(&program, &options)
            });
            (expected.outcome(), has_run)
        };
        assert_eq!(ask(100, None), (Outcome::Exhausted, true));
        assert_eq!(ask(100, None), (Outcome::Exhausted, false));
        assert_eq!(ask(1_000_000, None), (Outcome::Completed, true));
        assert_eq!(ask(2_000_000, None), (Outcome::Completed, false));
        assert_eq!(ask(200, None), (Outcome::Exhausted, true));
        assert_eq!(
            ask(1_000_000, Some(Quirk::DEFAULT_IN_CALLER_SCOPE)),
            (Outcome::Completed, true)
        );
    }
}
