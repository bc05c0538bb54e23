//! Every fact lies in the ideal, and has the signature that it claims.

use super::Context;
use super::pairs::Pairs;
use crate::definitions::{Occurrence, Product};
use crate::failure::{Checked, Condition::*};
use crate::machinery::Machinery;
use sigcert_format::{Derivation, Letter, Representations};

/// Each fact and remainder is the one integer polynomial that stands for its monic multiple.
/// Over other fields than Q, `numbers` has seen to that.
pub fn check_monic(cx: &Context<impl Machinery>) -> Checked {
    if cx.sources.view.characteristic.prime().is_some() || cx.sources.view.extension.is_some() {
        return Ok(());
    }
    let certificate = cx.sources.certificate;
    cx.loops.for_all(certificate.facts.len(), |fact| {
        NotMonic
            .unless(cx.machinery.is_primitive(cx.sources.of_fact(fact))?, || format!("fact {fact}"))
    })?;
    cx.loops.for_all(certificate.queries.len(), |query| {
        let remainder = cx.sources.of_remainder(query);
        NotMonic.unless(cx.machinery.is_primitive(remainder)?, || cx.sources.text(remainder))
    })
}

/// With `recompute`, the stored derivations of the pairs are skipped. Gives how many were.
pub fn check<M: Machinery>(
    cx: &Context<M>,
    pairs: Option<&Pairs<M>>,
    recompute: bool,
) -> Checked<usize> {
    let facts = &cx.sources.certificate.facts;
    cx.loops.for_all(facts.len(), |index| {
        let fact = &facts[index];
        let source = cx.sources.of_fact(index);
        let place = || cx.sources.text(source);
        let as_pair = pairs.filter(|pairs| pairs.contains(source));
        let kind = as_pair.map_or(Representations::Recursive, |pairs| pairs.claim.representations);
        let is_bare = kind == Representations::None;
        Representation.unless(fact.derivation.is_none() == is_bare, place)?;
        Representation.unless(fact.signature.is_none() || pairs.is_some(), place)?;
        if let Some(pairs) = as_pair.filter(|_| recompute || is_bare) {
            return Remainder.unless(is_remainder(pairs, source)?, place);
        }

        let derivation = fact.derivation.as_ref().ok_or_else(|| Representation.at(place()))?;
        if let Some(pairs) = pairs.filter(|_| fact.signature.is_some()) {
            check_signatures(pairs, source, derivation)?;
            if kind == Representations::Expanded {
                check_expanded(pairs, source, derivation)?;
            }
        }
        Identity.unless(cx.machinery.adds_up(source, derivation, None)?, place)
    })?;
    let stored = pairs.filter(|pairs| pairs.claim.representations != Representations::None);
    Ok(stored.filter(|_| recompute).map_or(0, |pairs| pairs.list.len()))
}

/// One step at the signature, with a nonzero multiplier, and the rest below: nothing can cancel it.
fn check_signatures(
    pairs: &Pairs<impl Machinery>,
    source: usize,
    derivation: &Derivation,
) -> Checked {
    let sources = pairs.sources;
    let place = || sources.text(source);
    let own = pairs.own_signature(source);
    let versus_own = |step| {
        let product = sources.product(step);
        let is_signed = sources[product.source].signature.is_some();
        is_signed.then(|| pairs.compare(&pairs.signature(product), &own))
    };
    let (first, others) = derivation.steps.split_first().ok_or_else(|| Start.at(place()))?;
    Start.unless(versus_own(first).is_some_and(|side| side.is_eq()), place)?;
    pairs.cx.loops.each(others, |step| {
        StepSignature.unless(versus_own(step).is_some_and(|side| side.is_lt()), place)
    })
}

/// The paper's reduced representation: over the generators, with falling signatures, and with no
/// term at a syzygy's signature but a zero pair's own first.
fn check_expanded(
    pairs: &Pairs<impl Machinery>,
    source: usize,
    derivation: &Derivation,
) -> Checked {
    let sources = pairs.sources;
    let place = || sources.text(source);
    let mut cited = derivation.steps.iter().map(|step| step.source as usize);
    Representation.unless(cited.all(|cited| sources.generators().contains(&cited)), place)?;
    pairs.cx.loops.each(derivation.steps.windows(2), |steps| {
        let previous = pairs.signature(sources.product(&steps[0]));
        let term = pairs.signature(sources.product(&steps[1]));
        Expanded.unless(pairs.compare(&term, &previous).is_lt(), place)?;
        let at_zero_pair = pairs.any_multiple(&term, |other| Ok(pairs.is_zero(other.source)))?;
        Expanded.unless(!at_zero_pair && !pairs.is_trivial(&term)?, place)
    })
}

/// Whether a pair is what is left of a product at its signature, once the words that are reducible
/// below that are cancelled.
fn is_remainder(pairs: &Pairs<impl Machinery>, pair: usize) -> Checked<bool> {
    let sources = pairs.sources;
    let own = pairs.own_signature(pair);
    let left = own.left.concat();
    let right = own.right.concat();

    // Any multiple of an earlier pair at the signature will do, and the least is the shortest way.
    let mut start = Product { left: &left, source: own.generator, right: &right };
    let mut least = None;
    pairs.any_multiple(&own, |multiple| {
        let key = Some(sources.order.key(sources.leading_word(multiple)));
        if multiple.source < pair && (least.is_none() || key < least) {
            least = key;
            start.left = &left[..multiple.left.len()];
            start.source = multiple.source;
            start.right = &right[right.len() - multiple.right.len()..];
        }
        Ok(false)
    })?;

    let least_reducer = |word: &[Letter]| {
        let signature = |at: Occurrence| pairs.signature(at.in_word(word));
        let mut least = None;
        pairs.any_reducer(word, &own, |at| {
            if least.is_none_or(|least| pairs.compare(&signature(at), &signature(least)).is_lt()) {
                least = Some(at);
            }
            false
        })?;
        Ok(least)
    };
    pairs.cx.machinery.reduces_to(start, least_reducer, pair)
}
