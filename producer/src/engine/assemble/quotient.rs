//! The normal words of a basis, as the paths of an automaton that meet no leading word.

use crate::algebra::Algebra;
use crate::algebra::stopping::is_aborted;
use crate::algebra::words::{Automaton, ROOT};
use num_bigint::{BigInt, BigUint};
use petgraph::graphmap::DiGraphMap;
use sigcert_format::{Certificate, Letter, Problem, Side, Word};
use std::collections::BTreeMap;

/// A pass over so many letters costs less than the corrections that would replace it.
const FEW_LETTERS: usize = 8;

/// Its edges count the letters that lead from one state to another.
pub type Graph = DiGraphMap<u32, usize>;

pub struct NormalWords<'a> {
    problem: &'a Problem,
    side: Side,
    /// The number of those that do not generate a module.
    variables: usize,
    leads: Automaton,
    /// The variables that are no leading words.
    letters: Vec<Letter>,
    /// Each normal word of degree 0, which is empty or generates a module, and its state.
    starts: Vec<(Word, u32)>,
}

impl<'a> NormalWords<'a> {
    pub fn new(algebra: &'a Algebra, certificate: &Certificate) -> Self {
        let problem = algebra.problem();
        let structure = algebra.structure();
        let side = structure.module.map_or(problem.side, |module| module.side);
        let lead = |&fact: &u32| {
            oriented(side, certificate.words.get(certificate.facts[fact as usize].words[0]))
        };
        let patterns: Vec<_> = certificate.basis.iter().map(lead).collect();
        let leads = Automaton::new(
            problem.variables.len() + 1,
            (0..).zip(patterns.iter().map(Vec::as_slice)),
        );
        let generators = structure.generators(problem);
        let mut starts: Vec<_> =
            generators.clone().map(|it| (vec![it], leads.step(ROOT, it))).collect();
        if starts.is_empty() {
            starts.push((Word::new(), problem.tag().map_or(ROOT, |tag| leads.step(ROOT, tag))));
        }
        starts.retain(|start| !leads.ends_in_match(start.1));
        let letters = 0..generators.start;
        let letters = letters.filter(|&x| !leads.ends_in_match(leads.step(ROOT, x))).collect();
        Self { problem, side, variables: generators.start.into(), leads, letters, starts }
    }

    pub fn starts(&self) -> impl Iterator<Item = u32> {
        self.starts.iter().map(|start| start.1)
    }

    /// The letter, its weight and the next state, for each way to go on within the normal words.
    pub fn moves(&self, state: u32) -> impl Iterator<Item = (Letter, u64, u32)> {
        let weight = |letter: Letter| self.problem.weights[usize::from(letter)].into();
        let moves = self.letters.iter().map(move |&x| (x, weight(x), self.leads.step(state, x)));
        moves.filter(|&(.., next)| !self.leads.ends_in_match(next))
    }

    /// The states that normal words reach.
    pub fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        let mut open: Vec<_> = self.starts().map(|start| graph.add_node(start)).collect();
        open.sort_unstable();
        open.dedup();
        while let Some(state) = open.pop() {
            for (.., next) in self.moves(state) {
                open.extend((!graph.contains_node(next)).then_some(next));
                graph.add_edge(state, next, graph.edge_weight(state, next).unwrap_or(&0) + 1);
            }
        }
        graph
    }

    /// The number of normal words and their top degree, unless there are infinitely many.
    pub fn finite_extent(&self) -> Option<(BigUint, Option<u64>)> {
        // For each finished state, the number and the top degree of the ways to go on from it.
        let mut onward: Vec<Option<(BigUint, u64)>> = vec![None; self.leads.state_count()];
        let mut is_on_path = vec![false; onward.len()];
        for start in self.starts() {
            let mut path = vec![(start, self.moves(start))];
            while let Some((state, untried)) = path.last_mut() {
                let state = *state as usize;
                is_on_path[state] = true;
                if let Some((.., next)) = untried.find(|step| onward[step.2 as usize].is_none()) {
                    if is_on_path[next as usize] {
                        return None;
                    }
                    path.push((next, self.moves(next)));
                    continue;
                }
                let mut own = (BigUint::from(1u8), 0);
                for (_, weight, next) in self.moves(state as u32) {
                    let (count, degree) = onward[next as usize].as_ref()?;
                    own.0 += count;
                    own.1 = own.1.max(degree + weight);
                }
                onward[state] = Some(own);
                path.pop();
            }
        }
        let found = || self.starts().flat_map(|start| &onward[start as usize]);
        Some((found().map(|own| &own.0).sum(), found().map(|own| own.1).max()))
    }

    /// A state's moves are those of its link, but for its own children. So with many letters, counts
    /// are handed down the links and corrected at the children, which takes no pass over all letters
    /// for each state. With few it is the links that cost more, since a power has one for each letter.
    pub fn count_by_degree(&self, top: usize) -> impl Iterator<Item = BigUint> {
        let leads = &self.leads;
        let weights = &self.problem.weights[..self.variables];
        let mut levels = vec![BTreeMap::<(u32, u32), BigInt>::new(); top + 1];
        let add =
            |levels: &mut [BTreeMap<_, BigInt>], degree: usize, state: u32, count: &BigInt| {
                if let Some(level) = levels.get_mut(degree).filter(|_| !leads.ends_in_match(state))
                {
                    *level.entry((leads.depth(state), state)).or_default() += count;
                }
            };
        self.starts().for_each(|start| add(&mut levels, 0, start, &1.into()));
        let count_level = move |degree: usize| {
            let total: BigInt = levels[degree].values().sum();
            while let Some(((_, state), count)) = levels[degree].pop_last() {
                if count == BigInt::ZERO {
                    continue;
                }
                if self.letters.len() <= FEW_LETTERS {
                    for (_, weight, next) in self.moves(state) {
                        add(&mut levels, degree + weight as usize, next, &count);
                    }
                    continue;
                }
                let negated = -&count;
                for (letter, child) in leads.children(state) {
                    let Some(&weight) = weights.get(usize::from(letter)) else { continue };
                    add(&mut levels, degree + weight as usize, child, &count);
                    add(&mut levels, degree + weight as usize, leads.link(child), &negated);
                }
                if state == ROOT {
                    weights.iter().for_each(|&weight| {
                        add(&mut levels, degree + weight as usize, ROOT, &count)
                    });
                } else {
                    add(&mut levels, degree, leads.link(state), &count);
                }
            }
            total.into_parts().1
        };
        (0..=top).map(count_level)
    }

    /// The first normal words up to a degree, by degree and then letter by letter.
    pub fn list(&self, top_degree: u64, most: usize) -> Vec<Word> {
        let mut frontier = BTreeMap::from_iter(
            self.starts.iter().map(|(word, state)| ((0, word.clone()), *state)),
        );
        let mut words = Vec::new();
        // A normal word less its last letter is normal and smaller, so it has been listed before.
        while words.len() < most
            && !is_aborted()
            && let Some(((degree, word), state)) = frontier.pop_first()
        {
            let reading = oriented(self.side, &word);
            for (letter, weight, next) in
                self.moves(state).filter(|step| degree + step.1 <= top_degree)
            {
                frontier.insert(
                    (degree + weight, oriented(self.side, &[&reading[..], &[letter]].concat())),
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

/// A left ideal's or module's words are read backwards, so that its own letter comes first.
fn oriented(side: Side, word: &[Letter]) -> Word {
    if side == Side::Left { word.iter().rev().copied().collect() } else { word.to_vec() }
}
