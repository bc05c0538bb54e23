//! All that the claims of a checked document over Q need to be invertible. One that is left out
//! makes a printed sentence false.

use super::arithmetic::{Arithmetic, Counted};
use super::{Unlisted, contents};
use crate::Extent;
use crate::definitions::WordOrder;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{
    Answered, Certificate, Confluence, Derivation, Fact, Formula, Operation, Polynomial, Problem,
    Query, View,
};
use std::borrow::Cow;

/// None of them is zero.
pub fn of<'a>(
    view: View<'a>,
    extent: Extent,
    arithmetic: &Arithmetic,
) -> Result<Vec<Cow<'a, BigInt>>, Unlisted> {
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
    let mut divisors = Divisors::default();

    let asked = queries.iter().map(|query| &query.polynomial);
    let stated = problem.generators.iter().chain(asked).chain(formulas.iter().flat_map(leaves));
    divisors.borrow(stated.flat_map(Polynomial::values).map(BigRational::denom));
    let elements = basis.iter().filter_map(|&fact| facts.get(fact as usize));
    divisors.take(elements.filter_map(|element| element.coefficients.values().next()));
    divisors.borrow(cited_scales(certificate)?);
    divisors.borrow(queries.iter().map(|query| &query.multiplier));
    for Answered { query, refuter, formula: _ } in view.answers() {
        if query.member == Some(false) && refuter.is_none() {
            divisors.borrow([scale(&query.remainder)?]);
            divisors.take([deciding_content(certificate, order, extent, query, arithmetic)?]);
        }
    }
    if let Some(claim) = claimed {
        let polynomials = queries.iter().take(claim.count as usize).map(|it| &it.polynomial);
        divisors.borrow(polynomials.filter_map(|it| leading_numerator(problem, order, it)));
    }
    for model in models {
        divisors.borrow(model.matrices.iter().flatten().map(|term| term.coefficient.denom()));
        divisors.take(contents::of(view, model, arithmetic)?);
    }
    if let Some(restated) = view.restated() {
        // The verdict does not say how far this basis reaches, so assume the least.
        let is_complete = restated.certificate.confluence == Confluence::Complete;
        let extent = if is_complete { Extent::Complete } else { Extent::UpToDegree(0) };
        divisors.0.extend(of(restated, extent, arithmetic)?);
    }
    Ok(divisors.0)
}

/// Most are 1, and the others may make up much of the document. So neither kind is copied.
#[derive(Default)]
struct Divisors<'a>(Vec<Cow<'a, BigInt>>);

impl<'a> Divisors<'a> {
    fn borrow(&mut self, numbers: impl IntoIterator<Item = &'a BigInt>) {
        self.0.extend(numbers.into_iter().filter(|it| !it.is_one()).map(Cow::Borrowed));
    }

    fn take(&mut self, numbers: impl IntoIterator<Item = BigInt>) {
        self.0.extend(numbers.into_iter().filter(|it| !it.is_one()).map(Cow::Owned));
    }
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
fn leading_numerator<'a>(
    problem: &Problem,
    order: &WordOrder,
    polynomial: &'a Polynomial,
) -> Option<&'a BigInt> {
    let (_, lead) = polynomial.iter().max_by_key(|(word, _)| order.key(problem.tagged(word)))?;
    Some(lead.numer())
}
