//! The course of one assessment.

use std::sync::Arc;

use scad_reference::invocation::{Applied, ParameterSet};
use scad_reference::syntax::Span;
use scad_reference::{Behaviour, Dialect, Options, Outcome, Quirk};

use super::advice::Words;
use super::assessment::{Assessment, Compared, EndingKind, Mode, Setting, Verdict};
use super::difference::{Aspect, Chain, Difference, Key, only_on, record};
use super::findings::{Blamed, Findings};
use super::inquiry::Inquiry;
use super::meaning::hash_of;
use super::notes::Notes;
use super::percent::{self, Damage};
use super::runner::Runner;
use super::sources::Sources;
use super::switch::{Pair, Releases, Switch};
use super::{Model, endings, grammar};

pub(super) fn assess(model: &Model<'_>) -> anyhow::Result<Assessment> {
    let (sources, releases) = (&Sources::new(model.main), Releases(model.releases));
    let runner = &Runner { model, sources, count: 0.into(), nanoseconds: 0.into() };
    let mut comparison = Comparison {
        model,
        sources,
        releases,
        runner,
        inquiry: Inquiry { runner, releases, suspects: Default::default() },
        findings: Findings::new(sources),
        notes: Notes::default(),
        assessment: Assessment {
            file: model.main.to_string_lossy().into(),
            ..Assessment::default()
        },
        is_partly_refused: None,
        disputed_values: Vec::new(),
    };
    for set in &model.sets {
        comparison.under_set(set.as_ref())?;
    }
    Ok(comparison.conclude())
}

struct Comparison<'c> {
    model: &'c Model<'c>,
    sources: &'c Sources,
    releases: Releases,
    runner: &'c Runner<'c>,
    inquiry: Inquiry<'c>,
    findings: Findings<'c>,
    notes: Notes,
    assessment: Assessment,
    /// For each release, whether it refuses some file. `None` until the files have been read.
    is_partly_refused: Option<[bool; 2]>,
    /// The parameters for which the releases take other values from the set at hand, and why.
    disputed_values: Vec<(Option<Span>, String)>,
}

