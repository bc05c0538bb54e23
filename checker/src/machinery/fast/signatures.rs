//! Finds the pairs that have a multiple at a signature.

use super::trie::Trie;
use crate::definitions::{Product, Sources};
use crate::failure::Checked;
use crate::limits::Meter;
use crate::machinery::SignatureIndex;
use sigcert_format::{Letter, Limit};

/// From the root of generator `i`, the path of `a·[i]·b` spells `a` backwards, turns, and spells `b`.
pub struct SignatureTrie<'a> {
    meter: &'a Meter<'a>,
    trie: Trie,
    roots: Vec<Option<u32>>,
    /// The label of the turn, which is no letter.
    turn: u32,
    /// The pair whose path ends at each node.
    pair_at: Vec<Option<u32>>,
}

impl<'a> SignatureTrie<'a> {
    pub fn new(meter: &'a Meter, sources: &Sources, pairs: &[usize]) -> Result<Self, Limit> {
        let turn = sources.order.letters() as u32;
        let mut trie = Trie::new(sources.order.letters() + 1);
        let mut roots = vec![None; sources.generators().end];
        let mut pair_at = Vec::new();
        for &pair in pairs {
            let own = sources.product(&sources[pair].signature.unwrap_or_default());
            let mut node = match roots[own.source] {
                Some(root) => root,
                None => *roots[own.source].insert(trie.add_node()?),
            };
            let left = own.left.iter().rev().map(|&letter| u32::from(letter));
            let right = own.right.iter().map(|&letter| u32::from(letter));
            for label in left.chain([turn]).chain(right) {
                meter.poll()?;
                node = trie.descend(node, label)?;
            }
            pair_at.resize(pair_at.len().max(node as usize + 1), None);
            pair_at[node as usize] = Some(pair as u32);
        }
        Ok(Self { meter, trie, roots, turn, pair_at })
    }
}

impl SignatureIndex for SignatureTrie<'_> {
    fn any_multiple(
        &self,
        mut left: &[Letter],
        generator: usize,
        whole_right: &[Letter],
        mut test: impl FnMut(Product) -> Checked<bool>,
    ) -> Checked<bool> {
        let follow = |node, letter: Option<&Letter>| self.trie.child(node, (*letter?).into());
        let mut stem = self.roots[generator];
        while let Some(before_turn) = stem {
            let mut branch = self.trie.child(before_turn, self.turn);
            let mut right = whole_right;
            while let Some(node) = branch {
                self.meter.poll()?;
                if let Some(pair) = self.pair_at[node as usize]
                    && test(Product { left, source: pair as usize, right })?
                {
                    return Ok(true);
                }
                branch = follow(node, right.split_off_first());
            }
            stem = follow(before_turn, left.split_off_last());
        }
        Ok(false)
    }
}
