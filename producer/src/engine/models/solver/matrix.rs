//! Matrices of commutative polynomials in the unknown entries, capped in degree and length.
//!
//! An entry beyond the caps is *wild*: nothing is known of it, but its product with 0 is 0.

use super::Residues;
use crate::algebra::primes::PrimeField;
use std::rc::Rc;

/// Up to four unknowns in slots of 16 bits, the least in the lowest. So the order is by degree.
pub type Monomial = u64;
/// The terms of a polynomial, largest first.
pub type Terms = [(Monomial, u64)];
pub type Polynomial = Vec<(Monomial, u64)>;

pub const ONE: Monomial = 0;
const SLOT_BITS: u32 = 16;
/// The unknowns are the monomials from 1 to this.
pub const LAST_UNKNOWN: Monomial = (1 << SLOT_BITS) - 1;
pub const MAX_DEGREE: u32 = Monomial::BITS / SLOT_BITS;
/// Longer entries seldom cancel to anything of use.
const MAX_TERMS: usize = 48;

pub fn degree(monomial: Monomial) -> u32 {
    (Monomial::BITS - monomial.leading_zeros()).div_ceil(SLOT_BITS)
}

/// The product of a monomial with an unknown or `ONE`.
pub fn times(monomial: Monomial, unknown: Monomial) -> Monomial {
    if unknown == ONE {
        return monomial;
    }
    let mut shift = 0;
    while (1..unknown).contains(&(monomial >> shift & LAST_UNKNOWN)) {
        shift += SLOT_BITS;
    }
    let lower = monomial & ((1 << shift) - 1);
    (monomial ^ lower) << SLOT_BITS | unknown << shift | lower
}

pub fn is_constant(terms: &Terms) -> bool {
    terms.first().is_none_or(|term| term.0 == ONE)
}

#[derive(Clone, Default)]
pub struct Matrix {
    terms: Polynomial,
    /// Where the terms of each entry lie.
    spans: Vec<(u32, u32)>,
    /// A bit for each entry.
    wild: u64,
    nonzero: u64,
    pub has_unknowns: bool,
}

impl Matrix {
    /// The terms of an entry, unless it is wild.
    pub fn entry(&self, cell: usize) -> Option<&Terms> {
        (self.wild >> cell & 1 == 0).then(|| self.terms(cell))
    }

    /// The terms of an entry that is not wild.
    pub fn terms(&self, cell: usize) -> &Terms {
        let (start, end) = self.spans[cell];
        &self.terms[start as usize..end as usize]
    }

    pub fn all_terms(&self) -> &Terms {
        &self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.nonzero == 0
    }

    pub fn with_capacity(cells: usize) -> Self {
        Self {
            terms: Vec::with_capacity(cells),
            spans: Vec::with_capacity(cells),
            ..Self::default()
        }
    }

    pub fn zero(cells: usize) -> Self {
        Self { spans: vec![(0, 0); cells], ..Self::default() }
    }

    pub fn push(&mut self, terms: &Terms) {
        let start = self.terms.len() as u32;
        if !terms.is_empty() {
            self.nonzero |= 1 << self.spans.len();
            self.has_unknowns |= !is_constant(terms);
            self.terms.extend_from_slice(terms);
        }
        self.spans.push((start, self.terms.len() as u32));
    }

    fn push_wild(&mut self) {
        self.wild |= 1 << self.spans.len();
        self.nonzero |= 1 << self.spans.len();
        self.spans.push((0, 0));
    }

    fn clear(&mut self) {
        self.terms.clear();
        self.spans.clear();
        (self.wild, self.nonzero, self.has_unknowns) = (0, 0, false);
    }
}

/// Sums polynomials, and counts the work of an attempt.
pub struct Adder {
    pub field: PrimeField,
    pub work: u64,
    terms: Polynomial,
    constant: u64,
}

impl Adder {
    pub fn new(field: PrimeField) -> Self {
        Self { field, work: 0, terms: Vec::new(), constant: 0 }
    }

    /// Starts a new sum.
    pub fn clear(&mut self) {
        self.terms.clear();
        self.constant = 0;
    }

    /// Adds the terms times a coefficient and an unknown or `ONE`.
    #[inline]
    pub fn add(&mut self, terms: &Terms, (unknown, factor): (Monomial, u64)) {
        self.work += terms.len() as u64;
        for &(monomial, coefficient) in terms {
            let product = match (coefficient, factor) {
                (1, other) | (other, 1) => other,
                _ => self.field.multiply(coefficient, factor),
            };
            match times(monomial, unknown) {
                ONE => self.constant = self.field.add(self.constant, product),
                monomial => self.terms.push((monomial, product)),
            }
        }
    }

    /// Ends the sum.
    #[inline]
    pub fn sum(&mut self) -> &Terms {
        self.work += 1;
        if self.terms.len() > 1 {
            self.collect_like_terms();
        }
        if self.constant != 0 {
            self.terms.push((ONE, self.constant));
        }
        &self.terms
    }

