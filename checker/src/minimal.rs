//! The pairs are minimal and reduced.

use crate::context::for_all;
use crate::failure::{Checked, Condition::*};
use crate::pairs::Pairs;

pub fn check(pairs: &Pairs) -> Checked {
    let cx = pairs.cx;
    for two in pairs.sources.windows(2) {
        let rises =
            pairs.compare(&pairs.own_signature(two[0]), &pairs.own_signature(two[1])).is_lt();
        PairOrder.unless(rises, || cx.source_text(two[1]))?;
    }
    for_all(pairs.sources.len(), |index| {
        let source = pairs.sources[index];
        let (signature, place) = (pairs.own_signature(source), || cx.source_text(source));
        OutsideBound.unless(pairs.is_inside_bound(&signature), place)?;

        // Every other multiple at this signature must have a larger leading word; zero is least.
        let lead = (!pairs.is_zero(source)).then(|| cx.order.key(cx.lead(source).to_vec()));
        let redundant = pairs.any_multiple(&signature, |multiple @ (_, other, _)| {
            let other_lead =
                (!pairs.is_zero(other)).then(|| cx.order.key(pairs.leading_word(multiple)));
            cx.spend(5 * cx.lead(other).len() as u64)?;
            Ok(other != source && other_lead <= lead)
        })?;
        Redundant.unless(!redundant, place)?;
        Trivial.unless(!pairs.is_trivial(&signature)?, place)
    })?;
    check_reduced(pairs)
}

/// A word that is irreducible at a signature is so at all lower ones. So it is enough to look at
/// each word in the last pair that has it.
fn check_reduced(pairs: &Pairs) -> Checked {
    let cx = pairs.cx;
    let mut last_user = vec![None; cx.degrees.len()];
    for &source in &pairs.sources {
        cx.sources[source]
            .words
            .iter()
            .for_each(|&id| last_user[id as usize] = Some(source as u32));
    }
    for_all(last_user.len(), |id| {
        let Some(source) = last_user[id].map(|source| source as usize) else { return Ok(()) };
        let word = cx.word(id as u32);
        Reducible.unless(pairs.reducers(word, &pairs.own_signature(source))?.is_empty(), || {
            format!("{}, term {}", cx.source_text(source), cx.certificate.problem.word_text(word))
        })
    })
}
