//! Models of a group or a monoid from its actions. Their matrices have one entry in a row at most.

use super::actions::{Action, Actions, Equation, Equations};
use super::solver::Residues;
use super::{Find, Image, Query, finished, mirrored};
use crate::algebra::Algebra;
use crate::algebra::field::Coefficient;
use crate::algebra::primes::PrimeField;
use foldhash::HashMap;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Eigenvector, Letter, MatrixTerm, Model, Polynomial};

pub struct FromActions {
    actions: Actions,
    field: PrimeField,
    /// The letter after those of the monoid. If there is a module, it generates that.
    generator: Letter,
    /// The work of trying the queries.
    trying: u64,
}

impl FromActions {
    /// `None` unless each relation is an equation of words, and a module has one generator.
    pub fn new(&Image { algebra, field, .. }: &Image) -> Option<Self> {
        let module = algebra.structure().module;
        module.is_none_or(|module| module.rank == 1).then_some(())?;
        let letters = algebra.variables().len();
        let generator = letters as Letter;
        let (mut everywhere, mut at_start) = (Vec::new(), Vec::new());
        for relation in algebra.problem().generators.iter().filter(|it| !it.is_empty()) {
            match equation(algebra, relation)? {
                (left, right) if left.first() == Some(&generator) => {
                    at_start.push((left[1..].to_vec(), right.map(|word| word[1..].to_vec())));
                }
                own => everywhere.push(own),
            }
        }
        let equations = Equations { letters, everywhere, at_start: module.map(|_| at_start) };
        Some(Self { actions: Actions::new(equations), field, generator, trying: 0 })
    }

    pub fn work(&self) -> u64 {
        self.actions.work() + self.trying
    }

    pub fn search(&mut self, algebra: &Algebra, queries: &[Query], work: u64) -> Option<Find> {
        let end = self.work() + work;
        while self.work() < end {
            let Some(action) = self.actions.next(end - self.trying) else {
                // A search that has run out must not keep the turn.
                self.trying += end.saturating_sub(self.work());
                break;
            };
            if let Some(find) = self.try_action(algebra, &action, queries) {
                return Some(find);
            }
        }
        None
    }

    fn try_action(
        &mut self,
        algebra: &Algebra,
        action: &Action,
        queries: &[Query],
    ) -> Option<Find> {
        if queries.is_empty() {
            let eigenvector = self.eigenvector(algebra, action)?;
            let mut model = self.model(algebra, action);
            model.infinite = Some(eigenvector);
            return Some(Find { model: finished(algebra, model), refuted: Vec::new() });
        }
        let refuted = self.refuted(action, queries);
        refuted.first()?;
        // Matrices of zeros and ones are easier to quote.
        let flat = &action.without_exponents();
        let action = if self.refuted(flat, queries) == refuted { flat } else { action };
        let mut model = self.model(algebra, action);
        model.infinite = self.eigenvector(algebra, action);
        Some(Find { model: finished(algebra, model), refuted })
    }

    fn refuted(&mut self, action: &Action, queries: &[Query]) -> Vec<usize> {
        let open = (0..queries.len()).filter(|&position| !queries[position].is_refuted);
        open.filter(|&position| self.is_nonzero(action, &queries[position].residues)).collect()
    }

    /// The target and the exponent. The module's generator keeps the first point, and no other.
    fn edge(&self, action: &Action, point: u32, letter: Letter) -> Option<(u32, i32)> {
        if letter == self.generator {
            return (point == 0).then_some((0, 0));
        }
        action.edge(point, letter).map(|edge| (edge.target, edge.exponent))
    }

    fn is_nonzero(&mut self, action: &Action, polynomial: &Residues) -> bool {
        let letters: usize = polynomial.iter().map(|term| term.0.len() + 1).sum();
        self.trying += (letters * action.points) as u64;
        let mut row = HashMap::<_, u64>::default();
        (0..action.points as u32).any(|start| {
            row.clear();
            for (word, value) in polynomial {
                let end = word.iter().try_fold((start, 0), |(point, power), &letter| {
                    let (target, exponent) = self.edge(action, point, letter)?;
                    Some((target, power + i64::from(exponent)))
                });
                let Some(end) = end else { continue };
                let sum = row.entry(end).or_default();
                *sum = self.field.add(*sum, *value);
            }
            row.values().any(|&sum| sum != 0)
        })
    }

    fn eigenvector(&self, algebra: &Algebra, action: &Action) -> Option<Eigenvector> {
        let cycle = action.rising_cycle()?;
        let (line, start) = match algebra.structure().module {
            Some(_) => (0, [&[self.generator], &cycle.path[..]].concat()),
            None => (cycle.point, Vec::new()),
        };
        Some(Eigenvector::new(line, start, cycle.word, cycle.power.try_into().ok()?))
    }

    fn model(&self, algebra: &Algebra, action: &Action) -> Model {
        let matrix = |letter| {
            let term = |point| {
                let (target, exponent) = self.edge(action, point, letter)?;
                Some(MatrixTerm::new(point, target, exponent, BigRational::one()))
            };
            (0..action.points as u32).filter_map(term).collect()
        };
        let letters = 0..algebra.problem().variables.len() as Letter;
        Model::new(action.points as u32, letters.map(matrix).collect())
    }
}

fn equation(algebra: &Algebra, relation: &Polynomial) -> Option<Equation> {
    let word = |word: &Vec<Letter>| mirrored(algebra, word.clone());
    match Vec::from_iter(relation.iter().take(3))[..] {
        [(only, _)] => Some((word(only), None)),
        [(left, a), (right, b)] => {
            let [a, b] = [a, b].map(|it| Coefficient::numbered(it.clone()));
            let cancel = algebra.field().add(&a, &b).ok()?.is_zero();
            cancel.then(|| (word(left), Some(word(right))))
        }
        _ => None,
    }
}
