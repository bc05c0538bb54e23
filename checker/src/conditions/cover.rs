//! The cover criterion, with trivial syzygies implicit.

use super::pairs::Pairs;
use crate::definitions::{Occurrence, Product};
use crate::failure::{Checked, Condition::*};
use crate::machinery::{Machinery, WordIndex};
use sigcert_format::Letter;

pub fn check(pairs: &Pairs<impl Machinery>) -> Checked {
    let loops = pairs.cx.loops;
    loops.each(pairs.sources.generators(), |generator| {
        let signature = pairs.own_signature(generator);
        let has_pair = pairs.any_multiple(&signature, |_| Ok(true))?;
        let is_due = pairs.is_inside_bound(&signature);
        MissingGenerator.unless(has_pair || !is_due, || pairs.sources.text(generator))
    })?;
    loops.for_all(pairs.list.len(), |index| match pairs.list[index] {
        pair if pairs.is_zero(pair) => Ok(()),
        pair => check_ambiguities_of(pairs, pair),
    })
}

/// The ambiguities whose word starts with this pair's leading word.
fn check_ambiguities_of(pairs: &Pairs<impl Machinery>, pair: usize) -> Checked {
    let lead = pairs.sources.lead(pair);
    let first = Occurrence { source: pair, start: 0, end: lead.len() };
    pairs.leads.each_inside(lead, |inside| check_ambiguity(pairs, lead, first, inside))?;

    let top_degree = pairs.top_degree();
    pairs.leads.each_overlap(lead, |start, others| {
        let left = &lead[..start];
        // The others come by rising signature, so after one that is too high all are.
        let is_low_enough = |&&source: &&usize| {
            pairs.signature(Product { left, source, right: &[] }).degree <= top_degree
        };
        pairs.cx.loops.each(others.iter().take_while(is_low_enough), |&source| {
            let word = [left, pairs.sources.lead(source)].concat();
            check_ambiguity(pairs, &word, first, Occurrence { source, start, end: word.len() })
        })
    })
}

/// If the two signatures differ and the larger is inside the bound, then it is trivial, or some
/// multiple at it is zero or has a leading word below the ambiguity's.
fn check_ambiguity(
    pairs: &Pairs<impl Machinery>,
    word: &[Letter],
    first: Occurrence,
    second: Occurrence,
) -> Checked {
    let sources = pairs.sources;
    let [s, t] = [first, second].map(|at| pairs.signature(at.in_word(word)));
    let signature = match pairs.compare(&s, &t) {
        std::cmp::Ordering::Less => t,
        std::cmp::Ordering::Equal => return Ok(()),
        std::cmp::Ordering::Greater => s,
    };
    if !pairs.is_inside_bound(&signature) {
        return Ok(());
    }
    let key = sources.order.key(word);
    let is_lower = |multiple: Product| sources.order.key(&sources.leading_word(multiple)[..]) < key;
    let covers = |multiple: Product| Ok(pairs.is_zero(multiple.source) || is_lower(multiple));
    let covered = pairs.any_multiple(&signature, covers)? || pairs.is_trivial(&signature)?;
    Uncovered.unless(covered, || {
        format!(
            "the ambiguity {} at signature {}, of {} and {}",
            sources.word_text(word),
            sources.signature_text(&signature),
            sources.text(first.source),
            sources.text(second.source),
        )
    })
}
