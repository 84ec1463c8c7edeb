//! Deciding which item of one run answers to which of the other.

use std::collections::{HashMap, VecDeque};

/// Hashes of where an item comes from, and of what it is.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Item {
    pub origin: u64,
    pub content: u64,
}

#[derive(Default)]
pub(super) struct Pairing {
    /// In the order of the first run.
    pub pairs: Vec<[usize; 2]>,
    /// The positions that are left over on each side.
    pub alone: [Vec<usize>; 2],
}

/// Pairs items from the same place, equal ones first, and then equal ones from any place. If both
/// sides have the same items, where they come from does not matter.
pub(super) fn pair(sides: [&[Item]; 2]) -> Pairing {
    if sides[0] == sides[1] {
        let pairs = (0..sides[0].len()).map(|position| [position; 2]).collect();
        return Pairing { pairs, ..Pairing::default() };
    }
    let mut pairing =
        Pairing { pairs: Vec::new(), alone: sides.map(|side| (0..side.len()).collect()) };
    let contents =
        sides.map(|side| side.iter().map(|item| item.content).fold(0, u64::wrapping_add));
    let mut keys: [fn(Item) -> (u64, u64); 3] =
        [|item| (item.origin, item.content), |item| (item.origin, 0), |item| (0, item.content)];
    if contents[0] == contents[1] {
        keys.swap(1, 2);
    }
    for key in keys {
        let Pairing { pairs, alone: [first, second] } = &mut pairing;
        let mut waiting = HashMap::<_, VecDeque<_>>::new();
        second.drain(..).for_each(|at| waiting.entry(key(sides[1][at])).or_default().push_back(at));
        first.retain(|&at| {
            let partner = waiting.get_mut(&key(sides[0][at])).and_then(VecDeque::pop_front);
            pairs.extend(partner.map(|partner| [at, partner]));
            partner.is_none()
        });
        second.extend(waiting.into_values().flatten());
        second.sort_unstable();
    }
    pairing.pairs.sort_unstable();
    pairing
}
