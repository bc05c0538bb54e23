//! The operations of each kind of field.

use super::coefficient::{Coefficient, position_of};
use super::polynomial::{ONE, Polynomial, power};
use super::{Element, Field, Kind, Table, display};
use crate::algebra::digits::integer_of;
use crate::error::Error;
use dashu_int::ops::UnsignedAbs;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{self as format, Integers, to_digits};
use std::ops::{Add, Mul};

/// How much room an element takes.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub terms: u64,
    /// The machine words in its longest number.
    pub words: u64,
}

impl Field {
    pub(crate) fn fraction(&self, value: BigRational) -> Result<Coefficient, Error> {
        let Kind::Extension(table) = &self.0 else { return self.reduced(value) };
        let [numerator, divisor] =
            [value.numer(), value.denom()].map(|it| integer_of(&to_digits(it)));
        let element =
            Element { divisor: divisor.unsigned_abs(), ..Polynomial::term(ONE, numerator).into() };
        let position = table.edit().number(element).map_err(|fault| table.error(fault))?;
        Ok(Coefficient::at_position(position))
    }

    /// The negative as the field writes it. In GF(2) that has no sign.
    pub(crate) fn negate(&self, a: Coefficient) -> Coefficient {
        if self.characteristic().number() == 2 && a.is_one() { a } else { -a }
    }

    /// The parameter at this position. A root has the position 0.
    pub(crate) fn generator(&self, position: usize) -> Result<Coefficient, Error> {
        match &self.0 {
            Kind::Extension(table) if position < self.parameters().len() => {
                dot(table, &[(&Polynomial::term(power(position, 1), 1).into(), &Element::one())])
            }
            _ => Err(Error::Options("there is no such parameter".into())),
        }
    }

    pub(crate) fn add(&self, a: &Coefficient, b: &Coefficient) -> Result<Coefficient, Error> {
        let Kind::Extension(table) = &self.0 else {
            return self.combined(a, b, Add::add, Add::add);
        };
        let [a, b] = [a, b].map(|it| table.get(it.position()));
        dot(table, &[(&a, &Element::one()), (&b, &Element::one())])
    }

    pub(crate) fn multiply(&self, a: &Coefficient, b: &Coefficient) -> Result<Coefficient, Error> {
        match &self.0 {
            Kind::Rational | Kind::Extension(_) if b.is_one() => Ok(a.clone()),
            Kind::Extension(table) if !a.is_one_but_for_sign() && !b.is_one_but_for_sign() => {
                dot(table, &[(&table.get(a.position()), &table.get(b.position()))])
            }
            _ => self.combined(a, b, Mul::mul, Mul::mul),
        }
    }

    pub(crate) fn invert(&self, a: &Coefficient) -> Result<Coefficient, Error> {
        let by_zero = || Err(Error::Options("division by zero".into()));
        let Kind::Extension(table) = &self.0 else {
            return if a.is_zero() { by_zero() } else { self.reduced(a.number().recip()) };
        };
        let element = table.get(a.position());
        if element.is_zero() {
            return by_zero();
        }
        let mut editor = table.edit();
        let position = editor.inverse(&element).and_then(|inverse| editor.number(inverse));
        position.map(Coefficient::at_position).map_err(|fault| table.error(fault))
    }

    /// An element of a field with the same parameters, which may have a table of its own.
    pub(crate) fn adopt(&self, other: &Self, element: Coefficient) -> Result<Coefficient, Error> {
        let (Kind::Extension(ours), Kind::Extension(theirs)) = (&self.0, &other.0) else {
            return Ok(element);
        };
        if std::sync::Arc::ptr_eq(ours, theirs)
            || element.is_zero()
            || element.is_one_but_for_sign()
        {
            return Ok(element);
        }
        let alone = display::alone(theirs, element.position(), display::MOST_PRODUCTS);
        let size = ours.edit().import(&alone).map_err(|fault| ours.error(fault))?;
        Ok(Coefficient::at_position(if element.is_negative() { -size } else { size }))
    }

    /// A caller's polynomial, as this field writes it.
    pub(crate) fn admit(&self, given: format::Polynomial) -> Result<format::Polynomial, Error> {
        match &self.0 {
            Kind::Prime(prime) => prime.reduced_polynomial(given).ok_or_else(|| self.vanishing()),
            Kind::Extension(table) if !given.values().all(|it| table.holds(position_of(it))) => {
                Err(Error::Options(format!("a coefficient names no element of {self}")))
            }
            _ => Ok(given),
        }
    }

    /// A scale and the elements times it, as a derivation stores them. The scale is 1 unless the
    /// field is Q, where it clears the denominators and makes the first element positive.
    pub(crate) fn cleared(&self, elements: &[Coefficient]) -> (BigInt, Integers) {
        let numbers = || elements.iter().map(Coefficient::number);
        let common = numbers().fold(BigInt::one(), |common, number| common.lcm(number.denom()));
        let is_turned =
            self.is_rational() && elements.first().is_some_and(Coefficient::is_negative);
        let scale = if is_turned { -common } else { common };
        let integers = numbers().map(|number| number.numer() * (&scale / number.denom())).collect();
        (scale, integers)
    }

    pub(crate) fn size(&self, element: &Coefficient) -> Size {
        let Kind::Extension(table) = &self.0 else {
            let number = element.number();
            return Size {
                terms: 1,
                words: (number.numer().bits() + number.denom().bits()) / 64 + 1,
            };
        };
        let Element { core, divisor, powers } = table.size_of(element.position());
        let of_power = |(&factor, exponent): (&usize, &i64)| {
            (table.ring.factors.get(factor).0.len() as u64 - 1) * exponent.unsigned_abs()
        };
        Size {
            terms: core.0.len() as u64 + powers.iter().map(of_power).sum::<u64>(),
            words: (core.bits() / 64 + divisor.as_words().len()) as u64,
        }
    }

    /// Ratio's operators take a gcd that is slow for long integers, even where it must be 1.
    fn combined<'a>(
        &self,
        a: &'a Coefficient,
        b: &'a Coefficient,
        on_integers: fn(&'a BigInt, &'a BigInt) -> BigInt,
        on_fractions: fn(&'a BigRational, &'a BigRational) -> BigRational,
    ) -> Result<Coefficient, Error> {
        let [a, b] = [a.number(), b.number()];
        self.reduced(match a.is_integer() && b.is_integer() {
            true => on_integers(a.numer(), b.numer()).into(),
            false => on_fractions(a, b),
        })
    }

    /// Over GF(p), the least residue.
    fn reduced(&self, number: BigRational) -> Result<Coefficient, Error> {
        let reduced = self.characteristic().reduced(number);
        reduced.map(Coefficient::numbered).ok_or_else(|| self.vanishing())
    }

    fn vanishing(&self) -> Error {
        Error::Options(format!("a denominator is zero in {self}"))
    }
}

fn dot(table: &Table, products: &[(&Element, &Element)]) -> Result<Coefficient, Error> {
    let mut editor = table.edit();
    let position = table.ring.dot(products).and_then(|sum| editor.number(sum));
    position.map(Coefficient::at_position).map_err(|fault| table.error(fault))
}
