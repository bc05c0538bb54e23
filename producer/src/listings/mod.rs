//! Lists that a certificate holds only implicitly. Each takes a certificate that has passed its check.

mod derivation;
mod forms;
mod matrices;
mod trivial;

pub use derivation::{derivation, derivation_in};
pub use forms::Forms;
pub use matrices::{Matrices, Matrix, MatrixEntry, matrices};
pub use trivial::{TrivialSyzygy, trivial_syzygies, trivial_syzygies_in};

use crate::assemble::{self, NormalWords};
use crate::error::Error;
use crate::field::{Coefficient, Field};
use crate::output::Notation;
use crate::signature::{Signature, Term};
use crate::terms::common_denominator;
use serde::{Serialize, Serializer};
use sigcert_checker::{Extent, Verdict};
use sigcert_format::{Certificate, Document, Fact, Problem, Structure, Word};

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

/// Derivations cite generators with denominators cleared, and users know them as given.
fn over_given_generators(
    problem: &Problem,
    field: &Field,
    mut terms: assemble::Representation,
) -> Result<assemble::Representation, Error> {
    let denominators = problem.generators.iter().map(common_denominator);
    let denominators: Vec<_> = denominators.map(Coefficient::numbered).collect();
    for (multiple, value) in &mut terms {
        *value = field.multiply(value, &denominators[multiple.generator])?;
    }
    Ok(terms)
}

/// The stored representation of a monic or zero pair, which must be an expanded one.
pub fn expanded_representation(
    certificate: &Certificate,
    field: &Field,
    pair: &Fact,
) -> Result<Vec<Term>, Error> {
    let Some(derivation) = &pair.derivation else { return Ok(Vec::new()) };
    let multiples = derivation.steps.iter().map(|step| Signature {
        left: certificate.words.get(step.left).to_vec(),
        generator: step.source as usize,
        right: certificate.words.get(step.right).to_vec(),
    });
    let terms = multiples.zip(derivation.multipliers.values().map(Coefficient::numbered));
    let terms = over_given_generators(&certificate.problem, field, terms.collect())?;
    let divisor = match pair.coefficients.values().next() {
        Some(lead) => Coefficient::numbered(lead * &derivation.scale),
        None => terms[0].1.clone(),
    };
    divided(field, terms, &divisor)
}

fn divided(
    field: &Field,
    terms: assemble::Representation,
    divisor: &Coefficient,
) -> Result<Vec<Term>, Error> {
    let inverse = field.invert(divisor)?;
    let term = |(multiple, value)| Ok(Term::new(multiple, field.multiply(&value, &inverse)?));
    terms.into_iter().map(term).collect()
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
