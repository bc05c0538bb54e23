//! The order of words, and the three orders of signatures.

use crate::context::Context;
use sigcert_format::{Letter, ModuleOrder, Multiple, Problem};
use std::cmp::Ordering;

/// Words compare by their degree in each block, the largest block first, then letter by letter.
pub struct WordOrder {
    /// The weight of each letter, the tag included.
    pub weights: Vec<u64>,
    /// The block of each letter, counted from the largest, which holds the tag.
    block_of: Vec<usize>,
    pub blocks: usize,
    unweighted: bool,
}

impl WordOrder {
    pub fn new(problem: &Problem) -> Self {
        let tag = problem.tag();
        let weights = problem.weights.iter().map(|&weight| weight.into()).chain(tag.map(|_| 1));
        let blocks = problem.blocks.iter().rev().enumerate().rev();
        let block_of = blocks.flat_map(|(block, &size)| vec![block; size as usize]);
        let block_of = block_of.chain(tag.map(|_| 0)).collect();
        let unweighted = problem.weights.iter().all(|&weight| weight == 1);
        Self { weights: weights.collect(), block_of, blocks: problem.blocks.len(), unweighted }
    }

    pub fn degree(&self, word: &[Letter]) -> u64 {
        let weights = word.iter().map(|&letter| self.weights[usize::from(letter)]);
        if self.unweighted { word.len() as u64 } else { weights.sum() }
    }

    /// Words compare as these keys do. The list is empty, and so free, where there is one block.
    pub fn key<W: AsRef<[Letter]>>(&self, word: W) -> (Vec<u64>, u64, W) {
        let mut larger_blocks = vec![0; self.blocks - 1];
        for &letter in if self.blocks > 1 { word.as_ref() } else { &[] } {
            let degree = larger_blocks.get_mut(self.block_of[usize::from(letter)]);
            degree.into_iter().for_each(|degree| *degree += self.degree(&[letter]));
        }
        // Where the larger blocks tie, the whole degree compares as that in the smallest block.
        (larger_blocks, self.degree(word.as_ref()), word)
    }
}

/// The module monomial `a·[i]·b`. Each of `a` and `b` is in two parts, so products copy nothing.
#[derive(Clone, Copy)]
pub struct Signature<'a> {
    pub degree: u64,
    pub left: [&'a [Letter]; 2],
    pub generator: u32,
    pub right: [&'a [Letter]; 2],
}

impl Context<'_> {
    /// The signature `left·base·right`.
    pub fn signature<'a>(
        &'a self,
        left: &'a [Letter],
        base: Multiple,
        right: &'a [Letter],
    ) -> Signature<'a> {
        let inner = [base.left, self.sources[base.source as usize].lead, base.right];
        let inner: u64 = inner.iter().map(|&id| self.degrees[id as usize]).sum();
        Signature {
            degree: self.order.degree(left) + inner + self.order.degree(right),
            left: [left, self.word(base.left)],
            generator: base.source,
            right: [self.word(base.right), right],
        }
    }

    /// Words of equal degree compare by letters, and a prefix comes first by letters too.
    pub fn compare(&self, order: ModuleOrder, s: &Signature, t: &Signature) -> Ordering {
        let lead = |s: &Signature| self.sources[s.generator as usize].lead;
        let whole = |in_s, in_t| {
            let [s, t] = [(s, in_s), (t, in_t)]
                .map(|(s, mid)| [s.left[0], s.left[1], mid, s.right[0], s.right[1]]);
            by_letters(&s, &t)
        };
        let left_degree =
            |s: &Signature| self.order.degree(s.left[0]) + self.order.degree(s.left[1]);
        let outer_degree = |s: &Signature| s.degree - self.degrees[lead(s) as usize];
        let (generators, lefts) = (s.generator.cmp(&t.generator), || by_letters(&s.left, &t.left));
        s.degree.cmp(&t.degree).then_with(|| match order {
            ModuleOrder::Dopot => generators
                .then_with(|| left_degree(s).cmp(&left_degree(t)))
                .then_with(lefts)
                .then_with(|| by_letters(&s.right, &t.right)),
            ModuleOrder::Dotop => outer_degree(s)
                .cmp(&outer_degree(t))
                .then_with(|| whole(&[], &[]).then(generators).then_with(lefts)),
            ModuleOrder::Schreyer => {
                whole(self.word(lead(s)), self.word(lead(t))).then(generators).then_with(lefts)
            }
        })
    }
}

fn by_letters(u: &[&[Letter]], v: &[&[Letter]]) -> Ordering {
    u.iter().copied().flatten().cmp(v.iter().copied().flatten())
}
