//! Sums of products, and exact quotients, of polynomials in the parameters. Large ones are worked
//! out in machine words on a lattice of cells.

use super::polynomial::{Monomial, ONE, Polynomial, over, times};
use super::{Computed, poll};
use dashu_int::IBig;
use num_integer::Integer;
use std::array::from_fn;
use std::collections::BTreeMap;
use std::ops::AddAssign;

/// Laying out a lattice costs about as much as sorting so many products.
const LEAST_PRODUCTS: usize = 32;
/// A lattice pays if it has no more cells than this for each product, and fits the memory.
const CELLS_PER_PRODUCT: usize = 8;
const MOST_CELLS: usize = 1 << 22;
/// Without a lattice, like terms are collected after so many more products.
const UNCOLLECTED: usize = 1 << 18;

/// A box of monomials that holds those of a polynomial. Symmetries of a problem often leave only
/// every second or third exponent.
#[derive(Clone, Copy)]
struct Lattice {
    least: Monomial,
    most: Monomial,
    /// 0 where there is one exponent.
    strides: Monomial,
}

fn common_strides(a: &Monomial, b: &Monomial) -> Monomial {
    if a == b { *a } else { from_fn(|i| a[i].gcd(&b[i])) }
}

impl Lattice {
    fn of(polynomial: &Polynomial) -> Self {
        let least = polynomial.common_monomial();
        let most = polynomial.degrees();
        let mut strides = ONE;
        for (i, stride) in strides.iter_mut().enumerate().filter(|(i, _)| least[*i] < most[*i]) {
            for offset in polynomial.0.iter().map(|term| term.0[i] - least[i]) {
                if *stride == 1 {
                    break;
                } else if !offset.is_multiple_of(*stride) {
                    *stride = offset.gcd(stride);
                }
            }
        }
        Self { least, most, strides }
    }

    fn times(self, other: Self) -> Self {
        Self {
            least: times(&self.least, &other.least),
            most: times(&self.most, &other.most),
            strides: common_strides(&self.strides, &other.strides),
        }
    }

    fn joined(self, other: Self) -> Self {
        let gap = from_fn(|i| self.least[i].abs_diff(other.least[i]));
        Self {
            least: from_fn(|i| self.least[i].min(other.least[i])),
            most: from_fn(|i| self.most[i].max(other.most[i])),
            strides: common_strides(&common_strides(&self.strides, &other.strides), &gap),
        }
    }

    /// `None` if it has too many cells for so many products.
    fn layout(self, products: usize) -> Option<Layout> {
        let varying = (0..ONE.len()).filter(|&i| self.least[i] < self.most[i]);
        let length = |i: usize| usize::from((self.most[i] - self.least[i]) / self.strides[i]) + 1;
        let axes: Vec<_> = varying.map(|i| (i, self.strides[i], length(i))).collect();
        let cells = axes.iter().try_fold(1, |cells: usize, axis| cells.checked_mul(axis.2))?;
        let pays =
            products >= LEAST_PRODUCTS && cells <= MOST_CELLS.min(CELLS_PER_PRODUCT * products);
        pays.then_some(Layout { least: self.least, axes, cells })
    }
}

/// Numbers the monomials of a lattice in their order.
struct Layout {
    least: Monomial,
    /// Each parameter that varies, with its stride and its number of exponents.
    axes: Vec<(usize, u16, usize)>,
    cells: usize,
}

impl Layout {
    /// How many cells further on a product lies for having this factor in place of `base`.
    fn offset(&self, monomial: &Monomial, base: &Monomial) -> usize {
        self.axes.iter().fold(0, |offset, &(i, stride, length)| {
            offset * length + usize::from((monomial[i] - base[i]) / stride)
        })
    }

    fn monomial(&self, mut offset: usize, mut base: Monomial) -> Monomial {
        for &(i, stride, length) in self.axes.iter().rev() {
            base[i] += stride * (offset % length) as u16;
            offset /= length;
        }
        base
    }

    fn row<T>(&self, of: &Polynomial, convert: impl Fn(&IBig) -> T) -> (Monomial, Vec<(usize, T)>) {
        let base = of.common_monomial();
        (base, of.0.iter().map(|term| (self.offset(&term.0, &base), convert(&term.1))).collect())
    }

    fn sum<T, Sum: Default + Clone + PartialEq + AddAssign + Into<IBig>>(
        &self,
        pairs: &[Pair],
        convert: impl Fn(&IBig) -> T + Copy,
        multiply: impl Fn(&T, &T) -> Sum,
    ) -> Computed<Polynomial> {
        let mut cells = vec![Sum::default(); self.cells];
        for &(a, b) in pairs {
            let (short, long) = if a.0.len() < b.0.len() { (a, b) } else { (b, a) };
            let (short_base, short) = self.row(short, convert);
            let (long_base, long) = self.row(long, convert);
            let corner = self.offset(&times(&short_base, &long_base), &self.least);
            for (offset, factor) in &short {
                poll()?;
                let cells = &mut cells[corner + offset..];
                long.iter().for_each(|(cell, value)| cells[*cell] += multiply(factor, value));
            }
        }
        let nonzero = cells.into_iter().enumerate().rev().filter(|cell| cell.1 != Sum::default());
        Polynomial(
            nonzero.map(|(cell, sum)| (self.monomial(cell, self.least), sum.into())).collect(),
        )
        .within_limit()
    }

