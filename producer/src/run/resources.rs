//! What a run may use, and who may watch or stop it.

use crate::run::progress::{Progress, Stop};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// Work that follows a stop gets this part of the time limit: it is within the limit's allowance.
const PART_AFTER_A_STOP: u32 = 10;

/// A function that is told the state of the work several times a second.
pub type Observer = Arc<dyn Fn(&Progress) + Send + Sync>;

/// The default has no limits, and a thread for each core.
#[derive(Clone, Default)]
pub struct Resources {
    pub threads: usize,
    pub time_limit: Option<Duration>,
    pub memory_limit: Option<u64>,
    pub interrupt: Option<Arc<AtomicBool>>,
    pub observer: Option<Observer>,
}

impl Resources {
    /// What is left for the next part of an operation.
    pub fn after(&self, spent: Duration) -> Self {
        let left = |limit: Duration| limit.saturating_sub(spent).max(limit / PART_AFTER_A_STOP);
        Self { time_limit: self.time_limit.map(left), ..self.clone() }
    }

    /// Why work was stopped that left no record of it.
    pub fn likely_stop(&self) -> Stop {
        match &self.interrupt {
            Some(flag) if flag.load(Relaxed) => Stop::Interrupt,
            _ if self.time_limit.is_some() => Stop::TimeLimit,
            _ => Stop::MemoryLimit,
        }
    }
}
