//! A run: its options, its progress, and how it is stopped with what it has finished.

use crate::algebra::Algebra;
use crate::errors::{LimitError, input, raised};
use crate::result::Checked;
use crate::waiting::{Watch, watched};
use crate::worker::affordable_threads;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use sigcert::format::{ModuleOrder, Representations};
use sigcert::front_end::{
    MOST_THREADS, most_memory_to_save, most_time_to_save, resident, room_to_grow,
};
use sigcert::{Bound, Error, Options, Progress, Proof, Stop, Verified};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The attributes of `sigcert.options.Options`.
#[derive(FromPyObject)]
pub struct Request {
    pub degree: Option<u64>,
    below: Option<String>,
    no_pairs: bool,
    module_order: String,
    representations: String,
    witness_only: bool,
    short: bool,
    series: bool,
    threads: usize,
    seed: Option<u64>,
    primes: Vec<u64>,
    time_limit: Option<f64>,
    pub memory_limit: Option<u64>,
    report: Option<Py<PyAny>>,
}

/// The result, why it is less than was asked if it is, and the interrupt that stopped the run.
pub type Outcome = (Checked, Option<&'static str>, Option<PyErr>);

pub fn named<T: Copy>(names: &[(T, &str)], name: &str) -> PyResult<T> {
    let known = || names.iter().map(|entry| entry.1).collect::<Vec<_>>().join(", ");
    let entry = names.iter().find(|entry| entry.1 == name);
    entry.map(|entry| entry.0).ok_or_else(|| input(format!("{name:?} is none of {}", known())))
}

impl Request {
    fn options(&self, algebra: &Algebra) -> PyResult<Options> {
        if self.threads > MOST_THREADS.into() {
            return Err(input(format!("there can be at most {MOST_THREADS} threads")));
        } else if self.degree.is_some() && self.below.is_some() {
            return Err(input("give a degree or a signature as the bound, and not both"));
        }
        let below = self.below.as_ref().map(|text| algebra.0.parse_signature(text));
        let mut options = Options::default();
        options.bound =
            self.degree.map(Bound::Degree).or(below.transpose().map_err(input)?.map(Bound::Below));
        options.no_pairs = self.no_pairs;
        if self.module_order != "auto" {
            options.module_order = Some(named(&ModuleOrder::NAMES, &self.module_order)?);
        }
        options.representations = named(&Representations::NAMES, &self.representations)?;
        options.witness_only = self.witness_only;
        options.short = self.short;
        options.series = self.series;
        options.threads = affordable_threads(self.threads);
        options.seed = self.seed;
        options.primes.clone_from(&self.primes);
        options.time_limit =
            self.time_limit.map(Duration::try_from_secs_f64).transpose().map_err(input)?;
        options.memory_limit = self.memory_limit.into_iter().chain(room_to_grow()).min();
        options.memory_exempt = resident();
        Ok(options)
    }
}

/// The library heeds the limits, and saves what it can after Ctrl-C. This gives up on it only where
/// it is stuck in a step that cannot be left.
struct Supervisor {
    start: Instant,
    time_limit: Option<Duration>,
    most_resident: Option<u64>,
    interrupt: Arc<AtomicBool>,
    /// The first `KeyboardInterrupt`, and when it came.
    interrupted: Option<(PyErr, Duration)>,
    progress: Arc<Mutex<Progress>>,
    report: Option<Py<PyAny>>,
}

impl Supervisor {
    fn over(options: &mut Options, report: Option<Py<PyAny>>) -> Self {
        let interrupt = Arc::new(AtomicBool::new(false));
        let progress = Arc::new(Mutex::new(Progress::default()));
        let shared = Arc::clone(&progress);
        options.interrupt = Some(Arc::clone(&interrupt));
        options.observer = Some(Arc::new(move |latest| {
            shared.lock().unwrap_or_else(PoisonError::into_inner).clone_from(latest);
        }));
        let most_added = options.memory_limit.map(most_memory_to_save);
        Self {
            start: Instant::now(),
            time_limit: options.time_limit,
            most_resident: most_added.map(|added| added.saturating_add(options.memory_exempt)),
            interrupt,
            interrupted: None,
            progress,
            report,
        }
    }

    fn progress(&self) -> Progress {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn tell(&self, py: Python) -> PyResult<()> {
        let Some(report) = &self.report else { return Ok(()) };
        let now = self.progress();
        let state = (now.stage.name(), now.degree, now.pairs, now.elapsed.as_secs_f64());
        report.call1(py, state).map(drop)
    }

    /// The error of a run that was stopped with nothing to show.
    fn nothing_saved(&mut self, stop: Stop) -> PyErr {
        let limit = name(stop);
        let message = format!("stopped by the {limit} before anything could be certified");
        self.interrupted.take().map_or_else(|| LimitError::new_err(message), |first| first.0)
    }
}

impl Watch for Supervisor {
    const STOPS_ITSELF: bool = true;

    fn measure(&mut self) -> PyResult<()> {
        let is_long_past = |time: Duration| self.start.elapsed() > most_time_to_save(time);
        if self.interrupted.as_ref().is_some_and(|first| is_long_past(first.1)) {
            Err(self.nothing_saved(Stop::Interrupt))
        } else if self.time_limit.is_some_and(is_long_past) {
            Err(self.nothing_saved(Stop::TimeLimit))
        } else if self.most_resident.is_some_and(|most| resident() > most) {
            Err(self.nothing_saved(Stop::MemoryLimit))
        } else {
            Ok(())
        }
    }

    fn attend(&mut self, py: Python, signalled: PyResult<()>) -> PyResult<()> {
        // After an interrupt the callback rests, since it may be what raised it.
        let is_first = self.interrupted.is_none();
        match signalled.and_then(|()| if is_first { self.tell(py) } else { Ok(()) }) {
            Err(error) if is_first && error.is_instance_of::<PyKeyboardInterrupt>(py) => {
                self.interrupted = Some((error, self.start.elapsed()));
                self.interrupt.store(true, Relaxed);
                Ok(())
            }
            other => other,
        }
    }
}

fn name(stop: Stop) -> &'static str {
    match stop {
        Stop::TimeLimit => "time limit",
        Stop::MemoryLimit => "memory limit",
        _ => "interrupt",
    }
}

/// What the package keeps of a proof.
pub struct Ended {
    pub verified: Verified,
    pub stopped: Option<Stop>,
}

impl From<Proof<Verified>> for Ended {
    fn from(proof: Proof<Verified>) -> Self {
        Self { verified: proof.certificate, stopped: proof.stopped }
    }
}

/// The work gives a proof, and whatever else it has found.
pub fn supervised<T: Send + 'static, P: Into<Ended> + Send + 'static>(
    py: Python,
    algebra: &Algebra,
    request: Request,
    work: impl FnOnce(&Options) -> Result<(T, P), Error> + Send + 'static,
) -> PyResult<(T, Outcome)> {
    let mut options = request.options(algebra)?;
    let mut supervisor = Supervisor::over(&mut options, request.report);
    let result = watched(py, &mut supervisor, move |_| work(&options))?;
    let (found, proof) = match (result, supervisor.progress().stop) {
        (Ok(result), _) => result,
        (Err(Error::Stopped), Some(stop)) => return Err(supervisor.nothing_saved(stop)),
        (Err(error), _) => {
            return Err(supervisor.interrupted.map_or_else(|| raised(error), |it| it.0));
        }
    };
    let interrupt = supervisor.interrupted.map(|first| first.0);
    let Ended { verified, stopped } = proof.into();
    Ok((found, (Checked::new(verified), stopped.map(name), interrupt)))
}
