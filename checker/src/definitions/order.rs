//! The order of words.

use sigcert_format::{Letter, Problem, Structure};

/// Words compare by their degree in each block, the largest block first, then letter by letter; or
/// by the wreath order with the blocks as its levels.
pub struct WordOrder {
    /// The weight of each letter, the tag included.
    weights: Vec<u64>,
    /// The block of each letter, counted from the largest, which holds the tag.
    block_of: Vec<usize>,
    blocks: usize,
    unweighted: bool,
    wreath: bool,
}

/// Words compare as their keys do.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct WordKey<W> {
    /// The degree in each block but the smallest; or all that a wreath order compares.
    larger_blocks: Vec<u64>,
    /// Where the larger blocks tie, the whole degree compares as that in the smallest block.
    degree: u64,
    pub word: W,
}

impl WordOrder {
    pub fn new(problem: &Problem, structure: Structure) -> Self {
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
        Self { weights, block_of, blocks, unweighted, wreath: structure.wreath }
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

    /// The highest level in the word; the degree and the letters of its part on that level; and then
    /// the same for what lies before, between and after those letters. The empty word has level 0.
    /// No such list is the start of another, so they compare entry by entry.
    fn wreath_key(&self, word: &[Letter]) -> Vec<u64> {
        let level = |letter: &Letter| (self.blocks - self.block_of[usize::from(*letter)]) as u64;
        let mut key = Vec::new();
        let mut parts = vec![word];
        while let Some(part) = parts.pop() {
            let top = part.iter().map(level).max().unwrap_or(0);
            let highest = part.iter().filter(|letter| level(letter) == top);
            key.push(top);
            key.push(highest.clone().map(|&letter| self.weights[usize::from(letter)]).sum());
            key.extend(highest.map(|&letter| u64::from(letter)));
            if top > 1 {
                parts.extend(part.rsplit(|letter| level(letter) == top));
            }
        }
        key
    }

    #[inline]
    pub fn key<W: AsRef<[Letter]>>(&self, word: W) -> WordKey<W> {
        let mut larger_blocks = Vec::new();
        if self.wreath {
            larger_blocks = self.wreath_key(word.as_ref());
        } else if self.blocks > 1 {
            larger_blocks.resize(self.blocks, 0);
            for letter in word.as_ref().iter().map(|&letter| usize::from(letter)) {
                larger_blocks[self.block_of[letter]] += self.weights[letter];
            }
            larger_blocks.pop();
        }
        WordKey { larger_blocks, degree: self.degree(word.as_ref()), word }
    }
}
