//! Arithmetic modulo one prime below 2^62, and the drawing of random primes.

use sigcert_format::DIGIT_BITS;
use std::collections::HashSet;

/// Every prime used is below this.
pub const PRIME_LIMIT: u64 = 1 << 62;

#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    pub prime: u64,
}

/// A residue with its quotient by the prime, so that multiplying by it takes no division (Shoup).
#[derive(Clone, Copy)]
pub struct Factor {
    value: u64,
    quotient: u64,
}

impl PrimeField {
    pub fn multiply(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.prime)) as u64
    }

    #[inline]
    pub fn factor(self, value: u64) -> Factor {
        Factor { value, quotient: ((u128::from(value) << 64) / u128::from(self.prime)) as u64 }
    }

    /// `sum + factor·b`.
    #[inline(always)]
    pub fn multiply_add(self, sum: u64, factor: Factor, b: u64) -> u64 {
        let quotient = ((u128::from(factor.quotient) * u128::from(b)) >> 64) as u64;
        let product = factor.value.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(self.prime));
        let lower = |x: u64| x.min(x.wrapping_sub(self.prime));
        lower(lower(product).wrapping_add(sum))
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    /// The integer above −p/2 and at most p/2.
    pub fn least(self, residue: u64) -> i64 {
        residue as i64 - if residue > self.prime / 2 { self.prime as i64 } else { 0 }
    }

    /// The inverse, or 0 for 0.
    pub fn inverse(self, a: u64) -> u64 {
        let (mut r, mut next_r, mut t, mut next_t) = (self.prime as i64, a as i64, 0, 1);
        while next_r != 0 {
            let quotient = r / next_r;
            (r, next_r) = (next_r, r - quotient * next_r);
            (t, next_t) = (next_t, t - quotient * next_t);
        }
        t.rem_euclid(self.prime as i64) as u64
    }

    pub fn residue(self, digits: &[i64]) -> u64 {
        let prime = i128::from(self.prime);
        let step =
            |high: i128, &digit: &i64| ((high << DIGIT_BITS) + i128::from(digit)).rem_euclid(prime);
        digits.iter().rev().fold(0, step) as u64
    }

    /// Whether a residue is n/d with both below 2^15. Modulo a large prime, few others are.
    pub fn is_short_fraction(self, value: u64) -> bool {
        const SHORT: i64 = 1 << 15;
        let mut remainders = [self.prime as i64, value as i64];
        let mut cofactors = [0, 1i64];
        while remainders[1] >= SHORT {
            let quotient = remainders[0] / remainders[1];
            remainders = [remainders[1], remainders[0] - quotient * remainders[1]];
            cofactors = [cofactors[1], cofactors[0] - quotient * cofactors[1]];
        }
        cofactors[1].abs() < SHORT
    }

    pub fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.multiply(power, power);
            if exponent >> bit & 1 == 1 { self.multiply(square, base) } else { square }
        })
    }
}

/// The Miller–Rabin test, with bases that make it exact below 2^64.
pub fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    // These three suffice below 4,759,123,141.
    let bases = if (62..1 << 32).contains(&n) { &[2, 7, 61][..] } else { &BASES };
    let (field, twos) = (PrimeField { prime: n }, (n - 1).trailing_zeros());
    bases.iter().all(|&base| {
        let first = field.power(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&x| Some(field.multiply(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// Random primes, none of them twice.
pub struct Primes {
    random: fastrand::Rng,
    used: HashSet<u64>,
}

impl Primes {
    pub fn new(seed: Option<u64>, listed: &[u64]) -> Self {
        let random = seed.map_or_else(fastrand::Rng::new, fastrand::Rng::with_seed);
        Self { random, used: listed.iter().copied().collect() }
    }

    pub fn draw(&mut self, bits: u32) -> u64 {
        loop {
            let candidate = self.random.u64(1 << (bits - 1)..1 << bits) | 1;
            if is_prime(candidate) && self.used.insert(candidate) {
                return candidate;
            }
        }
    }

    pub fn count(&self) -> usize {
        self.used.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division_and_knows_strong_pseudoprimes() {
        for n in 0..3000 {
            assert_eq!(is_prime(n), n >= 2 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime((1 << 61) - 1));
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
    }

    #[test]
    fn arithmetic_is_right_for_the_smallest_and_largest_primes() {
        let mut random = fastrand::Rng::with_seed(2);
        for prime in [2, 3, 65_537, PRIME_LIMIT - 57] {
            let field = PrimeField { prime };
            for _ in 0..500 {
                let [sum, a, b] = [(); 3].map(|()| random.u64(..prime));
                assert_eq!(
                    field.multiply_add(sum, field.factor(a), b),
                    (sum + field.multiply(a, b)) % prime
                );
                assert_eq!(field.multiply(a, field.inverse(a)), u64::from(a != 0));
            }
        }
    }
}
