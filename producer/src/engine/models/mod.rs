//! Searches for models: matrices at which the relations vanish, and which refute a query or have an
//! eigenvector for a power of t.

mod actions;
mod from_actions;
mod from_solver;
mod solver;

use crate::algebra::Algebra;
use crate::algebra::model::is_of_left_module;
use crate::algebra::primes::{PrimeField, Primes};
use from_actions::FromActions;
use from_solver::FromSolver;
use sigcert_format::{Integers, Limits, Model, Polynomial, Word, integer_form};
use solver::Residues;

/// Where there are actions to search, the solver gets one part in so many of their work.
const PARTS_FOR_SOLVER: u64 = 4;
/// Only the solver looks for a counterexample with transposes. Where one is wanted, it has this
/// much work first, and then as much as the actions.
const TRANSPOSES_FIRST: u64 = 40_000_000;

/// Both searches work with right modules. A left module is mirrored for them, and its models are
/// mirrored back.
pub struct ModelSearch<'a> {
    algebra: &'a Algebra,
    /// With none, the dimension is asked for.
    queries: Vec<Query<'a>>,
    actions: Option<FromActions>,
    solver: FromSolver<'a>,
    found: Vec<Model>,
}

struct Query<'a> {
    polynomial: &'a Polynomial,
    residues: Residues,
    is_refuted: bool,
}

/// A model, and the positions of the queries that it is the first to refute.
struct Find {
    model: Model,
    refuted: Vec<usize>,
}

/// The algebra modulo a prime, with a left module mirrored.
struct Image<'a> {
    algebra: &'a Algebra,
    field: PrimeField,
    /// The values of the parameters, or of the root.
    point: Vec<u64>,
}

impl<'a> ModelSearch<'a> {
    pub fn new(algebra: &'a Algebra, queries: &'a [Polynomial]) -> Self {
        let primes = &mut Primes::new(Some(0), &[]);
        let (prime, point) = algebra.field().draw_point(primes);
        // The indeterminate needs room, so GF(p) borrows the solutions of its integers for that.
        let is_borrowed = queries.is_empty() && algebra.field().is_own_image();
        let prime = if is_borrowed { primes.draw(62) } else { prime };
        let image = Image { algebra, field: PrimeField { prime }, point };
        let query =
            |polynomial| Query { polynomial, residues: image.of(polynomial), is_refuted: false };
        Self {
            algebra,
            queries: queries.iter().map(query).collect(),
            actions: FromActions::new(&image),
            solver: FromSolver::new(&image),
            found: Vec::new(),
        }
    }

    pub fn found(&self) -> &[Model] {
        &self.found
    }

    pub fn has_refuted(&self, query: usize) -> bool {
        self.queries.get(query).is_some_and(|query| query.is_refuted)
    }

    pub fn is_done(&self) -> bool {
        !self.found.is_empty() && self.queries.iter().all(|query| query.is_refuted)
    }

    pub fn wants_transposes(&self) -> bool {
        !self.queries.is_empty() && !self.algebra.conventions().marks.adjoints.is_empty()
    }

    pub fn work(&self) -> u64 {
        self.solver.work() + self.actions.as_ref().map_or(0, FromActions::work)
    }

    /// Searches for about so much work, or until it has a model.
    pub fn work_for(&mut self, work: u64) {
        let due = match self.wants_transposes() {
            true => self.solver.work().saturating_sub(TRANSPOSES_FIRST),
            false => (self.solver.work() + work) * PARTS_FOR_SOLVER,
        };
        let actions = self.actions.as_mut().filter(|it| it.work() < due);
        let find = match actions {
            Some(actions) => actions.search(self.algebra, &self.queries, work),
            None => self.solver.search(&self.queries, work),
        };
        if let Some(Find { model, refuted }) = find {
            refuted.into_iter().for_each(|position| self.queries[position].is_refuted = true);
            self.found.push(model);
        }
    }
}

impl Image<'_> {
    /// Up to a factor.
    fn of(&self, polynomial: &Polynomial) -> Residues {
        let numerators =
            Integers::from_iter(integer_form(polynomial, &Limits::NONE).unwrap_or_default().1);
        let values = self.algebra.field().residues(&numerators, self.field, &self.point);
        let words = polynomial.keys().map(|word| mirrored(self.algebra, word.clone()));
        words.zip(values).filter(|term| term.1 != 0).collect()
    }
}

fn mirrored(algebra: &Algebra, mut word: Word) -> Word {
    if is_of_left_module(algebra) {
        word.reverse();
    }
    word
}

/// A model of the algebra from one of its mirror image, with its terms in order.
fn finished(algebra: &Algebra, mut model: Model) -> Model {
    for terms in &mut model.matrices {
        if is_of_left_module(algebra) {
            terms.iter_mut().for_each(|term| std::mem::swap(&mut term.row, &mut term.column));
        }
        terms.sort_by_key(|term| term.place());
    }
    if let Some(claim) = &mut model.infinite {
        claim.start = mirrored(algebra, std::mem::take(&mut claim.start));
        claim.word = mirrored(algebra, std::mem::take(&mut claim.word));
    }
    model
}
