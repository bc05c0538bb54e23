//! The roots of an equation in one unknown.

use super::matrix::{Adder, LAST_UNKNOWN, MAX_DEGREE, Monomial, ONE, Terms, degree, times};
use crate::algebra::primes::PrimeField;

const CANDIDATE_WORK: u64 = 3;

/// The unknown, if a polynomial that is not constant has only one.
pub fn sole_unknown(terms: &Terms) -> Option<Monomial> {
    let unknown = terms.first()?.0 & LAST_UNKNOWN;
    let power = |exponent| (0..exponent).fold(ONE, |power, _| times(power, unknown));
    terms.iter().all(|term| term.0 == power(degree(term.0))).then_some(unknown)
}

/// The distinct roots. Those of a factor of degree above 2 are sought among the candidates only.
pub fn roots(terms: &Terms, candidates: &[u64], adder: &mut Adder) -> Vec<u64> {
    let field = adder.field;
    let lowest = terms.last().map_or(0, |term| degree(term.0));
    let mut dense = [0; MAX_DEGREE as usize + 1];
    terms.iter().for_each(|term| dense[(degree(term.0) - lowest) as usize] = term.1);
    let quotient = |a, b| field.multiply(a, field.inverse(b));
    adder.work += 10 * CANDIDATE_WORK;
    let mut roots = match dense {
        [_, 0, 0, 0, 0] => Vec::new(),
        [c, b, 0, 0, 0] => vec![quotient(field.prime - c, b)],
        [c, b, a, 0, 0] if field.prime > 2 => {
            let middle = quotient(field.prime - b, field.add(a, a));
            let square = field.add(field.multiply(middle, middle), quotient(field.prime - c, a));
            let offsets = square_root(square, adder).map(|root| [root, field.prime - root]);
            offsets.into_iter().flatten().map(|offset| field.add(middle, offset)).collect()
        }
        _ => {
            adder.work += CANDIDATE_WORK * candidates.len() as u64;
            let value = |x| dense.iter().rfold(0, |high, &c| field.add(field.multiply(high, x), c));
            candidates.iter().copied().filter(|&x| value(x) == 0).collect()
        }
    };
    roots.extend((lowest > 0).then_some(0));
    roots.sort_unstable();
    roots.dedup();
    roots
}

/// Cipolla's method, for an odd prime.
fn square_root(square: u64, adder: &mut Adder) -> Option<u64> {
    let field = adder.field;
    if square <= 1 {
        return Some(square);
    }
    let power_work = u64::from(field.prime.ilog2());
    let mut is_nonsquare = |value| {
        adder.work += power_work;
        field.power(value, field.prime / 2) > 1
    };
    if is_nonsquare(square) {
        return None;
    }
    let gap = |a| field.add(field.multiply(a, a), field.prime - square);
    let shift = (0..field.prime).find(|&a| is_nonsquare(gap(a)))?;
    adder.work += 4 * power_work;
    Some(extended_power(field, [shift, 1], gap(shift), field.prime.div_ceil(2))[0])
}

/// A power of `base[0] + base[1]·√radicand`.
fn extended_power(field: PrimeField, base: [u64; 2], radicand: u64, exponent: u64) -> [u64; 2] {
    let dot = |a, b, c, d| field.add(field.multiply(a, b), field.multiply(c, d));
    let multiply = |[a, b]: [u64; 2], [c, d]: [u64; 2]| {
        [dot(a, c, field.multiply(b, d), radicand), dot(a, d, b, c)]
    };
    (0..=exponent.ilog2()).rev().fold([1, 0], |power, bit| {
        let square = multiply(power, power);
        if exponent >> bit & 1 == 1 { multiply(square, base) } else { square }
    })
}
