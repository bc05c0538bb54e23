//! Exact sums of multiples `c·a·g·b` over the integers. All polynomial arithmetic happens here.

use crate::context::{Context, Source};
use crate::modular;
use foldhash::HashMap;
use num_bigint::BigInt;
use sigcert_format::{DIGIT_BITS, Letter, Limit, Word, WordId, from_digits};

/// Each word has a cell of `width` columns, worth Σ column_i·2^(48 i). Carries are put off.
pub struct Sum<'a> {
    cx: &'a Context<'a>,
    short_words: HashMap<(u64, u64), usize>,
    long_words: HashMap<Word, usize>,
    long_letters: usize,
    cells: Vec<i128>,
    width: usize,
    /// A bound on the products of two digits in any column since the last carry.
    load: usize,
    /// Work that is not yet taken from the shared budget.
    pub unpaid: u64,
}

fn letter_bits(cx: &Context) -> usize {
    cx.order.weights.len().next_power_of_two().ilog2().max(1) as usize
}

/// The bit 1 followed by the letters' bits, which names the word; or 0 if that is too long.
pub fn pack(cx: &Context, word: &[Letter]) -> u128 {
    let bits = letter_bits(cx);
    let append = |packed: u128, &letter: &Letter| packed << bits | u128::from(letter);
    if word.len() * bits < 128 { word.iter().fold(1, append) } else { 0 }
}

impl<'a> Sum<'a> {
    /// The width and the number of words are guesses that save time.
    pub fn new(cx: &'a Context, width: usize, words: usize) -> Self {
        let short_words = HashMap::with_capacity_and_hasher(words, Default::default());
        let (long_words, cells) = Default::default();
        Self { cx, short_words, long_words, long_letters: 0, cells, width, load: 0, unpaid: 0 }
    }

    /// Adds `multiplier·left·source·right`. Reports each new word by its cell and its middle part.
    pub fn add(
        &mut self,
        multiplier: &[i64],
        (left, source, right): (&[Letter], &Source, &[Letter]),
        mut on_new_word: impl FnMut(usize, WordId),
    ) -> Result<(), Limit> {
        let cx = self.cx;
        let multiplier = trimmed(multiplier);
        self.prepare(multiplier.len(), source)?;
        self.unpaid += 100 + 4 * (left.len() + right.len()) as u64;
        let right_bits = right.len() * letter_bits(cx);
        let outer_bits = left.len() * letter_bits(cx) + right_bits;
        let (packed_left, packed_right) = (pack(cx, left), pack(cx, right));
        for (&id, coefficient) in source.words.iter().zip(source.coefficients.iter()) {
            let count = self.short_words.len() + self.long_words.len();
            let middle = cx.packed[id as usize];
            let cell = if middle.leading_zeros() as usize >= outer_bits && middle != 0 {
                // Each marker bit but the first cancels against the last bit of what precedes it.
                let front = (packed_left ^ 1) << middle.ilog2() ^ middle;
                let word = (front ^ 1) << right_bits ^ packed_right;
                *self.short_words.entry(((word >> 64) as u64, word as u64)).or_insert(count)
            } else {
                self.long_cell([left, cx.word(id), right].concat(), count)?
            };
            if cell == count {
                self.cells.extend(std::iter::repeat_n(0, self.width));
                on_new_word(cell, id);
            }
            multiply_add(
                &mut self.cells[cell * self.width..][..self.width],
                multiplier,
                coefficient,
            );
        }
        Ok(())
    }

    fn long_cell(&mut self, word: Word, count: usize) -> Result<usize, Limit> {
        let length = word.len();
        self.cx.options.limits.admit(Limit::WordLength, length as u64)?;
        let cell = *self.long_words.entry(word).or_insert(count);
        self.long_letters += if cell == count { length } else { 0 };
        self.unpaid += 50 + length as u64;
        self.pay(0, self.width).map(|()| cell)
    }

    /// Makes room for one more multiple, and pays for it.
    fn prepare(&mut self, multiplier_width: usize, source: &Source) -> Result<(), Limit> {
        let source_width = source.coefficients.width();
        let width = multiplier_width + source_width - 1;
        if width > self.width || self.load > 1 << 29 {
            self.scale(&[1], width)?;
        }
        self.load += multiplier_width;
        self.unpaid += source.words.len() as u64 * (20 + (multiplier_width * source_width) as u64);
        self.pay(source.words.len(), self.width)
    }

    fn pay(&mut self, new_words: usize, width: usize) -> Result<(), Limit> {
        if self.unpaid > 1 << 16 {
            self.cx.spend(std::mem::take(&mut self.unpaid))?;
        }
        // The constants allow for the tables, and for the queue of a reduction.
        let words = self.short_words.len() + self.long_words.len() + new_words;
        self.cx.hold(words as u64 * (16 * width as u64 + 320) + 4 * self.long_letters as u64)
    }

    /// Multiplies the sum by an integer, and leaves it at least `least_width` columns.
    pub fn scale(&mut self, factor: &[i64], least_width: usize) -> Result<(), Limit> {
        let (mut digits, old_width) = (Vec::new(), self.width);
        let used = self.cells.chunks(old_width).map(|cell| carry(cell, &mut digits).len()).max();
        let width = (used.unwrap_or(0) + factor.len() - 1).max(least_width).max(old_width);
        self.cx.options.limits.admit(Limit::CoefficientBits, (width / 2 * DIGIT_BITS) as u64)?;
        let count = self.cells.len() / old_width;
        self.unpaid += (count * width) as u64 * (10 + factor.len() as u64);
        self.pay(0, width)?;
        let old = std::mem::replace(&mut self.cells, vec![0; count * width]);
        for (cell, old) in self.cells.chunks_mut(width).zip(old.chunks(old_width)) {
            multiply_add(cell, carry(old, &mut digits), factor);
        }
        (self.width, self.load) = (width, factor.len());
        Ok(())
    }

    pub fn value(&self, cell: usize) -> BigInt {
        let mut digits = Vec::new();
        let digits = carry(&self.cells[cell * self.width..][..self.width], &mut digits);
        self.cx.prime.map_or_else(|| from_digits(digits), |p| modular::residue(digits, p).into())
    }

    pub fn is_zero(&mut self) -> Result<bool, Limit> {
        self.cx.spend(std::mem::take(&mut self.unpaid) + 4 * self.cells.len() as u64)?;
        let mut digits = Vec::new();
        Ok(self.cells.chunks(self.width).all(|cell| {
            let digits = carry(cell, &mut digits);
            self.cx.prime.map_or(digits.is_empty(), |p| modular::residue(digits, p) == 0)
        }))
    }
}

fn trimmed(digits: &[i64]) -> &[i64] {
    &digits[..digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1)]
}

#[inline(always)]
fn multiply_add(cell: &mut [i128], a: &[i64], b: &[i64]) {
    for (shift, &a) in a.iter().enumerate() {
        for (column, &b) in cell[shift..shift + b.len()].iter_mut().zip(b) {
            *column += i128::from(a) * i128::from(b);
        }
    }
}

/// The value of a cell in digits from −2^47 up to 2^47. Zero, and only zero, has no digits.
fn carry<'d>(cell: &[i128], digits: &'d mut Vec<i64>) -> &'d [i64] {
    digits.clear();
    let mut rest = 0;
    while digits.len() < cell.len() || rest != 0 {
        rest += cell.get(digits.len()).unwrap_or(&0);
        let high = (rest + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
        digits.push((rest - (high << DIGIT_BITS)) as i64);
        rest = high;
    }
    trimmed(digits)
}
