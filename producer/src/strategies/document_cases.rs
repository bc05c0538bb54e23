//! Small random problems over any field.

use super::cases::{Case, cases, drawn};
use super::fields::{fields, polynomial_in};
use crate::error::Error;
use crate::options::Options;
use crate::prove::prove_within;
use proptest::prelude::*;
use sigcert_format::{Characteristic, Document};

/// A [`Case`], and the field to prove it over.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DocumentCase {
    /// Its coefficients are as the field writes them.
    pub case: Case,
    /// The field.
    pub characteristic: Characteristic,
}

impl DocumentCase {
    /// One of [`document_cases`], for a fuzzer or a loop that does not run under proptest.
    pub fn from_seed(seed: u32) -> Self {
        drawn(document_cases(), seed)
    }

    /// The producer's document, which has not been shown to the checker.
    pub fn document(&self) -> Result<Document, Error> {
        let options = Options { field: self.characteristic.into(), ..self.case.options() };
        let proof = prove_within(&self.case.problem, &options, self.case.degree)?;
        let mut document = Document::from(proof.certificate);
        document.characteristic = self.characteristic;
        Ok(document)
    }
}

/// All of [`cases`], over Q and over GF(p) for p = 2, 3, 7, 32003 and 2^62 − 57.
pub fn document_cases() -> impl Strategy<Value = DocumentCase> {
    (cases(), fields()).prop_map(|(mut case, characteristic)| {
        for polynomial in case.problem.generators.iter_mut().chain(&mut case.queries) {
            *polynomial = polynomial_in(characteristic, polynomial);
        }
        DocumentCase { case, characteristic }
    })
}
