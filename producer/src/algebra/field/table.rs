//! Numbers the elements of an extension, so that they can stand where a problem or a certificate
//! has numbers. As in a file, 0 and ±1 are themselves, and a sign is a sign.

use super::factors::Factors;
use super::gcd::{TEST_POINT, TESTS};
use super::polynomial::Polynomial;
use super::ring::{Element, Ring};
use super::root::Root;
use super::{Computed, Fault};
use crate::algebra::digits::integer_of;
use crate::error::Error;
use dashu_int::ops::UnsignedAbs;
use foldhash::HashMap;
use sigcert_format::{Extension, Scalar, to_digits};
use std::borrow::Cow;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A condition need not be primitive, and a short file can raise its content to a high power.
const MOST_CONSTANT_BITS: usize = 1 << 20;

pub struct Table {
    /// What it started from. Those scalars keep their numbers.
    pub origin: Extension,
    pub ring: Ring,
    elements: boxcar::Vec<Element>,
    /// Whoever may add factors to the ring holds this.
    index: Mutex<Index>,
}

#[derive(Default)]
pub struct Index {
    /// The numbers with each value at the test point, up to its sign.
    by_value: HashMap<u64, Vec<i64>>,
    /// What has been divided by, and the conditions of the origin.
    pub divisors: Vec<Element>,
}

/// The table, for the one thread that may change it.
pub struct Editor<'a> {
    table: &'a Table,
    pub index: MutexGuard<'a, Index>,
}

impl Table {
    /// The extension is valid.
    pub fn new(origin: Extension) -> Computed<Self> {
        let root = origin.root.as_ref().map(|root| Root(Polynomial::stored(root).primitive()));
        let ring = Ring { root, factors: Factors::new(origin.parameters.len()) };
        let table = Self { origin, ring, elements: boxcar::Vec::new(), index: Mutex::default() };
        let mut editor = table.edit();
        editor.append(Polynomial::default().into());
        editor.append(Element::one());
        for condition in &table.origin.conditions {
            editor.index.divisors.push(table.ring.factored(Polynomial::stored(condition).into())?);
        }
        for scalar in &table.origin.scalars {
            let element = table.element(scalar, &editor.index.divisors)?;
            editor.append(element);
        }
        drop(editor);
        Ok(table)
    }

    fn element(&self, scalar: &Scalar, conditions: &[Element]) -> Computed<Element> {
        let mut element = Element::from(Polynomial::stored(&scalar.numerator));
        element.divisor = integer_of(&to_digits(&scalar.divisor.clone().into())).unsigned_abs();
        for &(condition, exponent) in &scalar.powers {
            let Element { core, powers, .. } = &conditions[condition as usize];
            for (&factor, &own) in powers {
                self.ring.factors.raise(&mut element.powers, factor, own * i64::from(exponent));
            }
            if (core.bits() - 1) * usize::from(exponent.unsigned_abs()) > MOST_CONSTANT_BITS {
                return Err(Fault::Size);
            }
            let number = core.0[0].1.pow(exponent.unsigned_abs().into());
            if exponent < 0 {
                element.divisor *= (&number).unsigned_abs();
            }
            let factor = if exponent < 0 { number.signum() } else { number };
            element.core.0.iter_mut().for_each(|term| term.1 *= &factor);
        }
        Ok(element)
    }

    pub fn edit(&self) -> Editor<'_> {
        Editor { table: self, index: self.index.lock().unwrap_or_else(PoisonError::into_inner) }
    }

    pub fn holds(&self, number: i64) -> bool {
        number.unsigned_abs() < self.elements.count() as u64
    }

    /// What a number names, whatever its sign. One outside the table names zero.
    pub fn size_of(&self, number: i64) -> &Element {
        self.elements.get(number.unsigned_abs() as usize).unwrap_or(&self.elements[0])
    }

    pub fn get(&self, number: i64) -> Cow<'_, Element> {
        let size = self.size_of(number);
        if number < 0 { Cow::Owned(size.clone().negated()) } else { Cow::Borrowed(size) }
    }

    pub fn error(&self, fault: Fault) -> Error {
        fault.in_extension(&self.origin)
    }
}

impl Editor<'_> {
    fn key(&self, element: &Element) -> u64 {
        TESTS.least(self.table.ring.value_at(element, TESTS, &TEST_POINT)).unsigned_abs()
    }

    fn append(&mut self, element: Element) -> i64 {
        self.append_at(self.key(&element), element)
    }

    fn append_at(&mut self, key: u64, element: Element) -> i64 {
        let number = self.table.elements.push(element) as i64;
        self.index.by_value.entry(key).or_default().push(number);
        number
    }

    /// Equal elements get the same number.
    pub fn number(&mut self, element: Element) -> Computed<i64> {
        let ring = &self.table.ring;
        let element = ring.in_lowest_terms(element)?;
        let sign = if element.core.is_negative() { -1 } else { 1 };
        let size = if sign < 0 { element.negated() } else { element };
        let key = self.key(&size);
        for &number in self.index.by_value.get(&key).into_iter().flatten() {
            let known = self.table.size_of(number);
            let difference = [(known, &Element::one()), (&size, &Element::one().negated())];
            if *known == size || ring.dot(&difference)?.is_zero() {
                return Ok(sign * number);
            }
        }
        Ok(sign * self.append_at(key, size))
    }

    /// The number of the first scalar of another extension with the same parameters.
    pub fn import(&mut self, other: &Extension) -> Computed<i64> {
        let factored = |condition| self.table.ring.factored(Polynomial::stored(condition).into());
        let conditions = other.conditions.iter().map(factored).collect::<Computed<Vec<_>>>()?;
        let element = self.table.element(other.scalars.first().ok_or(Fault::Size)?, &conditions)?;
        self.number(self.table.ring.dot(&[(&element, &Element::one())])?)
    }

    pub fn inverse(&mut self, element: &Element) -> Computed<Element> {
        let inverse = self.table.ring.inverse(element)?;
        let powers = inverse.powers.clone();
        self.index
            .divisors
            .extend((!powers.is_empty()).then(|| Element { powers, ..Element::one() }));
        Ok(inverse)
    }
}
