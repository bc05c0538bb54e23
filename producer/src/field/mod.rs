//! The field of the coefficients, and exact arithmetic in it.

mod display;
mod factors;
mod gcd;
mod polynomial;
mod products;
mod ring;
mod root;
mod sealing;
mod table;
#[cfg(test)]
mod tests;
mod univariate;

pub(crate) use ring::Element;
pub(crate) use table::Table;

use crate::error::Error;
use crate::lift::integer_of;
use crate::primes::{PrimeField, Primes};
use dashu_int::ops::UnsignedAbs;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use polynomial::{ONE, Polynomial, power};
use root::MOST_ROOT_DEGREE;
use sigcert_format::{
    self as format, Characteristic, Coefficient, Document, Extension, IntegerPolynomial, Integers,
    MOST_EXPONENT, Problem, to_digits,
};
use std::sync::Arc;
use std::{fmt, ops};

/// Q, GF(p), Q(q, …) or Q(z). The default is Q.
///
/// Over the last two, each coefficient of a polynomial is a number that *names* an element in a
/// table, which grows as it is used and which the clones of a field share. Such numbers come from
/// this field's methods or from the functions that parse text over it, and mean nothing without it.
#[derive(Clone, Default)]
pub struct Field {
    characteristic: Characteristic,
    table: Option<Arc<Table>>,
}

/// Why an operation in an extension has no result.
#[derive(Debug)]
pub(crate) enum Fault {
    Exponent,
    Size,
    /// The polynomial of the root has this proper factor.
    Factor(Polynomial),
}

pub(crate) type Computed<T> = Result<T, Fault>;

impl Fault {
    fn in_extension(self, extension: &Extension) -> Error {
        match self {
            Self::Exponent => Error::TooLarge(format!(
                "a degree in a parameter is over the limit of {MOST_EXPONENT}"
            )),
            Self::Size => Error::TooLarge("a coefficient is too large to compute with".into()),
            Self::Factor(factor) => Error::Options(format!(
                "the polynomial of the root is not irreducible: it has the factor {}",
                extension.text(&factor.to_stored(1))
            )),
        }
    }
}

fn number_of(name: &BigRational) -> i64 {
    name.numer().to_i64().filter(|_| name.is_integer()).unwrap_or(i64::MAX)
}

fn named(number: i64) -> BigRational {
    BigInt::from(number).into()
}

impl From<Characteristic> for Field {
    fn from(characteristic: Characteristic) -> Self {
        Self { characteristic, table: None }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.extension() {
            Some(extension) => out.write_str(&extension.name()),
            None => self.characteristic.fmt(out),
        }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{self}")
    }
}

impl Field {
    /// The rational functions of parameters with these names.
    pub fn with_parameters(names: Vec<String>) -> Result<Self, Error> {
        Self::extended(Extension::new(names, None), &Problem::default())
    }

    /// Q with a root of an irreducible polynomial, of degree at most 128.
    pub fn with_root(name: String, polynomial: IntegerPolynomial) -> Result<Self, Error> {
        let primitive = Polynomial::stored(&polynomial).primitive().to_stored(1);
        let field =
            Self::extended(Extension::new(vec![name], Some(primitive)), &Problem::default())?;
        if let Some(table) = &field.table
            && let Some(root) = &table.ring.root
        {
            let fault = root.find_factor().map_or_else(Some, |factor| factor.map(Fault::Factor));
            fault.map_or(Ok(()), |fault| Err(table.error(fault)))?;
        }
        Ok(field)
    }

    /// That of a document, in which its numbers keep their meaning.
    pub fn of(document: &Document) -> Result<Self, Error> {
        match &document.extension {
            Some(extension) => Self::extended(extension.clone(), &document.certificate.problem),
            None => Ok(document.characteristic.into()),
        }
    }

    fn extended(extension: Extension, problem: &Problem) -> Result<Self, Error> {
        if extension.root.as_ref().is_some_and(|root| root.degree() > MOST_ROOT_DEGREE) {
            let reason = format!("the degree of the root is over the limit of {MOST_ROOT_DEGREE}");
            return Err(Error::Options(reason));
        }
        extension.validate(problem).map_err(|error| Error::Options(error.to_string()))?;
        let names = Extension::new(extension.parameters.clone(), None);
        let table = Table::new(extension).map_err(|fault| fault.in_extension(&names))?;
        Ok(Self { characteristic: Characteristic::ZERO, table: Some(Arc::new(table)) })
    }

