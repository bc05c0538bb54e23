//! Exact sums of multiples `c·a·g·b` over the integers. All polynomial arithmetic happens here.

use crate::columns::Columns;
use crate::context::{Context, Source};
use crate::modular;
use crate::table::GROUP;
use num_bigint::BigInt;
use sigcert_format::{DIGIT_BITS, Integers, Letter, Limit, Multiple, WordId, from_digits};

/// Each word has a cell of `width` places, worth Σ place_i·2^(48 i). Carries are put off.
pub struct Sum<'a> {
    cx: &'a Context<'a>,
    columns: &'a mut Columns,
    width: usize,
    /// A bound on the products of two digits in any place since the last carry.
    load: usize,
    /// Work that is not yet taken from the shared budget.
    pub unpaid: u64,
}

impl<'a> Sum<'a> {
    /// The width is a guess that saves time.
    pub fn new(cx: &'a Context, columns: &'a mut Columns, width: usize) -> Self {
        columns.restart(cx);
        Self { cx, columns, width, load: 0, unpaid: 0 }
    }

    pub fn add_steps(&mut self, multipliers: &Integers, steps: &[Multiple]) -> Result<(), Limit> {
        let (cx, mut multipliers) = (self.cx, multipliers.iter().map(trimmed));
        for steps in steps.chunks(GROUP) {
            let starts = self.columns.of_steps(cx, steps)?;
            for ((step, start), multiplier) in steps.iter().zip(starts).zip(&mut multipliers) {
                self.accumulate(multiplier, &cx.sources[step.source as usize], start, |_, _| ())?;
            }
        }
        Ok(())
    }

    /// Adds `multiplier·left·source·right`. Reports each new word by its cell and its middle part.
    pub fn add(
        &mut self,
        multiplier: &[i64],
        (left, source, right): (&[Letter], &Source, &[Letter]),
        on_new_word: impl FnMut(usize, WordId),
    ) -> Result<(), Limit> {
        let start = self.columns.placed.len();
        self.columns.place(self.cx, left, source, right)?;
        self.accumulate(trimmed(multiplier), source, start, on_new_word)?;
        self.columns.placed.truncate(start);
        Ok(())
    }

    fn accumulate(
        &mut self,
        multiplier: &[i64],
        source: &Source,
        start: usize,
        mut on_new_word: impl FnMut(usize, WordId),
    ) -> Result<(), Limit> {
        self.prepare(multiplier.len(), source)?;
        let Columns { placed, cell_of, column_of_cell, cells, .. } = &mut *self.columns;
        let columns = &placed[start..start + source.words.len()];
        for (&column, &id) in columns.iter().zip(source.words.iter()) {
            if cell_of[column as usize] == 0 {
                on_new_word(column_of_cell.len(), id);
                column_of_cell.push(column);
                cell_of[column as usize] = column_of_cell.len() as u32;
            }
        }
        cells.resize(column_of_cell.len() * self.width, 0);
        let starts =
            columns.iter().map(|&column| (cell_of[column as usize] as usize - 1) * self.width);
        let (cells, terms) = (&mut cells[..], starts.zip(source.coefficients.iter()));
        // The same loop three times, so that the compiler unrolls it for the common lengths.
        match multiplier {
            [_] => {
                terms.for_each(|(at, digits)| multiply_add(&mut cells[at..], multiplier, digits))
            }
            [_, _] => {
                terms.for_each(|(at, digits)| multiply_add(&mut cells[at..], multiplier, digits))
            }
            _ => terms.for_each(|(at, digits)| multiply_add(&mut cells[at..], multiplier, digits)),
        }
        Ok(())
    }

    /// Makes room for one more multiple, and pays for it.
    fn prepare(&mut self, multiplier_width: usize, source: &Source) -> Result<(), Limit> {
        let source_width = source.coefficients.width();
        let width = multiplier_width + source_width - 1;
        if width > self.width || self.load > 1 << 29 {
            self.scale(&[1], width)?;
        }
        self.load += multiplier_width;
        self.unpaid +=
            200 + source.words.len() as u64 * (20 + (multiplier_width * source_width) as u64);
        self.pay(source.words.len(), self.width)
    }

    fn pay(&mut self, new_words: usize, width: usize) -> Result<(), Limit> {
        if self.unpaid > 1 << 16 {
            self.cx.spend(std::mem::take(&mut self.unpaid))?;
        }
        // Beside its places, a word may have a key in the queue of a reduction.
        let each = 16 * width + 8 * self.cx.order.blocks + 256;
        self.cx.hold((self.columns.column_of_cell.len() + new_words) as u64 * each as u64)
    }

    /// Multiplies the sum by an integer, and leaves it at least `least_width` places.
    pub fn scale(&mut self, factor: &[i64], least_width: usize) -> Result<(), Limit> {
        let (mut digits, old_width) = (Vec::new(), self.width);
        let used =
            self.columns.cells.chunks(old_width).map(|cell| carry(cell, &mut digits).len()).max();
        let width = (used.unwrap_or(0) + factor.len() - 1).max(least_width).max(old_width);
        self.cx.options.limits.admit(Limit::CoefficientBits, (width / 2 * DIGIT_BITS) as u64)?;
        let count = self.columns.cells.len() / old_width;
        self.unpaid += (count * width) as u64 * (10 + factor.len() as u64);
        self.pay(0, width)?;
        let old = std::mem::replace(&mut self.columns.cells, vec![0; count * width]);
        for (cell, old) in self.columns.cells.chunks_mut(width).zip(old.chunks(old_width)) {
            multiply_add(cell, carry(old, &mut digits), factor);
        }
        (self.width, self.load) = (width, factor.len());
        Ok(())
    }

    pub fn value(&self, cell: usize) -> BigInt {
        let mut digits = Vec::new();
        let digits = carry(&self.columns.cells[cell * self.width..][..self.width], &mut digits);
        self.cx.prime.map_or_else(|| from_digits(digits), |p| modular::residue(digits, p).into())
    }

    pub fn is_zero(&mut self) -> Result<bool, Limit> {
        self.cx.spend(std::mem::take(&mut self.unpaid) + 4 * self.columns.cells.len() as u64)?;
        let mut digits = Vec::new();
        Ok(self.columns.cells.chunks(self.width).all(|cell| {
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
        for (place, &b) in cell[shift..shift + b.len()].iter_mut().zip(b) {
            *place += i128::from(a) * i128::from(b);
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
