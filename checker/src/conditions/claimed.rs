//! The first queries are a Gröbner basis: they are members, and account for the basis' leading words.

use super::Context;
use super::basis::Basis;
use crate::Extent;
use crate::failure::{Checked, Condition::*};
use crate::machinery::{Machinery, WordIndex};
use sigcert_format::Claimed;

pub fn check<M: Machinery>(
    cx: &Context<M>,
    claim: Claimed,
    basis: &Basis<M>,
    extent: Extent,
) -> Checked {
    let sources = cx.sources;
    let Claimed { count, degree, .. } = claim;
    let certificate = sources.certificate;
    let place = || "the claimed basis".into();
    let are_plain = sources.view.formulas.iter().all(|formula| formula.first_query >= count);
    ClaimedMembers.unless(are_plain && count as usize <= certificate.queries.len(), place)?;
    let is_decided = match (extent, degree) {
        (Extent::Complete, None) => true,
        (Extent::Complete, Some(_)) => certificate.problem.blocks.len() == 1,
        (Extent::UpToDegree(top), Some(degree)) => degree <= top,
        _ => false,
    };
    ClaimedExtent.unless(is_decided, place)?;
    let mut nonzero = Vec::new();
    cx.loops.each(0..count as usize, |query| {
        let source = sources.of_query(query);
        ClaimedMembers
            .unless(certificate.queries[query].member == Some(true), || sources.text(source))?;
        let Some(lead) = sources[source].coefficients.values().next() else { return Ok(()) };
        nonzero.push((source, sources.lead(source)));
        let place = || format!("the leading coefficient of {}", sources.text(source));
        MayVanish.unless(cx.machinery.is_unit(&lead)?, place)
    })?;
    let leads = cx.machinery.index_words(nonzero.into_iter())?;
    cx.loops.each(&basis.list, |&element| {
        let is_due =
            degree.is_none_or(|top| sources.lead_degree(element) - sources.tag_degree() <= top);
        let is_missed = is_due && leads.first_inside(sources.lead(element))?.is_none();
        ClaimedShort.unless(!is_missed, || sources.text(element))
    })
}
