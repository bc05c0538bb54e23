//! The prime field that coefficients lie in: Q or GF(p).

use crate::Polynomial;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::fmt;

/// 0 for Q, or the prime p for GF(p). It displays as the field's name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Characteristic(u64);

impl Characteristic {
    /// That of Q.
    pub const ZERO: Self = Self(0);

    /// The number need not be [valid](Self::is_valid).
    pub fn new(number: u64) -> Self {
        Self(number)
    }

    /// The number.
    pub fn number(self) -> u64 {
        self.0
    }

    /// The number, unless it is 0.
    pub fn prime(self) -> Option<u64> {
        (self.0 != 0).then_some(self.0)
    }

    /// Whether it is 0 or a prime below 2^62.
    pub fn is_valid(self) -> bool {
        self.0 == 0 || self.0 < 1 << 62 && is_prime(self.0)
    }

    /// Whether an integer is zero in the field.
    pub fn annihilates(self, value: &BigInt) -> bool {
        self.prime().map_or(value.is_zero(), |prime| (value % prime).is_zero())
    }

    /// The value as it is written in this field: over GF(p), the integer above −p/2 and at most p/2.
    /// `None` if its denominator vanishes.
    pub fn reduced(self, value: BigRational) -> Option<BigRational> {
        let Some(prime) = self.prime().map(BigInt::from) else { return Some(value) };
        let (mut numerator, denominator) = value.into_raw();
        if !denominator.is_one() {
            numerator *= denominator.mod_floor(&prime).modinv(&prime)?;
        }
        let residue = numerator.mod_floor(&prime);
        Some(if residue > &prime / 2 { residue - prime } else { residue }.into())
    }

    /// The same for each coefficient. Terms that vanish are left out.
    pub fn reduced_polynomial(self, polynomial: Polynomial) -> Option<Polynomial> {
        if self == Self::ZERO {
            return Some(polynomial);
        }
        let terms = polynomial.into_iter().map(|(word, value)| Some((word, self.reduced(value)?)));
        terms.filter(|term| term.as_ref().is_none_or(|term| !term.1.is_zero())).collect()
    }
}

impl fmt::Display for Characteristic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            0 => write!(out, "Q"),
            prime => write!(out, "GF({prime})"),
        }
    }
}

/// The Miller–Rabin test. No composite number below 2^64 passes it for all of these bases.
fn is_prime(number: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if number < 2 || BASES.iter().any(|&base| number.is_multiple_of(base)) {
        return BASES.contains(&number);
    }
    let twos = (number - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let power = |exponent: u64| BigUint::from(base).modpow(&exponent.into(), &number.into());
        let is_minus_one = |halvings: u32| power((number - 1) >> halvings) == (number - 1).into();
        power((number - 1) >> twos).is_one() || (1..=twos).any(is_minus_one)
    })
}
