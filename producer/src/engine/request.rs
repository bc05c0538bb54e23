//! What the engine is asked for, apart from the algebra and the questions.

use crate::algebra::Algebra;
use crate::algebra::primes::{PRIME_LIMIT, is_prime};
use crate::algebra::signature::Signature;
use crate::engine::task::Task;
use crate::error::Error;
use crate::run::goal::Goal;
use crate::run::resources::Resources;
use sigcert_format::{Claimed, ModuleOrder, Problem, Representations, Side};
use std::time::Duration;

/// Which signatures to take in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    /// Those of at most this degree.
    Degree(u64),
    /// Those strictly below this one.
    Below(Signature),
}

/// The test that a certificate must pass before it is returned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Check {
    /// The checker's exact test.
    #[default]
    Exact,
    /// The checker's test modulo a random prime, which is no proof.
    Modular,
    /// No test.
    None,
}

/// A field that [`Options`](crate::Options) has too means what it does there.
#[derive(Clone, Default)]
pub struct Request {
    pub bound: Option<Bound>,
    /// With no bound, the ambiguities are resolved only up to this degree. Where a basis is
    /// claimed, a table may end the run beyond it.
    pub reach: Option<u64>,
    pub no_pairs: bool,
    pub module_order: Option<ModuleOrder>,
    pub representations: Representations,
    pub witness_only: bool,
    pub short: bool,
    pub series: bool,
    /// The first queries are somebody's basis. The document will say so, and no answer ends the run.
    pub claimed: Option<Claimed>,
    pub check: Check,
    pub seed: Option<u64>,
    pub primes: Vec<u64>,
    pub resources: Resources,
}

impl Request {
    pub fn validate(&self, algebra: &Algebra) -> Result<(), Error> {
        let refuse = |reason: String| Err(Error::Options(reason));
        let field = algebra.field();
        if !self.primes.is_empty() && !field.has_vote() {
            return refuse(format!("over {field} there is no vote, so no primes can be listed"));
        }
        if let Some(reason) = self.fault_in_bound(algebra.problem()) {
            return refuse(reason.into());
        }
        match self.primes.iter().find(|&&number| number >= PRIME_LIMIT || !is_prime(number)) {
            Some(number) => refuse(format!("{number} is not a prime below 2^62")),
            None => Ok(()),
        }
    }

    fn fault_in_bound(&self, problem: &Problem) -> Option<&'static str> {
        let bound = self.bound.as_ref()?;
        if problem.blocks.len() > 1 {
            return Some(
                "a bound cannot be used with a block order: a bounded result rests on the cover \
                 criterion, which needs an order that compares degrees first. Leave the bound out, \
                 and the basis is proved by the diamond lemma",
            );
        }
        let Bound::Below(Signature { left, generator, right }) = bound else { return None };
        let is_declared =
            left.iter().chain(right).all(|&letter| usize::from(letter) < problem.variables.len());
        let is_on_other_side = problem.side == Side::Left && !right.is_empty()
            || problem.side == Side::Right && !left.is_empty();
        if !is_declared || *generator >= problem.generators.len() {
            Some("the bound names a variable or generator that the problem does not have")
        } else if is_on_other_side {
            Some("the bound multiplies a one-sided ideal on its other side")
        } else {
            self.no_pairs.then_some("a signature can bound only a run with pairs")
        }
    }

    pub fn goal(&self, task: &Task) -> Goal {
        let tag_degree = task.alphabet.tag_degree;
        let completion =
            |degree: u64| Goal::Completion { degree: degree.saturating_add(tag_degree) };
        let order = self.module_order;
        match &self.bound {
            None => completion(self.reach.unwrap_or(u64::MAX)),
            Some(Bound::Degree(degree)) if self.no_pairs => completion(*degree),
            Some(Bound::Degree(degree)) => Goal::Signatures {
                degree: (*degree).min(u64::MAX - 1) + tag_degree,
                below: None,
                order,
            },
            Some(Bound::Below(bound)) => {
                let word = [&bound.left, task.lead(bound.generator), &bound.right].concat();
                Goal::Signatures {
                    degree: task.alphabet.degree(&word),
                    below: Some(bound.clone()),
                    order: order.or(Some(ModuleOrder::Dopot)),
                }
            }
        }
    }

    /// The same limits, for a run that chooses its own way to the answers.
    pub fn for_answers(&self) -> Self {
        let Self { check, seed, resources, .. } = self;
        Self { check: *check, seed: *seed, resources: resources.clone(), ..Self::default() }
    }

    /// The same with the whole basis kept, for a run whose questions are answered afterwards.
    pub fn for_basis(&self) -> Self {
        Self { witness_only: false, ..self.before_another_part() }
    }

    /// The same with time left over for what follows.
    pub fn before_another_part(&self) -> Self {
        Self { resources: self.resources.before_another_part(), ..self.clone() }
    }

    /// The same in the time that is left.
    pub fn after(&self, spent: Duration) -> Self {
        Self { resources: self.resources.after(spent), ..self.clone() }
    }
}
