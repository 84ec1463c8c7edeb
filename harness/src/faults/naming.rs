//! Whether a quirk may be named: it has to predict the target on programs that it has not seen.

use std::sync::LazyLock;

use scad_corpus::Case;
use scad_reference::Options;

use super::lab::{Effort, Halt, Lab, Notebook};
use super::shrink::{self, QUICK_STEPS, limited};
use super::specimen::Specimen;
use super::spectrum::{Spectrum, Standing};
use super::title::Gist;
use super::traits::Sort;
use crate::generate::Generator;
use crate::judge::{Judge, Trial};
use crate::{Dialect, Outcome, Program, Quirk, QuirkSet, TargetError, Transcript, Verdict};

/// How many generated programs are searched for those on which a quirk matters.
const MOST_SEARCHED: usize = 100;
const MOST_GENERATED: usize = 3;
const MOST_CASES: usize = 6;
const LEAST_HITS: usize = 2;

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| scad_corpus::cases().unwrap_or_default());
/// The smallest first: they are quick to run, and leave least room for the target's other faults.
static GENERATED: LazyLock<Vec<Program>> = LazyLock::new(|| {
    let generator = Generator::new(Dialect::V2025_07);
    let mut all: Vec<_> = (0..2 * MOST_SEARCHED as u64).map(|it| generator.program(it)).collect();
    all.sort_by_key(|program| program.files.values().map(Vec::len).sum::<usize>());
    all.truncate(MOST_SEARCHED);
    all
});

/// Whether the reference under `model` prints what the target did.
pub(super) fn predicts(judge: &Judge, model: &Options, trial: &Trial) -> bool {
    trial.verdict.is_wrong_answer()
        && agree(judge, &prediction(judge, model, &trial.program), &trial.actual.transcript)
}

/// Whether the target printed some but not all of the records that `quirk` adds or takes away.
pub(super) fn lies_between(model: &Judge, quirk: Quirk, trial: &Trial) -> bool {
    let sides = [model.options.clone(), flipped(&model.options, quirk)];
    let sides = sides.map(|it| prediction(model, &limited(&it, QUICK_STEPS), &trial.program));
    let [one, other, seen] = [&sides[0], &sides[1], &trial.actual.transcript];
    let (fewer, more) =
        if one.echoes.len() < other.echoes.len() { (one, other) } else { (other, one) };
    let is_part_of = |part: &Transcript, whole: &Transcript| {
        let mut records = whole.echoes.iter();
        part.echoes.len() < whole.echoes.len()
            && part.outcome == whole.outcome
            && part.echoes.iter().all(|record| records.any(|it| it == record))
    };
    is_part_of(fewer, seen) && is_part_of(seen, more)
}

fn prediction(judge: &Judge, model: &Options, program: &Program) -> Transcript {
    // Endless recursion takes this many to end.
    const MOST_STEPS: u64 = 500 * QUICK_STEPS;
    judge.expect_under(&limited(model, MOST_STEPS), program).observation.transcript
}

fn agree(judge: &Judge, one: &Transcript, other: &Transcript) -> bool {
    judge.compare(one, other) == Verdict::Pass
}

pub(super) fn flipped(options: &Options, quirk: Quirk) -> Options {
    let mut flipped = options.clone();
    flipped.quirks = options.quirks.flipped(quirk);
    flipped
}

/// Whether the specimen is only a corner of a wider fault: it has a construct whose other cases
/// fail too, and no quirk says why. A target without `dxf_dim` fits each quirk of `dxf_dim` a little.
pub(super) fn is_part_of_more(specimen: &Specimen, spectrum: &Spectrum) -> bool {
    if let Some(Gist::Lacks(_, word)) = specimen.title.gist {
        let tally = spectrum.tally([word]);
        return tally.of(Standing::FailedCase) > tally.of(Standing::ExplainedCase) / 2;
    }
    specimen
        .traits
        .iter()
        .filter(|it| [Sort::Construct, Sort::Word, Sort::Mention].iter().any(|&sort| it.is(sort)))
        .any(|each| {
            let tally = spectrum.tally([each]);
            let unexplained = tally.of(Standing::FailedCase);
            unexplained
                > 2 * tally.of(Standing::PassedCase) + tally.of(Standing::ExplainedCase) / 2 + 1
        })
}

