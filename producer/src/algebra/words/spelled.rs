//! A word of any length under any order, block and wreath orders included.

use super::levels::{Levels, Ranking};
use super::{Alphabet, Monomial};
use sigcert_format::Letter;
use smallvec::{SmallVec, smallvec};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spelled {
    /// The degree in each block, the largest block first; or what a wreath order compares.
    ranking: Ranking,
    letters: SmallVec<[Letter; 16]>,
    levels: Levels,
}

impl Monomial for Spelled {
    fn holds(_: &Alphabet, _: u64) -> bool {
        true
    }

    fn new(alphabet: &Alphabet, letters: &[Letter]) -> Self {
        let by_blocks = || {
            let mut degrees: Ranking = smallvec![0; alphabet.blocks];
            for &letter in letters {
                degrees[alphabet.ranks[usize::from(letter)]] += alphabet.weight(letter);
            }
            degrees
        };
        let levels = alphabet.levels.clone();
        let ranking = levels.ranking(letters).unwrap_or_else(by_blocks);
        Self { ranking, letters: SmallVec::from_slice(letters), levels }
    }

    fn spell(&self, _: &Alphabet, letters: &mut Vec<Letter>) {
        letters.clear();
        letters.extend_from_slice(&self.letters);
    }

    fn between(&self, left: &Self, right: &Self) -> Self {
        let parts = [left, self, right];
        let degrees =
            (0..self.ranking.len()).map(|block| parts.iter().map(|part| part.ranking[block]).sum());
        let mut letters =
            SmallVec::with_capacity(parts.iter().map(|part| part.letters.len()).sum());
        parts.iter().for_each(|part| letters.extend_from_slice(&part.letters));
        let ranking = self.levels.ranking(&letters).unwrap_or_else(|| degrees.collect());
        Self { ranking, letters, levels: self.levels.clone() }
    }

    fn around(
        &self,
        alphabet: &Alphabet,
        letters: &[Letter],
        start: usize,
        end: usize,
    ) -> (Self, Self) {
        (Self::new(alphabet, &letters[..start]), Self::new(alphabet, &letters[end..]))
    }
}
