//! Lists that a certificate holds only implicitly. Each takes a certificate that has passed its check.

mod derivation;
mod trivial;

pub use derivation::derivation;
pub use trivial::{TrivialSyzygy, trivial_syzygies};

use crate::assemble::{NormalWords, Term};
use crate::error::Error;
use num_rational::BigRational;
use sigcert_checker::{Extent, Verdict};
use sigcert_format::{Certificate, Limits, Polynomial, Problem, Word, integer_form};

/// The first `most` words of a basis of the quotient, by degree, as far as the basis is complete.
pub fn normal_words(
    certificate: &Certificate,
    verdict: &Verdict,
    most: usize,
) -> Result<Vec<Word>, Error> {
    let top_degree = match verdict.extent {
        Extent::Complete => u64::MAX,
        Extent::UpToDegree(degree) => degree,
        Extent::Partial => {
            return Err(Error::Options("the basis is partial, so no word is proved normal".into()));
        }
    };
    Ok(NormalWords::new(certificate).list(top_degree, most))
}

fn common_denominator(polynomial: &Polynomial) -> BigRational {
    integer_form(polynomial, &Limits::NONE).map_or_else(|_| 1.into(), |form| form.0).into()
}

/// Derivations cite generators with denominators cleared, and users know them as given.
fn over_given_generators(problem: &Problem, terms: &mut [Term]) {
    let denominators: Vec<_> = problem.generators.iter().map(common_denominator).collect();
    terms.iter_mut().for_each(|term| term.coefficient *= &denominators[term.generator]);
}
