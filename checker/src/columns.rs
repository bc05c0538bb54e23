//! Gives each distinct word a number. A thread keeps these from one sum to the next, because the
//! derivations of a degree use the same multiples over and over.

use crate::context::{Context, Source};
use crate::table::{GROUP, Table};
use foldhash::HashMap;
use sigcert_format::{Letter, Limit, Multiple, Word, WordId};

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

const SHORT_BITS: usize = 96;
const KEPT_WORDS: usize = 1 << 13;
const KEPT_BYTES: u64 = 160 << 20;

fn letter_bits(cx: &Context) -> usize {
    cx.order.weights.len().next_power_of_two().ilog2().max(1) as usize
}

/// The bit 1 followed by the letters' bits, which names a short word; or 0 for a long one.
pub fn pack(cx: &Context, word: &[Letter]) -> u128 {
    let bits = letter_bits(cx);
    let append = |packed: u128, &letter: &Letter| packed << bits | u128::from(letter);
    if word.len() * bits < SHORT_BITS { word.iter().fold(1, append) } else { 0 }
}

/// Sources number fewer than 2^32, so this names the step and is not zero.
fn step_key(step: &Multiple) -> u128 {
    u128::from(step.source + 1) << 64 | u128::from(step.left) << 32 | u128::from(step.right)
}

fn number(count: usize) -> Result<u32, Limit> {
    u32::try_from(count + 1).map(|next| next - 1).map_err(|_| Limit::Memory)
}

impl Columns {
    fn bytes(&self) -> u64 {
        let long = 96 * self.long_words.len() + 2 * self.long_letters;
        (64 * (self.short_words.count + self.steps.count) + long + 4 * self.placed.len()) as u64
    }

    /// Ends a sum. The words are forgotten once they would crowd the next sum out of the caches.
    pub fn restart(&mut self, cx: &Context) {
        self.largest_sum = self.largest_sum.max(self.column_of_cell.len());
        self.column_of_cell.drain(..).for_each(|column| self.cell_of[column as usize] = 0);
        self.cells.clear();
        let crowded = self.cell_of.len() > KEPT_WORDS + 4 * self.largest_sum;
        if crowded || self.bytes() > KEPT_BYTES.min(cx.options.limits.memory / 2) {
            self.short_words.clear();
            self.steps.clear();
            self.placed.clear();
            self.cell_of.clear();
            (self.long_words, self.long_letters, self.largest_sum) = Default::default();
        }
    }

    /// Where in `placed` the columns of each step start. There are at most `GROUP` steps.
    pub fn of_steps(&mut self, cx: &Context, steps: &[Multiple]) -> Result<[usize; GROUP], Limit> {
        self.steps.fetch(steps.iter().map(step_key));
        let mut starts = [0; GROUP];
        for (start, step) in starts.iter_mut().zip(steps) {
            let known = self.steps.count;
            *start = self.steps.value_or(step_key(step), number(self.placed.len())?) as usize;
            if self.steps.count > known {
                self.place(
                    cx,
                    cx.word(step.left),
                    &cx.sources[step.source as usize],
                    cx.word(step.right),
                )?;
            }
        }
        std::hint::black_box(starts.iter().filter_map(|&start| self.placed.get(start)).max());
        Ok(starts)
    }

    /// Appends to `placed` the columns of the words of `left·source·right`.
    pub fn place(
        &mut self,
        cx: &Context,
        left: &[Letter],
        source: &Source,
        right: &[Letter],
    ) -> Result<(), Limit> {
        let right_bits = right.len() * letter_bits(cx);
        let outer_bits = left.len() * letter_bits(cx) + right_bits;
        let (packed_left, packed_right) = (pack(cx, left), pack(cx, right));
        // Each marker bit but the first cancels against the last bit of what precedes it.
        let product = |&id: &WordId| {
            let middle = cx.packed[id as usize];
            let bits =
                middle.checked_ilog2().filter(|&bits| bits as usize + outer_bits < SHORT_BITS);
            bits.map_or(0, |bits| {
                ((packed_left ^ 1) << bits ^ middle ^ 1) << right_bits ^ packed_right
            })
        };
        for ids in source.words.chunks(GROUP) {
            self.group.clear();
            self.group.extend(ids.iter().map(product));
            self.short_words.fetch(self.group.iter().copied());
            for (index, &id) in ids.iter().enumerate() {
                let next = number(self.short_words.count + self.long_words.len())?;
                let column = match self.group[index] {
                    0 => self.long_column(cx, [left, cx.word(id), right].concat(), next)?,
                    word => self.short_words.value_or(word, next),
                };
                self.placed.push(column);
            }
        }
        self.cell_of.resize(self.short_words.count + self.long_words.len(), 0);
        cx.hold(self.bytes())
    }

    fn long_column(&mut self, cx: &Context, word: Word, next: u32) -> Result<u32, Limit> {
        let length = word.len();
        cx.options.limits.admit(Limit::WordLength, length as u64)?;
        let column = *self.long_words.entry(word).or_insert(next);
        self.long_letters += if column == next { length } else { 0 };
        cx.spend(50 + length as u64).and(cx.hold(self.bytes())).map(|()| column)
    }
}
