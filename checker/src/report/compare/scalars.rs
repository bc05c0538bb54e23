//! Compares a document's coefficients with a file's, which has its own table of scalars.

use crate::limits::Meter;
use crate::machinery::Ring;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use sigcert_format::{Characteristic, Document, Extension, Limit, ProblemFile};

pub enum Coefficients<'a> {
    Numbers(Characteristic),
    /// The document's scalars have the numbers below `end`, and the file's come after them.
    Scalars {
        ring: Ring<'a>,
        end: i64,
    },
}

impl<'a> Coefficients<'a> {
    /// The two declare the same field. The document need not have been checked.
    pub fn new(document: &Document, file: &ProblemFile, meter: &'a Meter) -> Result<Self, String> {
        let (Some(found), Some(given)) = (&document.extension, &file.extension) else {
            return Ok(Self::Numbers(document.characteristic));
        };
        found.validate(&document.certificate.problem).map_err(|error| error.to_string())?;
        let mut ring = Ring::new(found, meter, false).map_err(uncompared)?;
        ring.append(given).map_err(uncompared)?;
        Ok(Self::Scalars { ring, end: (Extension::FIRST_NUMBER + found.scalars.len()) as i64 })
    }

    /// Whether in each pair the file's coefficient is the document's times `factor`, which is
    /// one of the file's and must be invertible.
    pub fn agree<'c>(
        &self,
        pairs: impl Iterator<Item = (&'c BigRational, &'c BigRational)>,
        factor: &BigRational,
    ) -> Result<bool, String> {
        for (found, given) in pairs {
            if !self.is_product(found, factor, given).map_err(uncompared)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_product(
        &self,
        found: &BigRational,
        factor: &BigRational,
        given: &BigRational,
    ) -> Result<bool, Limit> {
        let (ring, end) = match self {
            Self::Numbers(_) if factor.is_one() => return Ok(found == given),
            Self::Numbers(field) => {
                return Ok(field.reduced(found * factor - given).is_some_and(|it| it.is_zero()));
            }
            Self::Scalars { ring, end } => (ring, *end),
        };
        let number =
            |it: &BigRational| it.numer().to_i32().filter(|_| it.is_integer()).map(i64::from);
        let of_file = |it| match number(it)? {
            one @ (-1 | 1) => Some(one),
            other => Some(other + other.signum() * (end - Extension::FIRST_NUMBER as i64)),
        };
        let found = number(found).filter(|found| found.abs() < end);
        let (Some(found), Some(factor), Some(given)) = (found, of_file(factor), of_file(given))
        else {
            return Ok(false);
        };
        let difference =
            ring.add_up(&[ring.of_numbers(found, factor), ring.of_numbers(-1, given)])?;
        Ok(difference.is_zero() && ring.is_invertible(&ring.named(&factor.into())?)?)
    }
}

fn uncompared(limit: Limit) -> String {
    format!("the coefficients cannot be compared: {limit}")
}
