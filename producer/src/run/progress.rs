//! The state of a run, as its caller sees it.

use std::time::Duration;

/// A stage of the pipeline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The basis modulo one prime, with all the work on words.
    #[default]
    Search,
    /// The same arithmetic modulo further primes.
    Replay,
    /// Chinese remaindering and rational reconstruction.
    Lift,
    /// Putting the certificate together.
    Assemble,
    /// The final test.
    Check,
}

impl Stage {
    /// Every stage, in order.
    pub const ALL: &[Self] = &[Self::Search, Self::Replay, Self::Lift, Self::Assemble, Self::Check];

    /// The stage's name in lower case.
    pub fn name(self) -> &'static str {
        ["search", "replay", "lift", "assemble", "check"][self as usize]
    }
}

/// Why a run ended before its goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The interrupt flag was set.
    Interrupt,
    /// The time limit was reached.
    TimeLimit,
    /// The memory limit was near.
    MemoryLimit,
}

/// The state of a run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: Stage,
    /// The highest degree that a search has finished.
    pub degree: u64,
    /// The pairs, or in a run with no bound the basis elements, found so far.
    pub pairs: usize,
    /// The primes used so far.
    pub primes: usize,
    /// The time since the start.
    pub elapsed: Duration,
    /// Set once the run is winding up.
    pub stop: Option<Stop>,
    stage_times: [Duration; Stage::ALL.len()],
}

impl Progress {
    /// The time spent in a stage.
    pub fn time_in(&self, stage: Stage) -> Duration {
        self.stage_times[stage as usize]
    }

    /// Books the time since the last call to the current stage.
    pub(crate) fn advance_to(&mut self, now: Duration) {
        self.stage_times[self.stage as usize] += now.saturating_sub(self.elapsed);
        self.elapsed = now;
    }
}
