//! Words in the forms that the search computes with. Each form compares in the monomial order.

mod automaton;
mod edges;
mod levels;
mod packed;
mod spelled;

pub use automaton::{Automaton, Match, ROOT};
pub use edges::{Edges, NONE};
pub use packed::Packed;
pub use spelled::Spelled;

use levels::Levels;
use sigcert_format::{Letter, Problem, Structure};
use std::cmp::Ordering;
use std::hash::Hash;

/// The letters of a problem, with the tag of a one-sided ideal as the last.
#[derive(Clone, Debug)]
pub struct Alphabet {
    weights: Vec<u64>,
    /// Each letter's block, where 0 is the largest.
    ranks: Vec<usize>,
    pub blocks: usize,
    /// Set under a wreath order.
    levels: Levels,
    letter_bits: u32,
    unweighted: bool,
    /// What the tag adds to the degree that the user sees.
    pub tag_degree: u64,
}

impl Alphabet {
    pub fn new(problem: &Problem, structure: Structure) -> Self {
        let blocks = problem.blocks.len();
        let mut weights: Vec<u64> = problem.weights.iter().map(|&weight| weight.into()).collect();
        let mut ranks = Vec::new();
        for (index, &size) in problem.blocks.iter().enumerate() {
            ranks.extend(std::iter::repeat_n(blocks - 1 - index, size as usize));
        }
        let tag_degree = u64::from(problem.tag().is_some());
        if tag_degree == 1 {
            weights.push(1);
            ranks.push(0);
        }
        let letter_bits = (usize::BITS - (weights.len() - 1).leading_zeros()).max(1);
        let unweighted = weights.iter().all(|&weight| weight == 1);
        let levels = if structure.wreath && blocks > 1 {
            Levels::new(&ranks, &weights)
        } else {
            Levels::default()
        };
        Self { weights, ranks, blocks, levels, letter_bits, unweighted, tag_degree }
    }

    pub fn size(&self) -> usize {
        self.weights.len()
    }

    /// Whether words compare by length first.
    pub fn is_by_length(&self) -> bool {
        self.unweighted && self.blocks == 1
    }

    pub fn is_wreath(&self) -> bool {
        self.levels.are_set()
    }

    #[inline]
    pub fn weight(&self, letter: Letter) -> u64 {
        self.weights[usize::from(letter)]
    }

    #[inline]
    pub fn degree(&self, letters: &[Letter]) -> u64 {
        if self.unweighted {
            return letters.len() as u64;
        }
        letters.iter().map(|&letter| self.weight(letter)).sum()
    }

    /// The monomial order.
    #[inline]
    pub fn compare(&self, u: &[Letter], v: &[Letter]) -> Ordering {
        if self.blocks == 1 {
            return (self.degree(u), u).cmp(&(self.degree(v), v));
        }
        let by_blocks = || Spelled::new(self, u).cmp(&Spelled::new(self, v));
        self.levels.compare(u, v).unwrap_or_else(by_blocks)
    }
}

/// A word whose `Ord` is the monomial order.
pub trait Monomial: Clone + Ord + Hash + Send + Sync + 'static {
    /// Whether every word of this degree has a value of this type.
    fn holds(alphabet: &Alphabet, degree: u64) -> bool;

    fn new(alphabet: &Alphabet, letters: &[Letter]) -> Self;

    /// Replaces the contents of `letters` by this word's.
    fn spell(&self, alphabet: &Alphabet, letters: &mut Vec<Letter>);

    /// `left·self·right`.
    fn between(&self, left: &Self, right: &Self) -> Self;

    /// What comes before `start` and after `end` in this word, whose letters are given.
    fn around(
        &self,
        alphabet: &Alphabet,
        letters: &[Letter],
        start: usize,
        end: usize,
    ) -> (Self, Self);

    fn one(alphabet: &Alphabet) -> Self {
        Self::new(alphabet, &[])
    }

    fn letters(&self, alphabet: &Alphabet) -> Vec<Letter> {
        let mut letters = Vec::new();
        self.spell(alphabet, &mut letters);
        letters
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_spelled<W: Monomial>(weights: [u32; 3]) {
        let variables = ["x", "y", "z"].map(String::from).into();
        let problem =
            Problem { variables, weights: weights.into(), blocks: vec![3], ..Problem::default() };
        let alphabet = &Alphabet::new(&problem, Structure::default());
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = || (0..random.usize(..4)).map(|_| random.u16(..3)).collect::<Vec<_>>();
        for _ in 0..2000 {
            let (a, t, b, other) = (word(), word(), word(), [word(), word(), word()].concat());
            let whole = [&a[..], &t, &b].concat();
            let [wa, wt, wb] = [&a, &t, &b].map(|letters| W::new(alphabet, letters));
            let product = wt.between(&wa, &wb);
            assert_eq!(product.letters(alphabet), whole);
            assert!(product.around(alphabet, &whole, a.len(), a.len() + t.len()) == (wa, wb));
            let expected =
                (alphabet.degree(&whole), &whole).cmp(&(alphabet.degree(&other), &other));
            assert_eq!(product.cmp(&W::new(alphabet, &other)), expected);
        }
    }

    #[test]
    fn letters_compare_as_their_words_do_under_every_order() {
        let variables = ["a", "b", "c", "d", "e"].map(String::from).to_vec();
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = || (0..random.usize(..6)).map(|_| random.u16(..5)).collect::<Vec<_>>();
        for (blocks, wreath) in [(vec![5], false), (vec![2, 2, 1], false), (vec![2, 2, 1], true)] {
            let (variables, weights) = (variables.clone(), vec![1, 2, 1, 1, 3]);
            let problem = Problem { variables, weights, blocks, ..Problem::default() };
            let mut structure = Structure::default();
            structure.wreath = wreath;
            let alphabet = &Alphabet::new(&problem, structure);
            for _ in 0..20_000 {
                let (u, v) = (word(), word());
                let expected = Spelled::new(alphabet, &u).cmp(&Spelled::new(alphabet, &v));
                assert_eq!(alphabet.compare(&u, &v), expected, "{u:?} {v:?}");
            }
        }
    }

    #[test]
    fn every_form_multiplies_splits_and_compares_alike() {
        for weights in [[1, 1, 1], [2, 1, 3]] {
            agrees_with_spelled::<Packed<u64>>(weights);
            agrees_with_spelled::<Packed<u128>>(weights);
            agrees_with_spelled::<Packed<ethnum::U256>>(weights);
            agrees_with_spelled::<Spelled>(weights);
        }
    }
}
