//! Exact sums of multiples `c·a·g·b` over the integers.

use super::columns::Columns;
use super::product::{LongFactor, multiply_add};
use super::table::GROUP;
use super::{Fast, modular};
use crate::definitions::Product;
use num_bigint::BigInt;
use sigcert_format::{DIGIT_BITS, Integers, Limit, Multiple, WordId, from_digits};

/// A product of two digits has 96 bits, so twice this many add up within an `i128`.
const MOST_LOAD: usize = 1 << 29;

/// Each word has a cell of `width` places, worth Σ place_i·2^(48 i). Carries are put off.
pub struct Sum<'a> {
    fast: &'a Fast<'a>,
    columns: &'a mut Columns,
    width: usize,
    /// A bound on the products of two digits in any place since the last carry.
    load: usize,
}

impl<'a> Sum<'a> {
    pub fn new(fast: &'a Fast, columns: &'a mut Columns, width: usize) -> Self {
        columns.restart(fast);
        Self { fast, columns, width, load: 0 }
    }

    pub fn add_steps(&mut self, multipliers: &Integers, steps: &[Multiple]) -> Result<(), Limit> {
        let mut multipliers = multipliers.iter().map(trimmed);
        for steps in steps.chunks(GROUP) {
            let starts = self.columns.of_steps(self.fast, steps)?;
            for ((step, start), multiplier) in steps.iter().zip(starts).zip(&mut multipliers) {
                self.accumulate(multiplier, step.source as usize, start, |_, _| ())?;
            }
        }
        Ok(())
    }

    /// Adds `multiplier·product`. Reports each new word by its cell and its middle part.
    pub fn add(
        &mut self,
        multiplier: &[i64],
        product: Product,
        on_new_word: impl FnMut(usize, WordId),
    ) -> Result<(), Limit> {
        let start = self.columns.placed.len();
        self.columns.place(self.fast, product)?;
        self.accumulate(trimmed(multiplier), product.source, start, on_new_word)?;
        self.columns.placed.truncate(start);
        Ok(())
    }

    /// Adds a multiple of a source whose columns are placed from `start` on.
    fn accumulate(
        &mut self,
        multiplier: &[i64],
        source: usize,
        start: usize,
        mut on_new_word: impl FnMut(usize, WordId),
    ) -> Result<(), Limit> {
        let meter = self.fast.meter;
        meter.poll()?;
        let words = &self.fast.sources[source].words;
        let coefficients = &self.fast.coefficients[source];
        let needed_width = multiplier.len() + coefficients.width() - 1;
        if needed_width > self.width || self.load > MOST_LOAD {
            self.scale(&[1], needed_width)?;
        }
        self.load += multiplier.len();

        let Columns { placed, cell_of, column_of_cell, cells, .. } = &mut *self.columns;
        let columns = &placed[start..start + words.len()];
        for (&column, &id) in columns.iter().zip(words.iter()) {
            if cell_of[column as usize] == 0 {
                on_new_word(column_of_cell.len(), id);
                column_of_cell.push(column);
                cell_of[column as usize] = column_of_cell.len() as u32;
            }
        }
        meter.admit_allocation(column_of_cell.len() * self.width * size_of::<i128>())?;
        cells.resize(column_of_cell.len() * self.width, 0);

        let cells = &mut cells[..];
        let cell_start = |&column: &u32| (cell_of[column as usize] as usize - 1) * self.width;
        let terms = columns.iter().map(cell_start).zip(coefficients.iter());
        // The first loop comes three times, so that the compiler unrolls it for the common lengths.
        match multiplier {
            [_] => terms.for_each(|(at, term)| multiply_add(&mut cells[at..], multiplier, term)),
            [_, _] => terms.for_each(|(at, term)| multiply_add(&mut cells[at..], multiplier, term)),
            [_, _, _] => {
                terms.for_each(|(at, term)| multiply_add(&mut cells[at..], multiplier, term));
            }
            _ => {
                let multiplier = LongFactor::new(multiplier);
                for (at, term) in terms {
                    meter.poll()?;
                    multiplier.multiply_add(&mut cells[at..], trimmed(term));
                }
            }
        }
        Ok(())
    }

    /// Multiplies the sum by an integer, and leaves it at least `least_width` places.
    pub fn scale(&mut self, factor: &[i64], least_width: usize) -> Result<(), Limit> {
        let meter = self.fast.meter;
        let mut digits = Vec::new();
        let old = std::mem::take(&mut self.columns.cells);
        let used = old.chunks(self.width).map(|cell| carry(cell, &mut digits).len()).max();
        let width = (used.unwrap_or(0) + factor.len() - 1).max(least_width).max(self.width);
        // A cell holds a product of two integers.
        meter.admit_integer((width / 2 * DIGIT_BITS) as u64)?;
        let places = old.len() / self.width * width;
        meter.admit_allocation(places * size_of::<i128>())?;
        self.columns.cells = vec![0; places];
        for (cell, old) in self.columns.cells.chunks_mut(width).zip(old.chunks(self.width)) {
            meter.poll()?;
            multiply_add(cell, carry(old, &mut digits), factor);
        }
        self.width = width;
        self.load = factor.len();
        Ok(())
    }

    pub fn value(&self, cell: usize) -> BigInt {
        let mut digits = Vec::new();
        let digits = carry(&self.columns.cells[cell * self.width..][..self.width], &mut digits);
        match self.fast.prime {
            None => from_digits(digits),
            Some(prime) => modular::residue(digits, prime).into(),
        }
    }

    /// A cell's value or residue, if that is plainly two digits at most.
    pub fn short_value(&self, cell: usize) -> Option<i64> {
        let places = &self.columns.cells[cell * self.width..][..self.width];
        if let Some(prime) = self.fast.prime {
            return Some(modular::residue_of_places(places, prime));
        }
        let (&low, high) = places.split_first()?;
        let is_short =
            low.unsigned_abs() >> DIGIT_BITS == 0 && high.iter().all(|&place| place == 0);
        is_short.then_some(low as i64)
    }

    pub fn is_zero(&self) -> bool {
        let mut digits = Vec::new();
        self.columns.cells.chunks(self.width).all(|cell| {
            let digits = carry(cell, &mut digits);
            self.fast.prime.map_or(digits.is_empty(), |prime| modular::residue(digits, prime) == 0)
        })
    }
}

fn trimmed(digits: &[i64]) -> &[i64] {
    &digits[..digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1)]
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
