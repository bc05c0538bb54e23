//! The arithmetic of formulas. It costs little beside reducing the products, so it has only this
//! plain form, which is always exact.

use crate::failure::Checked;
use crate::limits::Meter;
use num_bigint::BigInt;
use sigcert_format::{Certificate, Characteristic, Polynomial, Query, Word, integer_form};
use std::collections::BTreeMap;

/// A polynomial as nonzero integers over one nonzero denominator, not in lowest terms.
#[derive(Clone)]
pub struct Value {
    terms: BTreeMap<Word, BigInt>,
    denominator: BigInt,
}

#[derive(Clone, Copy)]
pub struct Values<'a> {
    meter: &'a Meter<'a>,
    characteristic: Characteristic,
}

impl<'a> Values<'a> {
    pub fn new(meter: &'a Meter, characteristic: Characteristic) -> Self {
        Self { meter, characteristic }
    }

    pub fn stated(self, polynomial: &Polynomial) -> Checked<Value> {
        let (denominator, numerators) = integer_form(polynomial, &self.meter.limits)?;
        self.collect(polynomial.keys().cloned().zip(numerators), denominator)
    }

    /// What a query's identity makes its polynomial equal to, modulo a two-sided ideal.
    pub fn remainder(self, certificate: &Certificate, query: &Query) -> Checked<Value> {
        let Query { polynomial, multiplier, remainder, .. } = query;
        let (denominator, _) = integer_form(polynomial, &self.meter.limits)?;
        let scale = remainder.derivation.as_ref().map_or(1.into(), |own| own.scale.clone());
        let words = remainder.words.iter().map(|&id| certificate.words.get(id).to_vec());
        let numerators = remainder.coefficients.values().map(|value| value * &scale);
        self.collect(words.zip(numerators), denominator * multiplier)
    }

    pub fn sum(self, a: &Value, b: &Value) -> Checked<Value> {
        let terms = times(a, b.denominator.clone()).chain(times(b, a.denominator.clone()));
        self.collect(terms, &a.denominator * &b.denominator)
    }

    pub fn difference(self, a: &Value, b: &Value) -> Checked<Value> {
        let terms = times(a, b.denominator.clone()).chain(times(b, -&a.denominator));
        self.collect(terms, &a.denominator * &b.denominator)
    }

    pub fn product(self, a: &Value, b: &Value) -> Checked<Value> {
        let terms = a.terms.iter().flat_map(|(left, c)| {
            b.terms.iter().map(move |(right, d)| ([&left[..], right].concat(), c * d))
        });
        self.collect(terms, &a.denominator * &b.denominator)
    }

    pub fn equals(self, value: &Value, polynomial: &Polynomial) -> Checked<bool> {
        Ok(self.difference(value, &self.stated(polynomial)?)?.terms.is_empty())
    }

    fn collect(
        self,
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

fn times(value: &Value, factor: BigInt) -> impl Iterator<Item = (Word, BigInt)> {
    value.terms.iter().map(move |(word, numerator)| (word.clone(), numerator * &factor))
}
