//! Sorts the nonzero pairs of each degree into families that share words.
//!
//! Under a finer grading than the degree, the pairs of one part never cancel a word of another. The
//! families only steer the choice of rows, so no result depends on their being right.

use crate::algebra::words::Monomial;
use foldhash::HashMap;

pub struct Families<W> {
    /// For the degree of a signature and a word, the family of the first pair that has both.
    of_word: HashMap<(u64, W), usize>,
    of_pair: HashMap<u32, usize>,
    /// The numbers of the pairs in each, rising.
    members: Vec<Vec<u32>>,
}

impl<W: Monomial> Families<W> {
    pub fn new() -> Self {
        Self { of_word: HashMap::default(), of_pair: HashMap::default(), members: Vec::new() }
    }

    /// The words are the pair's, largest first, and the degree is that of its signature.
    pub fn add(&mut self, pair: u32, degree: u64, words: &[W]) {
        if words.is_empty() {
            return;
        }
        // The smallest words are the likeliest to be shared.
        let known = words.iter().rev().find_map(|word| self.of_word.get(&(degree, word.clone())));
        let family = known.copied().unwrap_or_else(|| {
            self.members.push(Vec::new());
            self.members.len() - 1
        });
        self.members[family].push(pair);
        self.of_pair.insert(pair, family);
        for word in words {
            self.of_word.entry((degree, word.clone())).or_insert(family);
        }
    }

    /// Forgets the pairs from this number on, which are those of whole degrees.
    pub fn truncate(&mut self, count: usize) {
        self.members.iter_mut().for_each(|pairs| pairs.retain(|&pair| (pair as usize) < count));
    }

    /// The family of a nonzero pair.
    pub fn of(&self, pair: u32) -> &[u32] {
        &self.members[self.of_pair[&pair]]
    }
}
