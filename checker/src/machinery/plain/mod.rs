//! The reference: polynomials as maps from words to fractions, and searches that try everything.

mod words;

use super::{Machinery, SignatureIndex, WordIndex};
use crate::definitions::{Occurrence, Product, Sources, WordKey};
use crate::failure::{Checked, Condition::Terms};
use crate::limits::Meter;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use sigcert_format::{Derivation, Letter, Word};
use std::collections::BTreeMap;
use words::WordList;

pub struct Plain<'a> {
    sources: &'a Sources<'a>,
    meter: &'a Meter<'a>,
}

/// The nonzero terms, in the order of words.
type Polynomial = BTreeMap<WordKey<Word>, BigRational>;

impl<'a> Plain<'a> {
    pub fn new(sources: &'a Sources, meter: &'a Meter) -> Self {
        Self { sources, meter }
    }

    fn add(&self, sum: &mut Polynomial, multiplier: &BigRational, product: Product) -> Checked {
        let source = &self.sources[product.source];
        for (&id, coefficient) in source.words.iter().zip(source.coefficients.values()) {
            self.meter.poll()?;
            let word = [product.left, self.sources.word(id), product.right].concat();
            self.meter.admit_word(word.len())?;
            let key = self.sources.order.key(word);
            let value = sum.remove(&key).unwrap_or_default() + multiplier * coefficient;
            // A denominator is a product of leading coefficients, and none of them vanishes.
            let value = self
                .sources
                .view
                .characteristic
                .reduced(value)
                .ok_or_else(|| Terms.at("a leading coefficient".into()))?;
            self.meter.admit_integer(value.numer().bits().max(value.denom().bits()))?;
            if !value.is_zero() {
                sum.insert(key, value);
            }
        }
        Ok(())
    }

    /// Subtracts the multiple of a product whose leading coefficient is `value`.
    fn cancel(&self, sum: &mut Polynomial, value: &BigRational, product: Product) -> Checked {
        let lead = self.sources[product.source].coefficients.values().next();
        self.add(sum, &(-value / lead.unwrap_or_else(BigInt::one)), product)
    }

    fn remainder(
        &self,
        start: Product,
        reducer: impl Fn(&[Letter]) -> Checked<Option<Occurrence>>,
    ) -> Checked<Polynomial> {
        let mut rest = Polynomial::new();
        let mut remainder = Polynomial::new();
        self.add(&mut rest, &BigRational::one(), start)?;
        while let Some((key, value)) = rest.last_key_value() {
            let word = key.word.clone();
            let value = value.clone();
            match reducer(&word)? {
                Some(at) => self.cancel(&mut rest, &value, at.in_word(&word))?,
                None => remainder.extend(rest.pop_last()),
            }
        }
        Ok(remainder)
    }
}

impl<'a> Machinery for Plain<'a> {
    type Words = WordList<'a>;
    type Signatures = SignatureList<'a>;

    fn index_words(
        &self,
        words: impl Iterator<Item = (usize, impl AsRef<[Letter]>)>,
    ) -> Checked<WordList<'a>> {
        let words = words.map(|(source, word)| (source, word.as_ref().to_vec())).collect();
        Ok(WordList { words, meter: self.meter })
    }

    fn index_signatures(&self, pairs: &[usize]) -> Checked<SignatureList<'a>> {
        Ok(SignatureList { pairs: pairs.to_vec(), sources: self.sources, meter: self.meter })
    }

    fn is_primitive(&self, source: usize) -> Checked<bool> {
        let values = || self.sources[source].coefficients.values();
        let divisor = || values().fold(BigInt::ZERO, |divisor, value| divisor.gcd(&value));
        Ok(values().next().is_none_or(|first| first.is_positive() && divisor().is_one()))
    }

    fn adds_up(
        &self,
        result: usize,
        derivation: &Derivation,
        extra: Option<(&BigInt, usize)>,
    ) -> Checked<bool> {
        let mut sum = Polynomial::new();
        self.add(&mut sum, &(-&derivation.scale).into(), Product::of(result))?;
        if let Some((multiplier, source)) = extra {
            self.add(&mut sum, &multiplier.clone().into(), Product::of(source))?;
        }
        for (step, multiplier) in derivation.steps.iter().zip(derivation.multipliers.values()) {
            self.add(&mut sum, &multiplier.into(), self.sources.product(step))?;
        }
        Ok(sum.is_empty())
    }

    fn reduces_to(
        &self,
        start: Product,
        reducer: impl Fn(&[Letter]) -> Checked<Option<Occurrence>>,
        target: usize,
    ) -> Checked<bool> {
        let mut remainder = self.remainder(start, reducer)?;
        if !self.sources[target].is_zero() {
            let Some(lead) = remainder.values().next_back().cloned() else { return Ok(false) };
            self.cancel(&mut remainder, &lead, Product::of(target))?;
        }
        Ok(remainder.is_empty())
    }

    fn find_nonzero<'w>(
        &self,
        _: &[usize],
        leads: &WordList,
        products: &[Product<'w>],
    ) -> Checked<Option<Product<'w>>> {
        for &product in products {
            if !self.remainder(product, |word| leads.first_inside(word))?.is_empty() {
                return Ok(Some(product));
            }
        }
        Ok(None)
    }
}

pub struct SignatureList<'a> {
    pairs: Vec<usize>,
    sources: &'a Sources<'a>,
    meter: &'a Meter<'a>,
}

impl SignatureIndex for SignatureList<'_> {
    fn any_multiple(
        &self,
        left: &[Letter],
        generator: usize,
        right: &[Letter],
        mut test: impl FnMut(Product) -> Checked<bool>,
    ) -> Checked<bool> {
        for &source in &self.pairs {
            self.meter.poll()?;
            let own = self.sources.product(&self.sources[source].signature.unwrap_or_default());
            if own.source == generator
                && let Some(left) = left.strip_suffix(own.left)
                && let Some(right) = right.strip_prefix(own.right)
                && test(Product { left, source, right })?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
