//! Shows that a basis is complete by letting the letters act on its finitely many normal words.
//!
//! If a normal word times a letter is that word wherever it is normal, and the generators act as
//! zero, the normal words are independent. So the other entries of the table need no trust.

use super::Fast;
use super::automaton::{Automaton, ROOT};
use crate::failure::Checked;
use crate::limits::Meter;
use crate::machinery::{Loops, WordIndex};
use num_bigint::BigInt;
use num_traits::Zero;
use sigcert_format::{Dimension, Letter};

/// The numbers of 0 and 1. The other normal words follow, by length and then from the left.
const ZERO: u32 = 0;
const EMPTY_WORD: u32 = 1;
/// So many words go along a relation side by side, so that their waits for memory overlap.
const BLOCK: usize = 256;
/// Against a look into the table: what filling an entry costs, and a letter of an overlap.
const ENTRY_COST: u128 = 12;
const OVERLAP_LETTER_COST: u128 = 48;
/// Less than this is not worth a choice.
const FREE_COST: u128 = 1 << 16;
/// The overlaps of about so many elements tell what those of all would cost.
const SAMPLE: usize = 256;
/// The table must leave the memory limit to what is needed.
const SHARE_OF_LIMIT: u128 = 4;

/// A word, and the word that it equals unless it is zero.
type Equation<'w> = (&'w [Letter], Option<&'w [Letter]>);

/// `false` says nothing: the basis may be incomplete, or its overlaps may be the cheaper test.
pub fn shows_complete(fast: &Fast, basis: &[usize], leads: &Automaton) -> Checked<bool> {
    let sources = fast.sources;
    if sources.view.module.is_some() || sources.tag_degree() > 0 {
        return Ok(false);
    }
    // The claim only bounds what is spent here.
    let Dimension::Finite(claimed) = &sources.certificate.dimension else { return Ok(false) };
    let Ok(size @ 1..) = u32::try_from(claimed) else { return Ok(false) };
    let nonzero = sources.generators().filter(|&generator| !sources[generator].is_zero());
    let equations: Option<Vec<_>> = nonzero.map(|generator| equation(fast, generator)).collect();
    let Some(equations) = equations else { return Ok(false) };
    if !is_cheaper(fast, size, &equations, basis, leads)? {
        return Ok(false);
    }
    let Some(action) = Action::new(fast, leads, size)? else { return Ok(false) };
    let words: Vec<_> = (EMPTY_WORD..action.end).collect();
    let blocks: Vec<_> = words.chunks(BLOCK).collect();
    let failing = Loops::new(fast.meter).first_failing(&blocks, |block| {
        let [mut images, mut others] = [block.to_vec(), block.to_vec()];
        for &(first, second) in &equations {
            action.multiply(block, Some(first), &mut images, fast.meter)?;
            action.multiply(block, second, &mut others, fast.meter)?;
            if images != others {
                return Ok(false);
            }
        }
        Ok(true)
    })?;
    Ok(failing.is_none())
}

/// Of a source that is c·(u − v) or c·u. Over parameters too, −c names the negative of what c names.
fn equation<'a>(fast: &Fast<'a>, source: usize) -> Option<Equation<'a>> {
    let sources = fast.sources;
    let cancels = || {
        let sum: BigInt = sources[source].coefficients.values().sum();
        sources.view.characteristic.prime().map_or(sum.is_zero(), |prime| (&sum % prime).is_zero())
    };
    match sources[source].words[..] {
        [word] => Some((sources.word(word), None)),
        [word, other] if cancels() => Some((sources.word(word), Some(sources.word(other)))),
        _ => None,
    }
}

fn is_cheaper(
    fast: &Fast,
    size: u32,
    equations: &[Equation],
    basis: &[usize],
    leads: &Automaton,
) -> Checked<bool> {
    let sources = fast.sources;
    let letters = sources.order.letters() as u128;
    let bytes = u128::from(size) * (letters + 3) * size_of::<u32>() as u128;
    if bytes > u128::from(fast.meter.limits.memory) / SHARE_OF_LIMIT {
        return Ok(false);
    }
    let length = |&(first, second): &Equation| first.len() + second.map_or(0, <[_]>::len);
    let tracing = equations.iter().map(length).sum::<usize>() as u128;
    let stride = basis.len() / SAMPLE + 1;
    let mut sampled = 0;
    for &first in basis.iter().step_by(stride) {
        leads.each_bare_overlap(sources.lead(first), |start, second| {
            sampled += (start + sources.lead(second).len()) as u128;
        })?;
    }
    let by_overlaps = sampled * stride as u128 * OVERLAP_LETTER_COST;
    Ok(u128::from(size) * (tracing + letters * ENTRY_COST) <= FREE_COST + by_overlaps)
}

/// Zero and each normal word, times each letter.
struct Action {
    letters: usize,
    products: Vec<u32>,
    /// Beyond the number of the last normal word.
    end: u32,
}

impl Action {
    /// `None` if there are more normal words than `most`, or an entry needs one that comes later, as
    /// it can in an order that does not go by length.
    fn new(fast: &Fast, leads: &Automaton, most: u32) -> Checked<Option<Self>> {
        let sources = fast.sources;
        let letters = sources.order.letters();
        let mut action = Self { letters, products: vec![ZERO; letters], end: EMPTY_WORD };
        let rule = |state: u32| {
            let element = leads.source_ending(state)?;
            Some((sources.lead(element).len() as u32, sources[element].words.get(1).copied()))
        };
        // For each state that a leading word ends: the length of that, and the word after it.
        let rules: Vec<_> = (0..leads.state_count() as u32).map(rule).collect();
        // For each word: the automaton's state after it, and the word without its last letter.
        let mut words = vec![(ROOT, ZERO); 2];
        while let Some(&(state, _)) = words.get(action.end as usize) {
            fast.meter.poll()?;
            if words.len() - 1 > most as usize || leads.ends_in_pattern(state) {
                return Ok(None);
            }
            for letter in 0..letters as Letter {
                let next = leads.step(state, letter);
                let product = match rules[next as usize] {
                    None => {
                        words.push((next, action.end));
                        u32::try_from(words.len() - 1).ok()
                    }
                    Some((length, tail)) => {
                        let shorten = |word: u32, _| words[word as usize].1;
                        let before = (1..length).fold(action.end, shorten);
                        tail.map_or(Some(ZERO), |tail| action.image(before, sources.word(tail)))
                    }
                };
                let Some(product) = product else { return Ok(None) };
                action.products.push(product);
            }
            action.end += 1;
        }
        Ok(Some(action))
    }

    fn entry(&self, word: u32, letter: Letter) -> usize {
        word as usize * self.letters + usize::from(letter)
    }

    /// `None` if an entry is not there yet.
    fn image(&self, word: u32, factor: &[Letter]) -> Option<u32> {
        let step = |word, &letter| self.products.get(self.entry(word, letter)).copied();
        factor.iter().try_fold(word, step)
    }

    /// Sets the images to the words of a block times a word, or times zero.
    fn multiply(
        &self,
        block: &[u32],
        factor: Option<&[Letter]>,
        images: &mut [u32],
        meter: &Meter,
    ) -> Checked {
        match factor {
            Some(_) => images.copy_from_slice(block),
            None => images.fill(ZERO),
        }
        for &letter in factor.unwrap_or_default() {
            meter.poll()?;
            let column = &self.products[usize::from(letter)..];
            images.iter_mut().for_each(|image| *image = column[*image as usize * self.letters]);
        }
        Ok(())
    }
}
