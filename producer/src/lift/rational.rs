//! Rational reconstruction by the largest quotient, which needs no bound on either part.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// The denominator d of a fraction n/d ≡ `residue` with |n·d| below `modulus`/2^`margin`.
///
/// Such a fraction shows in Euclid's algorithm as a quotient of more than `margin` bits. The margin
/// is above 32, so that Lehmer's shortcut, which works in single words, never steps over it.
pub fn denominator(residue: BigInt, modulus: &BigInt, margin: u64) -> Option<BigInt> {
    let (mut r, mut t) = ([modulus.clone(), residue.abs()], [BigInt::ZERO, BigInt::from(1)]);
    while !r[1].is_zero() {
        if let Some([[a, b], [c, d]]) = leading_steps(&r) {
            let apply = |[x, y]: &[BigInt; 2]| [x * a + y * b, x * c + y * d];
            (r, t) = (apply(&r), apply(&t));
            continue;
        }
        let (quotient, remainder) = r[0].div_rem(&r[1]);
        if quotient.bits() > margin {
            return Some(t[1].abs());
        }
        t[0] -= quotient * &t[1];
        r[0] = remainder;
        t.swap(0, 1);
        r.swap(0, 1);
    }
    None
}

/// The matrix of as many steps of Euclid's algorithm as the leading bits determine, if any.
fn leading_steps(r: &[BigInt; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = r[0].bits().saturating_sub(61);
    let (mut x, mut y) = ((&r[0] >> shift).to_i64()?, (&r[1] >> shift).to_i64()?);
    let ([mut a, mut b], [mut c, mut d]) = ([1, 0], [0, 1]);
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) || quotient >> 31 != 0 {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([[a, b], [c, d]])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_unbalanced_fractions_and_refuses_those_too_long() {
        let modulus = (BigInt::from(1) << 521) - 1;
        for (threes, sevens, fits) in
            [(0, 1, true), (280, 5, true), (3, 160, true), (140, 85, true), (170, 100, false)]
        {
            let (n, d) = (BigInt::from(3).pow(threes), BigInt::from(7).pow(sevens));
            let residue = n * d.modinv(&modulus).unwrap() % &modulus;
            assert_eq!(
                denominator(residue, &modulus, 40),
                fits.then_some(d),
                "3^{threes}/7^{sevens}"
            );
        }
    }
}
