//! The one place where the limits on a whole command are measured.
//!
//! The library heeds them while it computes, and saves what it can. A guard ends the process at
//! any other stage, and where the library is stuck in a step that cannot be left.

use crate::arguments::Resources;
use crate::exit::{self, Code, Exit};
use crate::{interrupt, progress};
use sigcert::format::Limits;
use sigcert::front_end::{default_memory_limit, most_memory_to_save, most_time_to_save, resident};
use sigcert::{Error, Options, Stop, checker};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A thread fills about 10 MB in this time.
const SAMPLING_PERIOD: Duration = Duration::from_millis(10);
/// Reading that ends sooner is let finish, whatever the time limit: a second's excess is allowed.
const LEAST_READING_TIME: Duration = Duration::from_millis(500);
/// The program itself takes about this much, so any stage may as well.
const LEAST_MEMORY: u64 = 16 << 20;
/// A command ends within this many times its limit and a second, of which ending takes the rest.
const TIME_ALLOWED: f64 = 1.2;
const MOST_OF_A_SECOND: Duration = Duration::from_millis(850);
/// Matrices, derivations and answers can be far larger than the file that they come from.
const LISTING_FACTOR: u64 = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    /// After a stop it saves what is finished.
    FallsBack,
    AllOrNothing,
    Printing,
}

#[derive(Clone, Copy)]
enum Stage {
    Reading,
    Computing,
    /// It is never cut short, so that no file is left half written.
    Writing,
    /// The text of the result is made, from this time on.
    Wording(Duration),
}

struct State {
    stage: Stage,
    interrupt: Option<Arc<AtomicBool>>,
    interrupted_at: Option<Duration>,
}

#[derive(Clone)]
pub struct Guard {
    work: Work,
    resources: Resources,
    start: Instant,
    state: Arc<Mutex<State>>,
}

impl Guard {
    /// With no memory limit, it takes that of work which ends by itself.
    pub fn start(mut resources: Resources, work: Work) -> Result<Self, Error> {
        resources.memory_limit = resources.memory_limit.or_else(|| default_memory_limit(true));
        let stage =
            if work == Work::Printing { Stage::Wording(Duration::ZERO) } else { Stage::Reading };
        let state = State { stage, interrupt: None, interrupted_at: None };
        let guard = Self { work, resources, start: Instant::now(), state: Arc::new(state.into()) };
        let watcher = guard.clone();
        let spawned = std::thread::Builder::new().spawn(move || watcher.watch());
        spawned.map(|_| guard).map_err(|error| Error::Threads(error.to_string()))
    }

    /// Gives the library what remains of the limits, and the signals.
    pub fn hand_over(&self, options: &mut Options) {
        let Resources { time_limit, memory_limit } = self.resources;
        let spent = self.start.elapsed();
        options.time_limit = time_limit.map(|limit| limit.saturating_sub(spent));
        options.overdue = time_limit.map_or(Duration::ZERO, |limit| spent.saturating_sub(limit));
        options.memory_limit = memory_limit;
        let mut state = self.state();
        state.stage = Stage::Computing;
        let catch_signals = || interrupt::flag(self.work == Work::FallsBack);
        state.interrupt = state.interrupt.take().or_else(catch_signals);
        options.interrupt.clone_from(&state.interrupt);
    }

    pub fn enter_writing(&self) {
        self.state().stage = Stage::Writing;
    }

    pub fn enter_wording(&self) {
        self.state().stage = Stage::Wording(self.start.elapsed());
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn watch(&self) {
        loop {
            std::thread::sleep(SAMPLING_PERIOD);
            // The lock is kept, so that no writing starts while the process ends.
            let mut state = self.state();
            let Some(stop) = self.excess(&mut state) else { continue };
            exit::end_at_once(&match state.stage {
                Stage::Wording(_) => stopped(stop, "before the result was printed in full"),
                _ => nothing_saved(stop),
            });
        }
    }

    fn excess(&self, state: &mut State) -> Option<Stop> {
        let now = self.start.elapsed();
        if state.interrupt.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            state.interrupted_at.get_or_insert(now);
        }
        let since = match state.stage {
            Stage::Writing => return None,
            Stage::Wording(since) => since,
            Stage::Reading | Stage::Computing => Duration::ZERO,
        };
        let is_reading = matches!(state.stage, Stage::Reading);
        let is_patient = self.work == Work::FallsBack && !is_reading;
        let is_past = |end: Duration| match is_patient {
            true => now > most_time_to_save(end.max(since)),
            false => now.saturating_sub(MOST_OF_A_SECOND) > end.max(since),
        };
        let is_late = |limit: Duration| match is_reading {
            true => now > limit.max(LEAST_READING_TIME),
            false => now > limit && is_past(limit.mul_f64(TIME_ALLOWED)),
        };
        let is_full = |limit: u64| match is_patient {
            true => resident() > most_memory_to_save(limit),
            false => resident() > limit.max(LEAST_MEMORY),
        };
        let stops = [
            (Stop::Interrupt, state.interrupted_at.is_some_and(is_past)),
            (Stop::TimeLimit, self.resources.time_limit.is_some_and(is_late)),
            (Stop::MemoryLimit, self.resources.memory_limit.is_some_and(is_full)),
        ];
        stops.into_iter().find(|stop| stop.1).map(|stop| stop.0)
    }
}

/// Reads or prints a given certificate under the measurement that its check has.
pub fn within<T>(limits: &Limits, work: impl FnOnce() -> T) -> Result<T, Exit> {
    if *limits == Limits::NONE {
        return Ok(work());
    }
    // The measurement asks for the size of the pool, which must not start a thread for each core.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build_global();
    if let Some(error) = pool.as_ref().err().and_then(std::error::Error::source) {
        return Err(Error::Threads(error.to_string()).into());
    }
    let end = |limit| exit::end_at_once(&exit::over_a_limit(limit));
    checker::watch(limits, end, work).map(|watched| watched.0).map_err(exit::over_a_limit)
}

/// The limits on what is worked out from a certificate that has these.
pub fn for_listings(mut limits: Limits) -> Limits {
    limits.memory = limits.memory.saturating_mul(LISTING_FACTOR);
    limits.work = limits.work.saturating_mul(LISTING_FACTOR);
    limits
}

pub fn nothing_saved(stop: Stop) -> Exit {
    stopped(stop, "before anything could be certified")
}

fn stopped(stop: Stop, when: &str) -> Exit {
    let advice = match stop {
        Stop::TimeLimit => "; try a higher --time-limit",
        Stop::MemoryLimit => "; if the system has more memory, try a higher --memory-limit",
        _ => "",
    };
    Code::Failed.because(format!("stopped by {} {when}{advice}", progress::stop_text(stop)))
}
