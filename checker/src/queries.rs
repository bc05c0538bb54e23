//! Each query equals its remainder modulo the ideal, and its answer follows from that.

use crate::basis::Basis;
use crate::context::{Context, for_all_sums};
use crate::failure::{Checked, Condition::*};
use crate::{Extent, genuine, shape};
use num_traits::Zero;
use sigcert_format::Query;

pub fn check(cx: &Context, basis: &Basis) -> Checked {
    for_all_sums(cx.certificate.queries.len(), |columns, index| {
        let Query { polynomial, member, multiplier, remainder } = &cx.certificate.queries[index];
        let place = || format!("query {}", index + 1);
        Statement.unless(cx.certificate.problem.admits(polynomial), place)?;
        shape::check_fact(cx, remainder, cx.sources.len(), place)?;
        ZeroMultiplier.unless(!multiplier.is_zero(), place)?;
        let derivation = remainder.derivation.as_ref().filter(|_| remainder.signature.is_none());
        let Some(derivation) = derivation else { return Representation.unless(false, place) };
        let asked = (multiplier, &cx.stated_source(polynomial, None)?);
        Identity.unless(
            genuine::adds_up(cx, columns, &cx.fact_source(remainder), derivation, Some(asked))?,
            place,
        )?;
        Reducible.unless(remainder.words.iter().all(|&id| !basis.reducible[id as usize]), place)?;

        // A homogeneous ideal holds each homogeneous part of its members, the lowest included.
        let lowest = remainder.words.last().map(|&id| cx.degrees[id as usize] - cx.tag_degree());
        let answer = match (lowest, basis.extent) {
            (None, _) => Some(true),
            (Some(_), Extent::Complete) => Some(false),
            (Some(degree), Extent::UpToDegree(top)) if degree <= top => Some(false),
            _ => None,
        };
        Membership.unless(*member == answer, place)
    })
}
