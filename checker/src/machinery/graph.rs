//! A graph whose paths are the normal words. It has only this plain form.

use super::Loops;
use crate::failure::Checked;
use num_bigint::BigInt;
use num_traits::Zero;
use sigcert_format::Letter;
use std::collections::BTreeMap;

/// Each state can be reached from a start.
pub struct Graph {
    /// One for each empty word that is normal. They may repeat.
    pub starts: Vec<usize>,
    /// For each state, the letters that may follow, and where they lead.
    pub edges: Vec<Vec<(Letter, usize)>>,
}

impl Graph {
    /// `step` gives `None` where a letter may not follow.
    pub fn explore<S: Ord + Clone>(
        starts: Vec<S>,
        letters: usize,
        step: impl Fn(&S, Letter) -> Checked<Option<S>>,
    ) -> Checked<Self> {
        let mut numbers = BTreeMap::new();
        let mut states = Vec::new();
        let mut number = |states: &mut Vec<S>, state: S| {
            *numbers.entry(state).or_insert_with_key(|state| {
                states.push(state.clone());
                states.len() - 1
            })
        };
        let starts = starts.into_iter().map(|start| number(&mut states, start)).collect();
        let mut edges = Vec::new();
        while let Some(state) = states.get(edges.len()).cloned() {
            let mut own = Vec::new();
            for letter in 0..letters as Letter {
                own.extend(step(&state, letter)?.map(|next| (letter, number(&mut states, next))));
            }
            edges.push(own);
        }
        Ok(Self { starts, edges })
    }

    /// Visits the number of paths from the starts, of each degree below `degrees`.
    pub fn each_count(
        &self,
        loops: Loops,
        weights: &[u32],
        degrees: usize,
        mut visit: impl FnMut(BigInt) -> Checked,
    ) -> Checked {
        let zeros = || vec![BigInt::ZERO; self.edges.len()];
        // For the degrees to come, the paths that end in each state.
        let mut coming = BTreeMap::from([(0, zeros())]);
        self.starts.iter().for_each(|&start| coming.entry(0).or_default()[start] += 1);
        loops.each(0..degrees, |degree| {
            let counts = coming.remove(&degree).unwrap_or_default();
            loops.each(
                counts.iter().zip(&self.edges).filter(|it| !it.0.is_zero()),
                |(count, edges)| {
                    loops.each(edges, |&(letter, next)| {
                        let later = degree + weights[usize::from(letter)] as usize;
                        coming.entry(later).or_insert_with(zeros)[next] += count;
                        Ok(())
                    })
                },
            )?;
            visit(counts.iter().sum())
        })
    }

    /// The strongly connected components, each after those that it leads to (Kosaraju).
    pub fn components(&self, loops: Loops) -> Checked<Vec<Vec<usize>>> {
        let forwards: Vec<Vec<_>> =
            self.edges.iter().map(|own| own.iter().map(|it| it.1).collect()).collect();
        let mut backwards = vec![Vec::new(); forwards.len()];
        for (state, targets) in forwards.iter().enumerate() {
            targets.iter().for_each(|&target| backwards[target].push(state));
        }
        let finished = trees(loops, &backwards, 0..forwards.len())?.concat();
        trees(loops, &forwards, finished.into_iter().rev())
    }
}

/// The trees of a depth-first search, each with its states in the order in which they are finished.
fn trees(
    loops: Loops,
    edges: &[Vec<usize>],
    roots: impl Iterator<Item = usize>,
) -> Checked<Vec<Vec<usize>>> {
    let mut is_seen = vec![false; edges.len()];
    let mut trees = Vec::new();
    loops.each(roots, |root| {
        let mut finished = Vec::new();
        let is_new = !std::mem::replace(&mut is_seen[root], true);
        let mut path = Vec::from_iter(is_new.then(|| (root, edges[root].iter())));
        while let Some((state, untried)) = path.last_mut() {
            match untried.find(|&&next| !std::mem::replace(&mut is_seen[next], true)) {
                Some(&next) => path.push((next, edges[next].iter())),
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
        trees.extend(is_new.then_some(finished));
        Ok(())
    })?;
    Ok(trees)
}
