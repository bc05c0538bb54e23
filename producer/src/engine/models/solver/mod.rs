//! Finds small matrices at which relations vanish, by guessing entries and solving for the rest.
//!
//! The work is modulo a prime and the entries are lifted, so the caller verifies each solution.

mod attempt;
mod equations;
mod lift;
mod matrix;
mod plan;
mod relations;
mod roots;
mod schedule;
mod shapes;
#[cfg(test)]
mod tests;

use crate::algebra::primes::PrimeField;
use attempt::Attempt;
use plan::Plan;
use relations::Relations;
use schedule::{Kind, Schedule};
use sigcert_format::{Letter, Word};

/// A polynomial modulo the prime.
pub type Residues = Vec<(Word, u64)>;

/// How far an attempt may run past the limit, so that short turns still finish attempts.
const OVERSHOOT: u64 = 1_000_000;
/// The work spent on improving a solution of size n, over (n − 1)², beside half of what it took.
const POLISH_WORK: u64 = 500_000;
const SEED: u64 = 1;

pub struct System {
    pub field: PrimeField,
    /// Whether any residue is an entry. Otherwise a 62-bit prime stands for characteristic 0.
    pub is_own_field: bool,
    pub letters: usize,
    /// The letters from this one on generate a right module. Only row 0 of theirs is nonzero.
    pub first_generator: usize,
    pub relations: Vec<Residues>,
    /// The adjoint of each letter.
    pub adjoint: Option<Vec<Letter>>,
    /// The residues of the parameters and the root.
    pub atoms: Vec<u64>,
}

#[derive(Clone, Copy)]
pub enum Aim<'a> {
    /// At least one of these must not vanish.
    Refute(&'a [&'a Residues]),
    /// A word must have the eigenvalue t. This needs a 62-bit prime.
    Infinite,
}

/// numerator/denominator · atoms[atom.0]^atom.1 · t^power.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    pub numerator: i64,
    pub denominator: i64,
    pub atom: Option<(usize, i32)>,
    pub power: i32,
}

#[derive(Debug, PartialEq)]
pub struct Solution {
    pub size: usize,
    /// For each letter, row by row, the entries as sums of terms with distinct powers of t.
    pub matrices: Vec<Vec<Vec<Term>>>,
    /// A start and a word: row 0 of the start is a vector v other than 0, and v·word = t·v.
    pub rising: Option<(Word, Word)>,
}

pub struct Solver {
    system: System,
    relations: Relations,
    random: fastrand::Rng,
    refuting: Schedule,
    rising: Schedule,
    work: u64,
}

impl Solver {
    pub fn new(system: System) -> Self {
        let relations = Relations::new(&system);
        Self {
            random: fastrand::Rng::with_seed(SEED),
            refuting: Schedule::default(),
            rising: Schedule::default(),
            work: relations.work,
            relations,
            system,
        }
    }

    /// The work so far, in units of about 10 ns.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Makes new attempts until one succeeds or the work reaches the limit.
    pub fn next(&mut self, aim: Aim, limit: u64) -> Option<Solution> {
        let (plan, solution) = loop {
            if self.work >= limit {
                return None;
            }
            let schedule = *self.schedule(aim);
            let kind = schedule.next_kind(&self.system, aim);
            let plan = Plan::draw(&self.system, &self.relations, aim, kind, &mut self.random);
            if let Some(solution) = self.attempt(aim, &plan, limit) {
                break (plan, solution);
            }
        };
        let simplest = self.polish(aim, plan.kind, solution, limit);
        // The remaining queries get small matrices first, too.
        *self.schedule(aim) = Schedule::default();
        Some(simplest)
    }

    /// Looks for a smaller solution, or one with simpler entries.
    fn polish(&mut self, aim: Aim, mut kind: Kind, mut best: Solution, limit: u64) -> Solution {
        let base = self.work + self.schedule(aim).total() / 2;
        let end = |size: usize| limit.min(base + POLISH_WORK * (size as u64 - 1).pow(2));
        while best.size > 1 && self.work < end(best.size) {
            kind.size = self.random.usize(1..=best.size);
            let plan = Plan::draw(&self.system, &self.relations, aim, kind, &mut self.random);
            if let Some(other) = self.attempt(aim, &plan, limit)
                && lift::complexity(&other) < lift::complexity(&best)
            {
                best = other;
            }
        }
        best
    }

    fn attempt(&mut self, aim: Aim, plan: &Plan, limit: u64) -> Option<Solution> {
        let budget = plan.budget.min((limit - self.work).saturating_add(OVERSHOOT));
        let random = self.random.fork();
        let mut attempt = Attempt::new(&self.system, &self.relations, aim, plan, random, budget);
        let solution = attempt.run();
        let work = plan.work + attempt.work();
        self.work += work;
        self.schedule(aim).charge(plan.kind, work);
        solution
    }

    fn schedule(&mut self, aim: Aim) -> &mut Schedule {
        match aim {
            Aim::Refute(_) => &mut self.refuting,
            Aim::Infinite => &mut self.rising,
        }
    }
}

impl System {
    /// The letter whose matrix is the transpose of this one's, in a model that respects adjoints.
    fn mirror(&self, letter: usize) -> Option<usize> {
        let adjoint = self.adjoint.as_ref()?;
        let other = usize::from(*adjoint.get(letter)?);
        let is_mutual = usize::from(*adjoint.get(other)?) == letter;
        (is_mutual && letter.max(other) < self.first_generator.min(self.letters)).then_some(other)
    }
}
