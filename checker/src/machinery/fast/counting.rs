//! Counts the words that hold no pattern, as the paths of the automaton that meet none.

use super::automaton::{Automaton, ROOT};
use crate::machinery::Language;
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use sigcert_format::{Dimension, Letter, Limit};
use std::collections::BTreeMap;

/// The state of each empty word that holds no pattern.
pub fn starts(automaton: &Automaton, words: Language) -> Vec<u32> {
    let state = |prefix: &[Letter]| prefix.iter().fold(ROOT, |state, &x| automaton.step(state, x));
    words.prefixes().map(state).filter(|&start| !automaton.ends_in_pattern(start)).collect()
}

/// Searches depth first. Meeting a state again while it is open is a cycle.
pub fn total(automaton: &Automaton, words: Language) -> Result<Dimension, Limit> {
    let starts = starts(automaton, words);
    let is_allowed = |&state: &u32| !automaton.ends_in_pattern(state);
    let letters = 0..words.weights.len() as Letter;
    let letters: Vec<_> = letters.filter(|&x| is_allowed(&automaton.step(ROOT, x))).collect();
    let successors =
        |state| letters.iter().map(move |&x| automaton.step(state, x)).filter(is_allowed);

    let mut continuations: Vec<Option<BigUint>> = vec![None; automaton.state_count()];
    let mut entered = vec![false; automaton.state_count()];
    for &start in &starts {
        let mut path = vec![(start, successors(start))];
        while let Some((state, untried)) = path.last_mut() {
            automaton.meter.poll()?;
            entered[*state as usize] = true;
            match untried.find(|&next| continuations[next as usize].is_none()) {
                Some(next) if entered[next as usize] => return Ok(Dimension::Infinite),
                Some(next) => path.push((next, successors(next))),
                None => {
                    let longer = successors(*state).flat_map(|next| &continuations[next as usize]);
                    continuations[*state as usize] = Some(longer.sum::<BigUint>() + 1u8);
                    path.pop();
                }
            }
        }
    }
    Ok(Dimension::Finite(starts.iter().flat_map(|&start| &continuations[start as usize]).sum()))
}

/// Numbers of words by the length of their state and their state.
type Tally = BTreeMap<(usize, u32), BigInt>;

/// A state moves as its suffix does, except that a letter with a child leads to that and not to the
/// child's suffix. So each count is passed on to the suffix and corrected at the children, and the
/// cost does not grow with the number of letters.
pub fn by_degree(
    automaton: &Automaton,
    words: Language,
    degrees: usize,
) -> Result<Vec<BigUint>, Limit> {
    let add = |tally: &mut Tally, state: u32, count: &BigInt| {
        if !automaton.ends_in_pattern(state) {
            *tally.entry((automaton.state(state).length, state)).or_default() += count;
        }
    };
    let mut letters_of_weight = BTreeMap::<u32, u32>::new();
    words.weights.iter().for_each(|&weight| *letters_of_weight.entry(weight).or_default() += 1);
    let mut tallies = vec![Tally::new(); degrees];
    if let Some(tally) = tallies.first_mut() {
        starts(automaton, words).into_iter().for_each(|start| add(tally, start, &1.into()));
    }

    let mut counts = Vec::new();
    for degree in 0..degrees {
        automaton.meter.poll()?;
        let mut tally = std::mem::take(&mut tallies[degree]);
        let total: BigInt = tally.values().sum();
        while let Some(((_, state), count)) = tally.pop_last() {
            automaton.meter.poll()?;
            if count.is_zero() {
                continue;
            }
            let negated = -&count;
            for &(letter, child) in &automaton.state(state).children {
                let weight = words.weights.get(usize::from(letter));
                if let Some(later) = weight.and_then(|&w| tallies.get_mut(degree + w as usize)) {
                    add(later, child, &count);
                    add(later, automaton.state(child).suffix, &negated);
                }
            }
            if state != ROOT {
                add(&mut tally, automaton.state(state).suffix, &count);
            }
        }
        // Every count has now reached the root, which stays where it is without a child.
        for (&weight, &letters) in letters_of_weight.iter().take_while(|_| !total.is_zero()) {
            let Some(later) = tallies.get_mut(degree + weight as usize) else { break };
            add(later, ROOT, &(&total * letters));
        }
        counts.push(total.into_parts().1);
    }
    Ok(counts)
}
