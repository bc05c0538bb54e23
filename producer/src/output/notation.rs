//! Polynomials and derivations as text, over any field.

use crate::assemble::Term;
use crate::field::Field;
use crate::words::{Alphabet, Terms, sorted};
use num_rational::BigRational;
use serde::Serialize;
use sigcert_format::{Coefficient, Letter, Polynomial, Problem, Structure, sum_text};

/// Writes in a valid problem's variables, and a field's parameters.
#[derive(Clone, Copy, Debug)]
pub struct Notation<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) field: &'a Field,
    pub(crate) structure: Structure,
    pub(crate) parameters: &'a [String],
}

#[derive(Serialize)]
struct TermText {
    coefficient: String,
    left: String,
    generator: usize,
    right: String,
}

impl<'a> Notation<'a> {
    pub(crate) fn new(problem: &'a Problem, field: &'a Field, structure: Structure) -> Self {
        Self { problem, field, structure, parameters: field.parameters() }
    }

    fn coefficient(&self, value: BigRational) -> Coefficient {
        self.field.coefficient_in(self.parameters, value)
    }

    /// A word such as `x*y^2`, or `1`.
    pub fn word(&self, word: &[Letter]) -> String {
        self.problem.word_text(word)
    }

    pub(crate) fn terms<'w>(
        &self,
        terms: impl IntoIterator<Item = (&'w [Letter], BigRational)>,
    ) -> String {
        sum_text(terms.into_iter().map(|(word, value)| (self.coefficient(value), self.word(word))))
    }

    /// Leading term first.
    pub fn polynomial(&self, polynomial: &Polynomial) -> String {
        self.terms(self.sorted(polynomial))
    }

    pub(crate) fn sorted<'p>(&self, polynomial: &'p Polynomial) -> Terms<'p> {
        sorted(&Alphabet::new(self.problem, self.structure), polynomial)
    }

    /// The order of the variables, such as `x < y << z`.
    pub fn order(&self) -> String {
        self.structure.order_text(self.problem)
    }

    /// A sum such as `x*[1] - 1/2*[2]*y`, where `[i]` is generator `i`, counted from 1.
    pub fn derivation(&self, terms: &[Term]) -> String {
        sum_text(terms.iter().map(|Term { coefficient, left, generator, right }| {
            let multiple = self.problem.signature_text(left, *generator, right);
            (self.coefficient(coefficient.clone()), multiple)
        }))
    }

    /// What serialises as the list of terms that `sigcert show --json` has.
    pub fn representation(&self, terms: &[Term]) -> impl Serialize + use<> {
        let text = |term: &Term| TermText {
            coefficient: self.field.text(&term.coefficient),
            left: self.word(&term.left),
            generator: term.generator + 1,
            right: self.word(&term.right),
        };
        terms.iter().map(text).collect::<Vec<_>>()
    }
}
