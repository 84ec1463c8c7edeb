//! Fills a standard in by running the target: its wiring, dialect, quirks and build.

use std::io::Write;
use std::time::Duration;

use super::{Standard, Survey};
use crate::builds::{self, Unsteady};
use crate::cli::Status;
use crate::compare::diff;
use crate::fuzz::corpus;
use crate::fuzz::finding::listing;
use crate::suite::smoke;
use crate::text::excerpt;
use crate::{CaseResult, Compared, Dialect, Observation, Program, Report, Subject, printable};

impl Standard {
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

    /// Finds out what `survey` asks for, within the corpus's share of `duration`, and how it is built.
    pub fn learn(
        &mut self,
        jobs: usize,
        survey: Survey,
        duration: Option<Duration>,
    ) -> anyhow::Result<()> {
        if self.is_miswired {
            return Ok(());
        }
        let deadline = corpus::deadline(duration);
        // A tool that claims no dialect is held to any.
        let is_evaluator = self.subject.question.is_none();
        let is_stranger = is_evaluator && self.subject.dialect.is_none();
        let is_open = |other: &&mut Subject| is_evaluator && other.dialect.is_none();
        if let Some(other) = self.subject.against.as_deref_mut().filter(is_open) {
            other.dialect = builds::claimed(other, &mut Vec::new())?.map(|claim| claim.dialect);
        }
        let wants_faults = match survey {
            Survey::Dialect => false,
            Survey::FaultsOfStranger => is_stranger && self.subject.against.is_none(),
            Survey::Faults => true,
        };
        let mut subject = self.subject.clone();
        if is_stranger {
            let mut unsteady = Vec::new();
            let claim = builds::claimed(&subject, &mut unsteady)?;
            self.note_unsteady(unsteady);
            claim.iter().for_each(|claim| note(&format!("note: no --dialect. {claim}")));
            subject.dialect = claim.map(|claim| claim.dialect);
        }
        let report = match subject.dialect {
            _ if wants_faults => Some(corpus::survey(&subject, self.compared, jobs, deadline)?),
            None if is_evaluator => Some(corpus::guess_dialect(&subject, jobs, deadline)?),
            _ => None,
        };
        let dialect = subject.dialect.or(report.as_ref().map(|report| report.dialect));
        let diagnosed = report.as_ref().map(|report| report.evidence.quirks()).unwrap_or_default();
        self.hold_to(dialect.unwrap_or_default(), diagnosed)?;
        if let Some(report) = report {
            self.take_in(report, wants_faults, is_evaluator && subject.dialect.is_none());
        }
        if diagnosed.iter().any(|quirk| !self.subject.quirks.has(quirk)) {
            note(
                "note: its quirks on the corpus are taken as known; --no-diagnose reports them too",
            );
        }
        self.adopt_build()
    }

    fn take_in(&mut self, report: Report, has_faults: bool, is_guess: bool) {
        match &report.problem {
            Some(problem) => note(problem),
            None if is_guess => {
                note(&format!("note: no --dialect; the target is closest to {}", report.dialect));
            }
            None => {}
        }
        if has_faults && report.problem.is_none() {
            self.faults = Some(report.evidence);
            return;
        }
        // A failed smoke case comes first.
        let is_lost = |(at, case): &(usize, CaseResult)| {
            case.verdict.is_breakdown() || *at == 0 && report.problem.is_some()
        };
        let lost = report.cases.into_iter().enumerate().filter(is_lost);
        self.sightings.extend(lost.filter_map(|(_, case)| Some((case.program, case.observation?))));
    }

    /// Takes on the target's version number, and the accidents of whichever build it is like.
    pub fn adopt_build(&mut self) -> anyhow::Result<()> {
        let is_release = Dialect::RELEASES.contains(&self.dialect);
        if self.subject.is_exact || !is_release || !self.judge().has_model() {
            return Ok(());
        }
        let mut options = self.options();
        let found = builds::adopt(&self.subject, &mut options)?;
        found.note().iter().for_each(|text| note(&format!("note: {text}")));
        self.version = Some(options.version);
        for accident in found.flips.iter().filter(|accident| !self.flags.names(accident)) {
            self.quirks.set(accident, options.quirks.has(accident));
            self.demanded.set(accident, options.quirks.has(accident));
            self.accidents.set(accident, true);
        }
        self.note_unsteady(found.unsteady);
        // A probe may use what the target says that it lacks.
        let has_died = |(_, seen): &(Program, Observation)| {
            self.subject.unsupported.is_empty() && !seen.transcript.outcome.is_conclusive()
        };
        self.sightings.extend(found.unexplained.into_iter().filter(has_died));
        Ok(())
    }

    /// Tells of the sightings, for a command that is about the user's own files. They fail it if the
    /// target answers one program in two ways, since no verdict on it can then be trusted.
    pub fn account_for_sightings(&self) -> anyhow::Result<Status> {
        /// Each may cost a time-out.
        const MOST_RUN_AGAIN: usize = 4;
        for (program, seen) in self.sightings.iter().rev().take(MOST_RUN_AGAIN) {
            let again = self.subject.run(program)?;
            if again.transcript != seen.transcript {
                let source = excerpt(&listing(program), 12);
                let difference =
                    diff(&seen.transcript, &again.transcript, Compared::EchoesAndWarnings);
                let cause =
                    seen.cause.as_ref().or(again.cause.as_ref()).map(|it| format!(" ({it})"));
                let cause = cause.unwrap_or_default();
                note(&format!(
                    "The target answered a script of ours in two ways{cause}:\n{source}{difference}"
                ));
                return Ok(Status::Disagreed);
            }
        }
        if !self.sightings.is_empty() {
            let count = self.sightings.len();
            note(&format!(
                "note: it gave no answer to {count} of our own scripts; `run` shows why"
            ));
        }
        Ok(Status::Agreed)
    }

    fn note_unsteady(&mut self, unsteady: Vec<Unsteady>) {
        for Unsteady { program, answers } in unsteady {
            self.sightings.extend(answers.map(|answer| (program.clone(), answer)));
        }
    }
}

fn note(text: &str) {
    let _ = writeln!(anstream::stderr(), "{}", printable(text));
}
