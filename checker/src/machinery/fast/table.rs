//! A map from nonzero keys of 96 bits to values of 32, whose buckets can be fetched ahead of use.
//!
//! A library's map waits for memory on each key in turn, which made it most of the checking time.

use foldhash::fast::RandomState;
use std::hash::BuildHasher;

/// So many keys are fetched together: about as many loads as a core can have waiting.
pub const GROUP: usize = 32;
pub const KEY_BITS: usize = 96;
/// Room for one group of keys.
const LEAST_BUCKETS: usize = 2 * GROUP;

#[derive(Default)]
pub struct Table {
    /// A key followed by its value, or 0. At most half are in use.
    buckets: Vec<u128>,
    pub count: usize,
    hasher: RandomState,
}

impl Table {
    fn home(&self, key: u128) -> usize {
        self.hasher.hash_one(key) as usize & self.buckets.len().saturating_sub(1)
    }

    /// The key's bucket, or else the vacant one where it belongs.
    fn find(&self, key: u128) -> usize {
        let mut at = self.home(key);
        while self.buckets[at] != 0 && self.buckets[at] >> 32 != key {
            at = (at + 1) & (self.buckets.len() - 1);
        }
        at
    }

    /// Only saves time.
    pub fn fetch(&self, keys: impl Iterator<Item = u128>) {
        std::hint::black_box(
            keys.filter_map(|key| self.buckets.get(self.home(key))).fold(0, |a, b| a ^ b),
        );
    }

    /// The key's value, which becomes `new` if it has none.
    #[inline]
    pub fn value_or(&mut self, key: u128, new: u32) -> u32 {
        if 2 * self.count >= self.buckets.len() {
            self.grow();
        }
        let at = self.find(key);
        if self.buckets[at] == 0 {
            self.buckets[at] = key << 32 | u128::from(new);
            self.count += 1;
        }
        self.buckets[at] as u32
    }

    /// What its keys take, at the lowest load.
    pub fn bytes(&self) -> usize {
        4 * self.count * size_of::<u128>()
    }

    /// Leaves room for as many keys again.
    pub fn clear(&mut self) {
        self.buckets.truncate((2 * std::mem::take(&mut self.count)).next_power_of_two());
        self.buckets.fill(0);
    }

    /// Grows in place. Fresh zeroed pages would fault twice, when fetched and again when written.
    fn grow(&mut self) {
        let size = (2 * self.buckets.len()).max(LEAST_BUCKETS);
        let mut used = Vec::with_capacity(self.count);
        used.extend(self.buckets.drain(..).filter(|&bucket| bucket != 0));
        self.buckets.resize(size, 0);
        for bucket in used {
            let at = self.find(bucket >> 32);
            self.buckets[at] = bucket;
        }
    }
}
