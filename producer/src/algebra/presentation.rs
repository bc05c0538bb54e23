//! The parts that an algebra is made from.

use crate::algebra::combination::Combination;
use crate::algebra::conventions::marks::binomial;
use crate::algebra::conventions::{Conventions, Written};
use crate::algebra::field::Field;
use crate::error::Error;
use sigcert_format::{Document, Polynomial, Problem, Side, Structure, Word};
use std::collections::BTreeMap;
use std::sync::Arc;

pub const MIXED: &str = "belongs neither to the algebra nor to the module: each term needs one \
    generator of the module, first in a right module and last in a left one";

/// The parts of an [`Algebra`](crate::Algebra), open to change. Start from `Presentation::from(problem)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Presentation {
    /// The variables and the relations.
    pub problem: Problem,
    /// What their coefficients are in.
    pub field: Field,
    /// A wreath order or a module.
    pub structure: Structure,
    /// What its file declared, if it was read from one.
    pub(crate) written: Option<Arc<Written>>,
}

impl From<Problem> for Presentation {
    fn from(problem: Problem) -> Self {
        Self { problem, field: Field::default(), structure: Structure::default(), written: None }
    }
}

impl Presentation {
    /// It need not be valid.
    pub(crate) fn stated_in(document: &Document) -> Result<Self, Error> {
        let problem = document.certificate.problem.clone();
        Ok(Self { field: Field::of(document)?, structure: document.structure, ..problem.into() })
    }

    /// The same field, structure and names around another problem.
    pub(crate) fn with_problem(&self, problem: Problem) -> Self {
        let Self { problem: _, field, structure, written } = self;
        Self { problem, field: field.clone(), structure: *structure, written: written.clone() }
    }

    pub(crate) fn conventions(&self) -> Conventions {
        match &self.written {
            Some(written) => written.carried_to(self),
            None => Conventions::guessed(self),
        }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        let Self { problem, field, structure, .. } = self;
        problem.validate()?;
        let refuse = |reason: String| Err(Error::Options(reason));
        if !field.characteristic().is_valid() {
            let number = field.characteristic().number();
            return refuse(format!("the characteristic {number} is not a prime below 2^62"));
        }
        if let Some(name) = field.parameters().iter().find(|it| problem.variables.contains(it)) {
            return refuse(format!("{name} is both a variable and a parameter"));
        }
        if !structure.fits(problem) {
            let reason = "a module needs a two-sided quotient to act on it, and generators of \
                          weight 1 at the end of the last block";
            return refuse(reason.into());
        }
        match problem.generators.iter().position(|relation| self.is_mixed(relation)) {
            Some(index) => refuse(format!("relation {} {MIXED}", index + 1)),
            None => Ok(()),
        }
    }

    /// A polynomial of another presentation with the same variables and field, over this one's field.
    pub fn adopt(&self, other: &Self, polynomial: &Polynomial) -> Result<Polynomial, Error> {
        if self.problem.variables != other.problem.variables || !self.field.is_like(&other.field) {
            return Err(Error::Options("the polynomial is of another algebra".into()));
        }
        let adopted =
            |(word, value)| Ok((word, self.field.adopt(&other.field, value)?.into_number()));
        Combination::numbered(polynomial.clone()).into_iter().map(adopted).collect()
    }

    /// Whether each relation says that two words are equal, or if that is allowed, that one is 0.
    pub(crate) fn equates_words(&self, allows_zero: bool) -> bool {
        self.problem.generators.iter().all(|relation| match Vec::from_iter(relation.keys())[..] {
            [] => true,
            [_] => allows_zero,
            [a, b] => [(a, b), (b, a)]
                .iter()
                .any(|it| *relation == binomial(&self.field, it.0.clone(), it.1.clone())),
            _ => false,
        })
    }

    /// Whether some word has a generator of the module, and not every word has one in its place.
    pub(crate) fn is_mixed<V>(&self, polynomial: &BTreeMap<Word, V>) -> bool {
        let Some(module) = self.structure.module else { return false };
        let first = self.structure.generators(&self.problem).start;
        let count = |word: &Word| word.iter().filter(|&&letter| letter >= first).count();
        let is_in_place = |word: &Word| {
            let end = if module.side == Side::Right { word.first() } else { word.last() };
            count(word) == 1 && end >= Some(&first)
        };
        polynomial.keys().any(|word| count(word) > 0) && !polynomial.keys().all(is_in_place)
    }
}

/// The variables of a valid problem that are in no generator, which often shows a slip.
pub fn unused_variables(problem: &Problem) -> impl Iterator<Item = &str> {
    let mut is_used = vec![false; problem.variables.len()];
    for &letter in problem.generators.iter().flat_map(Polynomial::keys).flatten() {
        is_used[usize::from(letter)] = true;
    }
    problem.variables.iter().zip(is_used).filter(|(_, used)| !used).map(|(name, _)| name.as_str())
}
