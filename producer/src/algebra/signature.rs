//! Multiples of the generators.

use crate::algebra::field::Coefficient;
use num_rational::BigRational;
use sigcert_format::{Multiple, Word, WordTable};

/// The module monomial `left·[generator + 1]·right`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// The word on the left.
    pub left: Word,
    /// The generator, counted from 0.
    pub generator: usize,
    /// The word on the right.
    pub right: Word,
}

impl Signature {
    /// A certificate's multiple of a generator.
    pub(crate) fn stored(words: &WordTable, multiple: Multiple) -> Self {
        let [left, right] = [multiple.left, multiple.right].map(|id| words.get(id).to_vec());
        Self { left, generator: multiple.source as usize, right }
    }
}

/// The term `coefficient·left·f·right`, where `f` is a generator, counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Term {
    pub coefficient: BigRational,
    pub left: Word,
    pub generator: usize,
    pub right: Word,
}

impl Term {
    pub(crate) fn new(Signature { left, generator, right }: Signature, value: Coefficient) -> Self {
        Self { coefficient: value.into_number(), left, generator, right }
    }
}
