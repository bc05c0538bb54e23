//! The work that a search may do. It is counted, so that every machine finds the same derivation.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// So many letters are copied or read in the time of a unit.
pub const LETTERS_PER_UNIT: usize = 8;

/// A unit is about one look-up in a large table.
pub struct Work<'a> {
    allowed: u64,
    spent: u64,
    stop: &'a AtomicBool,
}

impl<'a> Work<'a> {
    pub fn new(allowed: u64, stop: &'a AtomicBool) -> Self {
        Self { allowed, spent: 0, stop }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// None is left once the run is stopped.
    pub fn left(&self) -> u64 {
        if self.stop.load(Relaxed) { 0 } else { self.allowed.saturating_sub(self.spent) }
    }

    pub fn is_spent(&self) -> bool {
        self.left() == 0
    }

    pub fn spend(&mut self, units: usize) {
        self.spent = self.spent.saturating_add(units as u64);
    }

    pub fn spend_on_letters(&mut self, letters: usize) {
        self.spend(1 + letters / LETTERS_PER_UNIT);
    }

    /// Lets a task have at most so many of the units that are left. What it spends beyond them counts too.
    pub fn lend<T>(&mut self, units: u64, task: impl FnOnce(&mut Self) -> T) -> T {
        let mut part = Self::new(units.min(self.left()), self.stop);
        let result = task(&mut part);
        self.spent = self.spent.saturating_add(part.spent);
        result
    }

    pub fn lend_share<T>(&mut self, share: f64, task: impl FnOnce(&mut Self) -> T) -> T {
        self.lend((share * self.left() as f64) as u64, task)
    }
}
