//! Which traits the programs had that the target passed, and which those that it failed.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::traits::{Trait, Traits};

/// A campaign would add rows for ever, and the later ones seldom say anything new.
const MOST_ROWS: usize = 30_000;

/// What a row is known as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    PassedCase,
    FailedCase,
    /// A failed case that the quirks under suspicion reproduce.
    ExplainedCase,
    /// A step of a reduction that made the failure go away.
    NearMiss,
    /// The end of a reduction.
    Specimen,
}

/// How many programs have some traits, by their [`Standing`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally([usize; 5]);

impl Tally {
    pub fn of(self, standing: Standing) -> usize {
        self.0[standing as usize]
    }

    pub fn passed(self) -> usize {
        self.of(Standing::PassedCase) + self.of(Standing::NearMiss)
    }

    pub fn failed_cases(self) -> usize {
        self.of(Standing::FailedCase) + self.of(Standing::ExplainedCase)
    }

    pub fn cases(self) -> usize {
        self.failed_cases() + self.of(Standing::PassedCase)
    }

    pub fn share_of_failed_cases(self) -> f64 {
        self.failed_cases() as f64 / self.cases().max(1) as f64
    }

    fn failed(self) -> usize {
        self.failed_cases() + self.of(Standing::Specimen)
    }
}

/// A set of rows.
#[derive(Clone, Default)]
struct Rows(Vec<u64>);

impl Rows {
    fn insert(&mut self, row: usize) {
        self.0.resize(self.0.len().max(row / 64 + 1), 0);
        self.0[row / 64] |= 1 << (row % 64);
    }

    fn and(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(one, other)| one & other).collect())
    }

    fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

#[derive(Default)]
pub(super) struct Spectrum {
    rows: usize,
    by_trait: HashMap<Trait, Rows>,
    by_standing: [Rows; 5],
    near_misses: HashSet<u64>,
}

impl Spectrum {
    pub fn add(&mut self, traits: &Traits, standing: Standing) {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(traits);
        if standing == Standing::NearMiss
            && (self.rows > MOST_ROWS || !self.near_misses.insert(hash))
        {
            return;
        }
        for each in traits.iter() {
            self.by_trait.entry(each).or_default().insert(self.rows);
        }
        self.by_standing[standing as usize].insert(self.rows);
        self.rows += 1;
    }

    pub fn tally(&self, traits: impl IntoIterator<Item = Trait>) -> Tally {
        self.tally_of(&traits.into_iter().fold(self.all(), |rows, each| self.narrowed(&rows, each)))
    }

    /// A few of a failing program's `traits` that no passing program has together, the most telling
    /// first. Each is chosen to shut out many passes and keep many failures. If passing programs
    /// have all of them, the result is as near as can be.
    pub fn trigger_among(&self, traits: &Traits) -> Vec<Trait> {
        let (mut trigger, mut rows) = (Vec::new(), self.all());
        let purity = |tally: Tally| {
            let failed = tally.failed().max(1) as f64;
            (failed / (failed + tally.passed() as f64)).ln()
        };
        loop {
            let before = self.tally_of(&rows);
            let gains = traits.iter().filter_map(|each| {
                let after = self.tally_of(&self.narrowed(&rows, each));
                let gain = (after.failed().max(1) as f64).sqrt() * (purity(after) - purity(before));
                (after.passed() < before.passed()).then_some((gain, each))
            });
            // Of equals, the most general.
            let best = gains.min_by(|one, other| other.0.total_cmp(&one.0));
            let Some((_, best)) = best else { break };
            rows = self.narrowed(&rows, best);
            trigger.push(best);
        }
        let passed = self.tally_of(&rows).passed();
        for spare in trigger.clone() {
            let rest = trigger.iter().copied().filter(|&it| it != spare);
            if self.tally(rest).passed() == passed {
                trigger.retain(|&it| it != spare);
            }
        }
        trigger.sort_by_key(|&each| self.tally([each]).passed());
        trigger
    }

    /// `trigger`, with as many more of `traits` as it takes for at most this `share` of the passing
    /// programs to have it.
    pub fn sharpened(&self, trigger: &[Trait], traits: &Traits, share: f64) -> Vec<Trait> {
        let passed = |rows: &Rows| self.tally_of(rows).passed();
        let most = (passed(&self.all()) as f64 * share) as usize;
        let mut rows = trigger.iter().fold(self.all(), |rows, &each| self.narrowed(&rows, each));
        let mut sharpened = trigger.to_vec();
        while passed(&rows) > most {
            let narrower = traits.iter().map(|each| (self.narrowed(&rows, each), each));
            // Of those that are enough, the most general.
            let best = narrower.min_by_key(|(rows, _)| match passed(rows) {
                count if count <= most => most - count,
                count => count,
            });
            let Some((fewer, each)) = best.filter(|it| passed(&it.0) < passed(&rows)) else {
                break;
            };
            rows = fewer;
            sharpened.push(each);
        }
        sharpened
    }

    pub fn len(&self) -> usize {
        self.rows
    }

    fn all(&self) -> Rows {
        Rows(vec![u64::MAX; self.rows.div_ceil(64)])
    }

    fn narrowed(&self, rows: &Rows, each: Trait) -> Rows {
        self.by_trait.get(&each).map_or_else(Rows::default, |having| rows.and(having))
    }

    fn tally_of(&self, rows: &Rows) -> Tally {
        Tally(self.by_standing.each_ref().map(|standing| rows.and(standing).count()))
    }
}
