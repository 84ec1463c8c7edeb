//! Finds a target's faults by experiment on it: reduces its failures, and groups them by cause.
//!
//! `docs/faults.md` has the method. A quirk is only a name that a fault may turn out to have.

mod cases;
mod construct;
mod fault;
mod filing;
mod inquiry;
mod lab;
mod ledger;
mod naming;
mod outline;
mod outlining;
pub(crate) mod shrink;
mod specimen;
mod spectrum;
mod spelling;
mod steering;
mod symptom;
mod title;
mod traits;

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use cases::{Case, Suspicion};
pub use fault::Fault;
use inquiry::{Inquiry, Lead, State};
pub(crate) use lab::Effort;
use lab::{Lab, Notebook};
use ledger::{Group, Ledger};
pub(crate) use naming::confirms;
use outline::Outline;
use rayon::prelude::*;
use scad_reference::Rule;
use shrink::Keep;
use spectrum::Standing;
pub(crate) use steering::Steering;
use symptom::Symptom;
use traits::Profile;

use crate::judge::{Expected, Judge, Trial};
use crate::{Observation, Program, QuirkSet, TargetError};

/// A fault's place in [`Faults::all`]. It never changes.
pub(crate) type FaultId = usize;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// Whether quirks are tried as names.
    pub names_quirks: bool,
    /// Otherwise only programs that differ in names and values alone are one fault.
    pub groups_similar: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { names_quirks: true, groups_similar: true }
    }
}

/// What became of a failure.
#[derive(Debug)]
pub(crate) enum Examined {
    New(FaultId),
    /// With the reduced trial that was taken for it, if one was made.
    Known(FaultId, Option<Box<Trial>>),
    /// The trial does not accuse the target.
    Agrees,
    OutOfTime,
}

/// What is known of one target. Every judge that it is given must be of that target and dialect.
#[derive(Default)]
pub(crate) struct Faults {
    ledger: Mutex<Ledger>,
    notebook: Notebook,
}

impl fmt::Debug for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.all()).finish()
    }
}

impl Faults {
    pub fn new(settings: Settings) -> Self {
        let faults = Self::default();
        faults.set_settings(settings);
        faults
    }

    pub fn set_settings(&self, settings: Settings) {
        self.ledger().settings = settings;
    }

    pub fn get(&self, id: FaultId) -> Option<Fault> {
        self.ledger().groups.get(id)?.fault()
    }

    pub fn all(&self) -> Vec<Fault> {
        self.ledger().groups.iter().filter_map(Group::fault).collect()
    }

    pub fn count(&self) -> usize {
        self.ledger().groups.len()
    }

    /// The confirmed quirks, each of which the target has the other way from its dialect.
    pub fn quirks(&self) -> QuirkSet {
        self.ledger().confirmed
    }

    /// Whether the target is known to print values in a way of its own.
    pub fn is_lenient(&self) -> bool {
        self.ledger().is_lenient()
    }

    /// `judge` with the confirmed quirks.
    pub fn model<'a>(&self, judge: &Judge<'a>) -> Judge<'a> {
        self.ledger().model(judge).unwrap_or_else(|| judge.clone())
    }

    /// Whether the confirmed quirks make the reference print `observed`.
    pub fn is_explained(&self, judge: &Judge, program: &Program, observed: &Observation) -> bool {
        let Some(model) = self.ledger().model(judge) else { return false };
        model.reproduces(QuirkSet::default(), program, &observed.transcript)
    }

    pub fn steering(&self) -> Steering {
        self.ledger().steering()
    }

    /// Takes in generated programs that the target passed, so that steering spares their like.
    pub fn note_passes(&self, passes: &[(Program, Expected)]) {
        const ENOUGH: usize = 1000;
        let mut ledger = self.ledger();
        let quirks = ledger.base.unwrap_or_default();
        for (program, expected) in passes.iter().take(ENOUGH.saturating_sub(ledger.generated.len()))
        {
            let profile = Profile::new(Outline::of(program, quirks), expected);
            ledger.generated.add(&profile.traits, Standing::PassedCase);
        }
    }

    /// Finds the fault that each trial shows, whatever the number of threads. `judge` has the
    /// target's dialect and declared quirks.
    pub fn examine_all(
        &self,
        judge: &Judge,
        trials: Vec<Trial>,
        effort: &Effort,
    ) -> Result<Vec<Examined>, TargetError> {
        let lab = self.lab(judge, effort);
        let ledger = self.ledger();
        let (known, model) = (ledger.steering(), ledger.model(judge));
        let (printing, is_lenient) = (ledger.printing(), ledger.is_lenient());
        let (names_quirks, refuted) = (ledger.settings.names_quirks, ledger.refuted);
        drop(ledger);
        let pursue = |trial: Trial| {
            let symptom = Symptom::of(judge, &trial).filter(|_| trial.disagrees());
            let as_it_is =
                |trial| Lead { specimen: Some((trial, State::Unreduced)), ..Lead::default() };
            let inquiry = Inquiry::new(lab, model.as_ref());
            match (symptom, printing) {
                (None, _) => return None,
                (Some(Symptom::Printing), Some(id)) => {
                    return Some(Lead { victim_of: vec![id], ..Lead::default() });
                }
                _ if model.as_ref().is_some_and(|it| naming::predicts(it, &it.options, &trial)) => {
                    return Some(as_it_is(trial));
                }
                _ => {}
            }
            let mut model = model.clone().unwrap_or_else(|| judge.clone());
            model.is_lenient |= is_lenient;
            // Each quirk would be tried on it to the end of the stack.
            let is_endless = trial.expected.rules.has(Rule::RecursionRunaway);
            let essence = (names_quirks && !is_endless)
                .then(|| naming::shortcut(lab, &model, &trial, refuted));
            Some(match essence.flatten() {
                Some(small) => inquiry.pursue(&small, &Steering::default(), Keep::Cause),
                None => inquiry.pursue(&trial, &known, Keep::Verdict),
            })
        };
        let leads: Vec<_> = trials.into_par_iter().map(pursue).collect();
        let file = |lead: Option<Lead>| match lead {
            Some(lead) => self.ledger().file_found(lab, lead),
            None => Ok(Examined::Agrees),
        };
        // What was found is filed even after an error.
        leads.into_iter().map(file).collect::<Vec<_>>().into_iter().collect()
    }

    /// Takes in a program that was reduced before. `None` if the target now passes it.
    pub fn restore(
        &self,
        judge: &Judge,
        program: Program,
        effort: &Effort,
    ) -> Result<Option<FaultId>, TargetError> {
        let trial = judge.run(program)?;
        if !trial.disagrees() {
            return Ok(None);
        }
        // Nothing more can be cut, but the attempts show what the fault needs.
        let lab = self.lab(judge, effort);
        let mut lead = Inquiry::new(lab, None).pursue(&trial, &Steering::default(), Keep::Cause);
        if lead.specimen.as_ref().is_none_or(|(_, state)| *state == State::Unreduced) {
            lead.specimen = Some((trial, State::Reduced));
        }
        Ok(match self.ledger().file_found(lab, lead)? {
            Examined::New(id) | Examined::Known(id, _) => Some(id),
            Examined::Agrees | Examined::OutOfTime => None,
        })
    }

    fn lab<'a>(&'a self, judge: &'a Judge<'a>, effort: &'a Effort<'a>) -> Lab<'a> {
        self.ledger().base.get_or_insert(judge.options.quirks);
        Lab::new(judge, effort, &self.notebook)
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
