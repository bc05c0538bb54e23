//! Pairwise coprime numbers that have the same primes as the given ones.

use super::arithmetic::{Arithmetic, Counted};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};
use std::borrow::Cow;
use std::sync::LazyLock;

/// The primes below this are split off. So a factor below its square is a prime too.
const TRIAL_BOUND: u32 = 4096;

static SMALL_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| {
    let is_prime = |&n: &u32| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    (2..TRIAL_BOUND).filter(is_prime).collect()
});

/// Zeros are passed over.
pub fn of(mut numbers: Vec<Cow<BigInt>>, arithmetic: &Arithmetic) -> Counted<Vec<BigUint>> {
    // Short numbers come first, since they are often the factors of the long ones.
    numbers.sort_unstable_by(|a, b| a.magnitude().cmp(b.magnitude()));
    numbers.dedup_by(|a, b| a.magnitude() == b.magnitude());
    let mut factors = Vec::new();
    let mut product = BigInt::one();
    for number in numbers.iter().filter(|number| !number.is_zero()) {
        let new = without_primes_of(&product, number.abs(), arithmetic)?;
        for factor in split(new, arithmetic)? {
            product = arithmetic.product(&product, &factor)?;
            factors.push(factor.into_parts().1);
        }
    }
    factors.sort();
    Ok(factors)
}

/// The largest divisor of a positive number that is coprime to `known`.
fn without_primes_of(
    known: &BigInt,
    mut number: BigInt,
    arithmetic: &Arithmetic,
) -> Counted<BigInt> {
    let mut shared = arithmetic.gcd(&number, known)?;
    while !shared.is_one() {
        number = arithmetic.quotient(&number, &shared)?;
        // Squaring takes a high power off in few rounds.
        shared = arithmetic.gcd(&number, &arithmetic.product(&shared, &shared)?)?;
    }
    Ok(number)
}

/// The small primes of a positive number, and what is left of it unless that is 1.
fn split(mut number: BigInt, arithmetic: &Arithmetic) -> Counted<Vec<BigInt>> {
    let mut factors = Vec::new();
    for &prime in SMALL_PRIMES.iter() {
        if u32::try_from(&number).is_ok_and(|left| left < prime * prime) {
            break;
        }
        if arithmetic.is_multiple(&number, prime)? {
            number = without_primes_of(&prime.into(), number, arithmetic)?;
            factors.push(prime.into());
        }
    }
    factors.extend((!number.is_one()).then_some(number));
    Ok(factors)
}
