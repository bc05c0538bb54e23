//! The ending of a run by a limit or an interrupt.
//!
//! A stop first ends the search, whose last milestone is then certified. If that is too dear, the
//! attempt is aborted, and cheaper milestones are proved in the time that is left.

use crate::algebra::stopping::{flag_of_this_thread, heed_on_this_thread};
use crate::error::Error;
use crate::run::goal::Goal;
use crate::run::hints::release_freed_memory;
use crate::run::progress::{Progress, Stage, Stop};
use crate::run::resources::{Resources, resident};
use crate::run::timetable::{LAST_CHANCE, Timetable};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::{Duration, Instant};

/// A thread can fill about 10 MB in this time, and a look at the memory takes a thousandth of it.
const SAMPLING_PERIOD: Duration = Duration::from_millis(5);
/// The share of the memory limit at which the search stops. Recording its trace needs the rest.
const SEARCH_MEMORY_SHARE: f64 = 0.7;
/// The share at which an attempt is aborted. It goes on growing until each thread has noticed.
const ATTEMPT_MEMORY_SHARE: f64 = 0.9;
/// A process takes about this much to do anything at all, so a lower limit counts as this one.
const LEAST_MEMORY_LIMIT: u64 = 16 << 20;

/// Something less than the goal that the search has reached, and would reach again.
#[derive(Clone, Debug)]
pub struct Milestone {
    pub goal: Goal,
    /// The seconds that the search had taken by then.
    pub search_time: f64,
}

/// What the run is doing, which decides what a stop does to it.
#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    /// Work of which no part is of use, such as a check. It gets all the time there is.
    AllOrNothing,
    /// The attempt at the goal, which must leave time to fall back.
    Goal,
    /// An attempt at a milestone, for at most so many seconds.
    FallBack { seconds: f64 },
}

/// What the current phase has cost.
pub struct Cost {
    pub seconds: f64,
    /// The most resident memory that it added, as a share of the limit.
    pub memory_share: f64,
    /// Whether it was aborted for its memory.
    pub out_of_memory: bool,
}

/// Times are in seconds since the start of the run, and memory is a share of the limit.
struct State {
    progress: Progress,
    timetable: Timetable,
    is_interrupted: bool,
    milestones: Vec<Milestone>,
    phase: Phase,
    phase_start: f64,
    memory_at_start: f64,
    peak_memory: f64,
}

pub struct Control {
    /// Asks the search to return its last milestone.
    pub stop_search: AtomicBool,
    /// Asks every stage to give up.
    pub abort: Arc<AtomicBool>,
    start: Instant,
    memory_limit: Option<u64>,
    memory_exempt: u64,
    state: Mutex<State>,
}

impl Control {
    /// With no limits.
    pub fn new() -> Self {
        let state = State {
            progress: Progress::default(),
            timetable: Timetable::ENDLESS,
            is_interrupted: false,
            milestones: Vec::new(),
            phase: Phase::AllOrNothing,
            phase_start: 0.0,
            memory_at_start: 0.0,
            peak_memory: 0.0,
        };
        Self {
            stop_search: false.into(),
            abort: Arc::default(),
            start: Instant::now(),
            memory_limit: None,
            memory_exempt: 0,
            state: state.into(),
        }
    }

    pub fn memory_limit(&self) -> Option<u64> {
        self.memory_limit
    }

