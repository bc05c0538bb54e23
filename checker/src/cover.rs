//! The cover criterion, with trivial syzygies implicit.

use crate::automaton::Occurrence;
use crate::context::for_all;
use crate::failure::{Checked, Condition::*};
use crate::pairs::Pairs;
use sigcert_format::{Bound, Letter};

pub fn check(pairs: &Pairs) -> Checked {
    let cx = pairs.cx;
    for generator in 0..cx.source_of_fact(0) {
        let signature = pairs.own_signature(generator);
        let present =
            !pairs.is_inside_bound(&signature) || pairs.any_multiple(&signature, |_| Ok(true))?;
        MissingGenerator.unless(present, || cx.source_text(generator))?;
    }
    let top_degree = match pairs.claim.bound {
        Bound::Degree(degree) => degree.saturating_add(cx.tag_degree()),
        Bound::Below(bound) => cx.signature(&[], bound, &[]).degree,
    };
    for_all(pairs.sources.len(), |index| {
        let source = pairs.sources[index];
        if pairs.is_zero(source) {
            return Ok(());
        }
        let lead = cx.lead(source);
        let first = Occurrence { source, start: 0, end: lead.len() };
        for inside in pairs.leads.occurrences(lead) {
            check_ambiguity(pairs, lead, first, inside)?;
        }
        for (start, others) in pairs.leads.overlaps(lead) {
            // The others come by rising signature, so after one that is too high all are.
            let low_enough = |&&other: &&usize| {
                pairs.signature((&lead[..start], other, &[])).degree <= top_degree
            };
            cx.spend(50 + lead.len() as u64)?;
            for &other in others.iter().take_while(low_enough) {
                let word = [&lead[..start], cx.lead(other)].concat();
                check_ambiguity(
                    pairs,
                    &word,
                    first,
                    Occurrence { source: other, start, end: word.len() },
                )?;
            }
        }
        Ok(())
    })
}

fn check_ambiguity(
    pairs: &Pairs,
    word: &[Letter],
    first: Occurrence,
    second: Occurrence,
) -> Checked {
    let cx = pairs.cx;
    let [s, t] = [first, second].map(|at| pairs.signature_in(word, at));
    let sides = pairs.compare(&s, &t);
    let signature = if sides.is_gt() { s } else { t };
    let letters =
        signature.left.iter().chain(&signature.right).map(|part| part.len()).sum::<usize>();
    let cost = 100 + 5 * (word.len() + letters) as u64;
    cx.spend(cost)?;
    if sides.is_eq() || !pairs.is_inside_bound(&signature) {
        return Ok(());
    }
    let key = cx.order.key(word);
    let covered = pairs.any_multiple(&signature, |multiple @ (_, pair, _)| {
        cx.spend(cost + 5 * cx.lead(pair).len() as u64)?;
        Ok(pairs.is_zero(pair) || cx.order.key(pairs.leading_word(multiple).as_slice()) < key)
    })?;
    Uncovered.unless(covered || pairs.is_trivial(&signature)?, || {
        let [first, second] = [first, second].map(|at| cx.source_text(at.source));
        let (word, signature) =
            (cx.certificate.problem.word_text(word), cx.signature_text(&signature));
        format!("the ambiguity {word} at signature {signature}, of {first} and {second}")
    })
}