/// Whether a quirk that gives the options `with` can be the specimen's name. A missing built-in is
/// named only by a quirk that takes it away, however well another predicts its `undef`.
pub(super) fn may_name(specimen: &Specimen, judge: &Judge, with: &Options) -> bool {
    let Some(Gist::Lacks(name, _)) = specimen.title.gist else { return true };
    let warnings = prediction(judge, with, &specimen.trial.program).warnings;
    warnings.iter().any(|warning| warning.kind.starts_with("unknown-") && warning.name == name)
}

/// Whether the target is the reference `with` these options, as far as `quirk` goes and as closely
/// as `judge` compares. `seen` is a program on which it was.
pub(crate) fn confirms(
    judge: &Judge,
    quirk: Quirk,
    with: &Options,
    seen: &Program,
    effort: &Effort,
) -> Result<bool, TargetError> {
    let notebook = Notebook::default();
    let lab = Lab::new(judge, effort, &notebook);
    Claim::new(lab, judge, with, quirk)
        .holds(seen)
        .or_else(|halt| halt.into_result().map(|()| false))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Probe {
    /// It can refute a quirk, but is not fresh: the search has seen it.
    Case,
    Setting,
    Generated,
}

/// That the target is the reference under `with`, and not under `with` but for `quirk`.
pub(super) struct Claim<'a> {
    lab: Lab<'a>,
    /// Compares as closely as the target's way of printing allows.
    judge: Judge<'a>,
    quirk: Quirk,
    with: &'a Options,
    without: Options,
}

impl<'a> Claim<'a> {
    pub fn new(lab: Lab<'a>, judge: &Judge<'a>, with: &'a Options, quirk: Quirk) -> Self {
        let (mut judge, without) = (judge.clone(), flipped(with, quirk));
        judge.options = without.clone();
        Self { lab, judge, quirk, with, without }
    }

    /// Whether the quirk is needed to print `observed`, and enough.
    pub fn accounts_for(&self, program: &Program, observed: &Transcript) -> bool {
        self.fits(self.with, program, observed) && !self.fits(&self.without, program, observed)
    }

    /// The least of `program` on which the quirk matters. The target is not run.
    pub fn essence(&self, program: &Program) -> Program {
        shrink::against_options(&self.judge, self.with, program)
    }

