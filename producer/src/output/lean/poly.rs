//! Polynomials with integer coefficients, in which the parameters and the root are variables that
//! commute with everything. They mean something in every ring.

use crate::algebra::stopping::go_on;
use crate::error::Error;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use sigcert_format::{IntegerPolynomial, Letter, Word};
use std::collections::{BTreeMap, btree_map::Entry};

/// The exponent of each parameter.
pub type Powers = Vec<u32>;

/// It holds no zeros. One whose only word is the empty one is a *scalar*.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Poly(pub BTreeMap<(Word, Powers), BigInt>);

impl Poly {
    pub fn number(value: BigInt, parameters: usize) -> Self {
        let mut poly = Self::default();
        poly.add_term(Word::new(), vec![0; parameters], value);
        poly
    }

    pub fn scalar(stored: &IntegerPolynomial) -> Self {
        let powers = |exponents: &[u16]| exponents.iter().map(|&it| it.into()).collect();
        Self(stored.terms().map(|(own, value)| ((Word::new(), powers(own)), value)).collect())
    }

    pub fn add_term(&mut self, word: Word, powers: Powers, value: BigInt) {
        match self.0.entry((word, powers)) {
            Entry::Occupied(old) if *old.get() == -&value => _ = old.remove(),
            Entry::Occupied(mut old) => *old.get_mut() += value,
            Entry::Vacant(place) if !value.is_zero() => _ = place.insert(value),
            Entry::Vacant(_) => {}
        }
    }

    pub fn add(&mut self, other: Self) {
        other.0.into_iter().for_each(|((word, powers), value)| self.add_term(word, powers, value));
    }

    /// Adds `scalar`·`left`·`other`·`right`.
    pub fn add_multiple(
        &mut self,
        scalar: &Self,
        left: &[Letter],
        other: &Self,
        right: &[Letter],
    ) -> Result<(), Error> {
        for ((_, own), a) in &scalar.0 {
            go_on()?;
            for ((word, theirs), b) in &other.0 {
                let powers = own.iter().zip(theirs).map(|(i, j)| i.saturating_add(*j)).collect();
                self.add_term([left, word, right].concat(), powers, a * b);
            }
        }
        Ok(())
    }

    pub fn times(&self, scalar: &Self) -> Result<Self, Error> {
        let mut product = Self::default();
        product.add_multiple(scalar, &[], self, &[])?;
        Ok(product)
    }

    /// The factor is not zero.
    pub fn scaled(mut self, factor: &BigInt) -> Self {
        self.0.values_mut().for_each(|value| *value *= factor);
        self
    }

    pub fn negated(self) -> Self {
        self.scaled(&BigInt::from(-1))
    }

    /// Whether a scalar starts with a minus, and the scalar without that.
    pub fn sign_and_size(self) -> (bool, Self) {
        let is_negative = self.0.values().next_back().is_some_and(Signed::is_negative);
        (is_negative, if is_negative { self.negated() } else { self })
    }

    /// Divides by the greatest divisor that the coefficients share with a number, and gives it.
    pub fn cancel(&mut self, number: &BigInt) -> BigInt {
        let common = self.0.values().fold(number.clone(), |common, value| match common.is_one() {
            true => common,
            false => common.gcd(value),
        });
        self.0.values_mut().for_each(|value| *value /= &common);
        common
    }

    /// The quotient by a scalar, if that is exact.
    pub fn over(mut self, scalar: &Self) -> Result<Option<Self>, Error> {
        let Some(((_, top), lead)) = scalar.0.last_key_value() else { return Ok(None) };
        let mut quotient = Self::default();
        while let Some(((word, powers), value)) = self.0.last_key_value() {
            let lower = powers.iter().zip(top).map(|(i, j)| i.checked_sub(*j));
            let (factor, rest) = value.div_rem(lead);
            let Some(lower) = lower.collect::<Option<Powers>>().filter(|_| rest.is_zero()) else {
                return Ok(None);
            };
            let word = word.clone();
            let cancelling = Self([((Word::new(), lower.clone()), -&factor)].into());
            self.add_multiple(&cancelling, &word, scalar, &[])?;
            quotient.add_term(word, lower, factor);
        }
        Ok(Some(quotient))
    }

    /// With a number for one parameter.
    pub fn at(&self, parameter: usize, number: &BigInt) -> Self {
        let mut result = Self::default();
        for ((word, powers), value) in &self.0 {
            let mut powers = powers.clone();
            let exponent = std::mem::take(&mut powers[parameter]);
            result.add_term(word.clone(), powers, value * number.pow(exponent));
        }
        result
    }

    /// The scalar that each word has.
    pub fn by_word(&self) -> BTreeMap<&[Letter], Self> {
        let mut scalars = BTreeMap::<_, Self>::new();
        for ((word, powers), value) in &self.0 {
            let scalar = scalars.entry(&word[..]).or_default();
            scalar.add_term(Word::new(), powers.clone(), value.clone());
        }
        scalars
    }

    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.0.keys().map(|key| &key.0)
    }

    pub fn degree_in_parameters(&self) -> u64 {
        let degree = |powers: &Powers| powers.iter().map(|&it| u64::from(it)).sum();
        self.0.keys().map(|key| degree(&key.1)).max().unwrap_or(0)
    }

    /// The number that it is, if it is one other than zero.
    pub fn as_number(&self) -> Option<&BigInt> {
        let ((word, _), value) = self.0.first_key_value()?;
        (self.0.len() == 1 && word.is_empty() && self.degree_in_parameters() == 0).then_some(value)
    }
}
