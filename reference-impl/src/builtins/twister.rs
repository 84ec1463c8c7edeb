//! The Mersenne Twister, MT19937, quick to seed.
//!
//! Seeding fills 624 words and the first draw recomputes them all, though a model that seeds in a
//! loop wants only a few. Draw `i` of the first 227 depends on just the words `i`, `i + 1` and
//! `i + 397` of the seeding, and each of those on the one before.

use rand_mt::Mt;

use crate::FastPath;

const WORDS: u32 = 624;
const DISTANCE: u32 = 397;

pub(super) enum Twister {
    /// `near` and `far` are the words `drawn` and `drawn + DISTANCE` of the seeding.
    Fresh {
        seed: u32,
        drawn: u32,
        near: u32,
        far: u32,
    },
    Whole(Box<Mt>),
}

/// Seeds with their word `DISTANCE`. Noise on a lattice comes back to the same few.
#[derive(Default)]
pub(super) struct RecentSeeds([Option<(u32, u32)>; 32]);

impl RecentSeeds {
    fn far_word(&mut self, seed: u32) -> u32 {
        let entry = &mut self.0[seed as usize % self.0.len()];
        match *entry {
            Some((known, word)) if known == seed => word,
            _ => entry.insert((seed, (1..=DISTANCE).fold(seed, seeded))).1,
        }
    }
}

impl Twister {
    pub fn new(seed: u32, recent: &mut RecentSeeds) -> Self {
        match FastPath::LazySeeding.is_on() {
            true => Self::Fresh { seed, drawn: 0, near: seed, far: recent.far_word(seed) },
            false => Self::Whole(Box::new(Mt::new(seed))),
        }
    }

    pub fn draw(&mut self) -> u32 {
        match self {
            Self::Whole(whole) => whole.next_u32(),
            Self::Fresh { seed, drawn, .. } if *drawn + DISTANCE == WORDS => {
                let mut whole = Box::new(Mt::new(*seed));
                (0..*drawn).for_each(|_| _ = whole.next_u32());
                *self = Self::Whole(whole);
                self.draw()
            }
            Self::Fresh { drawn, near, far, .. } => {
                *drawn += 1;
                let next = seeded(*near, *drawn);
                let joined = *near & 0x8000_0000 | next & 0x7FFF_FFFF;
                let word = *far ^ joined >> 1 ^ ((joined & 1) * 0x9908_B0DF);
                (*near, *far) = (next, seeded(*far, *drawn + DISTANCE));
                tempered(word)
            }
        }
    }
}

impl Default for Twister {
    fn default() -> Self {
        Self::Whole(Box::default())
    }
}

/// The word `position` of the seeding, from the one before.
fn seeded(before: u32, position: u32) -> u32 {
    (before ^ before >> 30).wrapping_mul(1_812_433_253).wrapping_add(position)
}

fn tempered(mut word: u32) -> u32 {
    word ^= word >> 11;
    word ^= word << 7 & 0x9D2C_5680;
    word ^= word << 15 & 0xEFC6_0000;
    word ^ word >> 18
}

#[cfg(test)]
mod tests {
    use super::{Mt, RecentSeeds, Twister};

    #[test]
    fn it_draws_what_the_whole_generator_does() {
        let recent = &mut RecentSeeds::default();
        for seed in [0, 1, 0, 32, 0, 5489, 0x8000_0000, u32::MAX] {
            let (mut lazy, mut whole) = (Twister::new(seed, recent), Mt::new(seed));
            (0..700).for_each(|draw| assert_eq!(lazy.draw(), whole.next_u32(), "{seed}, {draw}"));
        }
    }
}