    fn collect_like_terms(&mut self) {
        self.work += (self.terms.len() as u64 * u64::from(self.terms.len().ilog2())) / 3;
        self.terms.sort_unstable_by_key(|term| std::cmp::Reverse(term.0));
        self.terms.dedup_by(|later, kept| {
            if later.0 == kept.0 {
                kept.1 = self.field.add(kept.1, later.1);
            }
            later.0 == kept.0
        });
        self.terms.retain(|term| term.1 != 0);
    }
}

/// Evaluates noncommutative polynomials at matrices with affine entries.
pub struct Evaluator {
    pub adder: Adder,
    /// The value of the last polynomial.
    pub value: Matrix,
    size: usize,
    degree_cap: u32,
    budget: u64,
    product: Matrix,
    spare: Matrix,
}

impl Evaluator {
    pub fn new(field: PrimeField, size: usize, degree_cap: u32, budget: u64) -> Self {
        let [value, product, spare] = [(); 3].map(|()| Matrix::default());
        Self { adder: Adder::new(field), value, size, degree_cap, budget, product, spare }
    }

    pub fn is_exhausted(&self) -> bool {
        self.adder.work > self.budget
    }

    /// Sets the value to the first rows of the polynomial's matrix, unless the budget runs out.
    pub fn evaluate(
        &mut self,
        polynomial: &Residues,
        letters: &[Rc<Matrix>],
        rows: usize,
    ) -> Option<()> {
        self.value.clear();
        (0..rows * self.size).for_each(|_| self.value.push(&[]));
        self.adder.work += 1 + (rows * self.size) as u64 / 4;
        for (word, coefficient) in polynomial.iter().filter(|term| term.1 != 0) {
            self.start_product(word.first().map(|&letter| &*letters[usize::from(letter)]), rows);
            for &letter in word.iter().skip(1) {
                if self.product.is_zero() || self.is_exhausted() {
                    break;
                }
                self.multiply(&letters[usize::from(letter)], rows);
            }
            if self.is_exhausted() {
                return None;
            }
            self.add_product(*coefficient);
            if self.value.wild.count_ones() as usize == rows * self.size {
                break;
            }
        }
        Some(())
    }

    fn start_product(&mut self, first: Option<&Matrix>, rows: usize) {
        self.adder.work += 2 + (rows * self.size) as u64 / 2;
        self.product.clear();
        for cell in 0..rows * self.size {
            self.product.push(match first {
                Some(matrix) => matrix.terms(cell),
                None if cell % (self.size + 1) == 0 => &[(ONE, 1)],
                None => &[],
            });
        }
    }

    fn multiply(&mut self, right: &Matrix, rows: usize) {
        self.adder.work += 1;
        self.spare.clear();
        for row in 0..rows {
            for column in 0..self.size {
                match self.add_products(right, row, column).map(|()| self.adder.sum()) {
                    Some(sum) if sum.len() <= MAX_TERMS => self.spare.push(sum),
                    _ => self.spare.push_wild(),
                }
            }
        }
        self.adder.work += (rows * self.size) as u64 / 2;
        std::mem::swap(&mut self.product, &mut self.spare);
    }

    /// Hands the adder an entry of the next product, unless it is wild.
    #[inline]
    fn add_products(&mut self, right: &Matrix, row: usize, column: usize) -> Option<()> {
        self.adder.clear();
        let mut inner = self.product.nonzero >> (row * self.size) & ((1 << self.size) - 1);
        while inner != 0 {
            let middle = inner.trailing_zeros() as usize;
            inner &= inner - 1;
            let factors = right.terms(middle * self.size + column);
            let Some(&(leader, _)) = factors.first() else { continue };
            let terms = self.product.entry(row * self.size + middle)?;
            let is_too_high = degree(terms[0].0) + degree(leader) > self.degree_cap;
            if is_too_high || terms.len() * factors.len() > 2 * MAX_TERMS {
                return None;
            }
            factors.iter().for_each(|&factor| self.adder.add(terms, factor));
        }
        Some(())
    }

    fn add_product(&mut self, coefficient: u64) {
        if self.product.is_zero() {
            return;
        }
        self.spare.clear();
        for cell in 0..self.value.spans.len() {
            match (self.value.entry(cell), self.product.entry(cell)) {
                (Some(old), Some([])) => self.spare.push(old),
                (Some(old), Some(new)) if old.len() <= 2 * MAX_TERMS => {
                    self.adder.clear();
                    self.adder.add(old, (ONE, 1));
                    self.adder.add(new, (ONE, coefficient));
                    self.spare.push(self.adder.sum());
                }
                _ => self.spare.push_wild(),
            }
        }
        std::mem::swap(&mut self.value, &mut self.spare);
    }
}
