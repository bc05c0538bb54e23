//! Changes to the parameters, conditions, scalars and root of a document.

use super::mutations::pick;
use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Zero;
use sigcert_format::{Document, IntegerPolynomial};
use std::collections::BTreeMap;

/// Its powers go too, so that the scalars stay well formed.
pub(super) fn drop_condition(document: &mut Document, random: &mut Rng) -> Option<()> {
    let extension = document.extension.as_mut()?;
    let dropped = random.choice(0..extension.conditions.len() as u32)?;
    let condition = extension.conditions.remove(dropped as usize);
    for scalar in &mut extension.scalars {
        // A positive power is multiplied out: all identities may then hold, with a unit lost.
        let power = scalar.powers.iter().find(|power| power.0 == dropped);
        for _ in 0..power.map_or(0, |power| power.1) {
            scalar.numerator = product(&scalar.numerator, &condition);
        }
        scalar.powers.retain(|power| power.0 != dropped);
        scalar.powers.iter_mut().for_each(|power| power.0 -= u32::from(power.0 > dropped));
    }
    Some(())
}

pub(super) fn change_condition(document: &mut Document, random: &mut Rng) -> Option<()> {
    nudge(pick(&mut document.extension.as_mut()?.conditions, random)?, random)
}

pub(super) fn change_scalar(document: &mut Document, random: &mut Rng) -> Option<()> {
    let scalar = pick(&mut document.extension.as_mut()?.scalars, random)?;
    match random.u8(..4) {
        0 => scalar.divisor *= random.u8(..3),
        1 => pick(&mut scalar.powers, random)?.1 += [-1, 1][random.usize(..2)],
        _ => nudge(&mut scalar.numerator, random)?,
    }
    Some(())
}

pub(super) fn change_root(document: &mut Document, random: &mut Rng) -> Option<()> {
    nudge(document.extension.as_mut()?.root.as_mut()?, random)
}

/// What holds for a parameter may fail at a root, and the other way round.
pub(super) fn swap_root_and_parameter(document: &mut Document, random: &mut Rng) -> Option<()> {
    let extension = document.extension.as_mut()?;
    extension.root = match extension.root {
        Some(_) => None,
        None => extension.conditions.pop().or_else(|| Some(linear(1, random))),
    };
    Some(())
}

fn nudge(polynomial: &mut IntegerPolynomial, random: &mut Rng) -> Option<()> {
    let parameters = polynomial.monomials().next()?.len();
    *polynomial = if random.bool() {
        product(polynomial, &linear(parameters, random))
    } else {
        let monomial = polynomial.monomials().nth(random.usize(..polynomial.monomials().len()))?;
        let terms = polynomial.terms().chain([(monomial, BigInt::from(1))]);
        collected(terms.map(|(monomial, value)| (monomial.to_vec(), value)))
    };
    Some(())
}

/// One parameter less a small integer.
fn linear(parameters: usize, random: &mut Rng) -> IntegerPolynomial {
    let mut monomial = vec![0; parameters];
    monomial[random.usize(..parameters)] = 1;
    collected([(monomial, 1.into()), (vec![0; parameters], random.i8(-2..=2).into())])
}

fn product(a: &IntegerPolynomial, b: &IntegerPolynomial) -> IntegerPolynomial {
    collected(a.terms().flat_map(|(left, factor)| {
        b.terms().map(move |(right, value)| {
            (left.iter().zip(right).map(|(i, j)| i.saturating_add(*j)).collect(), &factor * value)
        })
    }))
}

fn collected(terms: impl IntoIterator<Item = (Vec<u16>, BigInt)>) -> IntegerPolynomial {
    let mut sum = BTreeMap::<_, BigInt>::new();
    terms.into_iter().for_each(|(monomial, value)| *sum.entry(monomial).or_default() += value);
    IntegerPolynomial::new(sum.into_iter().rev().filter(|(_, value)| !value.is_zero()))
}
