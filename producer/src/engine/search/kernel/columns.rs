//! Numbers words in the order in which they turn up.

use crate::algebra::words::Monomial;
use crate::run::hints::prefetch;
use foldhash::fast::FixedState;
use std::hash::BuildHasher;

pub type Column = u32;

const VACANT: u64 = u64::MAX;
/// So many words have their buckets fetched together.
const GROUP: usize = 32;

/// An open-addressed table. A library's would wait for memory on each word in turn, which is most
/// of the time once there are millions.
pub struct Columns<W> {
    pub words: Vec<W>,
    /// The upper half of a word's hash, and its column.
    buckets: Vec<u64>,
}

impl<W> Default for Columns<W> {
    fn default() -> Self {
        Self { words: Vec::new(), buckets: vec![VACANT; 4 * GROUP] }
    }
}

fn hash_of<W: Monomial>(word: &W) -> u64 {
    FixedState::default().hash_one(word).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32
}

impl<W: Monomial> Columns<W> {
    /// Buckets rise with the hash, so that growing the table goes through memory in order.
    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        ((hash * self.buckets.len() as u64) >> 32) as usize
    }

    #[inline(always)]
    fn probe(&self, hash: u64, is_it: impl Fn(Column) -> bool) -> Result<Column, usize> {
        let mut at = self.home(hash);
        loop {
            match self.buckets[at] {
                VACANT => return Err(at),
                bucket if bucket >> 32 == hash && is_it(bucket as Column) => {
                    return Ok(bucket as Column);
                }
                _ => at = (at + 1) & (self.buckets.len() - 1),
            }
        }
    }

    pub fn find(&self, word: &W) -> Option<Column> {
        self.probe(hash_of(word), |column| self.words[column as usize] == *word).ok()
    }

    /// Appends the column of the word that each item gives.
    #[inline]
    pub fn extend<T>(&mut self, items: &[T], word_of: impl Fn(&T) -> W, found: &mut Vec<Column>) {
        found.reserve(items.len());
        for group in items.chunks(GROUP) {
            if 2 * (self.words.len() + GROUP) > self.buckets.len() {
                self.grow();
            }
            let mut hashes = [0; GROUP];
            for (hash, item) in hashes.iter_mut().zip(group) {
                *hash = hash_of(&word_of(item));
                prefetch(self.buckets.get(self.home(*hash)));
            }
            for &hash in &hashes[..group.len()] {
                prefetch(self.words.get(self.buckets[self.home(hash)] as Column as usize));
            }
            for (&hash, item) in hashes.iter().zip(group) {
                let word = word_of(item);
                let column = self.probe(hash, |column| self.words[column as usize] == word);
                found.push(column.unwrap_or_else(|vacant| {
                    self.buckets[vacant] = hash << 32 | self.words.len() as u64;
                    self.words.push(word);
                    self.words.len() as Column - 1
                }));
            }
        }
    }

    fn grow(&mut self) {
        let larger = vec![VACANT; 2 * self.buckets.len()];
        for bucket in std::mem::replace(&mut self.buckets, larger) {
            if bucket != VACANT
                && let Err(vacant) = self.probe(bucket >> 32, |_| false)
            {
                self.buckets[vacant] = bucket;
            }
        }
    }
}
