//! Progress, and the ending of a run by a limit or an interrupt.
//!
//! A stop ends the search, and leaves a grace period to certify its last finished degree. If that
//! runs out, the attempt is aborted, and a cheaper degree is proved in its place.

use crate::options::Options;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::time::{Duration, Instant};

/// The share of the memory limit that the search may fill. Certifying needs the rest.
const SEARCH_MEMORY_SHARE: f64 = 0.6;
const LEAST_GRACE: Duration = Duration::from_secs(2);
/// An attempt with less work than this, over all its primes, is let finish: giving it up gains nothing.
const TRIFLING_WORK: u64 = 1_000_000;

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
    /// The degree that the search has finished.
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
}

/// A finished degree, the tag's included, with the work that the search had done by then.
#[derive(Clone, Copy)]
struct Milestone {
    degree: u64,
    work: u64,
}

struct State {
    progress: Progress,
    milestones: Vec<Milestone>,
    grace: Duration,
    deadline: Option<Instant>,
    /// The allocator keeps freed memory, so a later attempt starts with this much resident.
    memory_floor: u64,
    /// The primes that earlier attempts used.
    primes_before: usize,
}

pub struct Control {
    pub stop_search: AtomicBool,
    pub abort: AtomicBool,
    start: Instant,
    state: Mutex<State>,
}

impl Control {
    pub fn new() -> Self {
        let (progress, milestones) = Default::default();
        let state = State {
            progress,
            milestones,
            grace: LEAST_GRACE,
            deadline: None,
            memory_floor: 0,
            primes_before: 0,
        };
        Self {
            stop_search: false.into(),
            abort: false.into(),
            start: Instant::now(),
            state: state.into(),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Books the time since the last call to the current stage, and gives the state.
    pub fn progress(&self) -> Progress {
        let (progress, now) = (&mut self.state().progress, self.start.elapsed());
        progress.stage_times[progress.stage as usize] += now.saturating_sub(progress.elapsed);
        progress.elapsed = now;
        progress.clone()
    }

    pub fn enter(&self, stage: Stage) {
        self.progress();
        self.state().progress.stage = stage;
    }

    pub fn update(&self, change: impl FnOnce(&mut Progress)) {
        change(&mut self.state().progress);
    }

    pub fn finished(&self, degree: u64, work: u64) {
        let milestones = &mut self.state().milestones;
        milestones.retain(|earlier| earlier.degree < degree);
        milestones.push(Milestone { degree, work });
    }

    /// After an abort: a degree that takes a fraction of the work, with a new period of grace.
    pub fn fall_back(&self) -> Option<u64> {
        let state = &mut *self.state();
        let failed = state.milestones.pop()?;
        let cheap =
            state.milestones.iter().rposition(|milestone| milestone.work <= failed.work / 4);
        state.milestones.truncate(cheap.unwrap_or(0) + 1);
        state.grace = (state.grace / 2).max(LEAST_GRACE);
        state.deadline = Some(Instant::now() + state.grace);
        state.memory_floor = resident_bytes() / 10 * 11;
        state.primes_before = state.progress.primes;
        self.stop_search.store(false, Relaxed);
        self.abort.store(false, Relaxed);
        state.milestones.last().map(|milestone| milestone.degree)
    }

    /// Runs `work` while another thread watches the limits and reports progress.
    pub fn supervise<T>(&self, options: &Options, work: impl FnOnce() -> T) -> std::io::Result<T> {
        let Options { time_limit, memory_limit, interrupt, observer, .. } = options;
        if time_limit.is_none()
            && memory_limit.is_none()
            && interrupt.is_none()
            && observer.is_none()
        {
            return Ok(work());
        }
        std::thread::scope(|scope| {
            let (_working, done) = mpsc::channel::<()>();
            std::thread::Builder::new().spawn_scoped(scope, move || {
                while done.recv_timeout(Duration::from_millis(20))
                    == Err(mpsc::RecvTimeoutError::Timeout)
                {
                    self.enforce(options);
                    observer.iter().for_each(|observer| observer(&self.progress()));
                }
            })?;
            Ok(work())
        })
    }

    fn enforce(&self, options: &Options) {
        let (state, elapsed) = (&mut *self.state(), self.start.elapsed());
        let Some(latest) = state.milestones.last() else { return };
        let resident = options.memory_limit.map_or(0, |_| resident_bytes());
        let memory_limit = options.memory_limit.unwrap_or(u64::MAX);
        if let Some(deadline) = state.deadline {
            let spent =
                Instant::now() > deadline || resident > memory_limit.max(state.memory_floor);
            // A trifling search can still lead to coefficients that take hours to lift.
            let primes = (state.progress.primes - state.primes_before).max(1) as u64;
            let work = latest.work.saturating_mul(primes);
            if spent && work > TRIFLING_WORK && state.milestones.len() > 1 {
                self.abort.store(true, Relaxed);
                self.stop_search.store(true, Relaxed);
            }
            return;
        }
        let share = if state.progress.stage == Stage::Search { SEARCH_MEMORY_SHARE } else { 1.0 };
        let reasons = [
            (Stop::Interrupt, options.interrupt.as_ref().is_some_and(|flag| flag.load(Relaxed))),
            (Stop::TimeLimit, options.time_limit.is_some_and(|limit| elapsed >= limit)),
            (Stop::MemoryLimit, resident as f64 > share * memory_limit as f64),
        ];
        if let Some(&(reason, _)) = reasons.iter().find(|reason| reason.1) {
            state.progress.stop = Some(reason);
            state.grace = elapsed.max(LEAST_GRACE);
            state.deadline = Some(Instant::now() + state.grace);
            self.stop_search.store(true, Relaxed);
        }
    }
}

fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64)
}
