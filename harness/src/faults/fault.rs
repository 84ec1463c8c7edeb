//! A fault, as reports show it.

use scad_reference::Rule;

use crate::{Observation, Program, Quirk, Verdict};

/// One thing that a target does wrong, found by experiment on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fault {
    /// What the target did instead, in a printable sentence. Its line numbers are `program`'s.
    pub title: String,
    /// The smallest program that showed it, run on the target alone.
    pub program: Program,
    /// What that program should print.
    pub expected: Observation,
    /// What the target printed.
    pub actual: Observation,
    /// How the two differ.
    pub verdict: Verdict,
    /// The rule that it is most likely about.
    pub rule: Option<Rule>,
    /// The ids of the cases that it fails. A case with two faults is in both.
    pub cases: Vec<String>,
    /// Its name, if a quirk has predicted the target on fresh programs.
    pub quirk: Option<Quirk>,
    /// A quirk that fits `program`, but did not predict the target elsewhere.
    pub resembles: Option<Quirk>,
    /// Other reduced programs that were taken for the same fault.
    pub variants: Vec<Program>,
    /// False if time ran out before `program` was as small as it can be.
    pub is_reduced: bool,
    /// False if the target passed the same program on another run.
    pub is_repeatable: bool,
    /// Whether the values are right, and only printed in another way.
    pub is_in_printing: bool,
}
