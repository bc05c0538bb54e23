//! The notions that the conditions on the signature basis share.

use super::Context;
use crate::definitions::{Occurrence, Product, Signature, Sources};
use crate::failure::{Checked, Condition::PairOrder};
use crate::machinery::{Machinery, SignatureIndex, WordIndex};
use sigcert_format::{Bound, Letter, SignatureBasis};
use std::cmp::Ordering;

pub struct Pairs<'a, M: Machinery> {
    pub cx: &'a Context<'a, M>,
    pub sources: &'a Sources<'a>,
    pub claim: &'a SignatureBasis,
    /// The source of each pair, rising.
    pub list: Vec<usize>,
    /// The leading words of the nonzero pairs.
    pub leads: M::Words,
    signatures: M::Signatures,
}

impl<'a, M: Machinery> Pairs<'a, M> {
    /// Pairs have signatures, and rise in position and in signature.
    pub fn new(cx: &'a Context<'a, M>, claim: &'a SignatureBasis) -> Checked<Self> {
        let sources = cx.sources;
        let list = sources.of_facts(&claim.pairs);
        PairOrder.unless(list.is_sorted_by(|a, b| a < b), || "the list of pairs".into())?;
        let mut previous = None;
        cx.loops.each(&list, |&pair| {
            let own = sources[pair].signature.ok_or_else(|| PairOrder.at(sources.text(pair)))?;
            let own = sources.signature(&[], own, &[]);
            let rises = previous
                .replace(own)
                .is_none_or(|lower| sources.compare(claim.module_order, &lower, &own).is_lt());
            PairOrder.unless(rises, || sources.text(pair))
        })?;
        let nonzero = list.iter().filter(|&&pair| !sources[pair].is_zero());
        let leads = cx.machinery.index_words(nonzero.map(|&pair| (pair, sources.lead(pair))))?;
        let signatures = cx.machinery.index_signatures(&list)?;
        Ok(Self { cx, sources, claim, list, leads, signatures })
    }

    pub fn contains(&self, source: usize) -> bool {
        self.list.binary_search(&source).is_ok()
    }

    pub fn is_zero(&self, source: usize) -> bool {
        self.sources[source].is_zero()
    }

    /// The signature of a multiple of a source that has one.
    #[inline]
    pub fn signature<'w>(&'w self, product: Product<'w>) -> Signature<'w> {
        let base = self.sources[product.source].signature.unwrap_or_default();
        self.sources.signature(product.left, base, product.right)
    }

    pub fn own_signature(&self, source: usize) -> Signature<'_> {
        self.signature(Product::of(source))
    }

    pub fn compare(&self, s: &Signature, t: &Signature) -> Ordering {
        self.sources.compare(self.claim.module_order, s, t)
    }

    /// No signature inside the bound has a higher degree, the tag's included.
    pub fn top_degree(&self) -> u64 {
        match self.claim.bound {
            Bound::Degree(degree) => degree.saturating_add(self.sources.tag_degree()),
            Bound::Below(bound) => self.sources.signature(&[], bound, &[]).degree,
        }
    }

    /// The highest degree that lies wholly inside the bound, without the tag's.
    pub fn degree(&self) -> Option<u64> {
        match self.claim.bound {
            Bound::Degree(degree) => Some(degree),
            Bound::Below(_) => self.top_degree().checked_sub(1 + self.sources.tag_degree()),
        }
    }

    pub fn is_inside_bound(&self, signature: &Signature) -> bool {
        match self.claim.bound {
            Bound::Degree(_) => signature.degree <= self.top_degree(),
            Bound::Below(bound) => {
                self.compare(signature, &self.sources.signature(&[], bound, &[])).is_lt()
            }
        }
    }

    /// Whether some multiple of a pair has this signature and passes the test.
    pub fn any_multiple(
        &self,
        at: &Signature,
        test: impl FnMut(Product) -> Checked<bool>,
    ) -> Checked<bool> {
        self.signatures.any_multiple(&at.left.concat(), at.generator, &at.right.concat(), test)
    }

    /// Whether a word is reducible below a signature, by a leading word that passes the test.
    pub fn any_reducer(
        &self,
        word: &[Letter],
        below: &Signature,
        mut test: impl FnMut(Occurrence) -> bool,
    ) -> Checked<bool> {
        self.leads.any_inside(word, |at| {
            let is_lower = self.compare(&self.signature(at.in_word(word)), below).is_lt();
            Ok(is_lower && test(at))
        })
    }

    /// A signature is trivial if the leading word of a multiple `a·g·b` at it is reducible below
    /// it, by a leading word inside `a` or inside `b`.
    pub fn is_trivial(&self, at: &Signature) -> Checked<bool> {
        self.any_multiple(at, |multiple| {
            let word = self.sources.leading_word(multiple);
            let is_apart = |other: Occurrence| {
                other.end <= multiple.left.len() || other.start >= word.len() - multiple.right.len()
            };
            Ok(!self.is_zero(multiple.source) && self.any_reducer(&word, at, is_apart)?)
        })
    }
}
