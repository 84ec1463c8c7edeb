//! Targets whose faults are known, because they are made from the reference.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use scad_conformance::{
    Dialect, Observation, Outcome, Program, Quirk, QuirkSet, Reference, Subject, Target,
    TargetError,
};
use scad_reference::{Options, Origin};

pub const DIALECT: Dialect = Dialect::V2025_07;

pub fn reference_with(quirks: QuirkSet) -> Reference {
    let mut options = Options::new(DIALECT);
    options.quirks = quirks;
    Reference::new(options)
}

pub fn right(program: &Program) -> Observation {
    reference_with(DIALECT.quirks()).observe(program)
}

/// The quirks that a target of a release's dialect can be given.
pub fn plantable() -> Vec<Quirk> {
    let is_plantable = |quirk: &Quirk| {
        quirk.origin() != Origin::Proposal && !quirk.needs_tree() && !DIALECT.quirks().has(*quirk)
    };
    Quirk::all().filter(is_plantable).collect()
}

pub fn random_quirks(count: usize, seed: u64) -> QuirkSet {
    let (quirks, mut random) = (plantable(), ChaCha8Rng::seed_from_u64(seed));
    let mut planted = QuirkSet::default();
    while planted.iter().count() < count {
        planted.set(quirks[random.next_u32() as usize % quirks.len()], true);
    }
    planted
}

pub fn held_to(dialect: Dialect, target: impl Target + 'static) -> Subject {
    let mut subject = Subject::new("planted", target);
    // A planted quirk may be one that is let pass as an accident of some build.
    (subject.dialect, subject.is_exact) = (Some(dialect), true);
    subject
}

struct Behaving<F>(F);

impl<F: Fn(&Program) -> Observation + Send + Sync> Target for Behaving<F> {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        Ok(self.0(program))
    }
}

pub fn behaving(run: impl Fn(&Program) -> Observation + Send + Sync + 'static) -> Subject {
    held_to(DIALECT, Behaving(run))
}

/// The lines of `source` without their comments.
fn code(source: &[u8]) -> impl Iterator<Item = &[u8]> {
    source.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.starts_with(b"//"))
}

fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$')
}

fn words(source: &[u8]) -> impl Iterator<Item = &[u8]> {
    code(source).flat_map(|line| line.chunk_by(|one, next| is_in_word(one) && is_in_word(next)))
}

pub fn mentions(program: &Program, word: &str) -> bool {
    let mut is_in_string = false;
    program.files.values().flat_map(|source| words(source)).any(|each| {
        is_in_string ^= each == b"\"";
        !is_in_string && each == word.as_bytes()
    })
}

/// Knows nothing called `builtin` but what the script declares.
pub fn without(builtin: &str, program: &Program) -> Observation {
    if !mentions(program, builtin) {
        return right(program);
    }
    let (mut renamed, other) = (program.clone(), format!("{builtin}_renamed"));
    for (_, source) in renamed.files.iter_mut().filter(|(path, _)| path.ends_with(".scad")) {
        let rename = |word| if word == builtin.as_bytes() { other.as_bytes() } else { word };
        *source = words(source).flat_map(rename).copied().collect();
    }
    let seen = right(&renamed);
    let output = String::from_utf8_lossy(&seen.output).replace(&other, builtin);
    Observation::new(output, seen.transcript.outcome)
}

pub fn lacking(builtin: &'static str) -> Subject {
    behaving(move |program| without(builtin, program))
}

pub fn ending_at(word: &'static str, outcome: Outcome) -> Subject {
    behaving(move |program| match mentions(program, word) {
        true => Observation::new("", outcome),
        false => right(program),
    })
}

pub fn losing_echoes() -> Subject {
    behaving(|program| match right(program) {
        seen if seen.transcript.outcome == Outcome::Stopped => {
            Observation::new("", Outcome::Stopped)
        }
        seen => seen,
    })
}
