//! Rows in reduced echelon form, which keep the multipliers of a derivation short.
//!
//! The pairs of one degree form a triangle: each may hold the leading words of the later ones. Over Q
//! each has a denominator of its own, and the multipliers of a reduction through k of them need the
//! product of all k. Pairs whose tails are reduced up to one and the same pair share one denominator.
//!
//! Such a row has the signature of that pair, and so cannot serve below it. The k pairs that may serve
//! are therefore cut into about log k blocks, as by the binary digits of k, and each is reduced up to
//! the end of its block. The rows are lemmas, and the pairs are the same with them as without.

use super::basis::Basis;
use super::families::Families;
use super::regular::{Regular, with_stack};
use crate::algebra::words::{Match, Monomial};
use crate::engine::search::kernel::{
    Key, NodeId, Nodes, Reducer, Reduction, Row, Rules, Workspace,
};
use crate::engine::search::setting::{Halt, Setting};
use dashmap::{DashMap, Entry};
use sigcert_format::Letter;

pub struct Echelon<W> {
    pub families: Families<W>,
    /// For the numbers of two pairs of a family, the first reduced up to the second.
    reduced: DashMap<[u32; 2], NodeId, foldhash::fast::RandomState>,
}

impl<W: Monomial> Echelon<W> {
    pub fn new() -> Self {
        Self { families: Families::new(), reduced: DashMap::default() }
    }

    /// The multiple at a match, with its pair reduced as far as the rules' bound allows.
    pub fn row(
        &self,
        Regular { basis, below }: &Regular<W>,
        space: &mut Workspace<W>,
        word: &W,
        letters: &[Letter],
        at: Match,
    ) -> Result<Row<W>, Halt> {
        let row = basis.row_at(word, letters, at);
        let pair = &basis.pairs[at.rule as usize];
        let degree = basis.alphabet().degree(letters) + pair.excess;
        let may_serve = |&other: &u32| {
            let own = &basis.pairs[other as usize].signature;
            below.is_none_or(|below| {
                basis.order.multiple(degree, &row.left, own, &row.right) < *below
            })
        };
        let family = self.families.of(at.rule);
        let reached = family.partition_point(|&other| other <= at.rule);
        let serving = family.partition_point(may_serve);
        // A finished degree gains no more pairs, so all of them can be one block.
        let is_whole = serving == family.len() && pair.signature.degree < basis.degree;
        let end = if is_whole { serving } else { block_end(reached, serving) };
        let source = with_stack(|| self.reduce(basis, space, &family[..end], reached))?;
        Ok(Row { source, ..row })
    }

    /// The pair that is number `reached` in a list, counting from 1, reduced up to the last. That
    /// rests on no later pair, so it is the same whichever thread makes it first.
    fn reduce(
        &self,
        basis: &Basis<W>,
        space: &mut Workspace<W>,
        pairs: &[u32],
        reached: usize,
    ) -> Result<NodeId, Halt> {
        let key @ [own, last] = [pairs[reached - 1], pairs[pairs.len() - 1]];
        if own == last {
            return Ok(basis.pairs[own as usize].node);
        } else if let Some(node) = self.reduced.get(&key) {
            return Ok(*node);
        }
        let earlier = &pairs[..block_end(reached, pairs.len() - 1)];
        let mut node = self.reduce(basis, space, earlier, reached)?;
        let last = &basis.pairs[last as usize];
        let rules = UpTo(Regular { basis, below: Some(&last.signature) });
        let remainder = Reduction::of_tail(&rules, space, Row::whole(basis.setting, node))?;
        let work = remainder.work();
        // A lemma needs exactly one step at its signature, which only the last pair is sure to give.
        if remainder.rows.iter().any(|row| row.source == last.node) {
            node = remainder.store(basis.setting, &basis.nodes, Some(last.signature.row()));
        }
        Ok(match self.reduced.entry(key) {
            Entry::Occupied(first) => *first.get(),
            Entry::Vacant(entry) => {
                basis.nodes.count_work(work);
                *entry.insert(node)
            }
        })
    }
}

/// Cuts `count` pairs into blocks whose sizes are falling powers of two, and gives the end of the
/// block that has number `reached`, counting from 1. A pair beyond them is a block by itself.
fn block_end(reached: usize, count: usize) -> usize {
    let ends = (0..usize::BITS).map_while(|power| reached.checked_next_multiple_of(1 << power));
    ends.take_while(|&end| end <= count).last().unwrap_or(reached)
}

/// Regular reduction in which the pair at the bound may be used too.
struct UpTo<'a, W>(Regular<'a, W>);

impl<W: Monomial> Rules<W> for UpTo<'_, W> {
    fn setting(&self) -> Setting<'_> {
        self.0.setting()
    }

    fn nodes(&self) -> &Nodes<W> {
        self.0.nodes()
    }

    fn below(&self) -> Option<&Key<W>> {
        self.0.below
    }

    fn allows(&self, reducer: &Reducer<W>) -> bool {
        reducer.signature.as_ref() <= self.below()
    }

    fn rows_vary(&self) -> bool {
        self.0.rows_vary()
    }

    fn find(&self, word: &W, letters: &[Letter]) -> Option<Reducer<W>> {
        self.0.find(word, letters)
    }

    fn row(
        &self,
        space: &mut Workspace<W>,
        word: &W,
        letters: &[Letter],
        found: Match,
    ) -> Result<Row<W>, Halt> {
        self.0.row(space, word, letters, found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_follow_the_binary_digits_of_the_count() {
        let ends: Vec<_> = (1..=12).map(|reached| block_end(reached, 11)).collect();
        assert_eq!(ends, [8, 8, 8, 8, 8, 8, 8, 8, 10, 10, 11, 12]);
    }
}
