//! The order of words.

use sigcert_format::{Letter, Problem};

/// Words compare by their degree in each block, the largest block first, then letter by letter.
pub struct WordOrder {
    /// The weight of each letter, the tag included.
    weights: Vec<u64>,
    /// The block of each letter, counted from the largest, which holds the tag.
    block_of: Vec<usize>,
    blocks: usize,
    unweighted: bool,
}

/// Words compare as their keys do.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct WordKey<W> {
    /// The degree in each block but the smallest.
    larger_blocks: Vec<u64>,
    /// Where the larger blocks tie, the whole degree compares as that in the smallest block.
    degree: u64,
    pub word: W,
}

impl WordOrder {
    pub fn new(problem: &Problem) -> Self {
        let blocks = problem.blocks.len();
        let mut weights: Vec<u64> = problem.weights.iter().map(|&weight| weight.into()).collect();
        let mut block_of = Vec::new();
        for (from_smallest, &size) in problem.blocks.iter().enumerate() {
            block_of.extend(std::iter::repeat_n(blocks - 1 - from_smallest, size as usize));
        }
        if problem.tag().is_some() {
            weights.push(1);
            block_of.push(0);
        }
        let unweighted = weights.iter().all(|&weight| weight == 1);
        Self { weights, block_of, blocks, unweighted }
    }

    /// The number of letters, the tag included.
    pub fn letters(&self) -> usize {
        self.weights.len()
    }

    pub fn degree(&self, word: &[Letter]) -> u64 {
        if self.unweighted {
            return word.len() as u64;
        }
        word.iter().map(|&letter| self.weights[usize::from(letter)]).sum()
    }

    #[inline]
    pub fn key<W: AsRef<[Letter]>>(&self, word: W) -> WordKey<W> {
        let mut larger_blocks = Vec::new();
        if self.blocks > 1 {
            larger_blocks.resize(self.blocks, 0);
            for letter in word.as_ref().iter().map(|&letter| usize::from(letter)) {
                larger_blocks[self.block_of[letter]] += self.weights[letter];
            }
            larger_blocks.pop();
        }
        WordKey { larger_blocks, degree: self.degree(word.as_ref()), word }
    }
}
