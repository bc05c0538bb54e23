//! What the conditions need computed, as an interface with two implementations: `plain`, which
//! follows the definitions, and `fast`. They are tested to be equal.
//!
//! Coefficients are touched only here, so the conditions hold over whatever ring this computes in.
//! `symbolic` puts the arithmetic of parameters or a root on either.

mod fast;
mod graph;
mod loops;
mod plain;
mod scalars;
mod symbolic;
mod values;

pub use fast::{Fast, gcd, random_prime};
pub use graph::Graph;
pub use loops::Loops;
pub use plain::Plain;
pub use scalars::Scalars;
pub use symbolic::{Ring, Symbolic};
pub use values::{Fractions, Values};

use crate::definitions::{Occurrence, Product};
use crate::failure::Checked;
use num_bigint::{BigInt, BigUint};
use sigcert_format::{Derivation, Dimension, Letter};

pub trait Machinery: Sync {
    type Words: WordIndex;
    type Signatures: SignatureIndex;

    /// An index of words, each named by a source.
    fn index_words(
        &self,
        words: impl Iterator<Item = (usize, impl AsRef<[Letter]>)>,
    ) -> Checked<Self::Words>;

    /// An index of sources that have distinct signatures.
    fn index_signatures(&self, pairs: &[usize]) -> Checked<Self::Signatures>;

    /// Whether a source's coefficients are coprime, and the first is positive. Zero passes.
    fn is_primitive(&self, source: usize) -> Checked<bool>;

    /// Whether a nonzero number stands for something invertible, as in a field it does.
    fn is_unit(&self, _number: &BigInt) -> Checked<bool> {
        Ok(true)
    }

    /// Whether scale·`result` is the sum of the steps, and of a multiple of one more source.
    fn adds_up(
        &self,
        result: usize,
        derivation: &Derivation,
        extra: Option<(&BigInt, usize)>,
    ) -> Checked<bool>;

    /// Cancels each word for which `reducer` names a leading word inside it, largest word first.
    /// Whether what is left of `start` is a unit times `target`.
    fn reduces_to(
        &self,
        start: Product,
        reducer: impl Fn(&[Letter]) -> Checked<Option<Occurrence>>,
        target: usize,
    ) -> Checked<bool>;

    /// Whether the normal words of an interreduced basis are shown to be independent modulo the ideal,
    /// by an action on them. This is only a shortcut, so `false` is always a right answer.
    fn is_complete_by_action(&self, _basis: &[usize], _leads: &Self::Words) -> Checked<bool> {
        Ok(false)
    }

    /// A product that an interreduced basis does not reduce to zero, if there is one. A product's
    /// own leading word is cancelled by the first of the basis' inside it, and other words by any.
    fn find_nonzero<'w>(
        &self,
        basis: &[usize],
        leads: &Self::Words,
        products: &[Product<'w>],
    ) -> Checked<Option<Product<'w>>>;
}

/// The words in the letters `0..weights.len()`, read after each of some fixed letters, or else
/// after nothing.
#[derive(Clone, Copy)]
pub struct Language<'a> {
    pub after: &'a [Letter],
    pub weights: &'a [u32],
}

impl Language<'_> {
    /// What its words are read after.
    pub fn prefixes(&self) -> impl Iterator<Item = &[Letter]> {
        self.after.chunks(1).chain(self.after.is_empty().then_some(self.after))
    }
}

pub trait WordIndex: Sync {
    /// Whether an occurrence of an indexed word passes the test. They come by where they end, and
    /// then longest first. The empty word occurs at each of the n + 1 positions.
    fn any_inside(
        &self,
        word: &[Letter],
        test: impl FnMut(Occurrence) -> Checked<bool>,
    ) -> Checked<bool>;

    /// Visits the proper nonempty suffixes of a word that indexed words start with and go beyond:
    /// where the suffix starts, and those words in the order in which they were indexed.
    fn each_overlap(
        &self,
        word: &[Letter],
        visit: impl FnMut(usize, &[usize]) -> Checked,
    ) -> Checked;

    /// Visits those overlaps that hold no third indexed word, each by its start and its source. The
    /// word is an indexed one, and none of these may hold another.
    fn each_bare_overlap(&self, word: &[Letter], visit: impl FnMut(usize, usize)) -> Checked;

    /// The number of words that hold no indexed word.
    fn count_avoiding(&self, words: Language) -> Checked<Dimension>;

    /// The same for each degree below `degrees`.
    fn count_avoiding_by_degree(&self, words: Language, degrees: usize) -> Checked<Vec<BigUint>>;

    /// A graph in which those words are the paths.
    fn graph(&self, words: Language) -> Checked<Graph>;

    fn each_inside(
        &self,
        word: &[Letter],
        mut visit: impl FnMut(Occurrence) -> Checked,
    ) -> Checked {
        self.any_inside(word, |at| visit(at).map(|()| false)).map(|_| ())
    }

    fn first_inside(&self, word: &[Letter]) -> Checked<Option<Occurrence>> {
        let mut first = None;
        self.any_inside(word, |at| {
            first = Some(at);
            Ok(true)
        })?;
        Ok(first)
    }
}

pub trait SignatureIndex: Sync {
    /// Whether a multiple of an indexed source has the signature `left·[generator]·right` and
    /// passes the test.
    fn any_multiple(
        &self,
        left: &[Letter],
        generator: usize,
        right: &[Letter],
        test: impl FnMut(Product) -> Checked<bool>,
    ) -> Checked<bool>;
}
