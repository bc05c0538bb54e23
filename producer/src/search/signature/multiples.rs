//! Finds the pairs that have a multiple at a given signature.

use sigcert_format::Letter;

const NONE: u32 = u32::MAX;

/// A trie for each generator. The path of `a·[i]·b` reads `a` outwards, turns, and reads `b`.
pub struct SignatureIndex {
    /// A node's entries: a child for each letter, then the turn, or after the turn the pair.
    stride: usize,
    entries: Vec<u32>,
}

impl SignatureIndex {
    pub fn new(letters: usize, generators: usize) -> Self {
        Self { stride: letters + 1, entries: vec![NONE; (letters + 1) * generators] }
    }

    pub fn insert(&mut self, left: &[Letter], generator: u32, right: &[Letter], pair: u32) {
        let last = self.stride - 1;
        let index = |&letter: &Letter| usize::from(letter);
        let mut node = generator as usize;
        for edge in left.iter().rev().map(index).chain([last]).chain(right.iter().map(index)) {
            let entry = node * self.stride + edge;
            if self.entries[entry] == NONE {
                self.entries[entry] = (self.entries.len() / self.stride) as u32;
                self.entries.resize(self.entries.len() + self.stride, NONE);
            }
            node = self.entries[entry] as usize;
        }
        self.entries[node * self.stride + last] = pair;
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
        let entry = |node: u32, edge: usize| self.entries[node as usize * self.stride + edge];
        let follow =
            |node, letter: Option<&Letter>| letter.map_or(NONE, |&x| entry(node, x.into()));
        let (mut stem, mut start) = (generator, left.len());
        while stem != NONE {
            let (mut branch, mut end) = (entry(stem, self.stride - 1), 0);
            while branch != NONE {
                let pair = entry(branch, self.stride - 1);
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
