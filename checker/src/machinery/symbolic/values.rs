//! The arithmetic of formulas and models over an extension.

use super::ring::{Element, Ring, Summand};
use crate::failure::Checked;
use crate::machinery::{Scalars, Values};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use sigcert_format::{Certificate, Polynomial, Query, Word};
use std::collections::BTreeMap;

type Value = BTreeMap<Word, Element>;

impl Ring<'_> {
    /// The nonzero sums of the summands with each word.
    fn collect<'e>(&self, terms: impl Iterator<Item = (Word, Summand<'e>)>) -> Checked<Value> {
        let mut summands = BTreeMap::<Word, Vec<Summand>>::new();
        for (word, summand) in terms {
            self.meter.poll()?;
            self.meter.admit_word(word.len())?;
            summands.entry(word).or_default().push(summand);
        }
        let mut value = Value::new();
        for (word, summands) in summands {
            let sum = self.add_up(&summands)?;
            value.extend((!sum.is_zero()).then_some((word, sum)));
        }
        Ok(value)
    }

    fn signed<'e>(&'e self, sign: i64, of: &'e Value) -> impl Iterator<Item = (Word, Summand<'e>)> {
        of.iter().map(move |(word, element)| (word.clone(), (sign, element, self.one())))
    }
}

impl Values for Ring<'_> {
    type Value = Value;

    fn stated(&self, polynomial: &Polynomial) -> Checked<Value> {
        let numbers = polynomial.values().map(|number| number.numer().to_i64().unwrap_or(0));
        self.collect(
            polynomial.keys().cloned().zip(numbers.map(|number| self.of_numbers(1, number))),
        )
    }

    fn remainder(&self, certificate: &Certificate, query: &Query) -> Checked<Value> {
        let words = query.remainder.words.iter().map(|&id| certificate.words.get(id).to_vec());
        let numbers = query.remainder.coefficients.iter();
        self.collect(words.zip(numbers.map(|digits| self.of_numbers(1, digits[0]))))
    }

    fn sum(&self, a: &Value, sign: i8, b: &Value) -> Checked<Value> {
        self.collect(self.signed(1, a).chain(self.signed(sign.into(), b)))
    }

    fn product(&self, a: &Value, b: &Value) -> Checked<Value> {
        self.collect(a.iter().flat_map(|(left, c)| {
            b.iter().map(move |(right, d)| ([&left[..], right].concat(), (1, c, d)))
        }))
    }

    fn is_zero(value: &Value) -> bool {
        value.is_empty()
    }
}

impl Scalars for Ring<'_> {
    type Scalar = Element;

    fn scalar(&self, number: &BigRational) -> Checked<Element> {
        Ok(self.named(number.numer())?)
    }

    fn dot(&self, products: &[(&Element, &Element)]) -> Checked<Option<Element>> {
        let sum = self.add_up(&Vec::from_iter(products.iter().map(|&(a, b)| (1, a, b))))?;
        Ok((!sum.is_zero()).then(|| self.cancelled(sum)).transpose()?)
    }

    fn vanishes_nowhere(&self, scalar: &Element) -> Checked<bool> {
        Ok(self.is_unit(scalar)?)
    }
}
