//! The pairs are minimal and reduced.

use super::pairs::Pairs;
use crate::definitions::Product;
use crate::failure::{Checked, Condition::*};
use crate::machinery::Machinery;

pub fn check(pairs: &Pairs<impl Machinery>) -> Checked {
    pairs.cx.loops.for_all(pairs.list.len(), |index| check_minimal(pairs, pairs.list[index]))?;
    check_reduced(pairs)
}

/// The signature is not trivial, and every other multiple at it has a larger leading word.
fn check_minimal(pairs: &Pairs<impl Machinery>, pair: usize) -> Checked {
    let sources = pairs.sources;
    let signature = pairs.own_signature(pair);
    let place = || sources.text(pair);
    OutsideBound.unless(pairs.is_inside_bound(&signature), place)?;

    // Zero has no leading word, and `None` is least.
    let lead = |multiple: Product| {
        let is_zero = pairs.is_zero(multiple.source);
        (!is_zero).then(|| sources.order.key(sources.leading_word(multiple)))
    };
    let own_lead = lead(Product::of(pair));
    let does_as_well = |other: Product| Ok(other.source != pair && lead(other) <= own_lead);
    Redundant.unless(!pairs.any_multiple(&signature, does_as_well)?, place)?;
    Trivial.unless(!pairs.is_trivial(&signature)?, place)
}

/// No word of a pair is reducible below its signature. A word that is irreducible at a signature is
/// so at all lower ones, so it is enough to look at each word in the last pair that has it.
fn check_reduced(pairs: &Pairs<impl Machinery>) -> Checked {
    let sources = pairs.sources;
    let mut last_pair_with = vec![None; sources.word_count()];
    for &pair in &pairs.list {
        for &id in sources[pair].words.iter() {
            last_pair_with[id as usize] = Some(pair as u32);
        }
    }
    pairs.cx.loops.for_all_words(&sources.certificate.words, |id, word| {
        let Some(pair) = last_pair_with[id as usize] else { return Ok(()) };
        let reducible = pairs.any_reducer(word, &pairs.own_signature(pair as usize), |_| true)?;
        let place = || format!("{}, term {}", sources.text(pair as usize), sources.word_text(word));
        Reducible.unless(!reducible, place)
    })
}
