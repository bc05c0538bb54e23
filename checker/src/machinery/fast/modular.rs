//! Arithmetic modulo a prime: that of GF(p), or a random one for the probabilistic test.

use crate::failure::{Checked, Failure};
use sigcert_format::{Characteristic, DIGIT_BITS, Integers};
use std::borrow::Cow;

/// A prime of 62 bits from the system's randomness, so that no certificate can foresee it.
pub fn random_prime() -> Checked<u64> {
    loop {
        let candidate = getrandom::u64().map_err(|_| Failure::NoRandomness)? >> 2 | 1 << 61 | 1;
        if Characteristic::new(candidate).is_valid() {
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

/// The same for places, which are too large to take the higher ones' residue on top.
pub fn residue_of_places(places: &[i128], prime: u64) -> i64 {
    let prime = i128::from(prime);
    let step = |high: i128, &place: &i128| ((high << DIGIT_BITS) + place % prime) % prime;
    places.iter().rev().fold(0, step) as i64
}

pub fn digits(value: i64) -> [i64; 2] {
    [value % (1 << DIGIT_BITS), value / (1 << DIGIT_BITS)]
}

/// The integers modulo the prime, if there is one and that makes them shorter.
pub fn residues(list: &Integers, prime: Option<u64>) -> Cow<'_, Integers> {
    let Some(prime) = prime.filter(|_| list.width() > 2) else { return Cow::Borrowed(list) };
    let mut residues = Integers::default();
    for value in list.iter().map(|digits| residue(digits, prime)) {
        residues.push(&digits(value));
    }
    Cow::Owned(residues)
}
