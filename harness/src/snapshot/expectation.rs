//! What one case prints in one dialect, and on whose word.

use scad_corpus::Case;
use scad_reference::Options;

use crate::target::departures::Departure;
use crate::{Compared, Dialect, Observation, Reference, Transcript, Verdict, compare};

/// What one case prints in one dialect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expectation {
    /// `None` if the case is unconfirmed: the binary crashes on it, or departs from OpenSCAD.
    pub transcript: Option<Transcript>,
    /// The echo export in the binary's own wording.
    pub export: Vec<u8>,
    /// On whose word.
    pub source: Source,
    /// Where the binary is not OpenSCAD. If there is a transcript, its warnings are unconfirmed
    /// and left out.
    pub departure: Option<&'static Departure>,
}

/// Where an expectation comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// From the binary of this version.
    Recorded(String),
    /// From this place in a text, with no binary behind it.
    Stated(String),
}

impl Expectation {
    /// What a run of the binary `version` makes the expectation.
    pub fn recorded(observation: Observation, version: &str) -> Self {
        let Observation { transcript, output, .. } = observation;
        let is_confirmed = transcript.outcome.is_conclusive();
        Self {
            transcript: is_confirmed.then_some(transcript),
            export: if is_confirmed { output } else { Vec::new() },
            source: Source::Recorded(version.to_owned()),
            departure: None,
        }
    }

    /// A recording of `case`, less what a listed departure of the binary has spoilt. The reference
    /// only tells whether the departure shows; it never supplies an answer.
    #[must_use]
    pub fn without_departures(mut self, case: &Case, dialect: Dialect) -> Self {
        let ours = Reference::new(Options::new(dialect)).observe(&case.program).transcript;
        let shows = |departure: &&Departure| {
            let compared = match departure.is_in_warnings() {
                true => Compared::EchoesAndWarnings,
                false => Compared::Echoes,
            };
            let agrees = |theirs| compare(&ours, theirs, compared) == Verdict::Pass;
            departure.is_met(&case.program, &ours, compared)
                && !self.transcript.as_ref().is_some_and(agrees)
        };
        self.departure = Departure::of(dialect).iter().find(shows);
        match (self.departure, &mut self.transcript) {
            (None, _) => {}
            (Some(departure), Some(transcript)) if departure.is_in_warnings() => {
                transcript.warnings.clear();
                let lines = self.export.split_inclusive(|&byte| byte == b'\n');
                let is_warning =
                    |line: &[u8]| line.starts_with(b"WARNING:") || line.starts_with(b"DEPRECATED:");
                self.export = lines.filter(|line| !is_warning(line)).flatten().copied().collect();
            }
            (Some(_), _) => (self.transcript, self.export) = (None, Vec::new()),
        }
        self
    }

    /// Whether there is an answer to all that is `compared`.
    pub fn confirms(&self, compared: Compared) -> bool {
        self.transcript.is_some() && (compared == Compared::Echoes || self.departure.is_none())
    }

    /// Whether it is the same answer as `other`, but for warnings that it does not confirm.
    pub fn repeats(&self, other: &Self) -> bool {
        match (&self.transcript, &other.transcript) {
            (Some(own), Some(other)) if self.departure.is_some() => {
                (&own.echoes, own.outcome) == (&other.echoes, other.outcome)
            }
            (own, other) => own == other,
        }
    }

    /// What is unconfirmed and why, if anything is.
    pub fn doubt(&self) -> Option<String> {
        match (&self.transcript, self.departure) {
            (Some(_), None) => None,
            (Some(_), Some(departure)) => {
                Some(format!("its warnings are unconfirmed: {departure}"))
            }
            (None, Some(departure)) => Some(format!("unconfirmed: {departure}")),
            (None, None) => Some("unconfirmed: the binary crashes".to_owned()),
        }
    }
}

impl std::fmt::Display for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Recorded(version) => write!(f, "recorded from {version}"),
            Self::Stated(place) => write!(f, "stated from {place}, with no binary behind it"),
        }
    }
}
