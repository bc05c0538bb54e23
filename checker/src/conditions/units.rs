//! What the argument needs to be nonzero stays so wherever the claims are said to hold. Over Q and
//! GF(p) that is so of every number that is not zero.

use super::Context;
use crate::Extent;
use crate::failure::{Checked, Condition::*};
use crate::machinery::Machinery;
use sigcert_format::{Confluence, Integers};

pub fn check(cx: &Context<impl Machinery>, extent: Extent) -> Checked {
    let sources = cx.sources;
    let certificate = sources.certificate;
    let starts_with_unit = |list: &Integers| {
        list.values().next().map_or(Ok(true), |first| cx.machinery.is_unit(&first))
    };
    // A bound goes by the leading words of the generators.
    if certificate.signature_basis.is_some()
        || matches!(certificate.confluence, Confluence::UpTo(_))
    {
        cx.loops.each(sources.generators(), |generator| {
            let place = || format!("the leading coefficient of {}", sources.text(generator));
            MayVanish.unless(starts_with_unit(&sources[generator].coefficients)?, place)
        })?;
    }
    cx.loops.for_all(certificate.facts.len(), |index| {
        let fact = &certificate.facts[index];
        let Some(derivation) = fact.signature.and(fact.derivation.as_ref()) else { return Ok(()) };
        let place = || format!("the first multiplier of {}", sources.text(sources.of_fact(index)));
        MayVanish.unless(starts_with_unit(&derivation.multipliers)?, place)
    })?;
    let answered = sources.view.answers().zip(1..);
    cx.loops.each(
        answered.filter(|(it, _)| it.query.member == Some(false) && it.refuter.is_none()),
        |(answer, number)| {
            let remainder = &answer.query.remainder;
            for (&id, value) in remainder.words.iter().zip(remainder.coefficients.values()) {
                let degree = sources.degree(id) - sources.tag_degree();
                let is_decided = !matches!(extent, Extent::UpToDegree(top) if degree > top);
                if is_decided && cx.machinery.is_unit(&value)? {
                    return Ok(());
                }
            }
            Err(MayVanish.at(format!("the remainder of answer {number}")))
        },
    )
}