    /// Puts it to the test. `seen` is a program that it accounts for.
    pub fn holds(&self, seen: &Program) -> Result<bool, Halt> {
        let observed = prediction(&self.judge, self.with, seen);
        let mut rivals = shrink::explanations(&self.judge, seen, &observed);
        rivals.retain(|&rival| rival != self.quirk);
        let cases = self.cases_about(self.quirk).filter(|it| self.differ(&self.without, it));
        let cases = cases.take(MOST_CASES).map(|it| (it.clone(), Probe::Case));
        let settings = in_new_settings(seen).filter(|it| !self.agree_on(&self.without, it));
        let generated = GENERATED.iter().filter(|it| self.differ(&self.without, it));
        let generated = generated.take(MOST_GENERATED).map(|it| (it.clone(), Probe::Generated));

        let (mut hits, mut misses) = (0, 0);
        for (mut program, probe) in
            cases.chain(settings.map(|it| (it, Probe::Setting))).chain(generated)
        {
            let mut observed = self.observe(&program)?;
            // Another fault may be in the way, so it is tried again without what the quirk can spare.
            if probe == Probe::Generated && !self.fits(self.with, &program, &observed) {
                misses += usize::from(self.fits(&self.without, &program, &observed));
                program = self.essence(&program);
                observed = self.observe(&program)?;
            }
            let fits = |model: &Options| self.fits(model, &program, &observed);
            if fits(&self.without) {
                return Ok(false);
            } else if fits(self.with) {
                hits += usize::from(probe != Probe::Case && program != *seen);
                rivals.retain(|&rival| fits(&flipped(&self.without, rival)));
            } else {
                misses += usize::from(probe != Probe::Case);
            }
        }
        if hits < LEAST_HITS || 2 * misses > hits || self.fails_elsewhere_too()? {
            return Ok(false);
        }
        for rival in rivals {
            if !self.beats(rival)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the cases of the quirk's rule that it leaves alone all fail too. A target that refuses
    /// every `include` does not have the quirk of refusing some.
    fn fails_elsewhere_too(&self) -> Result<bool, Halt> {
        let is_main =
            |case: &&Case| case.rules[0] == self.quirk.rule() && case.applies_to(Dialect::V2025_07);
        let controls = CASES.iter().filter(is_main).map(|case| &case.program);
        let mut failed = 0;
        for program in controls.filter(|it| self.agree_on(&self.without, it)).take(MOST_CASES) {
            let (right, observed) =
                (prediction(&self.judge, self.with, program), self.observe(program)?);
            if self.judge.compare_leniently(&right, &observed) == Verdict::Pass {
                return Ok(false);
            }
            failed += usize::from(observed.outcome != Outcome::Unsupported);
        }
        Ok(failed > 2)
    }

    /// Whether the target follows the quirk where `rival` says otherwise.
    fn beats(&self, rival: Quirk) -> Result<bool, Halt> {
        let model = flipped(&self.without, rival);
        let cases =
            CASES.iter().filter(|it| it.applies_to(Dialect::V2025_07)).map(|it| &it.program);
        let telling = self
            .cases_about(rival)
            .chain(cases)
            .chain(GENERATED.iter())
            .filter(|it| self.differ(&model, it));
        for program in telling.take(2 * MOST_GENERATED) {
            let observed = self.observe(program)?;
            let fits = |model| self.fits(model, program, &observed);
            if fits(self.with) || fits(&model) {
                return Ok(fits(self.with));
            }
        }
        Ok(false)
    }

    fn cases_about(&self, quirk: Quirk) -> impl Iterator<Item = &'static Program> + use<> {
        let is_about = move |case: &&Case| {
            case.rules.contains(&quirk.rule()) && case.applies_to(Dialect::V2025_07)
        };
        CASES.iter().filter(is_about).map(|case| &case.program)
    }

    fn fits(&self, model: &Options, program: &Program, observed: &Transcript) -> bool {
        agree(&self.judge, &prediction(&self.judge, model, program), observed)
    }

    fn agree_on(&self, other: &Options, program: &Program) -> bool {
        self.fits(self.with, program, &prediction(&self.judge, other, program))
    }

    /// Whether the claim and `other` soon give different answers.
    fn differ(&self, other: &Options, program: &Program) -> bool {
        let [one, other] = [self.with, other]
            .map(|it| prediction(&self.judge, &limited(it, QUICK_STEPS), program));
        self.judge.compare(&one, &other).is_wrong_answer()
    }

    fn observe(&self, program: &Program) -> Result<Transcript, Halt> {
        let trial = self.lab.try_out(program.clone(), self.lab.judge.expect(program))?;
        Ok(trial.actual.transcript)
    }
}

/// `program` between two echoes, and as the body of a module. Both tell a quirk that stops the
/// script from a target that loses its echoes.
fn in_new_settings(program: &Program) -> impl Iterator<Item = Program> {
    let settings = [
        ("echo(71);\n", "\necho(72);\n"),
        ("before = 73;\n", "\necho(before);\n"),
        ("module setting() {\n", "\necho(74);\n}\nsetting();\n"),
    ];
    settings.into_iter().map(|(before, after)| {
        let mut set = program.clone();
        let main = set.files.entry(Program::MAIN.to_owned()).or_default();
        *main = [before.as_bytes(), main, after.as_bytes()].concat();
        set
    })
}

/// A small failure that `trial` holds, found without the target because one more quirk than
/// `model` has explains it. It saves most of the runs of a reduction.
pub(super) fn shortcut(lab: Lab, model: &Judge, trial: &Trial, refuted: QuirkSet) -> Option<Trial> {
    let mut quirks = shrink::explanations(model, &trial.program, &trial.actual.transcript);
    quirks.retain(|&quirk| !refuted.has(quirk));
    let with = flipped(&model.options, *quirks.first()?);
    let essence = shrink::against_options(model, &with, &trial.program);
    let expected = lab.judge.expect(&essence);
    let small = lab.try_out(essence, expected).ok()?;
    predicts(model, &with, &small).then_some(small)
}
