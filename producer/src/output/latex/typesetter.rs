//! Sets the words and coefficients of one algebra as terms.

use super::names::{Medium, Names};
use super::term::Term;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::notation::Notation;
use num_bigint::BigInt;
use sigcert_format::Letter;
use std::collections::HashMap;

pub struct Typesetter<'a> {
    field: &'a Field,
    names: Names,
    /// For each letter, its place among the names and whether it is the inverse of that.
    letters: Vec<(usize, bool)>,
}

impl<'a> Typesetter<'a> {
    pub fn new(notation: Notation<'a>, medium: Medium) -> Self {
        // An inverse is set as a power of its variable, which has one entry for both.
        let bases = Vec::from_iter(notation.problem.variables.iter().map(|it| notation.base(it)));
        let own_names = bases.iter().filter(|(_, is_inverse)| !is_inverse).map(|(name, _)| name);
        let all_names: Vec<_> = notation.parameters.iter().chain(own_names).cloned().collect();
        let places: HashMap<_, _> = all_names.iter().zip(0..).collect();
        let letters = bases.iter().map(|(name, is_inverse)| (places[name], *is_inverse)).collect();
        Self { field: notation.field, names: Names::new(&all_names, medium), letters }
    }

    pub fn needs_dots(&self) -> bool {
        self.names.need_dots
    }

    pub fn term(&self, word: &[Letter], coefficient: &Coefficient) -> Term<'_> {
        let mut term = Term::new(&self.names);
        match self.field.spelled(coefficient) {
            Some(alone) => term.scalar(&alone, coefficient.is_negative()),
            None => term.number(coefficient.number()),
        }
        self.append(word, &mut term);
        term
    }

    /// A term of a polynomial in the parameters.
    pub fn monomial(&self, exponents: &[u16], value: BigInt) -> Term<'_> {
        let mut term = Term::new(&self.names);
        term.monomial(exponents, value.into());
        term
    }

    /// Multiplies a term by a word, on the right.
    pub fn append(&self, word: &[Letter], term: &mut Term) {
        for run in word.chunk_by(|a, b| a == b) {
            let (name, is_inverse) = self.letters[usize::from(run[0])];
            let exponent = run.len() as isize;
            term.power(name, if is_inverse { -exponent } else { exponent });
        }
    }
}