    /// 0, or the prime of GF(p).
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }

    /// The names of the parameters, or of the root.
    pub fn parameters(&self) -> &[String] {
        self.extension().map_or(&[], |extension| &extension.parameters)
    }

    /// The polynomial of the root, as text.
    pub fn root(&self) -> Option<String> {
        self.extension().and_then(|extension| Some(extension.text(extension.root.as_ref()?)))
    }

    /// Whether it is Q.
    pub fn is_rational(&self) -> bool {
        self.characteristic == Characteristic::ZERO && self.table.is_none()
    }

    /// The extension that it started from.
    pub(crate) fn extension(&self) -> Option<&Extension> {
        self.table().map(|table| &table.origin)
    }

    pub(crate) fn table(&self) -> Option<&Table> {
        self.table.as_deref()
    }

    /// The element that a fraction is.
    pub fn constant(&self, value: BigRational) -> Result<BigRational, Error> {
        let Some(table) = self.table() else { return self.written(value) };
        let [numerator, divisor] =
            [value.numer(), value.denom()].map(|it| integer_of(&to_digits(it)));
        let element =
            Element { divisor: divisor.unsigned_abs(), ..Polynomial::term(ONE, numerator).into() };
        table.edit().number(element).map(named).map_err(|fault| table.error(fault))
    }

    /// The element that the parameter at this position is, or the root.
    pub fn parameter(&self, position: usize) -> Result<BigRational, Error> {
        let table = self.table().filter(|_| position < self.parameters().len());
        let table = table.ok_or_else(|| Error::Options("there is no such parameter".into()))?;
        let element = Polynomial::term(power(position, 1), 1).into();
        Self::dot(table, &[(&element, &Element::one())])
    }

    /// An element of a field with the same parameters, which has a table of its own.
    pub(crate) fn adopt(&self, other: &Self, element: &BigRational) -> Result<BigRational, Error> {
        let is_same = |own| other.table().is_some_and(|theirs| std::ptr::eq(own, theirs));
        let table = self.table().filter(|&own| !is_same(own));
        let Some((table, alone)) = table.and_then(|table| Some((table, other.spelled(element)?)))
        else {
            return Ok(element.clone());
        };
        let number = table.edit().import(&alone).map_err(|fault| table.error(fault))?;
        Ok(named(number) * element.signum())
    }

    /// Of two elements. An element is negated, and compared with 0 and 1, as a number is.
    pub fn sum(&self, a: &BigRational, b: &BigRational) -> Result<BigRational, Error> {
        let Some(table) = self.table() else {
            return self.combined(a, b, ops::Add::add, ops::Add::add);
        };
        let [a, b] = [a, b].map(|name| table.get(number_of(name)));
        Self::dot(table, &[(&a, &Element::one()), (&b, &Element::one())])
    }

    /// Of two elements.
    pub fn product(&self, a: &BigRational, b: &BigRational) -> Result<BigRational, Error> {
        match self.table() {
            _ if b.is_one() && self.characteristic.prime().is_none() => Ok(a.clone()),
            Some(table) if !a.abs().is_one() && !b.abs().is_one() => {
                Self::dot(table, &[(&table.get(number_of(a)), &table.get(number_of(b)))])
            }
            _ => self.combined(a, b, ops::Mul::mul, ops::Mul::mul),
        }
    }

    /// Of an element that is not zero.
    pub fn inverse(&self, a: &BigRational) -> Result<BigRational, Error> {
        match self.table().map(|table| (table, table.get(number_of(a)))) {
            Some((table, element)) if !element.is_zero() => {
                let mut editor = table.edit();
                let number = editor.inverse(&element).and_then(|inverse| editor.number(inverse));
                number.map(named).map_err(|fault| table.error(fault))
            }
            None if !a.is_zero() => self.written(a.recip()),
            _ => Err(Error::Options("division by zero".into())),
        }
    }

    fn dot(table: &Table, products: &[(&Element, &Element)]) -> Result<BigRational, Error> {
        let mut editor = table.edit();
        let number = table.ring.dot(products).and_then(|sum| editor.number(sum));
        number.map(named).map_err(|fault| table.error(fault))
    }

    /// Ratio's operators take a gcd that is slow for long integers, even where it must be 1.
    fn combined<'a>(
        &self,
        a: &'a BigRational,
        b: &'a BigRational,
        on_integers: fn(&'a BigInt, &'a BigInt) -> BigInt,
        on_fractions: fn(&'a BigRational, &'a BigRational) -> BigRational,
    ) -> Result<BigRational, Error> {
        self.written(match a.is_integer() && b.is_integer() {
            true => on_integers(a.numer(), b.numer()).into(),
            false => on_fractions(a, b),
        })
    }

    /// Over GF(p), the least residue.
    pub(crate) fn written(&self, value: BigRational) -> Result<BigRational, Error> {
        let vanishing = || Error::Options(format!("a denominator is zero in {self}"));
        self.characteristic.reduced(value).ok_or_else(vanishing)
    }

    /// Adds to one coefficient of a map that holds no zeros.
    pub(crate) fn add_term<K: Ord>(
        &self,
        sum: &mut std::collections::BTreeMap<K, BigRational>,
        key: K,
        value: BigRational,
    ) -> Result<(), Error> {
        let value = match sum.remove(&key) {
            Some(old) => self.sum(&old, &value)?,
            None => value,
        };
        sum.extend((!value.is_zero()).then_some((key, value)));
        Ok(())
    }

    /// A caller's polynomial, as this field writes it.
    pub(crate) fn admitted(&self, given: &format::Polynomial) -> Result<format::Polynomial, Error> {
        if self.table().is_some_and(|table| !given.values().all(|it| table.holds(number_of(it)))) {
            return Err(Error::Options(format!("a coefficient names no element of {self}")));
        }
        let vanishing = || Error::Options(format!("a denominator is zero in {self}"));
        self.characteristic.reduced_polynomial(given.clone()).ok_or_else(vanishing)
    }

    /// The terms of an element, and the machine words in its longest number.
    pub(crate) fn size(&self, name: &BigRational) -> (u64, u64) {
        let Some(table) = self.table() else {
            return (1, (name.numer().bits() + name.denom().bits()) / 64 + 1);
        };
        let Element { core, divisor, powers } = table.size_of(number_of(name));
        let of_power = |(&factor, exponent): (&usize, &i64)| {
            (table.ring.factors.get(factor).0.len() as u64 - 1) * exponent.unsigned_abs()
        };
        let terms = core.0.len() as u64 + powers.iter().map(of_power).sum::<u64>();
        (terms, (core.bits() / 64 + divisor.as_words().len()) as u64)
    }

    /// An extension whose one scalar is this element, up to the name's sign. `None` for a plain number.
    pub(crate) fn spelled(&self, name: &BigRational) -> Option<Extension> {
        let table = self.table().filter(|_| !name.is_zero() && !name.abs().is_one())?;
        Some(display::alone(table, number_of(name)))
    }

    /// An element as text, with these names for the parameters.
    pub(crate) fn coefficient_in(&self, names: &[String], name: BigRational) -> Coefficient {
        let Some(mut alone) = self.spelled(&name) else { return name.into() };
        alone.parameters = names.to_vec();
        alone.coefficient(name.signum() * named(Extension::FIRST_NUMBER as i64))
    }

    /// An element as text.
    pub fn text(&self, element: &BigRational) -> String {
        format::sum_text([(self.coefficient_in(self.parameters(), element.clone()), "1".into())])
    }

    /// A prime to search with, and the values of the parameters modulo it.
    pub(crate) fn draw_point(&self, primes: &mut Primes) -> (u64, Vec<u64>) {
        loop {
            let prime = self.characteristic.prime().unwrap_or_else(|| primes.draw(62));
            let point =
                self.table().map_or(Some(Vec::new()), |it| it.ring.point(PrimeField { prime }));
            if let Some(point) = point {
                return (prime, point);
            }
        }
    }

    pub(crate) fn residues(&self, list: &Integers, field: PrimeField, point: &[u64]) -> Vec<u64> {
        let residue = |digits: &[i64]| match self.table() {
            Some(table) => table.ring.value_at(&table.get(digits[0]), field, point),
            None => field.residue(digits),
        };
        list.iter().map(residue).collect()
    }

    /// Gives a document whose numbers are this field's its own scalars.
    pub(crate) fn sealed(&self, mut document: Document) -> Result<Document, Error> {
        if let Some(table) = self.table() {
            sealing::seal(table, &mut document).map_err(|fault| table.error(fault))?;
        }
        Ok(document)
    }
}
