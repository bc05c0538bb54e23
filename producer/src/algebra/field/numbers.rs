//! A field's operations for callers, who hold its elements as the numbers of their polynomials.

use super::{Coefficient, Field};
use crate::error::Error;
use num_rational::BigRational;

fn element(number: &BigRational) -> Coefficient {
    Coefficient::numbered(number.clone())
}

impl Field {
    /// The element that a fraction is.
    pub fn constant(&self, value: BigRational) -> Result<BigRational, Error> {
        self.fraction(value).map(Coefficient::into_number)
    }

    /// The element that the parameter at this position is. A root has the position 0.
    pub fn parameter(&self, position: usize) -> Result<BigRational, Error> {
        self.generator(position).map(Coefficient::into_number)
    }

    /// The sum of two elements. An element is negated, and compared with 0 and 1, as a number is.
    pub fn sum(&self, a: &BigRational, b: &BigRational) -> Result<BigRational, Error> {
        self.add(&element(a), &element(b)).map(Coefficient::into_number)
    }

    /// The product of two elements.
    pub fn product(&self, a: &BigRational, b: &BigRational) -> Result<BigRational, Error> {
        self.multiply(&element(a), &element(b)).map(Coefficient::into_number)
    }

    /// The inverse of an element that is not zero.
    pub fn inverse(&self, a: &BigRational) -> Result<BigRational, Error> {
        self.invert(&element(a)).map(Coefficient::into_number)
    }

    /// Whether the two were declared alike, whatever their tables hold.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (self.to_string(), self.root()) == (other.to_string(), other.root())
    }

    /// Whether the parameter or the root at this position occurs in an element.
    pub(crate) fn has_in(&self, number: &BigRational, position: usize) -> bool {
        self.spelled(&element(number)).is_some_and(|alone| {
            let mut polynomials =
                alone.scalars.iter().map(|it| &it.numerator).chain(&alone.conditions);
            polynomials.any(|it| it.monomials().any(|exponents| exponents[position] > 0))
        })
    }

    /// An element as text.
    pub fn text(&self, element: &BigRational) -> String {
        self.text_in(self.parameters(), Coefficient::numbered(element.clone()))
    }
}
