//! The arithmetic of the entries of models. It has only this plain form, which is always exact.

use super::Fractions;
use crate::failure::Checked;
use num_rational::BigRational;
use num_traits::{One, Zero};

pub trait Scalars: Sync {
    type Scalar: Send + Sync;

    /// What a well-formed coefficient stands for.
    fn scalar(&self, number: &BigRational) -> Checked<Self::Scalar>;

    /// The sum of the products, unless that is zero.
    fn dot(&self, products: &[(&Self::Scalar, &Self::Scalar)]) -> Checked<Option<Self::Scalar>>;

    /// Whether a scalar that is not zero stays so wherever the claims are said to hold.
    fn vanishes_nowhere(&self, scalar: &Self::Scalar) -> Checked<bool>;
}

impl Scalars for Fractions<'_> {
    type Scalar = BigRational;

    fn scalar(&self, number: &BigRational) -> Checked<BigRational> {
        Ok(number.clone())
    }

    fn dot(&self, products: &[(&BigRational, &BigRational)]) -> Checked<Option<BigRational>> {
        let mut sum = BigRational::zero();
        for &(a, b) in products {
            self.meter.poll()?;
            // The operators of fractions take a gcd even where it must be 1.
            let are_whole = [a, b, &sum].iter().all(|it| it.denom().is_one());
            sum =
                if are_whole { (a.numer() * b.numer() + sum.numer()).into() } else { sum + a * b };
            let bits = sum.numer().bits().max(sum.denom().bits());
            self.meter.admit_integer(bits.next_multiple_of(8))?;
        }
        // Over GF(p) every coefficient is whole, and so is the sum.
        let sum = match self.characteristic.prime() {
            Some(prime) => (sum.numer() % prime).into(),
            None => sum,
        };
        Ok((!sum.is_zero()).then_some(sum))
    }

    fn vanishes_nowhere(&self, _: &BigRational) -> Checked<bool> {
        Ok(true)
    }
}
