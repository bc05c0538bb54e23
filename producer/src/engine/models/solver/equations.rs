//! Gaussian elimination on equations in the unknown entries, with each monomial as a column.

use super::matrix::{Adder, LAST_UNKNOWN, Matrix, Monomial, ONE, Polynomial, Terms};
use std::collections::BTreeMap;

/// What a new row costs beside its terms: an inverse and fresh memory.
const ROW_WORK: u64 = 14;
const MATRIX_WORK: u64 = 12;

#[derive(Default)]
pub struct Equations {
    /// What each leading monomial equals, in smaller ones.
    rules: BTreeMap<Monomial, Polynomial>,
}

impl Equations {
    /// Adds `terms = 0` and returns what is left of it after reduction. None is a contradiction.
    pub fn insert(&mut self, terms: &Terms, adder: &mut Adder) -> Option<Polynomial> {
        let mut row = terms.to_vec();
        while let Some(rule) = row.first().and_then(|leader| self.rules.get(&leader.0)) {
            adder.work += 2;
            adder.clear();
            adder.add(&row[1..], (ONE, 1));
            adder.add(rule, (ONE, row[0].1));
            row.clear();
            row.extend_from_slice(adder.sum());
        }
        adder.work += 3;
        match row[..] {
            [] => {}
            [(ONE, _)] => return None,
            [(leader, coefficient), ref tail @ ..] => {
                let field = adder.field;
                let factor =
                    if tail.is_empty() { 1 } else { field.prime - field.inverse(coefficient) };
                let rule = tail.iter().map(|term| (term.0, field.multiply(term.1, factor)));
                self.rules.insert(leader, rule.collect());
                adder.work += ROW_WORK + tail.len() as u64;
            }
        }
        Some(row)
    }

    pub fn has_linear(&self) -> bool {
        self.rules.first_key_value().is_some_and(|(&leader, _)| leader <= LAST_UNKNOWN)
    }

    /// Solves the linear equations and forgets the others.
    pub fn solve(&mut self, adder: &mut Adder) -> Substitution {
        let mut substitution = Substitution { rules: Vec::new() };
        let rules = std::mem::take(&mut self.rules);
        for (unknown, rule) in rules.into_iter().take_while(|rule| rule.0 <= LAST_UNKNOWN) {
            let value = substitution.apply(&rule, adder).to_vec();
            substitution.rules.push((unknown, value));
            adder.work += 4;
        }
        substitution
    }
}

/// Affine values for some unknowns, in terms of the others.
pub struct Substitution {
    /// Sorted by unknown.
    rules: Vec<(Monomial, Polynomial)>,
}

impl Substitution {
    pub fn value(&self, unknown: Monomial) -> Option<&Terms> {
        if unknown < self.rules.first()?.0 || unknown > self.rules.last()?.0 {
            return None;
        }
        let index = self.rules.binary_search_by_key(&unknown, |rule| rule.0).ok()?;
        Some(&self.rules[index].1)
    }

    /// The matrix after the substitution, if that changes it.
    pub fn change(&self, matrix: &Matrix, cells: usize, adder: &mut Adder) -> Option<Matrix> {
        if !matrix.has_unknowns {
            return None;
        }
        adder.work += 1 + matrix.all_terms().len() as u64 / 6;
        matrix.all_terms().iter().find_map(|term| self.value(term.0))?;
        adder.work += MATRIX_WORK;
        let mut changed = Matrix::with_capacity(cells);
        (0..cells).for_each(|cell| changed.push(self.apply(matrix.terms(cell), adder)));
        Some(changed)
    }

    fn apply<'a>(&self, terms: &Terms, adder: &'a mut Adder) -> &'a Terms {
        adder.clear();
        for &(unknown, coefficient) in terms {
            adder.add(self.value(unknown).unwrap_or(&[(unknown, 1)]), (ONE, coefficient));
        }
        adder.sum()
    }
}
