//! A word of any length under any order, block orders included.

use super::{Alphabet, Monomial};
use sigcert_format::Letter;
use smallvec::{SmallVec, smallvec};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spelled {
    /// The degree in each block, the largest block first.
    degrees: SmallVec<[u64; 2]>,
    letters: SmallVec<[Letter; 16]>,
}

impl Monomial for Spelled {
    fn holds(_: &Alphabet, _: u64) -> bool {
        true
    }

    fn new(alphabet: &Alphabet, letters: &[Letter]) -> Self {
        let mut degrees = smallvec![0; alphabet.blocks];
        for &letter in letters {
            degrees[alphabet.ranks[usize::from(letter)]] += alphabet.weight(letter);
        }
        Self { degrees, letters: SmallVec::from_slice(letters) }
    }

    fn spell(&self, _: &Alphabet, letters: &mut Vec<Letter>) {
        letters.clear();
        letters.extend_from_slice(&self.letters);
    }

    fn between(&self, left: &Self, right: &Self) -> Self {
        let parts = [left, self, right];
        let degrees =
            (0..self.degrees.len()).map(|block| parts.iter().map(|part| part.degrees[block]).sum());
        let mut letters =
            SmallVec::with_capacity(parts.iter().map(|part| part.letters.len()).sum());
        parts.iter().for_each(|part| letters.extend_from_slice(&part.letters));
        Self { degrees: degrees.collect(), letters }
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
