//! What every part of one search works with, and the ways in which it can end early.

use crate::algebra::primes::PrimeField;
use crate::engine::task::Task;
use crate::run::control::Control;
use crate::run::goal::Goal;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Why a search gave no trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// A limit or an interrupt ended it.
    Stopped,
    /// It needed more work than it was allowed.
    OverBudget,
    /// A word does not fit the form chosen for words.
    WordTooLong,
    /// The prime divides a leading coefficient or a denominator of an input.
    BadPrime,
}

/// Why a prime is searched with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// To find the result. It takes the work that it needs, and reports its milestones.
    Scout,
    /// To vote on the scout's result, or to try a method or an order. It abstains if it needs more work than this.
    Voter { budget: u64 },
}

/// What every part of one search works with.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub task: &'a Task<'a>,
    pub field: PrimeField,
    /// The values of the parameters, or of the root.
    pub point: &'a [u64],
    pub control: &'a Control,
    /// The flag that ends the current part.
    halt: &'a AtomicBool,
    /// The work that the search may do.
    pub budget: u64,
    pub role: Role,
    /// Pairs are reduced by rows in echelon form: more work, for shorter multipliers over Q.
    pub uses_echelon: bool,
    /// The letters of long words count against the budget of a reduction, so that it bounds the time
    /// for which other methods wait.
    pub counts_letters: bool,
}

impl<'a> Setting<'a> {
    pub fn new(task: &'a Task, prime: u64, control: &'a Control, role: Role) -> Self {
        let budget = match role {
            Role::Scout => u64::MAX,
            Role::Voter { budget } => budget,
        };
        Self {
            task,
            field: PrimeField { prime },
            point: &[],
            control,
            halt: &control.stop_search,
            budget,
            role,
            uses_echelon: false,
            counts_letters: task.others.is_some(),
        }
    }

    pub fn at(self, point: &'a [u64]) -> Self {
        Self { point, ..self }
    }

    pub fn counting_letters(self) -> Self {
        Self { counts_letters: true, ..self }
    }

    pub fn with_echelon(self) -> Self {
        Self { uses_echelon: true, ..self }
    }

    /// The same, for a search that may be thrown away, and so reports nothing.
    pub fn on_trial(self, budget: u64) -> Self {
        Self { budget, role: Role::Voter { budget }, ..self }
    }

    /// The same, for the work that goes on after a stop.
    pub fn winding_up(self) -> Self {
        Self { halt: &self.control.abort, ..self }
    }

    #[inline]
    pub fn poll(&self) -> Result<(), Halt> {
        if self.halt.load(Relaxed) { Err(Halt::Stopped) } else { Ok(()) }
    }

    /// Reports a milestone with so many pairs or basis elements. A search for `goal` must reach it
    /// again.
    pub fn finished(&self, goal: Goal, size: usize) {
        if self.role == Role::Scout {
            let degree = goal.degree().saturating_sub(self.task.alphabet.tag_degree);
            self.control.reached(goal);
            self.control.update(|progress| {
                progress.degree = progress.degree.max(degree);
                progress.pairs = size;
            });
        }
    }
}
