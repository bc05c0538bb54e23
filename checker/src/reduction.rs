//! Division with remainder, without fractions: the sum is scaled wherever it must be.

use crate::automaton::Occurrence;
use crate::columns::Columns;
use crate::context::Context;
use crate::failure::Checked;
use crate::sum::Sum;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use sigcert_format::{Letter, Limit, to_digits};
use std::collections::BinaryHeap;

/// Whether `left·start·right` reduces to a nonzero multiple of the source `target`; or to zero, if
/// there is none or it is zero. `reducer` picks the leading word that is to cancel a word.
pub fn reduces_to(
    cx: &Context,
    columns: &mut Columns,
    (left, start, right): (&[Letter], usize, &[Letter]),
    reducer: impl Fn(&[Letter]) -> Checked<Option<Occurrence>>,
    target: Option<usize>,
) -> Checked<bool> {
    let target = target.filter(|&target| !cx.sources[target].words.is_empty());
    let (mut sum, mut queue, mut target_cell) = (Sum::new(cx, columns, 1), BinaryHeap::new(), None);
    let mut fresh = Vec::new();
    let mut add = |sum: &mut Sum,
                   queue: &mut BinaryHeap<_>,
                   multiplier: &[i64],
                   left: &[Letter],
                   source: usize,
                   right: &[Letter]| {
        sum.add(multiplier, (left, &cx.sources[source], right), |cell, id| fresh.push((cell, id)))?;
        for (cell, id) in fresh.drain(..) {
            let word = [left, cx.word(id), right].concat();
            sum.unpaid += 300 + 10 * (word.len() + cx.order.blocks) as u64;
            target_cell = target_cell.or(target.filter(|&t| cx.lead(t) == word).map(|_| cell));
            if let Some(Occurrence { source, start, end }) = reducer(&word)? {
                queue.push((cx.order.key(word), cell, source, start, end));
            }
        }
        Checked::Ok(())
    };
    add(&mut sum, &mut queue, &[1], left, start, right)?;
    // Largest word first: a step brings in only smaller words, so none comes back.
    while let Some(((.., word), cell, source, start, end)) = queue.pop() {
        if let Some(multiplier) = cancelling_multiplier(cx, &mut sum, cell, source)? {
            add(&mut sum, &mut queue, &multiplier, &word[..start], source, &word[end..])?;
        }
    }
    if let Some(target) = target {
        let multiplier = target_cell.map(|cell| cancelling_multiplier(cx, &mut sum, cell, target));
        let Some(multiplier) = multiplier.transpose()?.flatten() else { return Ok(false) };
        sum.add(&multiplier, (&[], &cx.sources[target], &[]), |_, _| ())?;
    }
    Ok(sum.is_zero()?)
}

/// The multiplier with which a source's leading term cancels a cell, unless the cell is zero.
fn cancelling_multiplier(
    cx: &Context,
    sum: &mut Sum,
    cell: usize,
    source: usize,
) -> Result<Option<Vec<i64>>, Limit> {
    let (value, lead) = (sum.value(cell), cx.sources[source].coefficients.values().next());
    let Some(lead) = lead.filter(|_| !value.is_zero()) else { return Ok(None) };
    if let Some(prime) = cx.prime.map(BigInt::from) {
        // With no inverse the cell stays, and the check fails on the safe side.
        sum.unpaid += 10_000;
        return Ok(lead.modinv(&prime).map(|inverse| to_digits(&(-value * inverse % prime))));
    }
    sum.unpaid += 300 + value.bits() * lead.bits() / 2048;
    let (mut multiplier, remainder) = value.div_rem(&lead);
    if !remainder.is_zero() {
        cx.spend(lead.bits() * lead.bits() / 32)?;
        let common = lead.gcd(&remainder);
        sum.scale(&to_digits(&(lead / &common)), 1)?;
        multiplier = value / common;
    }
    cx.options.limits.admit(Limit::CoefficientBits, multiplier.bits())?;
    Ok(Some(to_digits(&-multiplier)))
}
