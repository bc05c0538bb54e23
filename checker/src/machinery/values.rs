//! The arithmetic of formulas. It costs little beside reducing the products, so it has only this
//! plain form, which is always exact.

use crate::failure::Checked;
use crate::limits::Meter;
use num_bigint::BigInt;
use sigcert_format::{Certificate, Characteristic, Polynomial, Query, Word, integer_form};
use std::collections::BTreeMap;

pub trait Values: Sync {
    type Value: Clone;

    fn stated(&self, polynomial: &Polynomial) -> Checked<Self::Value>;

    /// What a query's identity makes its polynomial equal to, modulo a two-sided ideal.
    fn remainder(&self, certificate: &Certificate, query: &Query) -> Checked<Self::Value>;

    /// `a + sign·b`.
    fn sum(&self, a: &Self::Value, sign: i8, b: &Self::Value) -> Checked<Self::Value>;

    fn product(&self, a: &Self::Value, b: &Self::Value) -> Checked<Self::Value>;

    fn is_zero(value: &Self::Value) -> bool;
}

/// A polynomial as nonzero integers over one nonzero denominator, not in lowest terms.
#[derive(Clone)]
pub struct Value {
    terms: BTreeMap<Word, BigInt>,
    denominator: BigInt,
}

/// The values over Q and GF(p).
pub struct Fractions<'a> {
    pub(super) meter: &'a Meter<'a>,
    pub(super) characteristic: Characteristic,
}

impl<'a> Fractions<'a> {
    pub fn new(meter: &'a Meter, characteristic: Characteristic) -> Self {
        Self { meter, characteristic }
    }

    fn collect(
        &self,
        terms: impl Iterator<Item = (Word, BigInt)>,
        denominator: BigInt,
    ) -> Checked<Value> {
        // The decoder counts whole bytes, and the verdict names a limit that admits the file.
        let admit = |integer: &BigInt| self.meter.admit_integer(integer.bits().next_multiple_of(8));
        admit(&denominator)?;
        let mut sum = BTreeMap::<Word, BigInt>::new();
        for (word, numerator) in terms {
            self.meter.poll()?;
            self.meter.admit_word(word.len())?;
            admit(&numerator)?;
            *sum.entry(word).or_default() += numerator;
        }
        sum.retain(|_, numerator| !self.characteristic.annihilates(numerator));
        Ok(Value { terms: sum, denominator })
    }
}

impl Values for Fractions<'_> {
    type Value = Value;

    fn stated(&self, polynomial: &Polynomial) -> Checked<Value> {
        let (denominator, numerators) = integer_form(polynomial, &self.meter.limits)?;
        self.collect(polynomial.keys().cloned().zip(numerators), denominator)
    }

    fn remainder(&self, certificate: &Certificate, query: &Query) -> Checked<Value> {
        let Query { polynomial, multiplier, remainder, .. } = query;
        let (denominator, _) = integer_form(polynomial, &self.meter.limits)?;
        let scale = remainder.derivation.as_ref().map_or(1.into(), |own| own.scale.clone());
        let words = remainder.words.iter().map(|&id| certificate.words.get(id).to_vec());
        let numerators = remainder.coefficients.values().map(|value| value * &scale);
        self.collect(words.zip(numerators), denominator * multiplier)
    }

    fn sum(&self, a: &Value, sign: i8, b: &Value) -> Checked<Value> {
        let terms = times(a, b.denominator.clone()).chain(times(b, &a.denominator * sign));
        self.collect(terms, &a.denominator * &b.denominator)
    }

    fn product(&self, a: &Value, b: &Value) -> Checked<Value> {
        let terms = a.terms.iter().flat_map(|(left, c)| {
            b.terms.iter().map(move |(right, d)| ([&left[..], right].concat(), c * d))
        });
        self.collect(terms, &a.denominator * &b.denominator)
    }

    fn is_zero(value: &Value) -> bool {
        value.terms.is_empty()
    }
}

fn times(value: &Value, factor: BigInt) -> impl Iterator<Item = (Word, BigInt)> {
    value.terms.iter().map(move |(word, numerator)| (word.clone(), numerator * &factor))
}
