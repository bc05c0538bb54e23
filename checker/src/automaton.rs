//! Finds leading words inside a word, and overlaps between them (Aho–Corasick).

use crate::context::Context;
use sigcert_format::{Letter, Limit};
use std::collections::VecDeque;

/// A state is a prefix of a pattern. Reading a word leads to the longest one that ends the word.
pub struct Automaton {
    letters: usize,
    moves: Vec<u32>,
    pub states: Vec<State>,
}

#[derive(Clone, Default)]
pub struct State {
    length: usize,
    /// The longest other state that ends this one.
    suffix: usize,
    /// The patterns that end this state, each with its length.
    pub endings: Vec<(usize, usize)>,
    /// The patterns of which this state is a proper prefix, in the order given.
    extensions: Vec<usize>,
}

/// A pattern, named by its source, at `word[start..end]`.
#[derive(Clone, Copy)]
pub struct Occurrence {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

impl Automaton {
    pub fn new<W: AsRef<[Letter]>>(
        cx: &Context,
        patterns: impl Iterator<Item = (usize, W)>,
    ) -> Result<Self, Limit> {
        let letters = cx.order.weights.len();
        let (mut moves, mut states) = (vec![0; letters], vec![State::default()]);
        let mut bytes = 0;
        let mut allocate = |more: usize| {
            bytes += more as u64;
            cx.hold(bytes).and_then(|()| cx.spend(more as u64))
        };
        for (source, pattern) in patterns {
            let mut state = 0;
            allocate(16 * pattern.as_ref().len())?;
            for &letter in pattern.as_ref() {
                let index = state * letters + usize::from(letter);
                if moves[index] == 0 {
                    allocate(8 * letters + 256)?;
                    moves[index] = u32::try_from(states.len()).map_err(|_| Limit::Memory)?;
                    moves.resize(moves.len() + letters, 0);
                    states.push(State { length: states[state].length + 1, ..State::default() });
                }
                states[state].extensions.push(source);
                state = moves[index] as usize;
            }
            states[state].endings.push((source, pattern.as_ref().len()));
        }
        // Shorter states first, so that each state's suffix is finished before it.
        let mut queue = VecDeque::from([0]);
        while let Some(state) = queue.pop_front() {
            for letter in 0..letters {
                let fallback =
                    if state == 0 { 0 } else { moves[states[state].suffix * letters + letter] };
                match moves[state * letters + letter] as usize {
                    0 => moves[state * letters + letter] = fallback,
                    child => {
                        let inherited = states[fallback as usize].endings.clone();
                        allocate(16 * inherited.len())?;
                        states[child].endings.extend(inherited);
                        states[child].suffix = fallback as usize;
                        queue.push_back(child);
                    }
                }
            }
        }
        Ok(Self { letters, moves, states })
    }

    pub fn step(&self, state: usize, letter: Letter) -> usize {
        self.moves[state * self.letters + usize::from(letter)] as usize
    }

    /// Every occurrence of every pattern. The empty pattern occurs at each of the n + 1 positions.
    pub fn occurrences(&self, word: &[Letter]) -> impl Iterator<Item = Occurrence> {
        let mut state = 0;
        (0..=word.len()).flat_map(move |end| {
            state = if end == 0 { 0 } else { self.step(state, word[end - 1]) };
            let endings = self.states[state].endings.iter();
            endings.map(move |&(source, length)| Occurrence { source, start: end - length, end })
        })
    }

    /// For each proper nonempty suffix of the word, where it starts and the patterns that go on
    /// beyond it.
    pub fn overlaps(&self, word: &[Letter]) -> impl Iterator<Item = (usize, &[usize])> {
        let last = word.iter().skip(1).fold(0, |state, &letter| self.step(state, letter));
        let suffixes = std::iter::successors(Some(last), |&state| Some(self.states[state].suffix));
        let suffixes = suffixes.take_while(|&state| state != 0).map(|state| &self.states[state]);
        suffixes.map(|state| (word.len() - state.length, state.extensions.as_slice()))
    }
}
