//! Fractions in lowest terms. The operators of `Ratio` take minutes on a megabyte of digits.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The leading bits that guide [`gcd`]: as many as leave room for sums in an `i128`.
const LEADING_BITS: u64 = 120;

/// The denominator must be positive.
pub fn reduced(numerator: BigInt, denominator: BigInt) -> BigRational {
    if denominator.is_one() {
        return numerator.into();
    }
    let common = gcd(denominator.clone(), numerator.abs() % &denominator);
    BigRational::new_raw(numerator / &common, denominator / common)
}

pub fn add(a: &BigRational, b: &BigRational) -> BigRational {
    if a.denom() == b.denom() {
        return reduced(a.numer() + b.numer(), a.denom().clone());
    }
    reduced(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
}

pub fn multiply(a: &BigRational, b: &BigRational) -> BigRational {
    reduced(a.numer() * b.numer(), a.denom() * b.denom())
}

/// Lehmer's form of Euclid's algorithm, for `large >= small >= 0`.
fn gcd(mut large: BigInt, mut small: BigInt) -> BigInt {
    while !small.is_zero() {
        (large, small) = match leading_steps(&large, &small) {
            Some([a, b, c, d]) => (&large * a + &small * b, &large * c + &small * d),
            None => {
                let remainder = large % &small;
                (small, remainder)
            }
        };
    }
    large
}

/// The matrix of those steps of Euclid's algorithm that the leading bits decide, if any.
fn leading_steps(large: &BigInt, small: &BigInt) -> Option<[i128; 4]> {
    let shift = large.bits().saturating_sub(LEADING_BITS);
    let mut x = (large >> shift).to_i128()?;
    let mut y = (small >> shift).to_i128()?;
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    // The true quotient lies between these two.
    while y + c > 0 && y + d > 0 && (x + a) / (y + c) == (x + b) / (y + d) {
        let quotient = (x + a) / (y + c);
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}
