//! A polynomial in the variables of an algebra.

use crate::algebra::Algebra;
use crate::errors::raised;
use crate::waiting::offloaded;
use pyo3::prelude::*;
use sigcert::format::{Polynomial, Word};
use sigcert::front_end::{ScalarParts, formula, scalar_parts, sorted_terms};
use sigcert::{BigRational, Error};
use std::sync::Arc;

/// A product may have at most so many letters and machine words.
const LARGEST_PRODUCT: u64 = 50_000_000;
/// Work on so many takes a few milliseconds at most, and is not worth another thread.
const LARGEST_AT_ONCE: u64 = 4_000;

#[pyclass(frozen)]
#[derive(Clone)]
pub struct Element {
    pub algebra: Algebra,
    pub polynomial: Arc<Polynomial>,
}

impl Element {
    fn size(&self) -> u64 {
        let term = |(word, value): (&Word, &BigRational)| {
            16 + word.len() as u64 + (value.numer().bits() + value.denom().bits()) / 16
        };
        self.polynomial.iter().map(term).sum()
    }

    /// The size does not show what a scalar with parameters costs.
    fn compute<T: Send + 'static>(
        &self,
        py: Python,
        size: u64,
        work: impl FnOnce(&Algebra, &Polynomial) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        if size <= LARGEST_AT_ONCE && self.algebra.0.field().parameters().is_empty() {
            return work(&self.algebra, &self.polynomial).map_err(raised);
        }
        let this = self.clone();
        offloaded(py, move |_| work(&this.algebra, &this.polynomial))
    }
}

#[pymethods]
impl Element {
    fn text(&self, py: Python) -> PyResult<String> {
        self.compute(py, self.size(), |algebra, own| Ok(algebra.0.notation().polynomial(own)))
    }

    fn latex(&self, py: Python) -> PyResult<String> {
        self.compute(py, self.size(), |algebra, own| Ok(formula(algebra.0.notation(), own)))
    }

    /// The word and the integers of each term, with the leading term first.
    fn parts(&self, py: Python) -> PyResult<Vec<(Word, ScalarParts)>> {
        self.compute(py, self.size(), |algebra, own| {
            let term = |(word, value)| Ok((word, scalar_parts(&algebra.0, &value)?));
            sorted_terms(&algebra.0, own).into_iter().map(term).collect()
        })
    }

    /// The same with each coefficient as an element.
    fn terms(&self, py: Python) -> PyResult<Vec<(Word, Self)>> {
        self.compute(py, self.size(), |algebra, own| {
            let term = |(word, value)| (word, algebra.element([(Word::new(), value)].into()));
            Ok(sorted_terms(&algebra.0, own).into_iter().map(term).collect())
        })
    }

    fn leading_term(&self, py: Python) -> PyResult<Self> {
        self.compute(py, self.size(), |algebra, own| {
            Ok(algebra.element(sorted_terms(&algebra.0, own).into_iter().take(1).collect()))
        })
    }

    fn is_zero(&self) -> bool {
        self.polynomial.is_empty()
    }

    /// The same in an algebra with the same letters and field.
    fn adopted_by(&self, py: Python, other: Algebra) -> PyResult<Self> {
        self.compute(py, self.size(), move |algebra, own| {
            other.0.adopt(&algebra.0, own).map(|it| other.element(it))
        })
    }

    fn plus(&self, py: Python, other: Self, negated: bool) -> PyResult<Self> {
        let operation = if negated { sigcert::Algebra::difference } else { sigcert::Algebra::sum };
        self.compute(py, self.size() + other.size(), move |algebra, own| {
            operation(&algebra.0, own, &algebra.own(&other)?).map(|it| algebra.element(it))
        })
    }

    fn times(&self, py: Python, other: Self) -> PyResult<Self> {
        let cost = |a: &Self, b: &Self| a.size().saturating_mul(b.polynomial.len() as u64);
        let size = cost(self, &other).max(cost(&other, self));
        if size > LARGEST_PRODUCT {
            let reason = "the product is too large; reduce its factors first";
            return Err(raised(Error::TooLarge(reason.into())));
        }
        self.compute(py, size, move |algebra, own| {
            algebra.0.product(own, &algebra.own(&other)?).map(|it| algebra.element(it))
        })
    }
}
