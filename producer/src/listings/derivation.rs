//! A member of the ideal, written out over the generators.

use super::{common_denominator, over_given_generators};
use crate::assemble::Term;
use crate::error::Error;
use crate::field::Field;
use num_rational::BigRational;
use sigcert_format::{Certificate, Derivation, Polynomial, Query, Word};
use std::collections::BTreeMap;

/// Written out, a derivation can be exponentially longer than it is in the certificate.
const MOST_TERMS: usize = 1_000_000;

/// The terms `c·a·f_i·b` whose sum is a query that is a member. The sum is multiplied out and
/// compared with the query before it is returned.
pub fn derivation(certificate: &Certificate, query: &Query) -> Result<Vec<Term>, Error> {
    derivation_in(certificate, &Field::default(), query)
}

/// The same over any field. For the certificate of a document, that is [`Field::of`] it.
pub fn derivation_in(
    certificate: &Certificate,
    field: &Field,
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
            field.add_term(open, multiple, field.product(&factor, &multiplier.into())?)?;
        }
        Ok::<_, Error>(())
    };
    let factor = -(common_denominator(&query.polynomial) * &query.multiplier).recip();
    substitute(&mut open, own, factor, &Word::new(), &Word::new())?;
    let (mut terms, mut handled) = (Vec::new(), 0);
    while let Some(((source, left, right), coefficient)) = open.pop_last() {
        handled += 1;
        if handled + open.len() > MOST_TERMS {
            return Err(Error::TooLarge(format!(
                "written out, the derivation takes over {MOST_TERMS} terms; the certificate holds it in recursive form"
            )));
        }
        match source.checked_sub(problem.generators.len()).map(|fact| &certificate.facts[fact].derivation) {
                        None => terms.push(Term { coefficient, left, generator: source, right }),
            Some(Some(of)) => substitute(&mut open, of, coefficient / &of.scale, &left, &right)?,
            Some(None) => return Err(Error::Options("the pairs have no representations; convert the certificate to recursive ones first".into())),
        }
    }
    terms.reverse();
    over_given_generators(problem, &mut terms);

    let mut sum: Polynomial = query.polynomial.iter().map(|(word, c)| (word.clone(), -c)).collect();
    for term in &terms {
        for (word, coefficient) in &problem.generators[term.generator] {
            let word = [&term.left[..], word, &term.right].concat();
            field.add_term(&mut sum, word, field.product(coefficient, &term.coefficient)?)?;
        }
    }
    if sum.is_empty() {
        Ok(terms)
    } else {
        Err(Error::Unverified("a derivation does not add up".into()))
    }
}
