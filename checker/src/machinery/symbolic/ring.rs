//! The ring of an extension: polynomials over Q in the parameters, with the conditions inverted,
//! and modulo the polynomial of the root if there is one. Nothing here divides by anything else.

use super::division::{cancel_number, quotient, remainder};
use super::polynomial::{Pair, Polynomial, Terms};
use crate::limits::Meter;
use crate::machinery::fast::gcd;
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use rayon::prelude::*;
use sigcert_format::{Extension, Limit, Scalar};
use std::collections::BTreeMap;

/// As a [`Scalar`], but it may be zero.
#[derive(Clone)]
pub struct Element {
    pub(super) numerator: Polynomial,
    pub(super) divisor: BigInt,
    pub(super) powers: Powers,
}

/// Conditions, rising, each with its exponent.
type Powers = Vec<(u32, i64)>;

/// Two factors, and the sign of their product.
pub type Summand<'a> = (i64, &'a Element, &'a Element);

pub struct Ring<'a> {
    pub meter: &'a Meter<'a>,
    may_use_grid: bool,
    pub(super) root: Option<Terms>,
    pub(super) conditions: Vec<Polynomial>,
    /// By their numbers: zero, one, and the scalars.
    table: Vec<Element>,
}

impl Element {
    pub(super) fn whole(numerator: Polynomial) -> Self {
        Self { numerator, divisor: BigInt::one(), powers: Powers::new() }
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

/// Combines the two exponents of each condition. One that is not listed has the exponent 0.
fn merged(a: &Powers, b: &Powers, combine: fn(i64, i64) -> i64) -> Powers {
    let exponent = |of: &Powers, condition: u32| {
        of.binary_search_by_key(&condition, |power| power.0).map_or(0, |index| of[index].1)
    };
    let mut all: Powers = a.iter().chain(b).copied().collect();
    all.sort_unstable();
    all.dedup_by_key(|power| power.0);
    all.iter_mut().for_each(|it| it.1 = combine(exponent(a, it.0), exponent(b, it.0)));
    all.retain(|power| power.1 != 0);
    all
}

impl<'a> Ring<'a> {
    pub fn new(extension: &Extension, meter: &'a Meter, may_use_grid: bool) -> Result<Self, Limit> {
        let root = extension.root.as_ref().map(|root| Polynomial::stored(meter, root));
        let root = root.map(|root| root?.terms(meter)).transpose()?;
        let table = [Polynomial::default(), Polynomial::one()].map(Element::whole).into();
        let mut ring = Self { meter, may_use_grid, root, conditions: Vec::new(), table };
        ring.append(extension)?;
        Ok(ring)
    }

    /// Takes in the conditions and scalars of an extension with the same parameters and root.
    pub fn append(&mut self, extension: &Extension) -> Result<(), Limit> {
        let meter = self.meter;
        let before = self.conditions.len() as u32;
        for condition in &extension.conditions {
            self.conditions.push(Polynomial::stored(meter, condition)?);
        }
        let element = |Scalar { numerator, divisor, powers, .. }: &Scalar| {
            meter.admit_integer(divisor.bits().next_multiple_of(8))?;
            Ok(Element {
                numerator: Polynomial::stored(meter, numerator)?,
                divisor: divisor.clone().into(),
                powers: powers.iter().map(|power| (before + power.0, power.1.into())).collect(),
            })
        };
        let scalars: Result<Vec<_>, Limit> = extension.scalars.par_iter().map(element).collect();
        self.table.extend(scalars?);
        Ok(())
    }

    pub fn has_root(&self) -> bool {
        self.root.is_some()
    }

    pub fn one(&self) -> &Element {
        &self.table[1]
    }

    /// A factor times what a number names. The number is in range.
    pub fn times<'e>(&'e self, sign: i64, factor: &'e Element, number: i64) -> Summand<'e> {
        (sign * number.signum(), factor, &self.table[number.unsigned_abs() as usize])
    }

    /// The product of what two numbers name.
    pub fn of_numbers(&self, a: i64, b: i64) -> Summand<'_> {
        self.times(a.signum(), &self.table[a.unsigned_abs() as usize], b)
    }

    pub fn named(&self, number: &BigInt) -> Result<Element, Limit> {
        self.add_up(&[self.of_numbers(1, number.to_i64().unwrap_or(0))])
    }

    fn sum_of(&self, pairs: &[Pair]) -> Result<Polynomial, Limit> {
        Polynomial::sum(self.meter, pairs, self.may_use_grid)
    }

    /// Over a common denominator, and not in lowest terms.
    pub fn add_up(&self, summands: &[Summand]) -> Result<Element, Limit> {
        let is_whole = |it: &Element| it.powers.is_empty() && it.divisor.is_one();
        if summands.iter().all(|(_, a, b)| is_whole(a) && is_whole(b)) {
            let pairs = summands.iter().map(|&(sign, a, b)| (sign, &a.numerator, &b.numerator));
            return self.modulo_root(Element::whole(self.sum_of(&pairs.collect::<Vec<_>>())?));
        }
        let mut alike = BTreeMap::<(Powers, BigInt), Vec<Pair>>::new();
        for &(sign, a, b) in summands {
            self.meter.poll()?;
            let key = (merged(&a.powers, &b.powers, |a, b| a + b), &a.divisor * &b.divisor);
            alike.entry(key).or_default().push((sign, &a.numerator, &b.numerator));
        }
        let least = |a: Powers, b: Powers| merged(&a, &b, i64::min);
        let mut powers = alike.keys().map(|key| key.0.clone()).reduce(least).unwrap_or_default();
        // A factor of a problem file that has the root in it may vanish, so it is multiplied out.
        let may_vanish = |at: u32| self.root.is_some() && self.conditions[at as usize].has_root();
        powers.retain(|power| power.1 < 0 || !may_vanish(power.0));
        let mut divisor = BigInt::one();
        for (_, own) in alike.keys() {
            divisor *= own / gcd(self.meter, own, &divisor)?;
            self.meter.admit_integer(divisor.bits() / 2)?;
        }
        let mut parts = BTreeMap::<Powers, Vec<[Polynomial; 2]>>::new();
        for ((own_powers, own_divisor), pairs) in alike {
            let factor = Polynomial::constant(self.meter, &(&divisor / own_divisor))?;
            let missing = merged(&own_powers, &powers, |own, common| own - common);
            parts.entry(missing).or_default().push([self.sum_of(&pairs)?, factor]);
        }
        self.modulo_root(Element { numerator: self.multiplied_out(parts)?, divisor, powers })
    }

    /// The sum of products, each times positive powers of conditions. One factor is multiplied in
    /// at a time, and products that lack the same factors are added up first.
    fn multiplied_out(
        &self,
        mut parts: BTreeMap<Powers, Vec<[Polynomial; 2]>>,
    ) -> Result<Polynomial, Limit> {
        loop {
            // With its first power lowered, a list joins one that is still to come.
            let order = |powers: &&Powers| powers.first().map(|&(at, exponent)| (!at, exponent));
            let mut missing = parts.keys().max_by_key(order).cloned().unwrap_or_default();
            let products = parts.remove(&missing).unwrap_or_default();
            let sum = self.sum_of(&products.iter().map(|[a, b]| (1, a, b)).collect::<Vec<_>>())?;
            let Some((condition, exponent)) = missing.first_mut() else { return Ok(sum) };
            let factor = self.conditions[*condition as usize].clone();
            *exponent -= 1;
            missing.retain(|power| power.1 != 0);
            parts.entry(missing).or_default().push([sum, factor]);
        }
    }

    fn modulo_root(&self, mut element: Element) -> Result<Element, Limit> {
        let Some(root) = &self.root else { return Ok(element) };
        let (rest, scale) = remainder(self.meter, element.numerator.terms(self.meter)?, root)?;
        element.numerator = Polynomial::of_terms(self.meter, &rest)?;
        element.divisor *= scale;
        Ok(element)
    }

    /// The same element, with what is common cancelled. This only keeps long reductions cheap.
    pub fn cancelled(&self, mut element: Element) -> Result<Element, Limit> {
        if element.divisor.is_one() && element.powers.iter().all(|power| power.1 > 0) {
            return Ok(element);
        }
        let mut terms = element.numerator.terms(self.meter)?;
        element.divisor /= cancel_number(self.meter, &mut terms, &element.divisor)?;
        for (condition, exponent) in &mut element.powers {
            self.meter.limits.admit(Limit::Exponent, exponent.unsigned_abs())?;
            let factor = self.conditions[*condition as usize].terms(self.meter)?;
            while *exponent < 0
                && let Some(quotient) = quotient(self.meter, &terms, &factor)?
            {
                terms = quotient;
                *exponent += 1;
            }
        }
        element.powers.retain(|power| power.1 != 0);
        Ok(Element { numerator: Polynomial::of_terms(self.meter, &terms)?, ..element })
    }
}
