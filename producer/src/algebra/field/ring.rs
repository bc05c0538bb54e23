//! Exact arithmetic with rational functions of the parameters, and with polynomials in a root.

use super::factors::{Factors, Powers, raise};
use super::gcd::{content, gcd, random_point};
use super::polynomial::{ONE, Polynomial, residue};
use super::products::{Pair, product, quotient, sum_of_products};
use super::root::Root;
use super::{Computed, Fault};
use crate::algebra::primes::PrimeField;
use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigcert_format::MOST_EXPONENT;
use std::collections::BTreeMap;

/// `core / divisor`, times powers of the ring's factors. A root occurs only in the core.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub core: Polynomial,
    pub divisor: UBig,
    pub powers: Powers,
}

impl From<Polynomial> for Element {
    fn from(core: Polynomial) -> Self {
        Self { core, divisor: UBig::ONE, powers: Powers::new() }
    }
}

impl Element {
    pub fn one() -> Self {
        Polynomial::term(ONE, 1).into()
    }

    pub fn is_zero(&self) -> bool {
        self.core.is_zero()
    }

    pub fn negated(self) -> Self {
        Self { core: self.core.negated(), ..self }
    }

    fn is_whole(&self) -> bool {
        self.powers.is_empty() && self.divisor.is_one()
    }
}

pub struct Ring {
    pub root: Option<Root>,
    pub factors: Factors,
}

impl Ring {
    /// The sum of products, with the factors that are known cancelled. Threads may do this at once.
    pub fn dot(&self, products: &[(&Element, &Element)]) -> Computed<Element> {
        let nonzero = products.iter().filter(|(a, b)| !a.is_zero() && !b.is_zero());
        let mut sum = if products.iter().all(|(a, b)| a.is_whole() && b.is_whole()) {
            sum_of_products(&nonzero.map(|(a, b)| (&a.core, &b.core)).collect::<Vec<_>>())?.into()
        } else {
            let mut alike = BTreeMap::<(Powers, UBig), Vec<Pair>>::new();
            for (a, b) in nonzero {
                let key = (self.factors.product([&a.powers, &b.powers]), &a.divisor * &b.divisor);
                alike.entry(key).or_default().push((&a.core, &b.core));
            }
            self.over_common_denominator(alike)?
        };
        if let Some(root) = &self.root {
            let (core, divisor) = root.reduced(sum.core)?;
            sum.core = core;
            sum.divisor *= divisor;
        }
        if sum.is_zero() {
            return Ok(Polynomial::default().into());
        }
        let common = sum.core.cancel_number(sum.divisor.clone());
        sum.divisor /= common;
        if !sum.powers.is_empty() {
            self.factors.pull_parameters(&mut sum.core, &mut sum.powers, |it| (-it).max(0));
        }
        self.factors.pull(&mut sum.core, &mut sum.powers);
        let is_within = sum.powers.values().all(|it| it.abs() <= MOST_EXPONENT.into());
        if is_within { Ok(sum) } else { Err(Fault::Exponent) }
    }

    fn over_common_denominator(
        &self,
        alike: BTreeMap<(Powers, UBig), Vec<Pair>>,
    ) -> Computed<Element> {
        let parameters = self.factors.parameters;
        let mut powers: Powers = alike.keys().flat_map(|key| key.0.clone()).collect();
        for (factor, least) in &mut powers {
            let exponents = alike.keys().map(|key| key.0.get(factor).copied().unwrap_or(0));
            *least = exponents.min().unwrap_or(0);
        }
        // A parameter is cheaper to keep inside the core.
        powers.retain(|&factor, least| *least < 0 || *least > 0 && factor >= parameters);
        let lcm = |common: UBig, own: &UBig| own / (&common).gcd(own) * common;
        let divisor = alike.keys().map(|key| &key.1).fold(UBig::ONE, lcm);
        let mut parts = Parts::new();
        for ((mut missing, own_divisor), pairs) in alike {
            powers.iter().for_each(|(&factor, &least)| raise(&mut missing, factor, -least));
            let mut monomial = ONE;
            let others = missing.split_off(&parameters);
            for (parameter, exponent) in missing {
                monomial[parameter] = exponent.try_into().map_err(|_| Fault::Exponent)?;
            }
            let factor = Polynomial::term(monomial, &divisor / own_divisor);
            parts
                .entry(self.by_length(others))
                .or_default()
                .push([sum_of_products(&pairs)?, factor]);
        }
        Ok(Element { core: self.multiplied_out(parts)?, divisor, powers })
    }

    /// The factors with their multiplicities, the longest first.
    fn by_length(&self, powers: Powers) -> Vec<(usize, usize)> {
        let repeated = |(factor, exponent): (usize, i64)| {
            std::iter::repeat_n((self.factors.get(factor).0.len(), factor), exponent as usize)
        };
        let mut list: Vec<_> = powers.into_iter().flat_map(repeated).collect();
        list.sort_unstable_by(|a, b| b.cmp(a));
        list
    }

