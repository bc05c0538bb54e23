//! Greatest common divisors of polynomials in the parameters.

use super::polynomial::{ONE, Polynomial};
use super::products::quotient;
use super::univariate::{self, Image, trimmed};
use super::{Computed, Fault, poll};
use crate::algebra::primes::PrimeField;
use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};
use sigcert_format::MOST_PARAMETERS;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// A gcd of integers of more bits than this takes minutes.
const MOST_BITS: usize = 1 << 24;

/// Images modulo this prime, at the point below, tell cheaply what does not divide. If they are
/// wrong, a fraction is left uncancelled or a division is tried in vain.
pub const TESTS: PrimeField = PrimeField { prime: (1 << 62) - 57 };
pub static TEST_POINT: LazyLock<Vec<u64>> = LazyLock::new(|| random_point(TESTS));

pub fn random_point(field: PrimeField) -> Vec<u64> {
    let mut random = fastrand::Rng::with_seed(field.prime);
    (0..MOST_PARAMETERS).map(|_| random.u64(..field.prime)).collect()
}

pub fn test_image(polynomial: &Polynomial, kept: usize) -> Image {
    trimmed(polynomial.image(TESTS, &TEST_POINT, kept))
}

/// Primitive. Neither is zero.
pub fn gcd(a: &Polynomial, b: &Polynomial) -> Computed<Polynomial> {
    let in_b = b.degrees();
    let shares = |kept| univariate::gcd(TESTS, test_image(a, kept), test_image(b, kept)).len() > 1;
    if !a.parameters().filter(|&parameter| in_b[parameter] > 0).any(shares) {
        return Ok(Polynomial::term(ONE, 1));
    }
    by_evaluation(a.clone(), b.clone()).map(Polynomial::primitive)
}

/// The gcd of the coefficients of the powers of one parameter.
pub fn content(polynomial: &Polynomial, parameter: usize) -> Computed<Polynomial> {
    let mut by_exponent = BTreeMap::<u16, Polynomial>::new();
    for (mut monomial, value) in polynomial.0.iter().cloned() {
        let exponent = std::mem::take(&mut monomial[parameter]);
        by_exponent.entry(exponent).or_default().0.push((monomial, value));
    }
    let mut coefficients: Vec<_> = by_exponent.into_values().collect();
    coefficients.sort_by_key(|coefficient| coefficient.0.len());
    let first = coefficients[0].clone().primitive();
    coefficients[1..].iter().try_fold(first, |common, next| gcd(&common, next))
}

/// Char, Geddes and Gonnet: with a large enough power of two for one parameter, the digits of the
/// gcd are its coefficients. A guess that divides both is right.
fn by_evaluation(mut a: Polynomial, mut b: Polynomial) -> Computed<Polynomial> {
    if a.is_zero() || b.is_zero() {
        return Ok(if a.is_zero() { b } else { a });
    }
    let number = a.cancel_number(UBig::ZERO).gcd(b.cancel_number(UBig::ZERO));
    let Some(parameter) = a.parameters().chain(b.parameters()).next() else {
        return Ok(Polynomial::term(ONE, number));
    };
    let degree = usize::from(a.degrees()[parameter].max(b.degrees()[parameter]));
    let mut bits = a.bits().min(b.bits()) + 8;
    while bits * degree <= MOST_BITS {
        poll()?;
        let packed = by_evaluation(packed(&a, parameter, bits), packed(&b, parameter, bits))?;
        let mut guess = unpacked(packed, parameter, bits).primitive();
        if quotient(&a, &guess).is_some() && quotient(&b, &guess).is_some() {
            guess.0.iter_mut().for_each(|term| term.1 *= &number);
            return Ok(guess);
        }
        bits += bits / 2 + 1;
    }
    Err(Fault::Size)
}

fn packed(polynomial: &Polynomial, parameter: usize, bits: usize) -> Polynomial {
    let mut terms = polynomial.0.clone();
    for (monomial, value) in &mut terms {
        *value <<= bits * usize::from(std::mem::take(&mut monomial[parameter]));
    }
    Polynomial::collect(terms)
}

fn unpacked(packed: Polynomial, parameter: usize, bits: usize) -> Polynomial {
    let half = IBig::ONE << (bits - 1);
    let mut terms = Vec::new();
    for (mut monomial, mut rest) in packed.0 {
        while !rest.is_zero() {
            let higher = (&rest + &half) >> bits;
            terms.push((monomial, rest - (&higher << bits)));
            monomial[parameter] = monomial[parameter].saturating_add(1);
            rest = higher;
        }
    }
    Polynomial::collect(terms)
}
