//! Numbers for things that stand in a list, without a second copy of them as keys.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// The hash is kept, so that growing the table does not read the list.
struct HashedNumber {
    hash: u32,
    number: u32,
}

#[derive(Default)]
pub(crate) struct Numbering(HashTable<HashedNumber>);

impl Numbering {
    /// The number of `key`. A new key gets the next one, and the caller must add it to the list.
    #[inline]
    pub fn number_of<K: Hash + Eq>(&mut self, key: K, listed: impl Fn(usize) -> K) -> usize {
        let (hash, next) = (short_hash(&key), self.0.len() as u32);
        let is_it =
            |entry: &HashedNumber| entry.hash == hash && listed(entry.number as usize) == key;
        let entry = self.0.entry(spread(hash), is_it, |entry| spread(entry.hash));
        entry.or_insert(HashedNumber { hash, number: next }).get().number as usize
    }

    pub fn find<K: Hash + Eq>(&self, key: K, listed: impl Fn(usize) -> K) -> Option<usize> {
        let hash = short_hash(&key);
        let is_it =
            |entry: &HashedNumber| entry.hash == hash && listed(entry.number as usize) == key;
        self.0.find(spread(hash), is_it).map(|entry| entry.number as usize)
    }
}

fn short_hash(key: impl Hash) -> u32 {
    FxBuildHasher.hash_one(key) as u32
}

/// The table takes its bucket from the low bits and its tag from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
