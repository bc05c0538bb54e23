//! An element as it is printed: one polynomial over another, which is the same on every run.

use super::polynomial::{ONE, Polynomial};
use super::ring::Element;
use super::scalars::stored;
use super::table::Table;
use super::{Coefficient, Field, Kind};
use sigcert_format::{self as format, Extension, MOST_EXPONENT, sum_text};

/// Beyond about a second's work, an element is printed in factors.
pub const MOST_PRODUCTS: usize = 200_000_000;

impl Field {
    /// An extension whose one scalar is this element, up to its sign. `None` for a plain number.
    pub(crate) fn spelled(&self, element: &Coefficient) -> Option<Extension> {
        self.spelled_within(element, MOST_PRODUCTS)
    }

    fn spelled_within(&self, element: &Coefficient, products: usize) -> Option<Extension> {
        let Kind::Extension(table) = &self.0 else { return None };
        let is_plain = element.is_zero() || element.is_one_but_for_sign();
        (!is_plain).then(|| alone(table, element.position(), products))
    }

    /// An element as the factors of a term, with these names for the parameters.
    pub(crate) fn factors_in(&self, names: &[String], element: Coefficient) -> format::Coefficient {
        self.factors_within(names, element, MOST_PRODUCTS)
    }

    /// The same, but left in factors if multiplying out takes more products than these.
    pub(crate) fn factors_within(
        &self,
        names: &[String],
        element: Coefficient,
        products: usize,
    ) -> format::Coefficient {
        let Some(mut alone) = self.spelled_within(&element, products) else {
            return element.into_number().into();
        };
        alone.parameters = names.to_vec();
        let first = Coefficient::at_position(Extension::FIRST_NUMBER as i64);
        alone.coefficient(if element.is_negative() { -first } else { first }.into_number())
    }

    pub(crate) fn text_in(&self, names: &[String], element: Coefficient) -> String {
        sum_text([(self.factors_in(names, element), "1".into())])
    }
}

/// An extension whose one scalar is what the number names, whatever its sign.
pub fn alone(table: &Table, number: i64, products: usize) -> Extension {
    let ring = &table.ring;
    let element = table.size_of(number);
    let powers =
        |sign| element.powers.iter().map(|(&a, &b)| (a, b)).filter(move |it| it.1.signum() == sign);
    let numerator = ring.expanded(element.core.clone(), powers(1), products);
    let denominator = ring.expanded(Polynomial::term(ONE, 1), powers(-1), products);
    let (element, factors) = match (numerator, denominator) {
        (Ok(core), Ok(denominator)) => {
            let factors = Vec::from_iter((!denominator.is_constant()).then_some(denominator));
            let powers = factors.iter().map(|_| (0, -1)).collect();
            (Element { core, divisor: element.divisor.clone(), powers }, factors)
        }
        _ => {
            let parts = Vec::from_iter(element.powers.iter().flat_map(storable_powers));
            let factors = parts.iter().map(|&(factor, _)| ring.factors.get(factor).clone());
            let powers = parts.iter().map(|&(_, exponent)| exponent).enumerate().collect();
            (Element { powers, ..element.clone() }, factors.collect())
        }
    };
    let positions = (0..factors.len()).zip(0..).collect();
    let mut extension = Extension::new(table.origin.parameters.clone(), None);
    extension.scalars.extend(stored(table, &element, &positions));
    extension.conditions = factors.iter().map(|it| it.to_stored(ring.factors.parameters)).collect();
    extension
}

/// A power of a factor as a product of powers that a scalar can hold.
fn storable_powers((&factor, &exponent): (&usize, &i64)) -> impl Iterator<Item = (usize, i64)> {
    let most = i64::from(MOST_EXPONENT);
    let taken = (0..exponent.abs()).step_by(MOST_EXPONENT.into());
    taken.map(move |taken| (factor, exponent.signum() * most.min(exponent.abs() - taken)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use sigcert_format::{IntegerPolynomial, Scalar};

    #[test]
    fn a_high_power_of_a_condition_that_is_a_power_is_printed_whole() {
        let power = |exponent: u16| IntegerPolynomial::new([([exponent], 1.into())]);
        let mut extension = Extension::new(vec!["q".into()], None);
        extension.conditions.push(power(2));
        extension.scalars.push(Scalar::new(power(0), 1u8.into(), vec![(0, -20_000)]));
        let field = Field(Kind::Extension(Table::new(extension).unwrap().into()));
        let text = field.text_in(field.parameters(), Coefficient::at_position(2));
        assert_eq!(text, "1/q^32767/q^7233");
    }
}