    /// By Horner's rule: a list's last factor is multiplied in, and the result joins its parent's.
    fn multiplied_out(&self, mut parts: Parts) -> Computed<Polynomial> {
        loop {
            let (mut missing, products) = parts.pop_last().unwrap_or_default();
            let nonzero = products.iter().filter(|[sum, _]| !sum.is_zero());
            let sum = sum_of_products(&nonzero.map(|[a, b]| (a, b)).collect::<Vec<_>>())?;
            let Some((_, factor)) = missing.pop() else { return Ok(sum) };
            parts.entry(missing).or_default().push([sum, self.factors.get(factor).clone()]);
        }
    }

    /// Cancels the parts of factors that [`dot`](Self::dot) has left. One thread may do this.
    pub fn in_lowest_terms(&self, mut element: Element) -> Computed<Element> {
        if element.powers.range(self.factors.parameters..).any(|(_, &exponent)| exponent < 0) {
            self.factors.split(&mut element.core, &mut element.powers, |exponent| exponent < 0)?;
        }
        Ok(element)
    }

    /// The same nonzero element, with all that is free of the root moved from its core to its
    /// powers, but for a number. One thread may do this.
    pub fn factored(&self, mut element: Element) -> Computed<Element> {
        if self.root_in(&element).is_none() {
            self.factors.pull_all(&mut element.core, &mut element.powers)?;
            return Ok(element);
        }
        let mut common = content(&element.core, 0)?;
        if let Some(core) = quotient(&element.core, &common) {
            self.factors.pull_all(&mut common, &mut element.powers)?;
            element.core = product(&core, &common)?;
        }
        Ok(element)
    }

    /// The root, if it occurs in the element.
    pub fn root_in(&self, element: &Element) -> Option<&Root> {
        self.root.as_ref().filter(|_| element.core.0.first().is_some_and(|lead| lead.0[0] > 0))
    }

    /// For an element that is [factored](Self::factored): a cofactor, and their product, which has
    /// a number for its core. One thread may do this.
    pub fn rationalised(&self, element: &Element) -> Computed<[Element; 2]> {
        let Some(root) = self.root_in(element) else {
            return Ok([Element::one(), element.clone()]);
        };
        let [cofactor, norm] = self.cofactor_and_norm(root, element.core.clone())?;
        let Element { core, divisor, powers } = self.factored(norm)?;
        let powers = self.factors.product([&powers, &element.powers]);
        Ok([cofactor, Element { core, divisor: divisor * &element.divisor, powers }])
    }

    /// Of a nonzero element. One thread may do this.
    pub fn inverse(&self, element: &Element) -> Computed<Element> {
        let [cofactor, mut norm] = self.rationalised(&self.factored(element.clone())?)?;
        let number = norm.core.0.swap_remove(0).1;
        let inverse = Element {
            core: Polynomial::term(ONE, IBig::from_parts(number.sign(), norm.divisor)),
            divisor: number.unsigned_abs(),
            powers: norm.powers.into_iter().map(|(factor, exponent)| (factor, -exponent)).collect(),
        };
        self.dot(&[(&inverse, &cofactor)])
    }

    /// Why an element that vanished at the search's point is not zero, if the root is the cause.
    pub fn blame_root(&self, element: &Element) -> Computed<()> {
        let Some(Root(whole)) = self.root.as_ref().filter(|_| !element.is_zero()) else {
            return Ok(());
        };
        let factor = gcd(whole, &element.core)?;
        if factor.is_constant() { Ok(()) } else { Err(Fault::Factor(factor)) }
    }

    /// Values of the parameters that the prime determines. `None` if it has no root.
    pub fn point(&self, field: PrimeField) -> Option<Vec<u64>> {
        let mut point = random_point(field);
        if let Some(root) = &self.root {
            point[0] = root.modulo(field)?;
        }
        Some(point)
    }

    /// It is 0 also where a denominator vanishes.
    pub fn value_at(&self, element: &Element, field: PrimeField, point: &[u64]) -> u64 {
        let mut fraction =
            [element.core.value_at(field, point), residue(field, element.divisor.as_ibig())];
        for (&factor, &exponent) in &element.powers {
            let base = self.factors.get(factor).value_at(field, point);
            let part = &mut fraction[usize::from(exponent < 0)];
            *part = field.multiply(*part, field.power(base, exponent.unsigned_abs()));
        }
        field.multiply(fraction[0], field.inverse(fraction[1]))
    }

    /// The polynomial times the powers, whose exponents count by their size.
    pub fn expanded(
        &self,
        mut core: Polynomial,
        powers: impl Iterator<Item = (usize, i64)>,
        mut products_left: usize,
    ) -> Computed<Polynomial> {
        for (factor, exponent) in powers {
            let factor = self.factors.get(factor);
            for _ in 0..exponent.abs() {
                let cost = core.0.len() * factor.0.len() * (1 + core.bits() / 64);
                products_left = products_left.checked_sub(cost).ok_or(Fault::Size)?;
                core = product(&core, factor)?;
            }
        }
        Ok(core)
    }
}

/// Products, by the factors that they still lack.
type Parts = BTreeMap<Vec<(usize, usize)>, Vec<[Polynomial; 2]>>;
