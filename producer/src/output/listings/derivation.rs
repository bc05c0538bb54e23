//! A member of the ideal, written out over the generators.

use super::over_given_generators;
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::field::Coefficient;
use crate::algebra::signature::{Signature, Term};
use crate::algebra::terms::{over_scale, query_multiple};
use crate::engine::assemble::Representation;
use crate::engine::shortening::Writing;
use crate::error::Error;
use sigcert_format::{Certificate, Polynomial, Query, View, answers};

/// Each query that is a member, with its derivation.
pub fn derivations<'a>(
    algebra: &'a Algebra,
    view: View<'a>,
) -> impl Iterator<Item = Result<(&'a Polynomial, Vec<Term>), Error>> {
    let answered = answers(&view.certificate.queries, view.formulas);
    answered.filter(|(_, query)| query.member == Some(true)).map(move |(formula, query)| {
        if formula.is_some() {
            let reason = "a member is too large to multiply out, so it cannot be written over \
                          the generators; the certificate holds its proof as a formula";
            return Err(Error::TooLarge(reason.into()));
        }
        Ok((&query.polynomial, derivation(algebra, view.certificate, query)?))
    })
}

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
    let factor = -over_scale(1.into(), &query_multiple(query));
    let mut writing = Writing::new(algebra.field(), certificate, own, &factor)?;
    while writing.advance()?.is_some() {}
    let mut terms = Vec::from_iter(writing.into_terms());
    terms.sort_unstable_by(|(a, _), (b, _)| {
        (a.generator, &a.left, &a.right).cmp(&(b.generator, &b.left, &b.right))
    });
    let terms = over_given_generators(algebra, terms)?;
    if !adds_up(algebra, &terms, &query.polynomial)? {
        return Err(Error::Unverified("a derivation does not add up".into()));
    }
    Ok(terms.into_iter().map(|(multiple, value)| Term::new(multiple, value)).collect())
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
