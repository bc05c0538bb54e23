//! A shortcut for large sums of products: a cell for each key that the result may have, so that
//! the cell of a product is found by adding two numbers.

use super::polynomial::{Key, PLACE, Pair, Polynomial};
use crate::limits::Meter;
use num_integer::Integer;
use sigcert_format::Limit;

/// Fewer products than this are sorted sooner than a grid is laid out.
const LEAST_PRODUCTS: usize = 48;
/// Looking at so many empty cells costs about as much as sorting one product.
const CELLS_PER_PRODUCT: usize = 8;
/// They take 64 MiB.
const MOST_CELLS: usize = 1 << 22;

/// The exponents in one field lie among `least`, `least + stride`, … up to `most`.
#[derive(Clone, Copy)]
struct Span {
    least: u16,
    most: u16,
    /// 0 if there is only one.
    stride: u16,
}

impl Span {
    fn of(polynomial: &Polynomial, field: usize) -> Self {
        let exponents = polynomial.0.iter().map(|term| term.0.exponent(field));
        let single = |exponent| Self { least: exponent, most: exponent, stride: 0 };
        exponents.map(single).reduce(Self::or).unwrap_or(single(0))
    }

    #[inline]
    fn or(self, other: Self) -> Self {
        let join = |a: u16, b: u16| if a == 1 || b.is_multiple_of(a) { a } else { a.gcd(&b) };
        let stride = join(join(self.stride, other.stride), self.least.abs_diff(other.least));
        Self { least: self.least.min(other.least), most: self.most.max(other.most), stride }
    }

    fn times(self, other: Self) -> Self {
        let stride = self.stride.gcd(&other.stride);
        Self { least: self.least + other.least, most: self.most + other.most, stride }
    }

    fn steps_to(self, exponent: u16) -> usize {
        usize::from((exponent - self.least) / self.stride.max(1))
    }

    fn size(self) -> usize {
        self.steps_to(self.most) + 1
    }
}

/// The nonzero cells by rising key, unless a grid would not pay.
pub fn sum(meter: &Meter, pairs: &[Pair]) -> Result<Option<Vec<(Key, i128)>>, Limit> {
    let products: usize = pairs.iter().map(|(_, a, b)| a.0.len() * b.0.len()).sum();
    if products < LEAST_PRODUCTS {
        return Ok(None);
    }
    let mut present = Key::default();
    for (_, a, b) in pairs {
        meter.poll()?;
        present = a.0.iter().chain(&b.0).fold(present, |present, term| present.or(term.0));
    }
    let mut axes = Vec::new();
    for field in (0..=PLACE).filter(|&field| present.exponent(field) > 0) {
        let mut whole = None;
        for (_, a, b) in pairs {
            meter.poll()?;
            let own = Span::of(a, field).times(Span::of(b, field));
            whole = Some(whole.map_or(own, |whole: Span| whole.or(own)));
        }
        axes.extend(whole.map(|span| (field, span)));
    }
    let size = axes.iter().fold(1, |size: usize, axis| size.saturating_mul(axis.1.size()));
    if size > MOST_CELLS.min(products.saturating_mul(CELLS_PER_PRODUCT)) {
        return Ok(None);
    }
    let cell_of = |key: Key| {
        let step = |cell, &(field, span): &(usize, Span)| {
            cell * span.size() + span.steps_to(key.exponent(field))
        };
        axes.iter().fold(0, step)
    };
    let mut cells = vec![0i128; size];
    for &(sign, a, b) in pairs {
        let (short, long) = if a.0.len() < b.0.len() { (a, b) } else { (b, a) };
        let Some(&(first, _)) = short.0.first() else { continue };
        // The cell is an affine function of the key, so one row gives the shape of them all.
        let row: Vec<_> =
            long.0.iter().map(|term| (cell_of(first.times(term.0)), term.1)).collect();
        for &(key, digit) in &short.0 {
            meter.poll()?;
            let cells = &mut cells[cell_of(key.times(long.0[0].0)) - row[0].0..];
            let factor = i128::from(sign * digit);
            row.iter().for_each(|&(cell, other)| cells[cell] += factor * i128::from(other));
        }
    }
    let key_of = |mut cell: usize| {
        axes.iter().rev().fold(Key::default(), |key, &(field, span)| {
            let steps = (cell % span.size()) as u16;
            cell /= span.size();
            key.times(Key::power(field, span.least + steps * span.stride))
        })
    };
    let nonzero = cells.into_iter().enumerate().filter(|cell| cell.1 != 0);
    Ok(Some(nonzero.map(|(cell, value)| (key_of(cell), value)).collect()))
}
