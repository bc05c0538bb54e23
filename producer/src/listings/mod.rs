//! Lists that a certificate holds only implicitly. Each takes a certificate that has passed its check.

mod derivation;
mod forms;
mod matrices;
mod trivial;

pub use derivation::{derivation, derivation_in};
pub use forms::Forms;
pub use matrices::{Matrices, Matrix, MatrixEntry, matrices};
pub use trivial::{TrivialSyzygy, trivial_syzygies, trivial_syzygies_in};

use crate::assemble::{NormalWords, Term};
use crate::error::Error;
use crate::field::Field;
use crate::output::Notation;
use num_bigint::BigInt;
use num_rational::BigRational;
use serde::{Serialize, Serializer};
use sigcert_checker::{Extent, Verdict};
use sigcert_format::{
    Certificate, Document, Fact, Limits, Multiple, Polynomial, Problem, Structure, Word,
    integer_form,
};

/// The first `most` words of a basis of the quotient, by degree, as far as the basis is complete.
pub fn normal_words(
    certificate: &Certificate,
    verdict: &Verdict,
    most: usize,
) -> Result<Vec<Word>, Error> {
    words_of(certificate, Structure::default(), verdict, most)
}

/// The same for a document. Those of a module start or end with one of its generators.
pub fn normal_words_in(
    document: &Document,
    verdict: &Verdict,
    most: usize,
) -> Result<Vec<Word>, Error> {
    words_of(&document.certificate, document.structure, verdict, most)
}

fn words_of(
    certificate: &Certificate,
    structure: Structure,
    verdict: &Verdict,
    most: usize,
) -> Result<Vec<Word>, Error> {
    let top_degree = match verdict.extent {
        Extent::Complete => u64::MAX,
        Extent::UpToDegree(0) if structure.module.is_some() => return Ok(Vec::new()),
        Extent::UpToDegree(degree) => degree - u64::from(structure.module.is_some()),
        Extent::Partial => {
            return Err(Error::Options("the basis is partial, so no word is proved normal".into()));
        }
    };
    Ok(NormalWords::new(certificate, structure).list(top_degree, most))
}

pub fn common_denominator(polynomial: &Polynomial) -> BigRational {
    integer_form(polynomial, &Limits::NONE).map_or_else(|_| 1.into(), |form| form.0).into()
}

/// Derivations cite generators with denominators cleared, and users know them as given.
fn over_given_generators(problem: &Problem, terms: &mut [Term]) {
    let denominators: Vec<_> = problem.generators.iter().map(common_denominator).collect();
    terms.iter_mut().for_each(|term| term.coefficient *= &denominators[term.generator]);
}

/// The stored representation of a monic or zero pair, which must be an expanded one.
pub fn expanded_representation(
    certificate: &Certificate,
    field: &Field,
    pair: &Fact,
) -> Result<Vec<Term>, Error> {
    let Some(derivation) = &pair.derivation else { return Ok(Vec::new()) };
    let term = |(step, multiplier): (&Multiple, BigInt)| Term {
        coefficient: multiplier.into(),
        left: certificate.words.get(step.left).to_vec(),
        generator: step.source as usize,
        right: certificate.words.get(step.right).to_vec(),
    };
    let mut terms: Vec<_> =
        derivation.steps.iter().zip(derivation.multipliers.values()).map(term).collect();
    over_given_generators(&certificate.problem, &mut terms);
    let divisor = match pair.coefficients.values().next() {
        Some(lead) => (lead * &derivation.scale).into(),
        None => terms[0].coefficient.clone(),
    };
    divide(field, &mut terms, &divisor).map(|()| terms)
}

fn divide(field: &Field, terms: &mut [Term], divisor: &BigRational) -> Result<(), Error> {
    let inverse = field.inverse(divisor)?;
    for term in terms {
        term.coefficient = field.product(&term.coefficient, &inverse)?;
    }
    Ok(())
}

/// Terms over Q in a problem's variables, which serialise as the list that `sigcert show --json` has.
#[derive(Clone, Copy, Debug)]
pub struct Representation<'a>(pub &'a Problem, pub &'a [Term]);

impl Serialize for Representation<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Notation::new(self.0, &Field::default(), Structure::default())
            .representation(self.1)
            .serialize(serializer)
    }
}
