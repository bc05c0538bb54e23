//! Small random problems over any field.

use super::cases::{Case, cases, drawn};
use super::extensions::extendings;
use super::fields::{fields, polynomial_in};
use crate::algebra::field::Field;
use crate::algebra::presentation::Presentation;
use crate::error::Error;
use proptest::prelude::*;
use sigcert_format::{Characteristic, Document, Structure};

/// A [`Case`], and the field to prove it over.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DocumentCase {
    /// Its coefficients are as the field writes them.
    pub case: Case,
    /// That of the field.
    pub characteristic: Characteristic,
    /// The field. Unless it has parameters or a root, `characteristic` decides.
    pub field: Field,
    /// A wreath order or a module.
    pub structure: Structure,
    /// Whether the series is proved, if the basis is complete.
    pub series: bool,
}

impl DocumentCase {
    fn over(field: Field, case: Case) -> Self {
        let characteristic = field.characteristic();
        Self { case, characteristic, field, structure: Structure::default(), series: false }
    }

    /// One of [`document_cases`], for a fuzzer or a loop that does not run under proptest.
    pub fn from_seed(seed: u32) -> Self {
        drawn(document_cases(), seed)
    }

    /// The producer's document, which has not been shown to the checker.
    pub fn document(&self) -> Result<Document, Error> {
        self.case.document(self.presentation(), self.series)
    }

    /// The problem with its field and its structure.
    pub fn presentation(&self) -> Presentation {
        let is_extension = self.field.extension().is_some();
        let field = if is_extension { self.field.clone() } else { self.characteristic.into() };
        let problem = self.case.problem.clone();
        Presentation { field, structure: self.structure, ..problem.into() }
    }
}

/// All of [`cases`], over Q and over GF(p) for p = 2, 3, 7, 32003 and 2^62 − 57; and [`extension_cases`].
pub fn document_cases() -> impl Strategy<Value = DocumentCase> {
    let over_prime_fields = (cases(), fields()).prop_map(|(mut case, characteristic)| {
        for polynomial in case.problem.generators.iter_mut().chain(&mut case.queries) {
            *polynomial = polynomial_in(characteristic, polynomial);
        }
        DocumentCase::over(characteristic.into(), case)
    });
    prop_oneof![2 => over_prime_fields, 1 => extension_cases()]
}

/// All of [`cases`], over Q(q), Q(q, t), and Q with a root of degree 2 or 3, alone or with
/// parameters.
pub fn extension_cases() -> impl Strategy<Value = DocumentCase> {
    (cases(), extendings()).prop_map(|(mut case, extending)| {
        let field = extending.apply(&mut case);
        DocumentCase::over(field, case)
    })
}
