//! Every fact lies in the ideal, and has the signature that it claims.

use crate::columns::Columns;
use crate::context::{Context, Source, for_all_sums};
use crate::failure::{Checked, Condition::*};
use crate::pairs::{Pairs, Placed};
use crate::sum::Sum;
use crate::{modular, reduction};
use num_bigint::BigInt;
use sigcert_format::{Derivation, Letter, Multiple, Representations, to_digits};
use std::borrow::Cow;

pub fn check(cx: &Context, pairs: Option<&Pairs>) -> Checked {
    for_all_sums(cx.certificate.facts.len(), |columns, index| {
        let (fact, source) = (&cx.certificate.facts[index], cx.source_of_fact(index as u32));
        let place = || cx.source_text(source);
        let as_pair = pairs.filter(|pairs| pairs.sources.binary_search(&source).is_ok());
        let kind = as_pair.map_or(Representations::Recursive, |pairs| pairs.claim.representations);
        Representation
            .unless(fact.derivation.is_none() == (kind == Representations::None), place)?;
        Representation.unless(fact.signature.is_none() || pairs.is_some(), place)?;
        if let Some(pairs) = as_pair.filter(|_| cx.options.recompute || fact.derivation.is_none()) {
            return Remainder.unless(recompute(pairs, columns, source)?, place);
        }
        let Some(derivation) = &fact.derivation else { return Representation.unless(false, place) };
        if let (Some(pairs), Some(_)) = (pairs, fact.signature) {
            check_signatures(pairs, source, derivation)?;
            if kind == Representations::Expanded {
                check_expanded(pairs, source, derivation)?;
            }
        }
        Identity.unless(adds_up(cx, columns, &cx.sources[source], derivation, None)?, place)
    })
}

/// Whether the steps, and the extra multiple of a query, sum to the scale times the polynomial.
pub fn adds_up(
    cx: &Context,
    columns: &mut Columns,
    result: &Source,
    derivation: &Derivation,
    extra: Option<(&BigInt, &Source)>,
) -> Checked<bool> {
    let multipliers = modular::residues(Cow::Borrowed(&derivation.multipliers), cx.prime);
    let widths =
        derivation.steps.iter().map(|step| cx.sources[step.source as usize].coefficients.width());
    let width = widths.max().unwrap_or(1) + multipliers.width() - 1;
    let mut sum = Sum::new(cx, columns, width);
    for (multiplier, source) in extra.into_iter().chain([(&-&derivation.scale, result)]) {
        let multiplier = cx.prime.map_or_else(|| multiplier.clone(), |prime| multiplier % prime);
        sum.add(&to_digits(&multiplier), (&[], source, &[]), |_, _| ())?;
    }
    sum.add_steps(&multipliers, &derivation.steps)?;
    Ok(sum.is_zero()?)
}

fn placed<'a>(cx: &Context<'a>, step: &Multiple) -> Placed<'a> {
    (cx.word(step.left), step.source as usize, cx.word(step.right))
}

/// One step at the signature, with a nonzero multiplier, and the rest below: nothing can cancel it.
fn check_signatures(pairs: &Pairs, source: usize, derivation: &Derivation) -> Checked {
    let (cx, own) = (pairs.cx, pairs.own_signature(source));
    let letters = |s: &[&[Letter]]| s.iter().map(|part| part.len() as u64).sum::<u64>();
    let mut unpaid = 0;
    let mut versus_own = |step: &Multiple| {
        cx.sources[step.source as usize].signature?;
        let signature = pairs.signature(placed(cx, step));
        unpaid += 50 + 4 * (letters(&signature.left) + letters(&signature.right));
        let paid = unpaid < 1 << 16 || cx.spend(std::mem::take(&mut unpaid)).is_ok();
        paid.then(|| pairs.compare(&signature, &own))
    };
    let starts =
        derivation.steps.first().and_then(&mut versus_own).is_some_and(|side| side.is_eq());
    let below = derivation
        .steps
        .iter()
        .skip(1)
        .all(|step| versus_own(step).is_some_and(|side| side.is_lt()));
    cx.spend(unpaid)?;
    Start.unless(starts, || cx.source_text(source))?;
    StepSignature.unless(below, || cx.source_text(source))
}

/// The paper's reduced representation: over the generators, and with no term at a syzygy's
/// signature but a zero pair's own first.
fn check_expanded(pairs: &Pairs, source: usize, derivation: &Derivation) -> Checked {
    let (cx, place) = (pairs.cx, || pairs.cx.source_text(source));
    let over_generators =
        derivation.steps.iter().all(|step| (step.source as usize) < cx.source_of_fact(0));
    Representation.unless(over_generators, place)?;
    for steps in derivation.steps.windows(2) {
        let [previous, term] = [&steps[0], &steps[1]].map(|step| pairs.signature(placed(cx, step)));
        Expanded.unless(pairs.compare(&term, &previous).is_lt(), place)?;
        let at_zero_pair = pairs.any_multiple(&term, |(_, pair, _)| Ok(pairs.is_zero(pair)))?;
        Expanded.unless(!at_zero_pair && !pairs.is_trivial(&term)?, place)?;
    }
    Ok(())
}

/// Reduces the least multiple of an earlier pair at the signature, or else the signature's own
/// polynomial, by multiples of lower signature.
fn recompute(pairs: &Pairs, columns: &mut Columns, source: usize) -> Checked<bool> {
    let (cx, own) = (pairs.cx, pairs.own_signature(source));
    let mut starts = Vec::new();
    pairs.any_multiple(&own, |multiple @ (left, pair, right)| {
        let key = cx.order.key(pairs.leading_word(multiple));
        starts.extend((pair < source).then_some((key, left.len(), pair, right.len())));
        Ok(false)
    })?;
    let (left, right) = (own.left.concat(), own.right.concat());
    let start = match starts.iter().min() {
        Some(&(_, a, pair, b)) => (&left[..a], pair, &right[right.len() - b..]),
        None => (&left[..], own.generator as usize, &right[..]),
    };
    let least_reducer = |word: &[Letter]| {
        let signature = |at| pairs.signature_in(word, at);
        let reducers = pairs.reducers(word, &own)?.into_iter();
        Ok(reducers.min_by(|&a, &b| pairs.compare(&signature(a), &signature(b))))
    };
    reduction::reduces_to(cx, columns, start, least_reducer, Some(source))
}
