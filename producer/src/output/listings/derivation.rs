//! A member of the ideal, written out over the generators.

use super::over_given_generators;
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::signature::{Signature, Term};
use crate::algebra::stopping::go_on;
use crate::algebra::terms::{over_scale, query_multiple};
use crate::engine::assemble::Representation;
use crate::error::Error;
use sigcert_format::{Certificate, Derivation, Letter, Polynomial, Query, Word, WordTable};

/// Written out, a derivation can be exponentially longer than it is in the certificate.
const MOST_TERMS: usize = 1_000_000;

/// The terms `c·a·f_i·b` whose sum is a query that is a member. The sum is multiplied out and
/// compared with the query before it is returned.
pub fn derivation(
    algebra: &Algebra,
    certificate: &Certificate,
    query: &Query,
) -> Result<Vec<Term>, Error> {
    let Some(own) = query.remainder.derivation.as_ref().filter(|_| query.member == Some(true))
    else {
        return Err(Error::Options("only a member of the ideal has a derivation".into()));
    };
    let field = algebra.field();
    let mut open = Open { field, words: &certificate.words, multiples: Combination::zero() };
    let factor = -over_scale(1.into(), &query_multiple(query));
    open.add_steps(own, &factor, &[], &[])?;
    let mut terms = Vec::new();
    let mut handled = 0;
    // The latest fact is replaced by its steps first, so that equal multiples meet before they grow.
    while let Some(((source, left, right), coefficient)) = open.multiples.pop_last() {
        go_on()?;
        handled += 1;
        if handled + open.multiples.len() > MOST_TERMS {
            return Err(Error::TooLarge(format!(
                "written out, the derivation takes over {MOST_TERMS} terms; the certificate holds it in recursive form"
            )));
        }
        let Some(fact) = source.checked_sub(algebra.problem().generators.len()) else {
            terms.push((Signature { left, generator: source, right }, coefficient));
            continue;
        };
        let Some(of_fact) = &certificate.facts[fact].derivation else {
            let reason = "the pairs have no representations; convert the certificate to recursive ones first";
            return Err(Error::Options(reason.into()));
        };
        let factor = field.multiply(&coefficient, &over_scale(1.into(), &of_fact.scale))?;
        open.add_steps(of_fact, &factor, &left, &right)?;
    }
    terms.reverse();
    let terms = over_given_generators(algebra, terms)?;
    if !adds_up(algebra, &terms, &query.polynomial)? {
        return Err(Error::Unverified("a derivation does not add up".into()));
    }
    Ok(terms.into_iter().map(|(multiple, value)| Term::new(multiple, value)).collect())
}

/// What is left to write out.
struct Open<'a> {
    field: &'a Field,
    words: &'a WordTable,
    /// By source, left word and right word.
    multiples: Combination<(usize, Word, Word)>,
}

impl Open<'_> {
    fn add_steps(
        &mut self,
        derivation: &Derivation,
        factor: &Coefficient,
        left: &[Letter],
        right: &[Letter],
    ) -> Result<(), Error> {
        for (step, multiplier) in derivation.steps.iter().zip(derivation.multipliers.values()) {
            let multiple = (
                step.source as usize,
                [left, self.words.get(step.left)].concat(),
                [self.words.get(step.right), right].concat(),
            );
            let value = self.field.multiply(factor, &Coefficient::numbered(multiplier))?;
            self.multiples.add_term(self.field, multiple, value)?;
        }
        Ok(())
    }
}

fn adds_up(algebra: &Algebra, terms: &Representation, member: &Polynomial) -> Result<bool, Error> {
    let field = algebra.field();
    let mut rest = -Combination::numbered(member.clone());
    for (Signature { left, generator, right }, factor) in terms {
        for (word, number) in &algebra.problem().generators[*generator] {
            let value = field.multiply(&Coefficient::numbered(number.clone()), factor)?;
            rest.add_term(field, [&left[..], word, right].concat(), value)?;
        }
    }
    Ok(rest.is_empty())
}
