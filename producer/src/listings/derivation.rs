//! A member of the ideal, written out over the generators.

use super::{common_denominator, over_given_generators};
use crate::assemble::{Term, in_field};
use crate::error::Error;
use num_rational::BigRational;
use num_traits::Zero;
use sigcert_format::{Certificate, Characteristic, Derivation, Document, Polynomial, Query, Word};
use std::collections::BTreeMap;

/// Written out, a derivation can be exponentially longer than it is in the certificate.
const MOST_TERMS: usize = 1_000_000;

/// The terms `c·a·f_i·b` whose sum is a query that is a member. The sum is multiplied out and
/// compared with the query before it is returned.
pub fn derivation(certificate: &Certificate, query: &Query) -> Result<Vec<Term>, Error> {
    written_out(certificate, Characteristic::ZERO, query)
}

/// The same for a document, over its field.
pub fn derivation_in(document: &Document, query: &Query) -> Result<Vec<Term>, Error> {
    written_out(&document.certificate, document.characteristic, query)
}

fn written_out(
    certificate: &Certificate,
    characteristic: Characteristic,
    query: &Query,
) -> Result<Vec<Term>, Error> {
    let (problem, words) = (&certificate.problem, &certificate.words);
    let Some(own) = query.remainder.derivation.as_ref().filter(|_| query.member == Some(true))
    else {
        return Err(Error::Options("only a member of the ideal has a derivation".into()));
    };
    // The latest fact is replaced by its steps first, so that equal multiples meet before they grow.
    let mut open = BTreeMap::<(usize, Word, Word), BigRational>::new();
    let substitute = |open: &mut BTreeMap<_, BigRational>,
                      of: &Derivation,
                      factor: BigRational,
                      left: &Word,
                      right: &Word| {
        for (step, multiplier) in of.steps.iter().zip(of.multipliers.values()) {
            let multiple = (
                step.source as usize,
                [left, words.get(step.left)].concat(),
                [words.get(step.right), right].concat(),
            );
            *open.entry(multiple).or_insert_with(Zero::zero) += &factor * multiplier;
        }
    };
    let factor = -(common_denominator(&query.polynomial) * &query.multiplier).recip();
    substitute(&mut open, own, factor, &Word::new(), &Word::new());
    let (mut terms, mut handled) = (Vec::new(), 0);
    while let Some(((source, left, right), coefficient)) = open.pop_last() {
        let coefficient = in_field(characteristic, coefficient);
        handled += 1;
        if handled + open.len() > MOST_TERMS {
            return Err(Error::TooLarge(format!(
                "written out, the derivation takes over {MOST_TERMS} terms; the certificate holds it in recursive form"
            )));
        }
        match source.checked_sub(problem.generators.len()).map(|fact| &certificate.facts[fact].derivation) {
            _ if coefficient.is_zero() => {}
            None => terms.push(Term { coefficient, left, generator: source, right }),
            Some(Some(of)) => substitute(&mut open, of, coefficient / &of.scale, &left, &right),
            Some(None) => return Err(Error::Options("the pairs have no representations; convert the certificate to recursive ones first".into())),
        }
    }
    terms.reverse();
    over_given_generators(problem, &mut terms);

    let mut sum = Polynomial::new();
    for term in &terms {
        for (word, coefficient) in &problem.generators[term.generator] {
            *sum.entry([&term.left[..], word, &term.right].concat()).or_insert_with(Zero::zero) +=
                coefficient * &term.coefficient;
        }
    }
    sum.retain(|_, coefficient| !coefficient.is_zero());
    if characteristic.reduced_polynomial(sum).as_ref() == Some(&query.polynomial) {
        Ok(terms)
    } else {
        Err(Error::Unverified("a derivation does not add up".into()))
    }
}
