//! The order in which 2021.01 goes through the names of a call: quirk `arguments-in-hash-order`.
//!
//! It is that of a chained hash table whose entries form one list, as measured on 64-bit Linux
//! builds. A build with another C++ library has another order.

/// The sizes that the table takes as it fills.
const BUCKET_COUNTS: [u64; 9] = [13, 29, 59, 127, 257, 541, 1109, 2357, 5087];

/// Reorders `items`, given in the order in which their distinct names were inserted.
pub(super) fn reorder<T>(items: Vec<T>, name: impl Fn(&T) -> &str) -> Vec<T> {
    let (mut list, mut size) = (Vec::new(), 0);
    for item in items {
        if list.len() as u64 == BUCKET_COUNTS[size] && size + 1 < BUCKET_COUNTS.len() {
            size += 1;
            for entry in std::mem::take(&mut list) {
                insert(&mut list, entry, BUCKET_COUNTS[size]);
            }
        }
        insert(&mut list, (murmur(name(&item).as_bytes()), item), BUCKET_COUNTS[size]);
    }
    list.into_iter().map(|(_, item)| item).collect()
}

/// A new entry goes ahead of the others in its bucket, or ahead of all if it is the first there.
fn insert<T>(list: &mut Vec<(u64, T)>, entry: (u64, T), buckets: u64) {
    let neighbour = list.iter().position(|(hash, _)| hash % buckets == entry.0 % buckets);
    list.insert(neighbour.unwrap_or(0), entry);
}

/// Austin Appleby's public-domain MurmurHash64A.
fn murmur(bytes: &[u8]) -> u64 {
    const SEED: u64 = 0xC70F_6907;
    const FACTOR: u64 = 0xC6A4_A793_5BD1_E995;
    let fold = |word: u64| word ^ (word >> 47);
    let mut hash = SEED ^ (bytes.len() as u64).wrapping_mul(FACTOR);
    for chunk in bytes.chunks(8) {
        let word = chunk.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        hash ^= if chunk.len() == 8 {
            fold(word.wrapping_mul(FACTOR)).wrapping_mul(FACTOR)
        } else {
            word
        };
        hash = hash.wrapping_mul(FACTOR);
    }
    fold(fold(hash).wrapping_mul(FACTOR))
}
