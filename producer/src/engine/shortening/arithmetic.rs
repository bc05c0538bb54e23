//! The two kinds of number that derivations are worked out in: exact ones, and their residues.

use crate::algebra::field::{Coefficient, Field};
use crate::algebra::primes::{PrimeField, Primes};
use crate::algebra::terms::over_scale;
use crate::error::Error;
use num_bigint::BigInt;
use sigcert_format::{Integers, to_digits};

/// The numerator and the denominator of a fraction that a residue is taken for are below this.
const SHORT: i64 = 1 << 24;

pub trait Arithmetic {
    type Number;

    /// The elements that a certificate's integers stand for.
    fn numbers(&self, list: &Integers) -> Vec<Self::Number>;
    /// That of a scale, which is a plain integer in every field.
    fn reciprocal(&self, scale: &BigInt) -> Self::Number;
    fn plus(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number, Error>;
    fn times(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number, Error>;
    fn is_zero(a: &Self::Number) -> bool;
}

impl Arithmetic for Field {
    type Number = Coefficient;

    fn numbers(&self, list: &Integers) -> Vec<Coefficient> {
        list.values().map(Coefficient::numbered).collect()
    }

    fn reciprocal(&self, scale: &BigInt) -> Coefficient {
        over_scale(1.into(), scale)
    }

    fn plus(&self, a: &Coefficient, b: &Coefficient) -> Result<Coefficient, Error> {
        self.add(a, b)
    }

    fn times(&self, a: &Coefficient, b: &Coefficient) -> Result<Coefficient, Error> {
        self.multiply(a, b)
    }

    fn is_zero(a: &Coefficient) -> bool {
        a.is_zero()
    }
}

/// A field modulo a prime, at some values of its parameters.
pub struct Image<'a> {
    pub field: &'a Field,
    pub modulo: PrimeField,
    point: Vec<u64>,
}

impl<'a> Image<'a> {
    /// The prime is the same on every run, since the derivation that is found depends on it.
    pub fn new(field: &'a Field) -> Self {
        let (prime, point) = field.draw_point(&mut Primes::new(Some(0), &[]));
        Self { field, modulo: PrimeField { prime }, point }
    }

    pub fn negative(&self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.modulo.prime - a }
    }

    pub fn is_sign(&self, a: u64) -> bool {
        a == 1 || a == self.modulo.prime - 1
    }

    /// Most factors are signs, which need no division.
    #[inline]
    pub fn product(&self, a: u64, b: u64) -> u64 {
        match b {
            1 => a,
            _ if self.is_sign(b) => self.negative(a),
            _ => self.modulo.multiply(a, b),
        }
    }

    pub fn inverse(&self, a: u64) -> u64 {
        if self.is_sign(a) { a } else { self.modulo.inverse(a) }
    }

    /// `sum − a·b`.
    #[inline]
    pub fn less_product(&self, sum: u64, a: u64, b: u64) -> u64 {
        self.modulo.add(sum, self.negative(self.product(a, b)))
    }

    /// Whether the residue is that of a short integer.
    pub fn is_integer(&self, residue: u64) -> bool {
        self.modulo.least(residue).abs() < SHORT
    }

    /// The short fraction with this residue, if there is one. Its denominator is positive.
    pub fn fraction(&self, residue: u64) -> Option<(i64, i64)> {
        if self.is_integer(residue) {
            return Some((self.modulo.least(residue), 1));
        }
        let mut remainders = [self.modulo.prime as i64, residue as i64];
        let mut cofactors = [0, 1i64];
        while remainders[1] >= SHORT {
            let quotient = remainders[0] / remainders[1];
            remainders = [remainders[1], remainders[0] - quotient * remainders[1]];
            cofactors = [cofactors[1], cofactors[0] - quotient * cofactors[1]];
        }
        let denominator = cofactors[1];
        (denominator.abs() < SHORT)
            .then(|| (remainders[1] * denominator.signum(), denominator.abs()))
    }
}

impl Arithmetic for Image<'_> {
    type Number = u64;

    fn numbers(&self, list: &Integers) -> Vec<u64> {
        self.field.residues(list, self.modulo, &self.point)
    }

    fn reciprocal(&self, scale: &BigInt) -> u64 {
        self.inverse(self.modulo.residue(&to_digits(scale)))
    }

    fn plus(&self, a: &u64, b: &u64) -> Result<u64, Error> {
        Ok(self.modulo.add(*a, *b))
    }

    fn times(&self, a: &u64, b: &u64) -> Result<u64, Error> {
        Ok(self.product(*a, *b))
    }

    fn is_zero(a: &u64) -> bool {
        *a == 0
    }
}
