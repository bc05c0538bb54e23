//! Linear combinations over a field. Those of words are the polynomials that the producer computes with.

use crate::algebra::field::{Coefficient, Field};
use crate::algebra::stopping::go_on;
use crate::error::Error;
use num_rational::BigRational;
use num_traits::Zero;
use sigcert_format::{Polynomial, Word};
use std::collections::{BTreeMap, btree_map};
use std::ops::{Deref, Neg};

/// It holds no zeros, and can be read as a map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Combination<K = Word>(BTreeMap<K, Coefficient>);

impl<K: Ord> Combination<K> {
    pub fn zero() -> Self {
        Self(BTreeMap::new())
    }

    pub fn term(key: K, coefficient: Coefficient) -> Self {
        Self::from_iter([(key, coefficient)])
    }

    pub fn add_term(&mut self, field: &Field, key: K, value: Coefficient) -> Result<(), Error> {
        let value = match self.0.remove(&key) {
            Some(old) => field.add(&old, &value)?,
            None => value,
        };
        self.0.extend((!value.is_zero()).then_some((key, value)));
        Ok(())
    }

    pub fn plus(mut self, field: &Field, other: Self) -> Result<Self, Error> {
        other.into_iter().try_for_each(|(key, value)| self.add_term(field, key, value))?;
        Ok(self)
    }

    pub fn minus(mut self, field: &Field, other: Self) -> Result<Self, Error> {
        other
            .into_iter()
            .try_for_each(|(key, value)| self.add_term(field, key, field.negate(value)))?;
        Ok(self)
    }

    /// One scalar can have two numbers in a field, so `==` may miss this.
    pub fn equals(self, field: &Field, other: Self) -> bool {
        self == other || self.minus(field, other).is_ok_and(|rest| rest.is_empty())
    }

    pub fn pop_last(&mut self) -> Option<(K, Coefficient)> {
        self.0.pop_last()
    }
}

impl Combination {
    pub fn constant(value: Coefficient) -> Self {
        Self::term(Word::new(), value)
    }

    pub fn one() -> Self {
        Self::constant(Coefficient::one())
    }

    pub fn constant_term(&self) -> Coefficient {
        let zero = || Coefficient::numbered(BigRational::zero());
        self.get(&Word::new()).cloned().unwrap_or_else(zero)
    }

    /// A polynomial whose numbers stand for elements.
    pub fn numbered(polynomial: Polynomial) -> Self {
        polynomial.into_iter().map(|(word, number)| (word, Coefficient::numbered(number))).collect()
    }

    pub fn into_numbers(self) -> Polynomial {
        self.into_iter().map(|(word, value)| (word, value.into_number())).collect()
    }

    /// The last term of `right` is appended in place, so a long product of letters is not quadratic.
    pub fn times(self, field: &Field, right: &Self) -> Result<Self, Error> {
        let mut product = Self::zero();
        for (mut start, a) in self {
            for (index, (end, b)) in right.iter().enumerate() {
                go_on()?;
                let is_last = index + 1 == right.len();
                let word = if is_last {
                    start.extend_from_slice(end);
                    std::mem::take(&mut start)
                } else {
                    [&start[..], end].concat()
                };
                product.add_term(field, word, field.multiply(&a, b)?)?;
            }
        }
        Ok(product)
    }
}

impl<K: Ord> Default for Combination<K> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<K> Deref for Combination<K> {
    type Target = BTreeMap<K, Coefficient>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<K: Ord> Neg for Combination<K> {
    type Output = Self;

    fn neg(self) -> Self {
        self.into_iter().map(|(key, value)| (key, -value)).collect()
    }
}

/// The keys must differ.
impl<K: Ord> FromIterator<(K, Coefficient)> for Combination<K> {
    fn from_iter<I: IntoIterator<Item = (K, Coefficient)>>(terms: I) -> Self {
        Self(terms.into_iter().filter(|term| !term.1.is_zero()).collect())
    }
}

impl<K> IntoIterator for Combination<K> {
    type Item = (K, Coefficient);
    type IntoIter = btree_map::IntoIter<K, Coefficient>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