impl Comparison<'_> {
    fn under_set(&mut self, set: Option<&ParameterSet>) -> anyhow::Result<()> {
        let mut options = self.releases.0.map(|release| {
            let mut options = Options::new(release);
            options.quirks = grammar::tolerant(options.quirks, self.releases);
            options.defines.clone_from(&self.model.defines);
            options.library_path.clone_from(&self.model.library_path);
            options
        });
        if let Some(set) = set {
            let [from, to] =
                options.each_mut().map(|it| set.apply(self.model.main, self.model.loader, it));
            self.hear_of_set(set, [from?, to?]);
        }
        let (mut pair, set) =
            (Pair { options, steadies_rands: false }, set.map(|it| it.name.clone()));
        let runs = self.runner.run_both(&pair, self.assessment.runs.is_empty())?;
        if runs.iter().all(|run| !run.reads_preview) {
            return self.under(Setting { mode: Mode::Both, set }, &pair, runs);
        }
        self.under(Setting { mode: Mode::Preview, set: set.clone() }, &pair, runs)?;
        pair.options.iter_mut().for_each(|it| it.quirks.set(Quirk::PREVIEW_IS_FALSE, true));
        self.under(Setting { mode: Mode::Export, set }, &pair, self.runner.run_both(&pair, false)?)
    }

    fn hear_of_set(&mut self, set: &ParameterSet, applied: [Applied; 2]) {
        self.disputed_values.clear();
        for (side, release) in self.releases.0.iter().enumerate() {
            for ignored in &applied[side].ignored {
                let words = format!(
                    "the value for `{}` in the set {:?} {}",
                    ignored.name, set.name, ignored.reason
                );
                let value = |it: &Applied| {
                    it.values.iter().find(|(name, _)| *name == ignored.name).cloned()
                };
                if value(&applied[0]) != value(&applied[1]) {
                    self.disputed_values.push((ignored.at, format!("In {release} {words}.")));
                } else if side == 1 {
                    self.notes.add("set", format!("In both releases {words}."), None);
                }
            }
        }
    }

    fn under(&mut self, setting: Setting, pair: &Pair, runs: [Behaviour; 2]) -> anyhow::Result<()> {
        let sides = || runs.iter().zip(&pair.options);
        let obstacles: Vec<_> =
            sides().flat_map(|(run, it)| endings::obstacles(run, it, self.sources)).collect();
        if !obstacles.is_empty() {
            obstacles.into_iter().for_each(|obstacle| self.add_obstacle(obstacle));
            return Ok(());
        }
        self.add_endings(&setting, pair, &runs)?;
        self.add_percent_signs(&setting, &runs);
        if runs[0].outcome == Outcome::Completed {
            self.notes.add_complaints(runs.each_ref(), self.releases.0[1], self.sources);
        }
        let runs = runs.map(Arc::new);
        let (pair, runs) = self.without_chance(pair, runs)?;
        let findings = &mut self.findings;
        let blamed =
            self.inquiry.explain(&pair, runs, &mut |it| !findings.repeats(it, &setting))?;
        blamed.into_iter().for_each(|blamed| self.add(blamed, &setting));
        Ok(())
    }

    fn add_obstacle(&mut self, obstacle: String) {
        if !self.assessment.obstacles.contains(&obstacle) {
            self.assessment.obstacles.push(obstacle);
        }
    }

    /// `runs` accept the grammar of both releases. A release that does not is run as it is, too.
    fn add_endings(
        &mut self,
        setting: &Setting,
        pair: &Pair,
        runs: &[Behaviour; 2],
    ) -> anyhow::Result<()> {
        let is_partly_refused = self.is_partly_refused.unwrap_or_else(|| self.add_grammar());
        let [from, to] = [0, 1].map(|side| {
            let (release, mut options) = (self.releases.0[side], pair.options[side].clone());
            options.quirks = release.quirks();
            options.quirks.set(Quirk::PREVIEW_IS_FALSE, setting.mode == Mode::Export);
            let strict = is_partly_refused[side]
                .then(|| self.runner.run_alone(&options, pair))
                .transpose()?;
            let run = strict.as_ref().unwrap_or(&runs[side]);
            anyhow::Ok(endings::ending(run, release == Dialect::V2021_01, self.sources))
        });
        self.assessment.runs.push(Compared { setting: setting.clone(), from: from?, to: to? });
        Ok(())
    }

    fn add_grammar(&mut self) -> [bool; 2] {
        let mut is_partly_refused = [false; 2];
        for file in self.sources.all() {
            for (quirk, place) in grammar::disputed(&file, self.releases) {
                is_partly_refused[grammar::refusing_side(quirk, self.releases)] = true;
                self.findings.add_place(Words::general(quirk.id(), self.releases), Some(place));
            }
        }
        *self.is_partly_refused.insert(is_partly_refused)
    }

    fn add_percent_signs(&mut self, setting: &Setting, runs: &[Behaviour; 2]) {
        let Some(side) = self.releases.side_of(Dialect::V2021_01) else { return };
        for echo in &runs[side].echoes {
            let (aspect, fault) = match percent::damage(&echo.text) {
                None => continue,
                Some(Damage::Garbles) => (Aspect::Echo, "leaves a part of it out"),
                Some(Damage::Aborts) => (Aspect::Ending, "aborts"),
            };
            let key = Key { origin: hash_of(("%", &echo.chain)), aspect };
            let sides = only_on(side, fault.to_owned(), &record(&echo.text));
            let difference =
                Difference { key, chain: Chain::of_calls(echo.chain.clone()), sides, count: 1 };
            self.findings.add(self.inquiry.at_effect("percent-in-echo", difference), setting);
        }
    }

    /// For a random model, runs in which it does not matter which call draws which number.
    fn without_chance(
        &mut self,
        pair: &Pair,
        runs: [Arc<Behaviour>; 2],
    ) -> anyhow::Result<(Pair, [Arc<Behaviour>; 2])> {
        let draws: Vec<_> = runs.iter().flat_map(|run| &run.unseeded).collect();
        for &&draw in &draws {
            let text = "The model is random: `rands` has no seed, so no two runs are alike in either \
                        release. Give it a seed as its fourth argument.";
            self.notes.add("random", text.to_owned(), self.sources.place(draw));
        }
        if draws.is_empty() || self.inquiry.differences([&runs[0], &runs[1]]).is_empty() {
            return Ok((pair.clone(), runs));
        }
        let steady = Pair { steadies_rands: true, ..pair.clone() };
        let steady_runs = self.runner.run_both(&steady, false)?.map(Arc::new);
        // A model that draws until it is content never ends if the numbers repeat.
        if [0, 1].iter().any(|&side| {
            runs[side].outcome == Outcome::Completed
                && steady_runs[side].outcome != Outcome::Completed
        }) {
            return Ok((pair.clone(), runs));
        }
        let real = self.inquiry.differences([&steady_runs[0], &steady_runs[1]]);
        if real.iter().all(|it| matches!(it.key.aspect, Aspect::Facets { .. })) {
            let is_chance = &mut |it: &Difference| !matches!(it.key.aspect, Aspect::Facets { .. });
            let mut blamed = self.inquiry.explain(pair, runs, is_chance)?;
            // Once the draws are out of step, all that follows differs.
            blamed.truncate(1);
            for Blamed { words, place, .. } in blamed {
                let text = format!(
                    "The releases draw their random numbers differently. {} {}",
                    words.cause, words.rewrite
                );
                self.notes.add("random", text, place.and_then(|place| self.sources.place(place)));
            }
        }
        Ok((steady, steady_runs))
    }

    fn add(&mut self, blamed: Blamed, setting: &Setting) {
        let Difference { key, chain, .. } = &blamed.difference;
        if let Aspect::Facets { is_certain: false, .. } = key.aspect {
            let Words { cause, rewrite, .. } = &blamed.words;
            let text = format!(
                "The mesh may differ here, depending on the children's geometry. {cause} {rewrite}"
            );
            let place = chain
                .place()
                .filter(|it| it.file == Sources::MAIN)
                .or(chain.call)
                .or(chain.place());
            return self.notes.add(
                "facets",
                text,
                place.and_then(|place| self.sources.place(place)),
            );
        }
        if blamed.words.id == Switch::Version.id()
            && matches!(key.aspect, Aspect::Echo | Aspect::Order)
        {
            let place = chain.place().and_then(|echo| self.sources.place(echo));
            let text = "The model prints the version, or a message that depends on it.".to_owned();
            return self.notes.add("version", text, place);
        }
        if blamed.words.id == Switch::Set.id() && !self.disputed_values.is_empty() {
            for (at, cause) in &self.disputed_values {
                let words = Words { cause: cause.clone(), ..blamed.words.clone() };
                self.findings
                    .add(Blamed { words, place: at.or(blamed.place), ..blamed.clone() }, setting);
            }
            return;
        }
        self.findings.add(blamed, setting);
    }

    fn conclude(mut self) -> Assessment {
        let mut stops = Vec::new();
        for Compared { setting, from, to } in &self.assessment.runs {
            let is_refused = [from, to].iter().all(|it| it.outcome == EndingKind::Refuses);
            let is_stopped = [from, to].iter().all(|it| it.outcome == EndingKind::Stops);
            if is_refused {
                stops.push("both releases refuse it".to_owned());
            } else if is_stopped && (from.place == to.place || self.findings.is_empty()) {
                stops.push(format!("both releases stop {setting}, so its shapes are not compared"));
            }
        }
        let (runs, is_whole) = (&self.assessment.runs, self.assessment.obstacles.is_empty());
        let does_nothing =
            runs.iter().flat_map(|it| [&it.from, &it.to]).all(|it| it.shapes + it.echoes == 0);
        if is_whole && stops.is_empty() && does_nothing && self.findings.is_empty() {
            let text =
                "It builds and prints nothing. To check a library, compare a model that calls it.";
            self.notes.add("empty", text.to_owned(), None);
        }
        for caveat in self.releases.0.iter().filter_map(|release| release.build()?.caveat) {
            self.notes.add("build", caveat.to_owned(), None);
        }
        stops.into_iter().for_each(|stop| self.add_obstacle(stop));
        let differences = self.findings.into_sorted();
        let verdict = match (differences.is_empty(), self.assessment.obstacles.is_empty()) {
            (true, true) => Verdict::Same,
            (false, _) if is_whole => Verdict::Differs,
            _ => Verdict::NotCompared,
        };
        Assessment { verdict, differences, notes: self.notes.all, ..self.assessment }
    }
}
