//! Long work on another thread, while the caller's looks out for Ctrl-C and reports progress.

use crate::element::Algebra;
use crate::errors::{input, raised};
use crate::result::Checked;
use pyo3::prelude::*;
use sigcert::format::{ModuleOrder, Representations};
use sigcert::front_end::MOST_THREADS;
use sigcert::{Bound, Error, Options, Progress, Proof, Stop, Verified};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// Ctrl-C seems immediate at this rate.
const POLLING_PERIOD: Duration = Duration::from_millis(50);

/// The attributes of `sigcert.options.Options`.
#[derive(FromPyObject)]
pub struct Request {
    pub degree: Option<u64>,
    below: Option<String>,
    no_pairs: bool,
    module_order: String,
    representations: String,
    witness_only: bool,
    series: bool,
    threads: usize,
    seed: Option<u64>,
    primes: Vec<u64>,
    time_limit: Option<f64>,
    pub memory_limit: Option<u64>,
    report: Option<Py<PyAny>>,
}

/// The result, why it is less than was asked if it is, and the exception that stopped the run.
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
        options.series = self.series;
        options.threads = self.threads;
        options.seed = self.seed;
        options.primes.clone_from(&self.primes);
        options.time_limit =
            self.time_limit.map(Duration::try_from_secs_f64).transpose().map_err(input)?;
        options.memory_limit = self.memory_limit;
        Ok(options)
    }
}

/// Gives the work's result, and the first exception of a signal handler or of `tick`, which has set
/// the flag.
pub fn interruptible<T: Send>(
    py: Python,
    flag: &AtomicBool,
    tick: impl Fn(Python) -> PyResult<()> + Sync,
    work: impl FnOnce() -> T + Send,
) -> PyResult<(T, Option<PyErr>)> {
    py.detach(|| {
        std::thread::scope(|scope| {
            let (working, done) = mpsc::channel::<()>();
            let worker = std::thread::Builder::new().spawn_scoped(scope, move || {
                let _working = working;
                work()
            })?;
            let mut exception = None;
            while done.recv_timeout(POLLING_PERIOD) == Err(RecvTimeoutError::Timeout) {
                exception = exception
                    .or(Python::attach(|py| py.check_signals().and_then(|()| tick(py))).err());
                flag.store(exception.is_some(), Relaxed);
            }
            let result = worker.join().map_err(|_| raised(Error::Unverified("a panic".into())))?;
            Ok((result, exception))
        })
    })
}

pub fn supervised(
    py: Python,
    algebra: &Algebra,
    request: Request,
    work: impl FnOnce(&Options) -> Result<Proof<Verified>, Error> + Send,
) -> PyResult<Outcome> {
    let mut options = request.options(algebra)?;
    let flag = Arc::new(AtomicBool::new(false));
    let latest = Arc::new(Mutex::new(Progress::default()));
    let shared = Arc::clone(&latest);
    options.interrupt = Some(Arc::clone(&flag));
    options.observer = Some(Arc::new(move |progress| {
        shared.lock().unwrap_or_else(PoisonError::into_inner).clone_from(progress);
    }));
    let tick = |py: Python| {
        let Some(report) = &request.report else { return Ok(()) };
        let now = latest.lock().unwrap_or_else(PoisonError::into_inner).clone();
        report
            .call1(py, (now.stage.name(), now.degree, now.pairs, now.elapsed.as_secs_f64()))
            .map(drop)
    };
    let (proof, exception) = match interruptible(py, &flag, tick, || work(&options))? {
        (Ok(proof), exception) => (proof, exception),
        (Err(error), exception) => return Err(exception.unwrap_or_else(|| raised(error))),
    };
    let stopped = proof.stopped.map(|stop| match stop {
        Stop::TimeLimit => "time limit",
        Stop::MemoryLimit => "memory limit",
        _ => "interrupt",
    });
    Ok((Checked::new(proof.certificate), stopped, exception))
}
