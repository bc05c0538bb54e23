//! Gives each distinct word a number. A thread keeps these from one sum to the next, because the
//! derivations of a degree use the same multiples over and over.

use super::Fast;
use super::table::{GROUP, KEY_BITS, Table};
use crate::definitions::{Product, Sources};
use foldhash::HashMap;
use rayon::prelude::*;
use sigcert_format::{Letter, Limit, Multiple, Word, WordId};

/// So many words fit in the processor's caches beside a sum.
const KEPT_WORDS: usize = 1 << 13;
/// Sums of one degree share most of their words, so this many times the largest holds them all.
const KEPT_SUMS: usize = 4;
/// Keeping more than this has not been seen to save time.
const KEPT_BYTES: u64 = 160 << 20;
/// What is kept must leave the memory limit to what is needed.
const KEPT_SHARE_OF_LIMIT: u64 = 8;

/// Names a short word by the bit 1 followed by its letters' bits, and a long one by 0.
pub struct Packing {
    letter_bits: usize,
    /// The name of each word of the table.
    table: Vec<u128>,
}

impl Packing {
    pub fn new(sources: &Sources) -> Self {
        let letter_bits = sources.order.letters().next_power_of_two().ilog2().max(1) as usize;
        let mut packing = Self { letter_bits, table: Vec::new() };
        let ids = (0..sources.word_count() as WordId).into_par_iter();
        packing.table = ids.map(|id| packing.pack(sources.word(id))).collect();
        packing
    }

    fn pack(&self, word: &[Letter]) -> u128 {
        if word.len() * self.letter_bits >= KEY_BITS {
            return 0;
        }
        word.iter().fold(1, |packed, &letter| packed << self.letter_bits | u128::from(letter))
    }

    /// Names `left·w·right` for the words `w` of the table.
    fn between(&self, left: &[Letter], right: &[Letter]) -> impl Fn(&WordId) -> u128 {
        let right_bits = right.len() * self.letter_bits;
        let outer_bits = left.len() * self.letter_bits + right_bits;
        let left = self.pack(left);
        let right = self.pack(right);
        move |&id| {
            let middle = self.table[id as usize];
            match middle.checked_ilog2() {
                // Each marker bit but the first cancels against the last bit of what precedes it.
                Some(bits) if bits as usize + outer_bits < KEY_BITS => {
                    ((left ^ 1) << bits ^ middle ^ 1) << right_bits ^ right
                }
                _ => 0,
            }
        }
    }
}

#[derive(Default)]
pub struct Columns {
    short_words: Table,
    long_words: HashMap<Word, u32>,
    long_letters: usize,
    group: Vec<u128>,
    /// The columns of the words of multiples, one multiple after another.
    pub placed: Vec<u32>,
    /// Where in `placed` each step starts.
    steps: Table,
    /// For each column, its cell in the current sum, counted from 1; or 0.
    pub cell_of: Vec<u32>,
    pub column_of_cell: Vec<u32>,
    pub cells: Vec<i128>,
    /// The most cells that a sum has had since the words were last forgotten.
    largest_sum: usize,
}

/// Sources number fewer than 2^32, so this names the step and is not zero.
fn step_key(step: &Multiple) -> u128 {
    u128::from(step.source + 1) << 64 | u128::from(step.left) << 32 | u128::from(step.right)
}

/// Leaves room for a number that counts from 1.
fn number(count: usize) -> Result<u32, Limit> {
    u32::try_from(count + 1).map(|next| next - 1).map_err(|_| Limit::Memory)
}

impl Columns {
    fn count(&self) -> usize {
        self.short_words.count + self.long_words.len()
    }

    fn bytes(&self) -> usize {
        let long_words = self.long_words.capacity() * size_of::<(Word, u32)>();
        let lists = size_of_val(&self.placed[..]) + self.long_letters * size_of::<Letter>();
        self.short_words.bytes() + self.steps.bytes() + long_words + lists
    }

    /// Ends a sum. The words are forgotten once they would crowd the next sum out of the caches.
    pub fn restart(&mut self, fast: &Fast) {
        self.largest_sum = self.largest_sum.max(self.column_of_cell.len());
        self.column_of_cell.drain(..).for_each(|column| self.cell_of[column as usize] = 0);
        self.cells.clear();
        let crowded = self.count() > KEPT_WORDS + KEPT_SUMS * self.largest_sum;
        let share = fast.meter.limits.memory / KEPT_SHARE_OF_LIMIT / fast.columns.len() as u64;
        if crowded || self.bytes() as u64 > KEPT_BYTES.min(share) {
            self.short_words.clear();
            self.long_words = HashMap::default();
            self.long_letters = 0;
            self.steps.clear();
            self.placed.clear();
            self.cell_of.clear();
            self.largest_sum = 0;
        }
    }

    /// Where in `placed` the columns of each step start. There are at most `GROUP` steps.
    pub fn of_steps(&mut self, fast: &Fast, steps: &[Multiple]) -> Result<[usize; GROUP], Limit> {
        self.steps.fetch(steps.iter().map(step_key));
        let mut starts = [0; GROUP];
        for (start, step) in starts.iter_mut().zip(steps) {
            let known = self.steps.count;
            *start = self.steps.value_or(step_key(step), number(self.placed.len())?) as usize;
            if self.steps.count > known {
                self.place(fast, fast.sources.product(step))?;
            }
        }
        // Reading them now lets the waits for memory overlap.
        std::hint::black_box(starts.iter().filter_map(|&start| self.placed.get(start)).max());
        Ok(starts)
    }

    /// Appends to `placed` the columns of the words of a product.
    pub fn place(&mut self, fast: &Fast, product: Product) -> Result<(), Limit> {
        let name = fast.packing.between(product.left, product.right);
        for ids in fast.sources[product.source].words.chunks(GROUP) {
            fast.meter.poll()?;
            self.group.clear();
            self.group.extend(ids.iter().map(&name));
            self.short_words.fetch(self.group.iter().copied());
            for (index, &id) in ids.iter().enumerate() {
                let next = number(self.count())?;
                let column = match self.group[index] {
                    0 => {
                        let word = [product.left, fast.sources.word(id), product.right].concat();
                        fast.meter.admit_word(word.len())?;
                        self.long_column(word, next)
                    }
                    short => self.short_words.value_or(short, next),
                };
                self.placed.push(column);
            }
        }
        self.cell_of.resize(self.count(), 0);
        Ok(())
    }

    fn long_column(&mut self, word: Word, next: u32) -> u32 {
        *self.long_words.entry(word).or_insert_with_key(|word| {
            self.long_letters += word.len();
            next
        })
    }
}
