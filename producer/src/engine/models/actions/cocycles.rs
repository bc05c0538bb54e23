//! The linear equations for the exponents of an action, and small integers that solve them.

use super::Equation;
use super::table::{Table, mix};
use crate::algebra::primes::{PRIME_LIMIT, PrimeField};
use foldhash::HashSet;
use num_integer::Integer;
use sigcert_format::Letter;

/// Stands in for the rationals.
pub const LARGE_FIELD: PrimeField = PrimeField { prime: PRIME_LIMIT - 57 };
/// A pass over a system is not interrupted, so a larger system is given up.
const MOST_TERMS: usize = 1 << 19;
/// A fraction with both parts below this is determined by its residue.
const LARGEST_PART: i64 = 1 << 30;

#[derive(Clone, Copy)]
pub struct Term {
    /// A cell of the table.
    pub unknown: u32,
    pub coefficient: i32,
}

impl Term {
    pub fn residue(&self, field: PrimeField) -> u64 {
        match self.coefficient {
            1 => 1,
            -1 => field.prime - 1,
            other => i64::from(other).rem_euclid(field.prime as i64) as u64,
        }
    }
}

/// Homogeneous linear equations.
pub struct System {
    /// The edges of a spanning tree, which rules out coboundaries, and those that go to zero.
    pub is_zero: Vec<bool>,
    pub terms: Vec<Term>,
    /// Where each row starts in `terms`, and where the last ends.
    bounds: Vec<usize>,
}

impl System {
    pub fn rows(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn row(&self, row: usize) -> &[Term] {
        &self.terms[self.bounds[row]..self.bounds[row + 1]]
    }
}

pub struct SystemBuilder {
    pub system: System,
    /// The row in the making, and the unknowns that it has met.
    sums: Vec<i32>,
    met: Vec<u32>,
    /// A power gives the same row at each point of a cycle.
    row_hashes: HashSet<u64>,
}

impl SystemBuilder {
    pub fn new(table: &Table) -> Self {
        let system = System { is_zero: fixed_edges(table), terms: Vec::new(), bounds: vec![0] };
        Self {
            system,
            sums: vec![0; table.cells()],
            met: Vec::new(),
            row_hashes: HashSet::default(),
        }
    }

    pub fn is_too_large(&self) -> bool {
        self.system.terms.len() > MOST_TERMS
    }

    pub fn add(&mut self, table: &Table, point: u32, (left, right): &Equation) {
        let Some(right) = right else { return };
        let survives = self.walk(table, point, left, 1).and(self.walk(table, point, right, -1));
        let System { terms, bounds, .. } = &mut self.system;
        let start = terms.len();
        let mut hash = 0u64;
        for unknown in self.met.drain(..) {
            let coefficient = std::mem::take(&mut self.sums[unknown as usize]);
            if coefficient != 0 {
                terms.push(Term { unknown, coefficient });
                hash = hash.wrapping_add(mix(mix(0, unknown.into()), coefficient as u64));
            }
        }
        if survives.is_some() && terms.len() > start && self.row_hashes.insert(hash) {
            bounds.push(terms.len());
        } else {
            terms.truncate(start);
        }
    }

    fn walk(&mut self, table: &Table, point: u32, word: &[Letter], sign: i32) -> Option<u32> {
        word.iter().try_fold(point, |point, &letter| {
            let cell = table.cell(point, letter);
            if !self.system.is_zero[cell] {
                if self.sums[cell] == 0 {
                    self.met.push(cell as u32);
                }
                self.sums[cell] = self.sums[cell].wrapping_add(sign);
            }
            table.target(point, letter)
        })
    }
}

fn fixed_edges(table: &Table) -> Vec<bool> {
    let mut is_fixed = vec![true; table.cells()];
    let mut is_reached = vec![false; table.points];
    is_reached[0] = true;
    let mut queue = std::collections::VecDeque::from([0]);
    while let Some(point) = queue.pop_front() {
        for letter in table.alphabet() {
            let Some(target) = table.target(point, letter) else { continue };
            if std::mem::replace(&mut is_reached[target as usize], true) {
                is_fixed[table.cell(point, letter)] = false;
            } else {
                queue.push_back(target);
            }
        }
    }
    is_fixed
}

/// The least integer multiple of a solution in the large field, if it is small enough.
pub fn integers(residues: &[u64]) -> Option<Vec<i32>> {
    let scaled = |scale: i64, residue| LARGE_FIELD.multiply(scale as u64, residue);
    let mut scale = 1i64;
    for &residue in residues {
        scale = scale.checked_mul(denominator(scaled(scale, residue))?)?;
    }
    let multiples = residues.iter().map(|&residue| LARGE_FIELD.least(scaled(scale, residue)));
    let multiples: Vec<_> = multiples.collect();
    let content = multiples.iter().fold(0, |gcd, next| if gcd == 1 { 1 } else { next.gcd(&gcd) });
    multiples.iter().map(|multiple| multiple.checked_div(content)?.try_into().ok()).collect()
}

/// Rational reconstruction, by half of Euclid's algorithm.
fn denominator(residue: u64) -> Option<i64> {
    let mut remainders = [LARGE_FIELD.prime as i64, LARGE_FIELD.least(residue).abs()];
    let mut cofactors = [0, 1i64];
    while remainders[1] >= LARGEST_PART {
        let quotient = remainders[0] / remainders[1];
        remainders = [remainders[1], remainders[0] % remainders[1]];
        cofactors = [cofactors[1], cofactors[0] + quotient * cofactors[1]];
    }
    (cofactors[1] < LARGEST_PART).then_some(cofactors[1])
}
