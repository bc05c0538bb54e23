//! An element of a field, which only that field can add or multiply.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::ops::Neg;

/// It holds the number that a certificate or a caller has for the element: a fraction, a residue,
/// or a position in a table. In all three, 0 and 1 are themselves and a sign is a sign, and so
/// those are all that it offers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coefficient(BigRational);

impl Coefficient {
    pub fn one() -> Self {
        Self(BigRational::one())
    }

    /// The element that a number of a polynomial or a certificate stands for.
    pub fn numbered(number: impl Into<BigRational>) -> Self {
        Self(number.into())
    }

    pub fn number(&self) -> &BigRational {
        &self.0
    }

    pub fn into_number(self) -> BigRational {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_one()
    }

    /// Whether it is written with a minus sign.
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    pub(super) fn is_one_but_for_sign(&self) -> bool {
        self.0.is_integer() && self.0.numer().magnitude().is_one()
    }

    pub(super) fn at_position(position: i64) -> Self {
        Self::numbered(BigInt::from(position))
    }

    pub(super) fn position(&self) -> i64 {
        position_of(&self.0)
    }
}

/// The signed position in a table that a number is. Any other number is outside every table.
pub(super) fn position_of(number: &BigRational) -> i64 {
    number.numer().to_i64().filter(|_| number.is_integer()).unwrap_or(i64::MAX)
}

/// Any operation takes the result. To keep it as it is, use [`Field::negate`](super::Field::negate).
impl Neg for Coefficient {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}
