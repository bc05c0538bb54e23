//! The normal words of a basis, as the paths of an automaton that meet no leading word.

use crate::words::Automaton;
use num_bigint::BigUint;
use sigcert_format::{Certificate, Letter, Problem, Side, Word};
use std::collections::BTreeMap;

pub struct NormalWords<'a> {
    problem: &'a Problem,
    leads: Automaton,
    /// The state of the empty word, if that is normal.
    start: Option<u32>,
}

impl<'a> NormalWords<'a> {
    pub fn new(certificate: &'a Certificate) -> Self {
        let problem = &certificate.problem;
        let lead = |&fact: &u32| {
            oriented(problem, certificate.words.get(certificate.facts[fact as usize].words[0]))
        };
        let patterns: Vec<_> = certificate.basis.iter().map(lead).collect();
        let leads = Automaton::new(
            problem.variables.len() + 1,
            (0..).zip(patterns.iter().map(Vec::as_slice)),
        );
        let start = Some(problem.tag().map_or(0, |tag| leads.step(0, tag)))
            .filter(|&state| !leads.ends_in_match(state));
        Self { problem, leads, start }
    }

    /// The letter, its weight and the next state, for each way to go on within the normal words.
    fn moves(&self, state: u32) -> impl Iterator<Item = (Letter, u64, u32)> {
        let moves = self
            .problem
            .weights
            .iter()
            .zip(0..)
            .map(move |(&weight, x)| (x, weight.into(), self.leads.step(state, x)));
        moves.filter(|&(.., next)| !self.leads.ends_in_match(next))
    }

    /// The number of normal words and their top degree, unless there are infinitely many.
    pub fn finite_extent(&self) -> Option<(BigUint, Option<u64>)> {
        let mut ways_in = vec![0usize; self.leads.state_count()];
        let mut open = Vec::from_iter(self.start);
        while let Some(state) = open.pop() {
            for (.., next) in self.moves(state) {
                ways_in[next as usize] += 1;
                open.extend(
                    Some(next).filter(|_| ways_in[next as usize] == 1 && Some(next) != self.start),
                );
            }
        }
        // A state is counted once all ways into it are. One on a cycle never is.
        let mut paths = vec![(BigUint::ZERO, 0); ways_in.len()];
        open.extend(self.start.filter(|&start| ways_in[start as usize] == 0));
        open.iter().for_each(|&start| paths[start as usize].0 = 1u8.into());
        let (mut total, mut top) = (BigUint::ZERO, None);
        while let Some(state) = open.pop() {
            let (count, degree) = std::mem::take(&mut paths[state as usize]);
            for (_, weight, next) in self.moves(state) {
                let (later_count, later_degree) = &mut paths[next as usize];
                *later_count += &count;
                *later_degree = (degree + weight).max(*later_degree);
                ways_in[next as usize] -= 1;
                open.extend(Some(next).filter(|_| ways_in[next as usize] == 0));
            }
            (total, top) = (total + count, top.max(Some(degree)));
        }
        ways_in.iter().all(|&left| left == 0).then_some((total, top))
    }

    pub fn count_by_degree(&self, top: usize) -> Vec<BigUint> {
        let mut levels = vec![foldhash::HashMap::<u32, BigUint>::default(); top + 1];
        levels[0].extend(self.start.map(|start| (start, 1u8.into())));
        let count_level = |degree: usize| {
            let level = std::mem::take(&mut levels[degree]);
            for (&state, count) in &level {
                for (_, weight, next) in
                    self.moves(state).filter(|step| degree as u64 + step.1 <= top as u64)
                {
                    *levels[degree + weight as usize].entry(next).or_default() += count;
                }
            }
            level.values().sum()
        };
        (0..=top).map(count_level).collect()
    }

    /// The first normal words up to a degree, by degree and then letter by letter.
    pub fn list(&self, top_degree: u64, most: usize) -> Vec<Word> {
        let mut frontier = BTreeMap::from_iter(self.start.map(|start| ((0, Word::new()), start)));
        let mut words = Vec::new();
        // A normal word less its last letter is normal and smaller, so it has been listed before.
        while words.len() < most
            && let Some(((degree, word), state)) = frontier.pop_first()
        {
            let reading = oriented(self.problem, &word);
            for (letter, weight, next) in
                self.moves(state).filter(|step| degree + step.1 <= top_degree)
            {
                frontier.insert(
                    (degree + weight, oriented(self.problem, &[&reading[..], &[letter]].concat())),
                    next,
                );
            }
            while frontier.len() > most {
                frontier.pop_last();
            }
            words.push(word);
        }
        words
    }
}

/// A left ideal's words are read backwards, so that the tag comes first.
fn oriented(problem: &Problem, word: &[Letter]) -> Word {
    if problem.side == Side::Left { word.iter().rev().copied().collect() } else { word.to_vec() }
}
