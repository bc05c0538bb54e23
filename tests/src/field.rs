//! The fields that the oracle computes in. They share no code with the programs' arithmetic.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::collections::BTreeMap;
use std::fmt::Debug;

/// Arithmetic on scalars that have one form each, so that `==` is equality in the field.
pub trait Field {
    type Scalar: Clone + Debug + PartialEq;

    fn integer(&self, value: BigInt) -> Self::Scalar;
    fn sum(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn product(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    /// Panics at zero.
    fn inverse(&self, a: &Self::Scalar) -> Self::Scalar;

    /// What a number in a document stands for.
    fn named(&self, number: BigInt) -> Self::Scalar {
        self.integer(number)
    }

    fn one(&self) -> Self::Scalar {
        self.integer(BigInt::one())
    }

    fn is_zero(&self, a: &Self::Scalar) -> bool {
        *a == self.integer(BigInt::zero())
    }

    fn negative(&self, a: &Self::Scalar) -> Self::Scalar {
        self.product(a, &self.integer(-BigInt::one()))
    }

    fn quotient(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
        self.product(a, &self.inverse(b))
    }

    fn fraction(&self, value: &BigRational) -> Self::Scalar {
        self.quotient(&self.named(value.numer().clone()), &self.integer(value.denom().clone()))
    }

    /// Adds to a sparse vector, which holds no zero.
    fn add_term<K: Ord>(&self, sum: &mut BTreeMap<K, Self::Scalar>, key: K, value: Self::Scalar) {
        let total = match sum.remove(&key) {
            Some(old) => self.sum(&old, &value),
            None => value,
        };
        if !self.is_zero(&total) {
            sum.insert(key, total);
        }
    }
}

pub struct Rationals;

impl Field for Rationals {
    type Scalar = BigRational;

    fn integer(&self, value: BigInt) -> BigRational {
        value.into()
    }

    fn sum(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a + b
    }

    fn product(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a * b
    }

    fn inverse(&self, a: &BigRational) -> BigRational {
        a.recip()
    }
}

/// GF(p), with the residues from 0 to p − 1.
pub struct Residues {
    prime: u128,
}

impl Residues {
    /// Trial division goes this far, which is past a factor of the least number that fools
    /// Miller–Rabin for nine bases.
    const LARGEST_TRIAL: u64 = 150_000;

    /// Panics if trial division or Fermat's test shows that the number is no prime.
    pub fn new(prime: u64) -> Self {
        Self::if_prime(prime).unwrap_or_else(|| panic!("{prime} is not a prime"))
    }

    pub fn if_prime(prime: u64) -> Option<Self> {
        let field = Self { prime: prime.into() };
        let mut trials = 2..=prime.isqrt().min(Self::LARGEST_TRIAL);
        let passes_fermat = prime > 1 && field.power(2, field.prime) == 2 % field.prime;
        (passes_fermat && !trials.any(|trial| prime.is_multiple_of(trial))).then_some(field)
    }

    fn power(&self, base: u128, exponent: u128) -> u128 {
        if exponent == 0 {
            return 1;
        }
        let even_part = self.power(self.product(&base, &base), exponent / 2);
        if exponent.is_multiple_of(2) { even_part } else { self.product(&even_part, &base) }
    }
}

impl Field for Residues {
    type Scalar = u128;

    fn integer(&self, value: BigInt) -> u128 {
        let residue = (value % self.prime + self.prime) % self.prime;
        residue.try_into().unwrap()
    }

    fn sum(&self, a: &u128, b: &u128) -> u128 {
        (a + b) % self.prime
    }

    fn product(&self, a: &u128, b: &u128) -> u128 {
        a * b % self.prime
    }

    fn inverse(&self, a: &u128) -> u128 {
        assert_ne!(*a, 0, "division by zero");
        self.power(*a, self.prime - 2)
    }
}
