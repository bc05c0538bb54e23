//! Guesses how large a table would become, before anything is spent on it.

use super::relations::Relations;
use crate::algebra::primes::PrimeField;
use crate::algebra::words::{Automaton, Monomial, ROOT};
use crate::engine::search::rewriting::Rewriting;
use crate::engine::search::setting::{Halt, Setting};
use sigcert_format::Letter;

/// Stands in for Q.
const LARGE_FIELD: PrimeField = PrimeField { prime: (1 << 61) - 1 };
/// Fewer lengths than this show no trend.
const LEAST_LENGTHS: usize = 4;
/// Counts are continued for at most so many times the lengths that are known.
const MOST_STRETCH: usize = 8;
/// Longer words are not counted, as each length costs a pass over the leading words.
const MOST_LENGTHS: u64 = 1024;

/// False if the letters have degrees, not all 0, in which the sides of each relation agree. A letter
/// whose degree is not 0 has infinitely many powers.
pub fn may_be_finite(relations: &Relations, setting: Setting) -> Result<bool, Halt> {
    let letters = relations.algebra_letters;
    // An echelon form of the relations' counts of letters, each row under its first nonzero place.
    let mut pivots: Vec<Option<Vec<u64>>> = vec![None; letters];
    let mut rank = 0;
    for relation in relations.of_every_node() {
        setting.poll()?;
        let mut row = vec![0; letters];
        let sides = relation.sides(relation.own_cut);
        for (side, unit) in sides.into_iter().zip([1, LARGE_FIELD.prime - 1]) {
            for place in side.iter().map(|&letter| usize::from(letter)) {
                row[place] = LARGE_FIELD.add(row[place], unit);
            }
        }
        rank += usize::from(add_pivot(&mut pivots, row));
        if rank == letters {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the row lay outside the span of the others.
fn add_pivot(pivots: &mut [Option<Vec<u64>>], mut row: Vec<u64>) -> bool {
    let field = LARGE_FIELD;
    for (place, pivot) in pivots.iter_mut().enumerate() {
        let value = row[place];
        match pivot {
            _ if value == 0 => {}
            Some(pivot) => {
                let factor = field.factor(field.prime - value);
                for (own, &other) in row.iter_mut().zip(&*pivot) {
                    *own = field.multiply_add(*own, factor, other);
                }
            }
            None => {
                let inverse = field.inverse(value);
                *pivot = Some(row.iter().map(|&own| field.multiply(own, inverse)).collect());
                return true;
            }
        }
    }
    false
}

/// What a completion's rules up to some length suggest.
pub struct Forecast {
    /// The number of elements.
    pub words: f64,
    /// The factor by which the last two lengths have multiplied the rules.
    pub rule_growth: f64,
}

impl Forecast {
    pub fn new(
        rewriting: &Rewriting<impl Monomial>,
        relations: &Relations,
        length: u64,
    ) -> Result<Self, Halt> {
        let mut counter = Counter::new(&rewriting.leads, relations.algebra_letters);
        let mut counts = vec![1.0];
        for _ in 0..length.min(MOST_LENGTHS) {
            rewriting.setting.poll()?;
            counts.push(counter.next_length());
        }
        let earlier =
            rewriting.in_use().filter(|(_, rule)| rule.lead.len() as u64 + 2 <= length).count();
        let rule_growth = (rewriting.in_use().count() + 1) as f64 / (earlier + 1) as f64;
        Ok(Self { words: total(&counts), rule_growth })
    }
}

/// Counts the words that hold no leading word, one length after another.
struct Counter<'a> {
    leads: &'a Automaton,
    letters: usize,
    /// For each state, the words of the present length that end in it.
    ending: Vec<f64>,
}

impl<'a> Counter<'a> {
    fn new(leads: &'a Automaton, letters: usize) -> Self {
        let mut ending = vec![0.0; leads.state_count()];
        ending[ROOT as usize] = 1.0;
        Self { leads, letters, ending }
    }

    fn next_length(&mut self) -> f64 {
        let mut next = vec![0.0; self.ending.len()];
        for (state, &count) in (0..).zip(&self.ending).filter(|&(_, &count)| count > 0.0) {
            let targets = (0..self.letters as Letter).map(|letter| self.leads.step(state, letter));
            let normal = targets.filter(|&target| !self.leads.ends_in_match(target));
            normal.for_each(|target| next[target as usize] += count);
        }
        self.ending = next;
        self.ending.iter().sum()
    }
}

/// The number of all words, given those of the first lengths. In a finite monoid the counts tend to
/// form a bell, so their growth is taken to go on falling as it has.
fn total(counts: &[f64]) -> f64 {
    let mut total: f64 = counts.iter().sum();
    let last = counts.len() - 1;
    if counts[last] == 0.0 {
        return total;
    } else if last < LEAST_LENGTHS || total.is_infinite() {
        return f64::INFINITY;
    }
    // Even and odd lengths can differ.
    let growth_at = |length: usize| (counts[length] / counts[length - 2]).ln() / 2.0;
    let span = (last / 6 * 2).max(2);
    let mut growth = growth_at(last);
    let fall = ((growth_at(last - span) - growth) / span as f64).max(0.0);
    let mut count = counts[last];
    for _ in 0..MOST_STRETCH * last {
        growth -= fall;
        count *= growth.exp();
        total += count;
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bell_is_foreseen_and_steady_growth_is_not_taken_for_one() {
        let binomial = |k: usize| (0..k).map(|i| (24 - i) as f64 / (i + 1) as f64).product::<f64>();
        let bell: Vec<_> = (0..=8).map(binomial).collect();
        let share_of_truth = total(&bell) / 2f64.powi(24);
        assert!((0.5..2.0).contains(&share_of_truth), "{share_of_truth}");
        let doubling: Vec<_> = (0..=8).map(|length| 2f64.powi(length)).collect();
        assert!(total(&doubling) > 1e20);
        assert_eq!(total(&[1.0, 2.0, 0.0]), 3.0);
    }
}
