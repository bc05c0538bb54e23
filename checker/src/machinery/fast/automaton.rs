//! Finds words inside others, and overlaps between them (Aho–Corasick).

use super::counting;
use super::trie::{Edges, Trie};
use crate::definitions::Occurrence;
use crate::failure::Checked;
use crate::limits::Meter;
use crate::machinery::{Graph, Language, WordIndex};
use num_bigint::BigUint;
use sigcert_format::{Dimension, Letter, Limit};
use std::collections::VecDeque;

/// A state is a prefix of a pattern. Reading a word leads to the longest one that ends the word.
pub struct Automaton<'a> {
    pub meter: &'a Meter<'a>,
    /// Where it has a row for each state, the row holds every move and not just the children.
    trie: Trie,
    states: Vec<State>,
    /// For each state, the longest pattern that ends it, as a state.
    longest_pattern: Vec<Option<u32>>,
}

#[derive(Default)]
pub struct State {
    pub length: usize,
    /// The longest other state that ends this one.
    pub suffix: u32,
    pub children: Vec<(Letter, u32)>,
    /// The sources whose pattern is this state.
    sources: Vec<usize>,
    /// Those whose pattern goes on beyond it, in the order given.
    extensions: Vec<usize>,
}

/// The state of the empty word.
pub const ROOT: u32 = 0;

impl<'a> Automaton<'a> {
    pub fn new(
        meter: &'a Meter,
        letters: usize,
        patterns: impl Iterator<Item = (usize, impl AsRef<[Letter]>)>,
    ) -> Result<Self, Limit> {
        let mut trie = Trie::new(letters);
        let mut states = vec![State::default()];
        for (source, pattern) in patterns {
            let mut state = ROOT;
            for (index, &letter) in pattern.as_ref().iter().enumerate() {
                meter.poll()?;
                let child = trie.descend(state, letter.into())?;
                if child as usize == states.len() {
                    states[state as usize].children.push((letter, child));
                    states.push(State { length: index + 1, ..State::default() });
                }
                states[state as usize].extensions.push(source);
                state = child;
            }
            states[state as usize].sources.push(source);
        }
        let longest_pattern = vec![None; states.len()];
        let mut automaton = Self { meter, trie, states, longest_pattern };
        automaton.link_suffixes()?;
        Ok(automaton)
    }

    /// Shorter states first, so that each state's suffix is finished before it.
    fn link_suffixes(&mut self) -> Result<(), Limit> {
        let mut queue = VecDeque::from([ROOT]);
        while let Some(state) = queue.pop_front() {
            self.meter.poll()?;
            let State { suffix, ref sources, ref children, .. } = self.states[state as usize];
            let own = (!sources.is_empty()).then_some(state);
            self.longest_pattern[state as usize] = own.or(self.longest_pattern[suffix as usize]);
            for (letter, child) in children.clone() {
                if state != ROOT {
                    self.states[child as usize].suffix = self.step(suffix, letter);
                }
                queue.push_back(child);
            }
            if let Edges::Dense { labels, rows } = &mut self.trie.edges {
                for letter in 0..*labels {
                    if rows[state as usize * *labels + letter] == 0 {
                        rows[state as usize * *labels + letter] =
                            rows[suffix as usize * *labels + letter];
                    }
                }
            }
        }
        Ok(())
    }

    #[inline]
    pub fn step(&self, mut state: u32, letter: Letter) -> u32 {
        if let Edges::Dense { labels, rows } = &self.trie.edges {
            return rows[state as usize * labels + usize::from(letter)];
        }
        loop {
            match self.trie.child(state, letter.into()) {
                Some(child) => return child,
                None if state == ROOT => return ROOT,
                None => state = self.state(state).suffix,
            }
        }
    }

    pub fn state(&self, state: u32) -> &State {
        &self.states[state as usize]
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    #[inline]
    pub fn ends_in_pattern(&self, state: u32) -> bool {
        self.longest_pattern[state as usize].is_some()
    }

    /// The source of the longest pattern that ends a state.
    pub fn source_ending(&self, state: u32) -> Option<usize> {
        self.state(self.longest_pattern[state as usize]?).sources.first().copied()
    }

    /// The states of the proper nonempty suffixes of a word, longest first.
    fn suffixes(&self, word: &[Letter]) -> impl Iterator<Item = u32> {
        let longest = word.iter().skip(1).fold(ROOT, |state, &letter| self.step(state, letter));
        let states = std::iter::successors(Some(longest), |&state| Some(self.state(state).suffix));
        states.take_while(|&state| state != ROOT)
    }

    /// Tests the patterns that end a state, which was reached at `end`.
    fn any_ending(
        &self,
        state: u32,
        end: usize,
        test: &mut impl FnMut(Occurrence) -> Checked<bool>,
    ) -> Checked<bool> {
        let mut next = self.longest_pattern[state as usize];
        while let Some(pattern) = next {
            let State { length, suffix, ref sources, .. } = *self.state(pattern);
            for &source in sources {
                self.meter.poll()?;
                if test(Occurrence { source, start: end - length, end })? {
                    return Ok(true);
                }
            }
            next = self.longest_pattern[suffix as usize].filter(|_| pattern != ROOT);
        }
        Ok(false)
    }
}

impl WordIndex for Automaton<'_> {
    #[inline]
    fn any_inside(
        &self,
        word: &[Letter],
        mut test: impl FnMut(Occurrence) -> Checked<bool>,
    ) -> Checked<bool> {
        let mut state = ROOT;
        let mut end = 0;
        loop {
            if self.ends_in_pattern(state) && self.any_ending(state, end, &mut test)? {
                return Ok(true);
            }
            let Some(&letter) = word.get(end) else { return Ok(false) };
            state = self.step(state, letter);
            end += 1;
        }
    }

    fn each_overlap(
        &self,
        word: &[Letter],
        mut visit: impl FnMut(usize, &[usize]) -> Checked,
    ) -> Checked {
        for state in self.suffixes(word).map(|state| self.state(state)) {
            self.meter.poll()?;
            visit(word.len() - state.length, &state.extensions)?;
        }
        Ok(())
    }

    /// From each suffix, walks on towards the patterns that start with it. Beside that, it reads the
    /// whole overlap but its first letter, and turns back where that ends in a pattern too early.
    fn each_bare_overlap(&self, word: &[Letter], mut visit: impl FnMut(usize, usize)) -> Checked {
        let after_word = self.suffixes(word).next().unwrap_or(ROOT);
        for suffix in self.suffixes(word) {
            let start = word.len() - self.state(suffix).length;
            let mut open = vec![(suffix, after_word)];
            while let Some((prefix, whole)) = open.pop() {
                self.meter.poll()?;
                let State { sources, children, .. } = self.state(prefix);
                sources.iter().for_each(|&source| visit(start, source));
                if !self.ends_in_pattern(whole) {
                    open.extend(children.iter().map(|&(x, child)| (child, self.step(whole, x))));
                }
            }
        }
        Ok(())
    }

    fn graph(&self, words: Language) -> Checked<Graph> {
        Graph::explore(counting::starts(self, words), words.weights.len(), |&state, letter| {
            self.meter.poll()?;
            Ok(Some(self.step(state, letter)).filter(|&next| !self.ends_in_pattern(next)))
        })
    }

    fn count_avoiding(&self, words: Language) -> Checked<Dimension> {
        Ok(counting::total(self, words)?)
    }

    fn count_avoiding_by_degree(&self, words: Language, degrees: usize) -> Checked<Vec<BigUint>> {
        Ok(counting::by_degree(self, words, degrees)?)
    }
}
