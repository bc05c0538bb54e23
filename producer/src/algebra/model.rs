//! The exact values of polynomials at the matrices of a model.

use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::stopping::go_on;
use crate::error::Error;
use foldhash::HashMap;
use sigcert_format::{Eigenvector, Letter, MatrixTerm, Model, Polynomial, Side};
use std::collections::BTreeSet;

/// A row, or for a left module a column, by the position in it and the power of t.
type Line = Combination<(u32, i64)>;

/// A position, a power of t and a coefficient.
type LineTerm = (u32, i32, Coefficient);

/// The model is well formed, and its numbers are those of the algebra's field.
pub struct Matrices<'a> {
    field: &'a Field,
    /// The lines in which some letter has an entry, and one of the others, which are all alike.
    positions: Vec<u32>,
    /// What each letter does to each unit vector.
    images: HashMap<(Letter, u32), Vec<LineTerm>>,
    acts_on_columns: bool,
}

impl<'a> Matrices<'a> {
    pub fn new(algebra: &'a Algebra, model: &Model) -> Self {
        let acts_on_columns = is_of_left_module(algebra);
        let mut images = HashMap::<_, Vec<_>>::default();
        for (terms, letter) in model.matrices.iter().zip(0..) {
            for MatrixTerm { row, column, power, coefficient, .. } in terms {
                let (from, to) = if acts_on_columns { (column, row) } else { (row, column) };
                let value = Coefficient::numbered(coefficient.clone());
                images.entry((letter, *from)).or_default().push((*to, *power, value));
            }
        }
        let mut positions = BTreeSet::from_iter(images.keys().map(|key| key.1));
        positions.extend((0..model.size).find(|position| !positions.contains(position)));
        Self {
            field: algebra.field(),
            positions: positions.into_iter().collect(),
            images,
            acts_on_columns,
        }
    }

    /// A coefficient in the matrix of a polynomial, unless that matrix is zero.
    pub fn nonzero_coefficient(&self, of: &Polynomial) -> Result<Option<Coefficient>, Error> {
        for &position in &self.positions {
            let mut sum = Line::zero();
            for (word, number) in of {
                let start = Line::term((position, 0), Coefficient::numbered(number.clone()));
                sum = sum.plus(self.field, self.image(start, word)?)?;
            }
            if !sum.is_empty() {
                return Ok(self.simplest(sum));
            }
        }
        Ok(None)
    }

    /// A coefficient of the vector, if the claim is true.
    pub fn coefficient_of(&self, claim: &Eigenvector) -> Result<Option<Coefficient>, Error> {
        let of_start = |power: i32| {
            self.image(Line::term((claim.line, power.into()), Coefficient::one()), &claim.start)
        };
        let vector = of_start(0)?;
        let image = self.image(vector.clone(), &claim.word)?;
        let is_true = image.equals(self.field, of_start(claim.power)?);
        Ok(self.simplest(vector).filter(|_| is_true))
    }

    /// With parameters it becomes a condition, so a short one is best.
    fn simplest(&self, line: Line) -> Option<Coefficient> {
        let values = line.into_iter().map(|term| term.1);
        values.min_by_key(|value| (!value.is_one(), self.field.size(value).terms))
    }

    fn image(&self, mut line: Line, word: &[Letter]) -> Result<Line, Error> {
        let mut word = word.iter();
        let mut next = || if self.acts_on_columns { word.next_back() } else { word.next() };
        while let Some(&letter) = next() {
            go_on()?;
            for ((from, power), value) in std::mem::take(&mut line) {
                for (to, more, entry) in self.images.get(&(letter, from)).into_iter().flatten() {
                    let product = self.field.multiply(&value, entry)?;
                    line.add_term(self.field, (*to, power + i64::from(*more)), product)?;
                }
            }
        }
        Ok(line)
    }
}

pub fn is_of_left_module(algebra: &Algebra) -> bool {
    algebra.structure().module.is_some_and(|module| module.side == Side::Left)
}

/// The position of the first model at which a polynomial does not vanish.
pub fn first_refuting(models: &[Matrices], of: &Polynomial) -> Result<Option<usize>, Error> {
    for (position, matrices) in models.iter().enumerate() {
        if matrices.nonzero_coefficient(of)?.is_some() {
            return Ok(Some(position));
        }
    }
    Ok(None)
}
