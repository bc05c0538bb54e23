//! What an adjoint does to scalars.

use super::marks::Involution;
use crate::algebra::budget::{Budget, Excess};
use crate::algebra::combination::Combination;
use crate::algebra::field::{Coefficient, Field};
use num_bigint::BigInt;
use num_rational::BigRational;
use sigcert_format::{IntegerPolynomial, Word};

/// The image of each parameter and of the root, in the field's order, where it is known.
#[derive(Clone, Debug, Default)]
pub struct Conjugation {
    images: Vec<Image>,
}

#[derive(Clone, Debug)]
enum Image {
    Unknown,
    /// Nothing was said of a parameter, so it is taken to be real.
    Itself,
    Given(Coefficient),
}

/// Why something has no adjoint.
#[derive(Debug)]
pub enum Unconjugated {
    /// One of its letters has none.
    Letter,
    /// The image of the parameter or the root at this position is not known.
    Scalar(usize),
    Excess(Excess),
}

impl<E: Into<Excess>> From<E> for Unconjugated {
    fn from(error: E) -> Self {
        Self::Excess(error.into())
    }
}

impl Conjugation {
    /// Parameters are real, and a square root of −1 is imaginary. Of any other root, its
    /// polynomial does not say enough.
    pub fn usual(field: &Field) -> Self {
        let mut images = vec![Image::Itself; field.parameters().len()];
        if let Some(root) = field.root() {
            let is_imaginary = root == format!("{}^2 + 1", field.parameters()[0]);
            let unit = field.generator(0).ok().filter(|_| is_imaginary);
            images[0] = unit.map_or(Image::Unknown, |unit| Image::Given(-unit));
        }
        Self { images }
    }

    pub fn unknown(field: &Field) -> Self {
        Self { images: vec![Image::Unknown; field.parameters().len()] }
    }

    pub fn set(&mut self, position: usize, image: Coefficient) {
        self.images[position] = Image::Given(image);
    }

    /// The positions of the parameters that are real only because nothing else was said.
    pub fn taken_as_real(&self) -> impl Iterator<Item = usize> {
        (0..self.images.len()).filter(|&at| matches!(self.images[at], Image::Itself))
    }

    pub fn translated(&self, new: impl Fn(&Coefficient) -> Option<Coefficient>) -> Option<Self> {
        let image = |image: &Image| match image {
            Image::Given(value) => new(value).map(Image::Given),
            other => Some(other.clone()),
        };
        Some(Self { images: self.images.iter().map(image).collect::<Option<_>>()? })
    }

    /// Each word is reversed and has the adjoints of its letters, and each scalar is conjugated.
    pub fn adjoint(
        &self,
        of: &Combination,
        letters: &Involution,
        budget: &mut Budget,
    ) -> Result<Combination, Unconjugated> {
        let term = |(word, value): (&Word, &Coefficient)| {
            Ok((letters.word(word).ok_or(Unconjugated::Letter)?, self.scalar(value, budget)?))
        };
        of.iter().map(term).collect()
    }

    pub fn scalar(
        &self,
        value: &Coefficient,
        budget: &mut Budget,
    ) -> Result<Coefficient, Unconjugated> {
        let field = budget.field;
        let moves = self.images.iter().any(|image| !matches!(image, Image::Itself));
        let Some(spelled) = moves.then(|| field.spelled(value)).flatten() else {
            return Ok(value.clone());
        };
        let scalar = spelled.scalars.first().ok_or(Excess::Products)?;
        let sign = BigInt::from(if value.is_negative() { -1 } else { 1 });
        let scale = field.fraction(BigRational::new(sign, scalar.divisor.clone().into()))?;
        let numerator = self.polynomial(&scalar.numerator, budget)?;
        let mut image = budget.multiply(numerator, &Combination::constant(scale))?;
        for &(condition, exponent) in &scalar.powers {
            let mut base = self.polynomial(&spelled.conditions[condition as usize], budget)?;
            if exponent < 0 {
                base = Combination::constant(field.invert(&base.constant_term())?);
            }
            let power = budget.power(&base, exponent.unsigned_abs().into())?;
            image = budget.multiply(image, &power)?;
        }
        Ok(image.constant_term())
    }

    /// The image of a polynomial in the parameters and the root, as a constant.
    pub fn polynomial(
        &self,
        polynomial: &IntegerPolynomial,
        budget: &mut Budget,
    ) -> Result<Combination, Unconjugated> {
        let field = budget.field;
        let mut sum = Combination::zero();
        for (exponents, number) in polynomial.terms() {
            let mut term = Combination::constant(field.fraction(number.into())?);
            for (position, &exponent) in exponents.iter().enumerate().filter(|it| *it.1 > 0) {
                let base = match &self.images[position] {
                    Image::Unknown => return Err(Unconjugated::Scalar(position)),
                    Image::Itself => field.generator(position)?,
                    Image::Given(image) => image.clone(),
                };
                let power = budget.power(&Combination::constant(base), exponent.into())?;
                term = budget.multiply(term, &power)?;
            }
            sum = budget.add(sum, term)?;
        }
        Ok(sum)
    }
}
