//! What the target does wrong, and when.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Misbehaviour {
    DropRecord,
    AddRecord,
    SwapRecords,
    AlterRecord,
    AlterByte,
    ChangeEnding,
    DieOfSignal,
    DieSilently,
    DieInRuntime,
    Hang,
    Flood,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Plan {
    pub misbehaviour: Misbehaviour,
    /// It begins at the first run that allows it, from this one on.
    pub from_run: u64,
    pub is_lasting: bool,
    /// Decides which record, which byte and which ending.
    pub seed: u64,
}

impl Plan {
    pub fn random(random: &mut Random, runs: u64) -> Self {
        use Misbehaviour::*;
        let misbehaviour = random.pick(&[
            DropRecord,
            AddRecord,
            SwapRecords,
            AlterRecord,
            AlterByte,
            AlterByte,
            ChangeEnding,
            DieOfSignal,
            DieSilently,
            DieInRuntime,
            Hang,
            Flood,
        ]);
        Self {
            misbehaviour,
            from_run: random.below(runs as usize) as u64,
            // Reducing a lasting hang or flood would take minutes.
            is_lasting: random.below(4) == 0 && !matches!(misbehaviour, Hang | Flood),
            seed: random.0.next_u64(),
        }
    }
}

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound.max(1)
    }

    pub fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())]
    }
}
