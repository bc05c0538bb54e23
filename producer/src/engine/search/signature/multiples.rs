//! Finds the pairs that have a multiple at a given signature.

use crate::algebra::words::{Edges, NONE};
use sigcert_format::Letter;

/// Every generator has a node, so wide rows would cost the generators times the letters.
const MOST_DENSE_LABELS: usize = 64;

/// A trie for each generator. The path of `a·[i]·b` reads `a` outwards, turns, and reads `b`.
pub struct SignatureIndex {
    edges: Edges,
    nodes: u32,
    /// The label after the letters. Before the turn it leads on, and after it to the pair.
    turn: u32,
}

impl SignatureIndex {
    pub fn new(letters: usize, generators: usize) -> Self {
        let mut edges = Edges::new(letters + 1, MOST_DENSE_LABELS);
        edges.grow(generators);
        Self { edges, nodes: generators as u32, turn: letters as u32 }
    }

    pub fn insert(&mut self, left: &[Letter], generator: u32, right: &[Letter], pair: u32) {
        let label = |&letter: &Letter| u32::from(letter);
        let mut node = generator;
        for edge in left.iter().rev().map(label).chain([self.turn]).chain(right.iter().map(label)) {
            if self.edges.get(node, edge) == NONE {
                self.edges.set(node, edge, self.nodes);
                self.nodes += 1;
                self.edges.grow(self.nodes as usize);
            }
            node = self.edges.get(node, edge);
        }
        self.edges.set(node, self.turn, pair);
    }

    /// Calls `visit` with each pair, where its own part starts in `left`, and where it ends in `right`.
    #[inline]
    pub fn for_each(
        &self,
        left: &[Letter],
        generator: u32,
        right: &[Letter],
        mut visit: impl FnMut(u32, usize, usize),
    ) {
        let follow = |node, letter: Option<&Letter>| {
            letter.map_or(NONE, |&x| self.edges.get(node, x.into()))
        };
        let mut stem = generator;
        let mut start = left.len();
        while stem != NONE {
            let mut branch = self.edges.get(stem, self.turn);
            let mut end = 0;
            while branch != NONE {
                let pair = self.edges.get(branch, self.turn);
                if pair != NONE {
                    visit(pair, start, end);
                }
                branch = follow(branch, right.get(end));
                end += 1;
            }
            stem = follow(stem, left[..start].last());
            start = start.saturating_sub(1);
        }
    }
}
