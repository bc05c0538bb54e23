//! A derivation as the search holds it: multiples of the generators, with residues as multipliers.

use super::arithmetic::Image;
use sigcert_format::{Letter, Word};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Product {
    pub generator: usize,
    pub left: Word,
    pub right: Word,
}

impl Product {
    pub fn between(&self, left: &[Letter], right: &[Letter]) -> Self {
        let left = [left, &self.left].concat();
        Self { generator: self.generator, left, right: [&self.right, right].concat() }
    }

    /// The word that a word of the generator becomes.
    pub fn around(&self, middle: &[Letter]) -> Word {
        [&self.left, middle, &self.right].concat()
    }
}

/// No multiplier is zero.
pub type Sum = BTreeMap<Product, u64>;

/// The words of a polynomial, with the tag of a one-sided ideal, and the residues of its coefficients.
pub type Residues = Vec<(Word, u64)>;

/// The lower the better: the fewest terms, and then the fewest that are not integers.
pub fn rank(image: &Image, sum: &Sum) -> (usize, usize) {
    (sum.len(), sum.values().filter(|&&value| !image.is_integer(value)).count())
}

pub fn add(image: &Image, sum: &mut Sum, product: Product, value: u64) {
    match sum.entry(product) {
        Entry::Vacant(_) if value == 0 => {}
        Entry::Vacant(place) => _ = place.insert(value),
        Entry::Occupied(mut known) => match image.modulo.add(*known.get(), value) {
            0 => _ = known.remove(),
            total => _ = known.insert(total),
        },
    }
}
