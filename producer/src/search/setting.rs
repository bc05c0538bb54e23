//! What every part of one search works with, and the ways in which it can end early.

use crate::control::Control;
use crate::primes::Field;
use crate::task::Task;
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

/// What every part of one search works with.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub task: &'a Task<'a>,
    pub field: Field,
    pub control: &'a Control,
    /// The flag that ends the current part.
    halt: &'a AtomicBool,
    /// The work that the search may do.
    pub budget: u64,
}

impl<'a> Setting<'a> {
    pub fn new(task: &'a Task, prime: u64, control: &'a Control, budget: u64) -> Self {
        Self { task, field: Field { prime }, control, halt: &control.stop_search, budget }
    }

    /// The same, for the work that goes on after a stop.
    pub fn winding_up(self) -> Self {
        Self { halt: &self.control.abort, ..self }
    }

    #[inline]
    pub fn poll(&self) -> Result<(), Halt> {
        if self.halt.load(Relaxed) { Err(Halt::Stopped) } else { Ok(()) }
    }

    /// Reports that a degree is finished. A search on a budget only votes, and reports nothing.
    pub fn finished(&self, degree: u64, pairs: usize, work: u64) {
        if self.budget == u64::MAX {
            self.control.finished(degree, work);
            let shown = degree.saturating_sub(self.task.alphabet.tag_degree);
            self.control.update(|progress| (progress.degree, progress.pairs) = (shown, pairs));
        }
    }
}
