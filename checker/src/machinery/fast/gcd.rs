//! Greatest common divisors by Lehmer's method. The library's takes a pass for each bit, and cannot
//! be interrupted.

use crate::limits::Meter;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use sigcert_format::Limit;

/// So many leading bits leave room in an `i64` for the sums below.
const LEADING_BITS: u64 = 61;

pub fn gcd(meter: &Meter, a: &BigInt, b: &BigInt) -> Result<BigInt, Limit> {
    let mut larger = a.abs().max(b.abs());
    let mut smaller = a.abs().min(b.abs());
    while !smaller.is_zero() {
        meter.poll()?;
        if let Some((x, y)) = larger.to_u128().zip(smaller.to_u128()) {
            return Ok(x.gcd(&y).into());
        }
        // Each matrix has determinant ±1, so the divisor is kept whatever the quotients are.
        [larger, smaller] = match leading_steps(&larger, &smaller) {
            Some(rows) => rows.map(|[x, y]| (&larger * x + &smaller * y).abs()),
            None => [smaller.clone(), larger % smaller],
        };
    }
    Ok(larger)
}

/// The matrix of as many steps of Euclid's algorithm as the leading bits determine, if any.
fn leading_steps(larger: &BigInt, smaller: &BigInt) -> Option<[[i64; 2]; 2]> {
    let shift = larger.bits().saturating_sub(LEADING_BITS);
    let [mut x, mut y] = [(larger >> shift).to_i64()?, (smaller >> shift).to_i64()?];
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        [x, y] = [y, x - quotient * y];
    }
    (b != 0).then_some([[a, b], [c, d]])
}
