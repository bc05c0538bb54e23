//! Whether a file's polynomial is a multiple of a document's. Each has its own table of scalars.

use super::Mismatch;
use crate::limits::Meter;
use crate::machinery::Ring;
use crate::report::polynomials::Terms;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use sigcert_format::{Characteristic, Document, Extension, Limit, ProblemFile};

/// What one polynomial is multiplied by to give the other. It is nonzero, at every root.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Factor {
    Constant,
    /// Over Q, a number other than 1 and −1. It vanishes or has a pole in some characteristic.
    Rescaling,
    /// It may vanish or have a pole at some values of the parameters.
    MayVary,
}

pub enum Coefficients<'a> {
    Numbers(Characteristic),
    /// The document's scalars have the numbers below `end`, and the file's come after them.
    Scalars {
        ring: Ring<'a>,
        end: i64,
    },
}

impl<'a> Coefficients<'a> {
    /// The two declare the same field, and the document's extension is valid.
    pub fn new(
        document: &Document,
        file: &ProblemFile,
        meter: &'a Meter,
    ) -> Result<Self, Mismatch> {
        let (Some(found), Some(given)) = (&document.extension, &file.extension) else {
            return Ok(Self::Numbers(document.characteristic));
        };
        let mut ring = Ring::new(found, meter, false)?;
        ring.append(given)?;
        Ok(Self::Scalars { ring, end: (Extension::FIRST_NUMBER + found.scalars.len()) as i64 })
    }

    /// The file's terms, without those that vanish at the root.
    pub fn nonzero<'t>(&self, given: Terms<'t>) -> Result<Terms<'t>, Limit> {
        let Self::Scalars { ring, end } = self else { return Ok(given) };
        let mut kept = Terms::new();
        for term in given {
            let may_vanish = of_file(&term.1, *end).filter(|_| ring.has_root());
            if !may_vanish.map_or(Ok(false), |it| ring.named(&it.into()).map(|it| it.is_zero()))? {
                kept.push(term);
            }
        }
        Ok(kept)
    }

    /// `None` unless the file's terms are the document's times a factor. Neither list is empty.
    pub fn factor(&self, found: &Terms, given: &Terms) -> Result<Option<Factor>, Limit> {
        if !found.iter().map(|term| term.0).eq(given.iter().map(|term| term.0)) {
            return Ok(None);
        }
        let pairs = found.iter().zip(given).map(|(found, given)| (&found.1, &given.1));
        match self {
            Self::Numbers(field) => {
                let pairs = Vec::from_iter(pairs);
                let is_rescaled = field.prime().is_none() && pairs[0].0.abs() != pairs[0].1.abs();
                let factor = if is_rescaled { Factor::Rescaling } else { Factor::Constant };
                Ok(are_proportional(*field, &pairs).then_some(factor))
            }
            Self::Scalars { ring, end } => {
                let numbers = |(found, given)| {
                    Some([number(found).filter(|it| it.abs() < *end)?, of_file(given, *end)?])
                };
                let pairs = pairs.map(numbers).collect::<Option<Vec<_>>>();
                pairs.map_or(Ok(None), |pairs| scalar_factor(ring, &pairs))
            }
        }
    }
}

fn are_proportional(field: Characteristic, pairs: &[(&BigRational, &BigRational)]) -> bool {
    let is_zero = |value: BigRational| field.reduced(value).is_none_or(|it| it.is_zero());
    let (a, b) = pairs[0];
    // As whole numbers, since a product of fractions looks for common divisors.
    let (left, right) = (b.numer() * a.denom(), a.numer() * b.denom());
    let agrees = |&(c, d): &(&BigRational, &BigRational)| {
        field.annihilates(&(&left * c.numer() * d.denom() - &right * d.numer() * c.denom()))
    };
    !is_zero(a.clone()) && pairs.iter().all(agrees)
}

fn scalar_factor(ring: &Ring, pairs: &[[i64; 2]]) -> Result<Option<Factor>, Limit> {
    // Whether the second of each pair is the first times b/a.
    let have_ratio = |[a, b]: [i64; 2]| {
        for &[c, d] in pairs {
            if !ring.add_up(&[ring.of_numbers(b, c), ring.of_numbers(-a, d)])?.is_zero() {
                return Ok(false);
            }
        }
        Ok::<_, Limit>(true)
    };
    if have_ratio([1, 1])? || have_ratio([1, -1])? {
        return Ok(Some(Factor::Constant));
    }
    // Where the root's polynomial factors, a coefficient that is not zero may have no inverse.
    let mut pivot = None;
    for &pair in pairs {
        let [a, b] = [ring.named(&pair[0].into())?, ring.named(&pair[1].into())?];
        let is_constant = ring.is_constant(&a) && ring.is_constant(&b);
        if (is_constant || pivot.is_none()) && ring.is_invertible(&a)? && ring.is_invertible(&b)? {
            pivot = Some((pair, if is_constant { Factor::Constant } else { Factor::MayVary }));
        }
        if matches!(pivot, Some((_, Factor::Constant))) {
            break;
        }
    }
    let Some((pair, factor)) = pivot else { return Ok(None) };
    Ok(have_ratio(pair)?.then_some(factor))
}

fn number(value: &BigRational) -> Option<i64> {
    value.numer().to_i32().filter(|_| value.is_integer()).map(i64::from)
}

fn of_file(value: &BigRational, end: i64) -> Option<i64> {
    let shift = if value.abs().is_one() { 0 } else { end - Extension::FIRST_NUMBER as i64 };
    number(value).map(|own| own + own.signum() * shift)
}
