//! What a run may use, and who may watch or stop it.

use crate::run::progress::{Progress, Stop};
use crate::run::timetable::Timetable;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Work that follows a stop gets this part of the time limit: it is within the limit's allowance.
const PART_AFTER_A_STOP: u32 = 10;
/// It also gets this much of the second beyond the limit.
const TIME_AFTER_A_STOP: Duration = Duration::from_millis(350);

/// A function that is told the state of the work several times a second.
pub type Observer = Arc<dyn Fn(&Progress) + Send + Sync>;

/// The default has no limits, and a thread for each core.
#[derive(Clone, Default)]
pub struct Resources {
    pub threads: usize,
    pub time_limit: Option<Duration>,
    /// The end of the whole operation. Each of its parts would otherwise take the second that is
    /// allowed beyond the limit.
    pub deadline: Option<Instant>,
    pub memory_limit: Option<u64>,
    pub memory_exempt: u64,
    pub interrupt: Option<Arc<AtomicBool>>,
    pub observer: Option<Observer>,
}

/// The resident bytes of the process, or 0 where the system does not tell.
pub fn resident() -> u64 {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64)
}

/// When an operation must end that starts now, this long after its limit was used up.
pub fn deadline(limit: Duration, overdue: Duration) -> Option<Instant> {
    let end = Duration::try_from_secs_f64(Timetable::for_limit(limit.as_secs_f64()).end).ok()?;
    Instant::now().checked_add(end.saturating_sub(overdue))
}

impl Resources {
    /// Those of a part that must leave time for another.
    pub fn before_another_part(&self) -> Self {
        let kept = self.time_limit.unwrap_or_default() / PART_AFTER_A_STOP + TIME_AFTER_A_STOP;
        Self { deadline: self.deadline.and_then(|end| end.checked_sub(kept)), ..self.clone() }
    }

    /// Those of work before a run, which leaves it half of the time and is not reported.
    pub fn for_preparation(&self) -> Self {
        let time_limit = self.time_limit.map(|limit| limit / 2);
        let deadline = time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { time_limit, deadline, observer: None, ..self.clone() }
    }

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
