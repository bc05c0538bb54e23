//! Each query equals its remainder modulo the ideal, and its answer follows from that,
//! or from a model or a restatement.

use super::Context;
use super::basis::Basis;
use crate::Extent;
use crate::failure::{Checked, Condition::*};
use crate::machinery::Machinery;
use sigcert_format::Query;

pub fn check<M: Machinery>(cx: &Context<M>, basis: &Basis<M>, extent: Extent) -> Checked {
    let sources = cx.sources;
    let refuters = sources.view.refuters();
    cx.loops.for_all(sources.certificate.queries.len(), |index| {
        let Query { member, multiplier, remainder, .. } = &sources.certificate.queries[index];
        let place = || format!("query {}", index + 1);
        Representation.unless(remainder.signature.is_none(), place)?;
        let derivation = remainder.derivation.as_ref().ok_or_else(|| Representation.at(place()))?;
        let asked = Some((multiplier, sources.of_query(index)));
        let adds_up = cx.machinery.adds_up(sources.of_remainder(index), derivation, asked)?;
        Identity.unless(adds_up, place)?;
        Reducible.unless(basis.are_normal(&remainder.words), place)?;

        // A homogeneous ideal holds each homogeneous part of its members, the lowest included.
        let lowest = remainder.words.last().map(|&id| sources.degree(id) - sources.tag_degree());
        let answer = match (lowest, extent) {
            (None, _) => Some(true),
            (Some(_), Extent::Complete) => Some(false),
            (Some(degree), Extent::UpToDegree(top)) if degree <= top => Some(false),
            _ => refuters[index].map(|_| false),
        };
        Membership.unless(*member == answer, place)
    })
}
