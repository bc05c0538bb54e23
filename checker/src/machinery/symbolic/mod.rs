//! The machinery over parameters and roots. It finds words as another machinery does, and computes
//! in the [`Ring`]. Facts are monic there, so a reduction divides by nothing.

mod division;
mod grid;
mod polynomial;
mod ring;
mod units;
mod values;

pub use ring::Ring;

use super::{Loops, Machinery, WordIndex};
use crate::definitions::{Occurrence, Product, Sources, WordKey};
use crate::failure::Checked;
use foldhash::HashMap;
use num_bigint::BigInt;
use ring::{Element, Summand};
use sigcert_format::{Derivation, Letter, Word};
use std::collections::BTreeMap;

pub struct Symbolic<'a, M> {
    pub sources: &'a Sources<'a>,
    pub ring: &'a Ring<'a>,
    pub words: M,
}

impl<M> Symbolic<'_, M> {
    /// Each word of a product, with the number of its coefficient. A number has one digit.
    fn terms(&self, product: Product) -> impl Iterator<Item = Checked<(Word, i64)>> {
        let source = &self.sources[product.source];
        source.words.iter().zip(source.coefficients.iter()).map(move |(&id, digits)| {
            let word = [product.left, self.sources.word(id), product.right].concat();
            self.ring.meter.poll()?;
            self.ring.meter.admit_word(word.len())?;
            Ok((word, digits[0]))
        })
    }

    /// Largest word first.
    fn remainder(
        &self,
        start: Product,
        reducer: impl Fn(&[Letter]) -> Checked<Option<Occurrence>>,
    ) -> Checked<Vec<(Word, Element)>> {
        let ring = self.ring;
        let mut multipliers = vec![ring.one().clone()];
        // For each word, what is to be added up: a multiplier's position, and a number.
        let mut rest = BTreeMap::<WordKey<Word>, Vec<(usize, i64)>>::new();
        for term in self.terms(start) {
            let (word, number) = term?;
            rest.insert(self.sources.order.key(word), vec![(0, number)]);
        }
        let mut remainder = Vec::new();
        while let Some((WordKey { word, .. }, products)) = rest.pop_last() {
            let summand = |&(at, number): &(usize, i64)| ring.times(1, &multipliers[at], number);
            let value = ring.add_up(&products.iter().map(summand).collect::<Vec<_>>())?;
            if value.is_zero() {
                continue;
            }
            let Some(at) = reducer(&word)? else {
                remainder.push((word, value));
                continue;
            };
            for term in self.terms(at.in_word(&word)).skip(1) {
                let (word, number) = term?;
                let products = rest.entry(self.sources.order.key(word)).or_default();
                products.push((multipliers.len(), -number));
            }
            multipliers.push(ring.cancelled(value)?);
        }
        Ok(remainder)
    }

    fn all_vanish(&self, sums: HashMap<Word, Vec<Summand>>) -> Checked<bool> {
        let sums: Vec<_> = sums.values().collect();
        let vanishes = |summands: &Vec<_>| Ok(self.ring.add_up(summands)?.is_zero());
        Ok(Loops::new(self.ring.meter).first_failing(&sums, vanishes)?.is_none())
    }
}

impl<M: Machinery> Machinery for Symbolic<'_, M> {
    type Words = M::Words;
    type Signatures = M::Signatures;

    fn index_words(
        &self,
        words: impl Iterator<Item = (usize, impl AsRef<[Letter]>)>,
    ) -> Checked<M::Words> {
        self.words.index_words(words)
    }

    fn index_signatures(&self, pairs: &[usize]) -> Checked<M::Signatures> {
        self.words.index_signatures(pairs)
    }

    fn is_primitive(&self, source: usize) -> Checked<bool> {
        self.words.is_primitive(source)
    }

    fn is_unit(&self, number: &BigInt) -> Checked<bool> {
        Ok(self.ring.is_plainly_unit(&self.ring.named(number)?)?)
    }

    /// The scale and the extra multiplier are 1.
    fn adds_up(
        &self,
        result: usize,
        derivation: &Derivation,
        extra: Option<(&BigInt, usize)>,
    ) -> Checked<bool> {
        let steps = derivation.steps.iter().map(|step| self.sources.product(step));
        let multiples = derivation.multipliers.iter().map(|digits| digits[0]).zip(steps);
        let extra = extra.map(|(_, source)| (1, Product::of(source)));
        let mut sums = HashMap::<Word, Vec<Summand>>::default();
        for (multiplier, product) in multiples.chain(extra).chain([(-1, Product::of(result))]) {
            for term in self.terms(product) {
                let (word, number) = term?;
                sums.entry(word).or_default().push(self.ring.of_numbers(multiplier, number));
            }
        }
        self.all_vanish(sums)
    }

    fn reduces_to(
        &self,
        start: Product,
        reducer: impl Fn(&[Letter]) -> Checked<Option<Occurrence>>,
        target: usize,
    ) -> Checked<bool> {
        let remainder = self.remainder(start, reducer)?;
        let Some((_, lead)) = remainder.first() else { return Ok(self.sources[target].is_zero()) };
        let mut sums = HashMap::<Word, Vec<Summand>>::default();
        for (word, value) in &remainder {
            sums.insert(word.clone(), vec![self.ring.times(1, value, 1)]);
        }
        for term in self.terms(Product::of(target)) {
            let (word, number) = term?;
            sums.entry(word).or_default().push(self.ring.times(-1, lead, number));
        }
        Ok(self.all_vanish(sums)? && self.ring.is_unit(lead)?)
    }

    fn is_complete_by_action(&self, basis: &[usize], leads: &M::Words) -> Checked<bool> {
        self.words.is_complete_by_action(basis, leads)
    }

    fn find_nonzero<'w>(
        &self,
        _: &[usize],
        leads: &M::Words,
        products: &[Product<'w>],
    ) -> Checked<Option<Product<'w>>> {
        let vanishes = |at| Ok(self.remainder(at, |word| leads.first_inside(word))?.is_empty());
        Loops::new(self.ring.meter).first_failing(products, vanishes)
    }
}