    /// The quotient, if the division is exact and stays within machine words.
    fn quotient(&self, dividend: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
        let mut cells = vec![0i128; self.cells];
        for (monomial, value) in &dividend.0 {
            cells[self.offset(monomial, &self.least)] = value.try_into().ok()?;
        }
        let (divisor_base, row) = self.row(divisor, short);
        let base = over(&self.least, &divisor_base)?;
        let most = over(&dividend.degrees(), &divisor.degrees())?;
        let (lead_offset, lead) = row[0];
        let mut quotient = Vec::new();
        for offset in (0..self.cells - lead_offset).rev() {
            let value = cells[offset + lead_offset];
            if value == 0 {
                continue;
            }
            let factor =
                i64::try_from(if lead == 1 { value } else { value / i128::from(lead) }).ok()?;
            let monomial = self.monomial(offset, base);
            over(&most, &monomial)?;
            for &(cell, value) in &row {
                let cell = &mut cells[offset + cell];
                *cell = cell.checked_sub(i128::from(factor) * i128::from(value))?;
            }
            quotient.push((monomial, factor.into()));
        }
        cells.iter().all(|&cell| cell == 0).then_some(Polynomial(quotient))
    }
}

fn short(value: &IBig) -> i64 {
    value.try_into().unwrap_or(0)
}

/// Neither is zero.
pub type Pair<'a> = (&'a Polynomial, &'a Polynomial);

pub fn sum_of_products(pairs: &[Pair]) -> Computed<Polynomial> {
    let products: usize = pairs.iter().map(|(a, b)| a.0.len() * b.0.len()).sum();
    let lattices = pairs.iter().map(|(a, b)| Lattice::of(a).times(Lattice::of(b)));
    let lattice = (products >= LEAST_PRODUCTS).then(|| lattices.reduce(Lattice::joined)).flatten();
    if let Some(layout) = lattice.and_then(|lattice| lattice.layout(products)) {
        let load: usize = pairs.iter().map(|(a, b)| a.0.len().min(b.0.len())).sum();
        let room = i128::BITS as usize - 2 - load.ilog2() as usize;
        let fits = |[a, b]: [usize; 2]| a.max(b) < i64::BITS as usize && a + b <= room;
        return match pairs.iter().all(|(a, b)| fits([a.bits(), b.bits()])) {
            true => layout.sum(pairs, short, |&a, &b| i128::from(a) * i128::from(b)),
            false => layout.sum(pairs, IBig::clone, |a, b| a * b),
        };
    }
    let mut terms = Vec::with_capacity(products.min(UNCOLLECTED));
    let mut collected = 0;
    for (a, b) in pairs {
        for (monomial, value) in &a.0 {
            poll()?;
            terms.extend(b.0.iter().map(|term| (times(monomial, &term.0), value * &term.1)));
            if terms.len() > 2 * collected + UNCOLLECTED {
                terms = Polynomial::collect(terms).0;
                collected = terms.len();
            }
        }
    }
    Polynomial::collect(terms).within_limit()
}

pub fn product(a: &Polynomial, b: &Polynomial) -> Computed<Polynomial> {
    if a.is_zero() || b.is_zero() { Ok(Polynomial::default()) } else { sum_of_products(&[(a, b)]) }
}

/// The quotient, if it is an integer polynomial. The divisor is not zero.
pub fn quotient(dividend: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
    let Some(most) = over(&dividend.degrees(), &divisor.degrees()) else {
        return dividend.is_zero().then(Polynomial::default);
    };
    let mut lattice = Lattice::of(dividend);
    lattice.strides = common_strides(&lattice.strides, &Lattice::of(divisor).strides);
    let is_within = over(&dividend.common_monomial(), &divisor.common_monomial())
        .is_some_and(|least| over(&most, &least).is_some());
    let is_short = divisor.bits() < i64::BITS as usize;
    let layout =
        lattice.layout(dividend.0.len() * divisor.0.len()).filter(|_| is_within && is_short);
    if let Some(quotient) = layout.and_then(|layout| layout.quotient(dividend, divisor)) {
        return Some(quotient);
    }
    let (lead, lead_value) = &divisor.0[0];
    let mut rest: BTreeMap<_, _> = dividend.0.iter().cloned().collect();
    let mut quotient = Vec::new();
    while let Some((monomial, value)) = rest.pop_last() {
        if value.is_zero() {
            continue;
        }
        let monomial = over(&monomial, lead).filter(|it| over(&most, it).is_some())?;
        let factor = (&value % lead_value).is_zero().then(|| value / lead_value)?;
        for term in &divisor.0[1..] {
            *rest.entry(times(&monomial, &term.0)).or_default() -= &factor * &term.1;
        }
        quotient.push((monomial, factor));
    }
    Some(Polynomial(quotient))
}