    pub fn with_limits(resources: &Resources) -> Self {
        let memory_limit = resources.memory_limit.map(|limit| limit.max(LEAST_MEMORY_LIMIT));
        let control = Self { memory_limit, memory_exempt: resources.memory_exempt, ..Self::new() };
        if let Some(limit) = resources.time_limit {
            let left = |end: Instant| end.saturating_duration_since(control.start).as_secs_f64();
            let left = resources.deadline.map_or(f64::INFINITY, left);
            control.state().timetable = Timetable::for_limit(limit.as_secs_f64()).within(left);
        }
        control
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn now(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    /// The resident memory of the process that counts, as a share of the limit.
    fn memory_share(&self) -> f64 {
        let counted = || resident().saturating_sub(self.memory_exempt);
        self.memory_limit.map_or(0.0, |limit| counted() as f64 / limit as f64)
    }

    /// Whether all that the process holds could be copied within the memory limit.
    pub fn has_room_for_a_copy(&self) -> bool {
        release_freed_memory();
        2.0 * self.memory_share() <= 1.0
    }

    /// Books the time since the last call to the current stage, and gives the state.
    pub fn progress(&self) -> Progress {
        let progress = &mut self.state().progress;
        progress.advance_to(self.start.elapsed());
        progress.clone()
    }

    pub fn enter(&self, stage: Stage) {
        self.progress();
        self.state().progress.stage = stage;
    }

    pub fn update(&self, change: impl FnOnce(&mut Progress)) {
        change(&mut self.state().progress);
    }

    pub fn begin(&self, phase: Phase) {
        if matches!(phase, Phase::FallBack { .. }) {
            // What the last attempt freed would otherwise count against this one.
            release_freed_memory();
        }
        let state = &mut *self.state();
        state.phase = phase;
        state.phase_start = self.now();
        state.memory_at_start = self.memory_share();
        state.peak_memory = state.memory_at_start;
        self.stop_search.store(false, Relaxed);
        self.abort.store(false, Relaxed);
    }

    pub fn cost(&self) -> Cost {
        let state = self.state();
        Cost {
            seconds: self.now() - state.phase_start,
            memory_share: state.peak_memory - state.memory_at_start,
            out_of_memory: state.peak_memory > ATTEMPT_MEMORY_SHARE,
        }
    }

    /// The seconds until the result must be written.
    pub fn time_left(&self) -> f64 {
        self.state().timetable.end - self.now()
    }

    /// Notes a milestone of the attempt at the goal. The first way to reach a degree is kept.
    pub fn reached(&self, goal: Goal) {
        let state = &mut *self.state();
        let is_new = state.milestones.last().is_none_or(|last| last.goal.degree() < goal.degree());
        if is_new && state.phase == Phase::Goal {
            let search_time = self.now() - state.phase_start;
            state.milestones.push(Milestone { goal, search_time });
        }
    }

    /// By rising degree.
    pub fn take_milestones(&self) -> Vec<Milestone> {
        std::mem::take(&mut self.state().milestones)
    }

    /// Runs `work` on a pool of its own, while another thread watches the limits and reports progress.
    /// If the calling thread's own work is aborted, so is every attempt.
    pub fn supervise<T: Send>(
        &self,
        resources: &Resources,
        work: impl FnOnce() -> T + Send,
    ) -> Result<T, Error> {
        let Resources { threads, time_limit, memory_limit, interrupt, observer, .. } = resources;
        let abort = Arc::clone(&self.abort);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(*threads);
        let pool = pool.start_handler(move |_| heed_on_this_thread(Arc::clone(&abort))).build();
        let pool = pool.map_err(|error| Error::Threads(error.to_string()))?;
        if time_limit.is_none()
            && memory_limit.is_none()
            && interrupt.is_none()
            && observer.is_none()
        {
            return Ok(pool.install(work));
        }
        let given_up = flag_of_this_thread();
        std::thread::scope(|scope| {
            let (_working, done) = mpsc::channel::<()>();
            let watcher = std::thread::Builder::new().spawn_scoped(scope, move || {
                while done.recv_timeout(SAMPLING_PERIOD) == Err(mpsc::RecvTimeoutError::Timeout) {
                    self.enforce(interrupt.as_ref().is_some_and(|flag| flag.load(Relaxed)));
                    if given_up.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
                        self.abort.store(true, Relaxed);
                        self.stop_search.store(true, Relaxed);
                    }
                    observer.iter().for_each(|observer| observer(&self.progress()));
                }
            });
            watcher.map_err(|error| Error::Threads(error.to_string()))?;
            Ok(pool.install(work))
        })
    }

    fn enforce(&self, is_interrupted: bool) {
        let state = &mut *self.state();
        let now = self.now();
        let memory = self.memory_share();
        state.peak_memory = state.peak_memory.max(memory);
        if is_interrupted && !state.is_interrupted {
            state.is_interrupted = true;
            state.timetable = state.timetable.interrupted_at(now);
        }
        let Timetable { search, goal, end } = state.timetable;
        let is_late = match state.phase {
            Phase::AllOrNothing => is_interrupted || now >= state.timetable.all_or_nothing(),
            Phase::Goal => now >= goal,
            Phase::FallBack { seconds } => {
                now >= state.phase_start + seconds.min((end - state.phase_start).max(LAST_CHANCE))
            }
        };
        let aborts = is_late || memory > ATTEMPT_MEMORY_SHARE;
        let is_full = state.progress.stage == Stage::Search && memory > SEARCH_MEMORY_SHARE;
        let stops_search = state.phase == Phase::Goal && (now >= search || is_full);
        if !aborts && !stops_search {
            return;
        }
        state.progress.stop.get_or_insert(if is_interrupted {
            Stop::Interrupt
        } else if is_full || memory > ATTEMPT_MEMORY_SHARE {
            Stop::MemoryLimit
        } else {
            Stop::TimeLimit
        });
        self.abort.fetch_or(aborts, Relaxed);
        self.stop_search.store(true, Relaxed);
    }
}
