//! The probabilistic test: the same conditions, with the arithmetic modulo a random prime.

use crate::failure::{Checked, Failure};
use num_bigint::BigUint;
use sigcert_format::{DIGIT_BITS, Integers};
use std::borrow::Cow;

/// A prime of 62 bits from the system's randomness, so that no certificate can foresee it.
pub fn random_prime() -> Checked<u64> {
    loop {
        let candidate = getrandom::u64().map_err(|_| Failure::NoRandomness)? >> 2 | 1 << 61 | 3;
        // For n ≡ 3 mod 4 this is the Miller–Rabin test, and these bases make it exact below 2^64.
        let passes = |base: u8| {
            let power = BigUint::from(base).modpow(&(candidate / 2).into(), &candidate.into());
            [1, candidate - 1].map(BigUint::from).contains(&power)
        };
        if [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(passes) {
            return Ok(candidate);
        }
    }
}

/// The residue, of either sign, of the integer with these digits.
pub fn residue(digits: &[i64], prime: u64) -> i64 {
    let step =
        |high: i128, &digit: &i64| ((high << DIGIT_BITS) + i128::from(digit)) % i128::from(prime);
    digits.iter().rev().fold(0, step) as i64
}

/// The integers modulo the prime, if there is one and that makes them shorter.
pub fn residues(list: &Integers, prime: Option<u64>) -> Cow<'_, Integers> {
    let Some(prime) = prime.filter(|_| list.width() > 2) else { return Cow::Borrowed(list) };
    let mut residues = Integers::default();
    for value in list.iter().map(|digits| residue(digits, prime)) {
        residues.push(&[value % (1 << DIGIT_BITS), value / (1 << DIGIT_BITS)]);
    }
    Cow::Owned(residues)
}
