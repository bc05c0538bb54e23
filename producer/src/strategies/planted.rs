//! Random relations seldom have a model. So the matrices are drawn first, and then relations that
//! hold at them.

use super::document_cases::DocumentCase;
use crate::algebra::Algebra;
use crate::algebra::field::Coefficient;
use crate::algebra::model::Matrices;
use crate::error::Error;
use fastrand::Rng;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Eigenvector, Letter, MatrixTerm, Model, Polynomial, Side, Word};

const LARGEST_SIZE: u32 = 3;
/// So many relations are tried, and so many eigenvectors.
const TRIALS: usize = 60;
const MOST_RELATIONS: usize = 3;

/// Replaces the relations of a case by some that hold in the model.
pub(super) fn plant_model(base: &mut DocumentCase, random: &mut Rng) -> Result<Model, Error> {
    let algebra = &Algebra::new(base.presentation())?;
    let problem = &mut base.case.problem;
    let numbers = problem.generators.iter().flat_map(Polynomial::values).cloned().collect();
    let mut drawing = Drawing { algebra, numbers, random };
    let size = drawing.random.u32(1..=LARGEST_SIZE);
    let mut model =
        Model::new(size, problem.variables.iter().map(|_| drawing.matrix(size)).collect());
    let matrices = Matrices::new(algebra, &model);
    problem.generators.clear();
    for _ in 0..TRIALS {
        let relation = drawing.relation();
        if problem.generators.len() < MOST_RELATIONS
            && matrices.nonzero_coefficient(&relation)?.is_none()
        {
            problem.generators.push(relation);
        }
        let claim = drawing.eigenvector(size);
        if model.infinite.is_none() && matrices.coefficient_of(&claim)?.is_some() {
            model.infinite = Some(claim);
        }
    }
    // A relation is a member, and a word seldom is.
    base.case.queries.extend(problem.generators.first().filter(|_| drawing.random.bool()).cloned());
    base.case.queries.push(drawing.relation());
    Ok(model)
}

struct Drawing<'a> {
    algebra: &'a Algebra,
    /// Elements of the field, as it writes them.
    numbers: Vec<BigRational>,
    random: &'a mut Rng,
}

impl Drawing<'_> {
    /// Mostly 1, since words then often have equal matrices.
    fn number(&mut self) -> BigRational {
        let other = self.random.choice(&self.numbers).filter(|_| self.random.u8(..4) == 0);
        other.cloned().unwrap_or_else(BigRational::one)
    }

    fn power(&mut self) -> i32 {
        [0, 0, 0, 0, 1, -1][self.random.usize(..6)]
    }

    fn matrix(&mut self, size: u32) -> Vec<MatrixTerm> {
        let mut terms = Vec::new();
        for row in 0..size {
            for _ in 0..[0, 1, 1, 1, 1, 2][self.random.usize(..6)] {
                let column = self.random.u32(..size);
                terms.push(MatrixTerm::new(row, column, self.power(), self.number()));
            }
        }
        terms.sort_by_key(MatrixTerm::place);
        terms.dedup_by_key(|term| term.place());
        terms
    }

    /// A word of the module, if that is wanted and there is one, and otherwise of the algebra.
    fn word(&mut self, is_of_module: bool) -> Word {
        let structure = self.algebra.structure();
        let generators = structure.generators(self.algebra.problem());
        let module = structure.module.filter(|_| is_of_module);
        let length = self.random.usize(..=3 - usize::from(module.is_some()));
        let mut word = Word::from_iter((0..length).map(|_| self.random.u16(..generators.start)));
        if let Some(module) = module {
            let generator: Letter = self.random.u16(generators);
            word.insert(if module.side == Side::Left { length } else { 0 }, generator);
        }
        word
    }

    /// Two terms, or one if the words happen to be equal.
    fn relation(&mut self) -> Polynomial {
        let is_of_module = self.random.bool();
        let negative = self.algebra.field().negate(Coefficient::numbered(self.number()));
        let values = [self.number(), negative.into_number()];
        values.into_iter().map(|value| (self.word(is_of_module), value)).collect()
    }

    fn eigenvector(&mut self, size: u32) -> Eigenvector {
        let power = [1, -1, 1, -1, 2, -2][self.random.usize(..6)];
        Eigenvector::new(self.random.u32(..size), self.word(true), self.word(false), power)
    }
}
