//! Lists that a certificate holds only implicitly. Each takes a certificate that has passed its check.

mod derivation;
mod forms;
mod matrices;
mod remainders;
mod trivial;

pub use derivation::{derivation, derivations};
pub use matrices::{Matrices, Matrix, MatrixEntry, matrices};
pub use remainders::{Remainders, deciding_restatement};
pub use trivial::{TrivialSyzygy, trivial_syzygies};

use crate::algebra::Algebra;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::signature::{Signature, Term};
use crate::algebra::stopping::go_on;
use crate::algebra::terms::common_denominator;
use crate::engine::assemble::{NormalWords, Representation};
use crate::error::Error;
use foldhash::HashMap;
use sigcert_checker::Extent;
use sigcert_format::{Certificate, Dimension, Fact, Word};

/// The first `most` words of a basis of the quotient, by degree, as far as the basis is complete.
pub fn normal_words(
    algebra: &Algebra,
    certificate: &Certificate,
    extent: Extent,
    most: usize,
) -> Result<Vec<Word>, Error> {
    let structure = algebra.structure();
    let top_degree = match extent {
        Extent::Complete => u64::MAX,
        Extent::UpToDegree(0) if structure.module.is_some() => return Ok(Vec::new()),
        Extent::UpToDegree(degree) => degree - u64::from(structure.module.is_some()),
        Extent::Partial if certificate.dimension != Dimension::Unknown => {
            let reason = "normal words need a basis in the problem's own order, and the \
                          certificate proves its dimension without one; `prove` looks for it";
            return Err(Error::Options(reason.into()));
        }
        Extent::Partial => {
            return Err(Error::Options("the basis is partial, so no word is proved normal".into()));
        }
    };
    let words = NormalWords::new(algebra, certificate).list(top_degree, most);
    go_on().map(|()| words)
}

/// Derivations cite generators with denominators cleared, and users know them as given.
fn over_given_generators(
    algebra: &Algebra,
    mut terms: Representation,
) -> Result<Representation, Error> {
    let generators = &algebra.problem().generators;
    let mut denominators = HashMap::default();
    for (Signature { generator, .. }, value) in &mut terms {
        let of_generator = || Coefficient::numbered(common_denominator(&generators[*generator]));
        let denominator = denominators.entry(*generator).or_insert_with(of_generator);
        *value = algebra.field().multiply(value, denominator)?;
    }
    Ok(terms)
}

/// The stored representation of a monic or zero pair, which must be an expanded one.
pub fn expanded_representation(
    algebra: &Algebra,
    certificate: &Certificate,
    pair: &Fact,
) -> Result<Vec<Term>, Error> {
    let Some(derivation) = &pair.derivation else { return Ok(Vec::new()) };
    let multiples =
        derivation.steps.iter().map(|&step| Signature::stored(&certificate.words, step));
    let terms = multiples.zip(derivation.multipliers.values().map(Coefficient::numbered));
    let terms = over_given_generators(algebra, terms.collect())?;
    let divisor = match pair.coefficients.values().next() {
        Some(lead) => Coefficient::numbered(lead * &derivation.scale),
        None => terms[0].1.clone(),
    };
    divided(algebra.field(), terms, &divisor)
}

fn divided(
    field: &Field,
    terms: Representation,
    divisor: &Coefficient,
) -> Result<Vec<Term>, Error> {
    let inverse = field.invert(divisor)?;
    let term = |(multiple, value)| Ok(Term::new(multiple, field.multiply(&value, &inverse)?));
    terms.into_iter().map(term).collect()
}
