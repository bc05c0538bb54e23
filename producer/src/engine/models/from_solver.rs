//! Models from the solver's small matrices, which are tested exactly, since a lift may be wrong.

use super::solver::{Aim, Solution, Solver, System, Term};
use super::{Find, Image, Query, finished};
use crate::algebra::Algebra;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::model::Matrices;
use crate::error::Error;
use num_rational::BigRational;
use sigcert_format::{Eigenvector, Letter, MatrixTerm, Model};

/// What an exact test costs for each letter of the problem and each product of two entries.
const EXACT_WORK: u64 = 10;

pub struct FromSolver<'a> {
    algebra: &'a Algebra,
    solver: Solver,
    letters_in_relations: u64,
    /// The work of the exact tests.
    testing: u64,
}

impl<'a> FromSolver<'a> {
    pub fn new(image: &Image<'a>) -> Self {
        let algebra = image.algebra;
        let problem = algebra.problem();
        let letters = problem.variables.len();
        let adjoints = &algebra.conventions().marks.adjoints;
        let system = System {
            field: image.field,
            is_own_field: algebra.field().characteristic().number() == image.field.prime,
            letters,
            first_generator: algebra.variables().len(),
            relations: problem.generators.iter().map(|relation| image.of(relation)).collect(),
            adjoint: (0..letters as Letter)
                .map(|it| adjoints.letter(it).filter(|_| adjoints.is_sound()))
                .collect(),
            atoms: image.point.clone(),
        };
        let words = system.relations.iter().flatten();
        let letters_in_relations = words.map(|term| term.0.len() as u64 + 1).sum();
        Self { algebra, solver: Solver::new(system), letters_in_relations, testing: 0 }
    }

    pub fn work(&self) -> u64 {
        self.solver.work() + self.testing
    }

    pub fn search(&mut self, queries: &[Query], work: u64) -> Option<Find> {
        let open = queries.iter().filter(|query| !query.is_refuted);
        let open = Vec::from_iter(open.map(|query| &query.residues));
        let aim = if queries.is_empty() { Aim::Infinite } else { Aim::Refute(&open) };
        let end = self.work() + work;
        let Some(solution) = self.solver.next(aim, end - self.testing) else {
            // A search that has run out must not keep the turn.
            self.testing += end.saturating_sub(self.work());
            return None;
        };
        self.testing += EXACT_WORK * self.letters_in_relations * (solution.size as u64).pow(3);
        // An error is a denominator that vanishes in the field, or a stop.
        let model = finished(self.algebra, model_of(self.algebra.field(), solution).ok()?);
        let refuted = self.test(&model, queries).ok()??;
        Some(Find { model, refuted })
    }

    /// The open queries that it refutes, if it is a model and proves anything.
    fn test(&self, model: &Model, queries: &[Query]) -> Result<Option<Vec<usize>>, Error> {
        let matrices = Matrices::new(self.algebra, model);
        for relation in &self.algebra.problem().generators {
            if matrices.nonzero_coefficient(relation)?.is_some() {
                return Ok(None);
            }
        }
        if let Some(claim) = &model.infinite {
            return Ok(matrices.coefficient_of(claim)?.map(|_| Vec::new()));
        }
        let mut refuted = Vec::new();
        for (position, query) in queries.iter().enumerate().filter(|it| !it.1.is_refuted) {
            refuted.extend(matrices.nonzero_coefficient(query.polynomial)?.map(|_| position));
        }
        Ok(Some(refuted).filter(|refuted| !refuted.is_empty()))
    }
}

fn model_of(field: &Field, Solution { size, matrices, rising }: Solution) -> Result<Model, Error> {
    let matrix = |entries: &Vec<Vec<Term>>| {
        let mut terms = Vec::new();
        for (place, entry) in entries.iter().enumerate() {
            let (row, column) = ((place / size) as u32, (place % size) as u32);
            for term in entry {
                let value = Some(coefficient(field, term)?).filter(|it| !it.is_zero());
                terms.extend(
                    value.map(|it| MatrixTerm::new(row, column, term.power, it.into_number())),
                );
            }
        }
        Ok(terms)
    };
    let mut model =
        Model::new(size as u32, matrices.iter().map(matrix).collect::<Result<_, Error>>()?);
    model.infinite = rising.map(|(start, word)| Eigenvector::new(0, start, word, 1));
    Ok(model)
}

fn coefficient(field: &Field, term: &Term) -> Result<Coefficient, Error> {
    let fraction =
        field.fraction(BigRational::new(term.numerator.into(), term.denominator.into()))?;
    let Some((position, exponent)) = term.atom else { return Ok(fraction) };
    let atom = field.generator(position)?;
    let factor = if exponent < 0 { field.invert(&atom)? } else { atom };
    (0..exponent.abs()).try_fold(fraction, |product, _| field.multiply(&product, &factor))
}
