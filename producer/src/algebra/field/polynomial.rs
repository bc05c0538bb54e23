//! Integer polynomials in the parameters.

use super::{Computed, Fault};
use crate::algebra::digits::{integer_of, signed_digits_of};
use crate::algebra::primes::PrimeField;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigcert_format::{IntegerPolynomial, MOST_EXPONENT, MOST_PARAMETERS};
use std::array::from_fn;

/// The exponent of each parameter, and one more that fills a vector register.
pub type Monomial = [u16; MOST_PARAMETERS + 1];
pub const ONE: Monomial = [0; MOST_PARAMETERS + 1];

#[inline]
pub fn times(a: &Monomial, b: &Monomial) -> Monomial {
    from_fn(|i| a[i].saturating_add(b[i]))
}

/// `None` unless `b` divides `a`.
#[inline]
pub fn over(a: &Monomial, b: &Monomial) -> Option<Monomial> {
    a.iter().zip(b).all(|(a, b)| a >= b).then(|| from_fn(|i| a[i] - b[i]))
}

pub fn power(parameter: usize, exponent: u16) -> Monomial {
    from_fn(|i| if i == parameter { exponent } else { 0 })
}

/// Nonzero terms, by falling monomial.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial(pub Vec<(Monomial, IBig)>);

impl Polynomial {
    pub fn term(monomial: Monomial, value: impl Into<IBig>) -> Self {
        Self(Some((monomial, value.into())).filter(|term| !term.1.is_zero()).into_iter().collect())
    }

    /// From terms in any order, with like ones and zeros.
    pub fn collect(mut terms: Vec<(Monomial, IBig)>) -> Self {
        terms.sort_by_key(|term| std::cmp::Reverse(term.0));
        terms.dedup_by(|later, kept| {
            let are_like = later.0 == kept.0;
            if are_like {
                kept.1 += &later.1;
            }
            are_like
        });
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }

    pub fn stored(stored: &IntegerPolynomial) -> Self {
        let padded = |exponents: &[u16]| from_fn(|i| exponents.get(i).copied().unwrap_or(0));
        Self(
            stored
                .monomials()
                .map(padded)
                .zip(stored.coefficients.iter().map(integer_of))
                .collect(),
        )
    }

    pub fn to_stored(&self, parameters: usize) -> IntegerPolynomial {
        let mut stored = IntegerPolynomial::default();
        for (monomial, value) in &self.0 {
            stored.exponents.extend(&monomial[..parameters]);
            match i64::try_from(value) {
                Ok(short) => stored.coefficients.push(&[short % (1 << 48), short / (1 << 48)]),
                Err(_) => stored.coefficients.push(&signed_digits_of(value.clone())),
            }
        }
        stored
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.0.first().is_none_or(|lead| lead.0 == ONE)
    }

    pub fn is_negative(&self) -> bool {
        self.0.first().is_some_and(|lead| lead.1 < IBig::ZERO)
    }

    /// The highest exponent of each parameter.
    pub fn degrees(&self) -> Monomial {
        self.0.iter().fold(ONE, |most, term| from_fn(|i| most[i].max(term.0[i])))
    }

    /// The largest monomial that divides every term.
    pub fn common_monomial(&self) -> Monomial {
        let least = |a: Monomial, b: Monomial| from_fn(|i| a[i].min(b[i]));
        self.0.iter().map(|term| term.0).reduce(least).unwrap_or(ONE)
    }

    pub fn parameters(&self) -> impl Iterator<Item = usize> + use<> {
        let degrees = self.degrees();
        (0..MOST_PARAMETERS).filter(move |&parameter| degrees[parameter] > 0)
    }

    /// The bits of the longest coefficient.
    pub fn bits(&self) -> usize {
        self.0.iter().map(|term| term.1.bit_len() + 1).max().unwrap_or(0)
    }

    pub fn within_limit(self) -> Computed<Self> {
        let is_within = self.degrees().iter().all(|&degree| degree <= MOST_EXPONENT);
        if is_within { Ok(self) } else { Err(Fault::Exponent) }
    }

    pub fn negated(mut self) -> Self {
        self.0.iter_mut().for_each(|term| term.1 = -std::mem::take(&mut term.1));
        self
    }

    /// Divides by the greatest divisor that the coefficients share with a number, and gives it.
    pub fn cancel_number(&mut self, mut common: UBig) -> UBig {
        for term in &self.0 {
            if common.is_one() {
                return common;
            }
            common = common.gcd((&term.1).unsigned_abs());
        }
        self.0.iter_mut().for_each(|term| term.1 /= &common);
        common
    }

    /// The multiple with coprime coefficients, the first positive.
    pub fn primitive(mut self) -> Self {
        self.cancel_number(UBig::ZERO);
        if self.is_negative() { self.negated() } else { self }
    }

    pub fn derivative(&self, parameter: usize) -> Self {
        let term = |(monomial, value): &(Monomial, IBig)| {
            Some((over(monomial, &power(parameter, 1))?, value * monomial[parameter]))
        };
        Self(self.0.iter().filter_map(term).collect())
    }

    /// The coefficients from degree 0 in one parameter, modulo a prime, with the others at a point.
    pub fn image(&self, field: PrimeField, point: &[u64], kept: usize) -> Vec<u64> {
        let degrees = self.degrees();
        let powers_of = |parameter: usize| {
            let next = |&power: &u64| Some(field.multiply(power, point[parameter]));
            let powers =
                std::iter::successors(Some(1), next).take(1 + usize::from(degrees[parameter]));
            (parameter, powers.map(|power| field.factor(power)).collect::<Vec<_>>())
        };
        let others: Vec<_> = self.parameters().filter(|&it| it != kept).map(powers_of).collect();
        let mut image = vec![0; 1 + usize::from(degrees[kept])];
        for (monomial, value) in &self.0 {
            let value = others.iter().fold(residue(field, value), |value, (parameter, powers)| {
                field.multiply_add(0, powers[usize::from(monomial[*parameter])], value)
            });
            let sum = &mut image[usize::from(monomial[kept])];
            *sum = field.add(*sum, value);
        }
        image
    }

    pub fn value_at(&self, field: PrimeField, point: &[u64]) -> u64 {
        self.image(field, point, MOST_PARAMETERS)[0]
    }
}

pub fn residue(field: PrimeField, value: &IBig) -> u64 {
    let rest = i64::try_from(value).unwrap_or_else(|_| value % field.prime as i64);
    rest.rem_euclid(field.prime as i64) as u64
}
