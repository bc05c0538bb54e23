//! All that the claims of a checked document over Q need to be invertible. One that is left out
//! makes a printed sentence false.

use super::arithmetic::{Arithmetic, Counted};
use super::{Unlisted, entries};
use crate::Extent;
use crate::definitions::WordOrder;
use num_bigint::BigInt;
use num_traits::One;
use sigcert_format::{
    Answered, Certificate, Claimed, Confluence, Derivation, Fact, Formula, Operation, Polynomial,
    Query, View,
};
use std::collections::BTreeSet;

/// None of them is zero.
pub fn of(
    view: View,
    extent: Extent,
    arithmetic: &Arithmetic,
) -> Result<BTreeSet<BigInt>, Unlisted> {
    // With no `..` here, a new section does not compile until it is named, beside its divisors.
    let View {
        certificate,
        formulas,
        claimed,
        models,
        // The field is Q.
        characteristic: _,
        extension: _,
        // These say how words compare, and which of them count.
        wreath: _,
        module: _,
        // It counts the normal words, which the leading words of the basis determine.
        series: _,
        // It is read below, as a document of its own.
        restatement: _,
    } = view;
    let Certificate {
        problem,
        facts,
        basis,
        queries,
        words: _,
        // The pairs are not carried over.
        signature_basis: _,
        // A reduction by the basis divides only by its leading coefficients.
        confluence: _,
        // These count the normal words, or follow from a model or the restatement.
        dimension: _,
        hilbert: _,
    } = certificate;
    let order = &WordOrder::new(problem, view.structure());
    let mut divisors = BTreeSet::new();

    let asked = queries.iter().map(|query| &query.polynomial);
    let stated = problem.generators.iter().chain(asked).chain(formulas.iter().flat_map(leaves));
    divisors.extend(stated.flat_map(Polynomial::values).map(|value| value.denom().clone()));
    let elements = basis.iter().filter_map(|&fact| facts.get(fact as usize));
    divisors.extend(elements.filter_map(|element| element.coefficients.values().next()));
    divisors.extend(cited_scales(certificate)?.into_iter().cloned());
    divisors.extend(queries.iter().map(|query| query.multiplier.clone()));
    for Answered { query, refuter, formula: _ } in view.answers() {
        if query.member == Some(false) && refuter.is_none() {
            divisors.insert(scale(&query.remainder)?.clone());
            divisors.insert(deciding_content(certificate, order, extent, query, arithmetic)?);
        }
    }
    if let Some(claim) = claimed {
        divisors.extend(claimed_leads(certificate, order, claim));
    }
    for model in models {
        divisors.extend(entries::divisors(view, model, arithmetic)?);
    }
    if let Some(restated) = view.restated() {
        // The verdict does not say how far this basis reaches, so assume the least.
        let is_complete = restated.certificate.confluence == Confluence::Complete;
        let extent = if is_complete { Extent::Complete } else { Extent::UpToDegree(0) };
        divisors.extend(of(restated, extent, arithmetic)?);
    }
    Ok(divisors)
}

fn leaves(formula: &Formula) -> impl Iterator<Item = &Polynomial> {
    formula.expression.iter().filter_map(|operation| match operation {
        Operation::Polynomial(leaf) => Some(leaf),
        _ => None,
    })
}

fn derivation(fact: &Fact) -> Result<&Derivation, Unlisted> {
    fact.derivation.as_ref().ok_or(Unlisted::UnreadDerivations)
}

fn scale(fact: &Fact) -> Result<&BigInt, Unlisted> {
    Ok(&derivation(fact)?.scale)
}

/// The scales of the facts that the basis and the queries rest on.
fn cited_scales(certificate: &Certificate) -> Result<Vec<&BigInt>, Unlisted> {
    let Certificate { problem, facts, basis, queries, .. } = certificate;
    let first_fact = problem.generators.len();
    let mut is_cited = vec![false; first_fact + facts.len()];
    let cite = |is_cited: &mut [bool], source: usize| {
        is_cited.get_mut(source).into_iter().for_each(|flag| *flag = true);
    };
    let cite_steps = |is_cited: &mut [bool], fact: &Fact| {
        derivation(fact)?.steps.iter().for_each(|step| cite(is_cited, step.source as usize));
        Ok::<_, Unlisted>(())
    };
    basis.iter().for_each(|&fact| cite(&mut is_cited, first_fact + fact as usize));
    queries.iter().try_for_each(|query| cite_steps(&mut is_cited, &query.remainder))?;
    let mut scales = Vec::new();
    // A fact cites only earlier ones.
    for (index, fact) in facts.iter().enumerate().rev() {
        if is_cited[first_fact + index] {
            cite_steps(&mut is_cited, fact)?;
            scales.push(scale(fact)?);
        }
    }
    Ok(scales)
}

/// The gcd of a non-member's remainder, in the degrees in which the basis decides membership.
fn deciding_content(
    certificate: &Certificate,
    order: &WordOrder,
    extent: Extent,
    query: &Query,
    arithmetic: &Arithmetic,
) -> Counted<BigInt> {
    let Fact { words, coefficients, .. } = &query.remainder;
    let degree = |&id| order.degree(certificate.problem.untagged(certificate.words.get(id)));
    let top = match extent {
        Extent::Complete => u64::MAX,
        Extent::UpToDegree(top) => top,
        Extent::Partial => 0,
    };
    // The check has shown that the basis decides the lowest degree.
    let top = top.max(words.last().map_or(0, degree));
    if words.iter().all(|word| degree(word) <= top) {
        // The coefficients of a whole remainder are coprime.
        return Ok(BigInt::one());
    }
    let terms = words.iter().zip(coefficients.values());
    arithmetic.gcd_of_all(terms.filter(|(word, _)| degree(word) <= top).map(|(_, value)| value))
}

/// A claimed polynomial must keep its leading word.
fn claimed_leads<'a>(
    certificate: &'a Certificate,
    order: &'a WordOrder,
    claim: Claimed,
) -> impl Iterator<Item = BigInt> {
    certificate.queries.iter().take(claim.count as usize).filter_map(|query| {
        let terms = query.polynomial.iter();
        let (_, lead) =
            terms.max_by_key(|(word, _)| order.key(certificate.problem.tagged(word)))?;
        Some(lead.numer().clone())
    })
}
