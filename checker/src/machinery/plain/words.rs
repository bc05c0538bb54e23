//! Finds words in others by trying every position.

use crate::definitions::Occurrence;
use crate::failure::Checked;
use crate::limits::Meter;
use crate::machinery::{Graph, Language, WordIndex};
use num_bigint::BigUint;
use sigcert_format::{Dimension, Letter, Word};
use std::collections::{BTreeMap, BTreeSet};

pub struct WordList<'a> {
    pub words: Vec<(usize, Word)>,
    pub meter: &'a Meter<'a>,
}

/// Numbers of words that hold no listed word, by their ending.
type Tally = BTreeMap<Word, BigUint>;

impl WordList<'_> {
    /// All that matters for what may follow a word: its longest suffix that starts a listed word.
    /// `None` if it holds a listed word.
    fn ending(&self, word: &[Letter]) -> Checked<Option<Word>> {
        if self.first_inside(word)?.is_some() {
            return Ok(None);
        }
        let starts_listed = |suffix: &&[Letter]| self.words.iter().any(|w| w.1.starts_with(suffix));
        let mut suffixes = (0..word.len()).map(|start| &word[start..]);
        Ok(Some(suffixes.find(starts_listed).unwrap_or_default().to_vec()))
    }

    fn starts(&self, words: Language) -> Checked<Vec<Word>> {
        words.prefixes().filter_map(|prefix| self.ending(prefix).transpose()).collect()
    }

    fn empty_word(&self, words: Language) -> Checked<Tally> {
        let mut tally = Tally::new();
        self.starts(words)?.into_iter().for_each(|start| *tally.entry(start).or_default() += 1u8);
        Ok(tally)
    }

    /// Counts in `longer` the words of a tally with one more letter.
    fn extend(&self, tally: &Tally, letter: usize, longer: &mut Tally) -> Checked {
        self.meter.poll()?;
        for (ending, count) in tally {
            if let Some(ending) = self.ending(&[&ending[..], &[letter as Letter]].concat())? {
                *longer.entry(ending).or_default() += count;
            }
        }
        Ok(())
    }
}

impl WordIndex for WordList<'_> {
    fn any_inside(
        &self,
        word: &[Letter],
        mut test: impl FnMut(Occurrence) -> Checked<bool>,
    ) -> Checked<bool> {
        for end in 0..=word.len() {
            self.meter.poll()?;
            let here = self.words.iter().filter(|(_, listed)| word[..end].ends_with(listed));
            let mut here: Vec<_> = here
                .map(|(source, listed)| Occurrence {
                    source: *source,
                    start: end - listed.len(),
                    end,
                })
                .collect();
            here.sort_by_key(|at| at.start);
            for at in here {
                if test(at)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn each_overlap(
        &self,
        word: &[Letter],
        mut visit: impl FnMut(usize, &[usize]) -> Checked,
    ) -> Checked {
        for start in 1..word.len() {
            self.meter.poll()?;
            let suffix = &word[start..];
            let goes_beyond =
                |listed: &Word| listed.len() > suffix.len() && listed.starts_with(suffix);
            let beyond = self.words.iter().filter(|(_, listed)| goes_beyond(listed));
            visit(start, &beyond.map(|&(source, _)| source).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    fn each_bare_overlap(&self, word: &[Letter], mut visit: impl FnMut(usize, usize)) -> Checked {
        self.each_overlap(word, |start, others| {
            for (source, other) in self.words.iter().filter(|(source, _)| others.contains(source)) {
                let whole = [&word[..start], other].concat();
                if self.first_inside(&whole[1..whole.len() - 1])?.is_none() {
                    visit(start, *source);
                }
            }
            Ok(())
        })
    }

    fn graph(&self, words: Language) -> Checked<Graph> {
        let step = |ending: &Word, letter| self.ending(&[&ending[..], &[letter]].concat());
        Graph::explore(self.starts(words)?, words.weights.len(), step)
    }

    fn count_avoiding(&self, words: Language) -> Checked<Dimension> {
        let mut total = BigUint::ZERO;
        let mut endings = BTreeSet::new();
        let mut tally = self.empty_word(words)?;
        let mut length = 0;
        while !tally.is_empty() {
            endings.extend(tally.keys().cloned());
            // Two prefixes of such a word end alike, and what lies between can be repeated.
            if length >= endings.len() {
                return Ok(Dimension::Infinite);
            }
            total += tally.values().sum::<BigUint>();
            let shorter = std::mem::take(&mut tally);
            for letter in 0..words.weights.len() {
                self.extend(&shorter, letter, &mut tally)?;
            }
            length += 1;
        }
        Ok(Dimension::Finite(total))
    }

    fn count_avoiding_by_degree(&self, words: Language, degrees: usize) -> Checked<Vec<BigUint>> {
        let mut tallies: Vec<Tally> = Vec::new();
        for degree in 0..degrees {
            self.meter.poll()?;
            let mut tally = if degree == 0 { self.empty_word(words)? } else { Tally::new() };
            for (letter, &weight) in words.weights.iter().enumerate() {
                if let Some(lower) = degree.checked_sub(weight as usize) {
                    self.extend(&tallies[lower], letter, &mut tally)?;
                }
            }
            tallies.push(tally);
        }
        Ok(tallies.iter().map(|tally| tally.values().sum()).collect())
    }
}
