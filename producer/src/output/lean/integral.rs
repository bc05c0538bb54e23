//! The polynomials of a certificate, over any field, with their denominators cleared.

use super::poly::Poly;
use crate::error::Error;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use sigcert_format::{Fact, Polynomial, View, Word};
use std::collections::BTreeMap;

/// A positive number times powers of the conditions, which are given by their positions.
#[derive(Clone, Debug, PartialEq)]
pub struct Denominator {
    pub number: BigInt,
    pub conditions: BTreeMap<usize, i64>,
}

/// The exponents of its denominator may be negative.
pub struct Fraction {
    pub numerator: Poly,
    pub denominator: Denominator,
}

/// A polynomial of the certificate is `poly` over `denominator`.
#[derive(Clone)]
pub struct Cleared {
    pub poly: Poly,
    pub denominator: Denominator,
}

impl Denominator {
    pub fn of(number: BigInt) -> Self {
        Self { number, conditions: BTreeMap::new() }
    }

    /// The position of each condition, as often as it divides it.
    pub fn factors(&self) -> impl Iterator<Item = usize> {
        self.conditions
            .iter()
            .flat_map(|(&condition, &exponent)| (0..exponent).map(move |_| condition))
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        product.number *= &other.number;
        product.add_exponents(other, 1);
        product
    }

    fn least_multiple<'a>(all: impl Iterator<Item = &'a Self>) -> Self {
        let mut common = Self::of(BigInt::one());
        for Self { number, conditions } in all {
            if !(&common.number % number).is_zero() {
                common.number = common.number.lcm(number);
            }
            for (&condition, &exponent) in conditions.iter().filter(|power| *power.1 > 0) {
                let most = common.conditions.entry(condition).or_default();
                *most = exponent.max(*most);
            }
        }
        common
    }

    fn add_exponents(&mut self, other: &Self, sign: i64) {
        for (&condition, exponent) in &other.conditions {
            *self.conditions.entry(condition).or_default() += sign * exponent;
        }
    }
}

impl Fraction {
    pub fn times_ratio(mut self, above: &Denominator, below: &Denominator) -> Self {
        self.numerator = self.numerator.scaled(&above.number);
        self.denominator.number *= &below.number;
        self.denominator.number /= self.numerator.cancel(&self.denominator.number);
        self.denominator.add_exponents(below, 1);
        self.denominator.add_exponents(above, -1);
        self
    }
}

/// Reads the numbers of a document.
pub struct Scalars<'a> {
    view: View<'a>,
    pub parameters: usize,
    pub conditions: Vec<Poly>,
    /// What is zero in the field and not as a `Poly`: the characteristic, or the root's polynomial.
    pub modulus: Option<Poly>,
}

impl<'a> Scalars<'a> {
    pub fn new(view: View<'a>) -> Self {
        let conditions = view.extension.iter().flat_map(|it| &it.conditions).map(Poly::scalar);
        let prime = view.characteristic.prime().map(|prime| Poly::number(prime.into(), 0));
        let mut root = view.extension.and_then(|it| it.root.as_ref()).map(Poly::scalar);
        // By Gauss's lemma, a quotient by a primitive polynomial has no denominators.
        root.iter_mut().for_each(|root| _ = root.cancel(&BigInt::zero()));
        Self {
            view,
            parameters: view.extension.map_or(0, |extension| extension.parameters.len()),
            conditions: conditions.collect(),
            modulus: prime.or(root),
        }
    }

    pub fn number(&self, value: BigInt) -> Poly {
        Poly::number(value, self.parameters)
    }

    pub fn fraction(&self, number: &BigRational) -> Fraction {
        let Some(scalar) = self.view.extension.and_then(|it| it.scalar(number.numer())) else {
            let numerator = self.number(number.numer().clone());
            return Fraction { numerator, denominator: Denominator::of(number.denom().clone()) };
        };
        let powers = scalar.powers.iter().map(|&(at, power)| (at as usize, -i64::from(power)));
        Fraction {
            numerator: Poly::scalar(&scalar.numerator).scaled(&number.numer().signum()),
            denominator: Denominator {
                number: scalar.divisor.clone().into(),
                conditions: powers.collect(),
            },
        }
    }

    /// A denominator with no negative exponent, multiplied out.
    pub fn product(&self, denominator: &Denominator) -> Result<Poly, Error> {
        let mut product = self.number(denominator.number.clone());
        for condition in denominator.factors() {
            product = product.times(&self.conditions[condition])?;
        }
        Ok(product)
    }

    /// The numerators over a common denominator, and that.
    pub fn in_common(&self, fractions: Vec<Fraction>) -> Result<(Vec<Poly>, Denominator), Error> {
        let common = Denominator::least_multiple(fractions.iter().map(|it| &it.denominator));
        let numerator = |Fraction { numerator, denominator }| {
            let mut missing = common.clone();
            missing.number /= &denominator.number;
            missing.add_exponents(&denominator, -1);
            numerator.times(&self.product(&missing)?)
        };
        Ok((fractions.into_iter().map(numerator).collect::<Result<_, _>>()?, common))
    }

    /// Cancels what the numerators share with their common denominator.
    pub fn reduce(
        &self,
        numerators: &mut Vec<Poly>,
        denominator: &mut Denominator,
    ) -> Result<(), Error> {
        for (&condition, exponent) in &mut denominator.conditions {
            while *exponent > 0 {
                let quotients =
                    numerators.iter().map(|it| it.clone().over(&self.conditions[condition]));
                let Some(quotients) = quotients.collect::<Result<_, _>>()? else { break };
                *numerators = quotients;
                *exponent -= 1;
            }
        }
        denominator.conditions.retain(|_, exponent| *exponent > 0);
        let values = numerators.iter().flat_map(|numerator| numerator.0.values());
        let common = values.fold(denominator.number.clone(), |common, value| common.gcd(value));
        numerators.iter_mut().for_each(|numerator| _ = numerator.cancel(&common));
        denominator.number /= common;
        Ok(())
    }

    /// A generator or a query. In a one-sided ideal its words get the tag.
    pub fn stated(&self, polynomial: &Polynomial) -> Result<Cleared, Error> {
        let problem = &self.view.certificate.problem;
        self.cleared(polynomial.iter().map(|(word, value)| (problem.tagged(word), value.clone())))
    }

    pub fn fact(&self, fact: &Fact) -> Result<Cleared, Error> {
        let words = fact.words.iter().map(|&id| self.view.certificate.words.get(id).to_vec());
        self.cleared(words.zip(fact.coefficients.values().map(BigRational::from)))
    }

    fn cleared(&self, terms: impl Iterator<Item = (Word, BigRational)>) -> Result<Cleared, Error> {
        let (words, fractions): (Vec<_>, Vec<_>) =
            terms.map(|(word, number)| (word, self.fraction(&number))).unzip();
        let (numerators, denominator) = self.in_common(fractions)?;
        let mut poly = Poly::default();
        for (word, numerator) in words.iter().zip(numerators) {
            for ((_, powers), value) in numerator.0 {
                poly.add_term(word.clone(), powers, value);
            }
        }
        Ok(Cleared { poly, denominator })
    }
}
