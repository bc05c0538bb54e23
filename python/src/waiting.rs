//! Work on another thread, while the caller's looks out for signals and for the memory.
//!
//! The work owns all that it uses. So the caller can leave it behind if it is slow to stop.

use crate::allocator::{MARGIN, Reserve, waiting_threads};
use crate::errors::{LimitError, callers_own, raised};
use crate::worker::{Abort, Worker};
use pyo3::prelude::*;
use sigcert::Error;
use sigcert::front_end::{release_freed_memory, resident, room_to_grow, unmapped};
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

/// A thread fills about 10 MB in this time.
const SAMPLING_PERIOD: Duration = Duration::from_millis(5);
/// Ctrl-C seems immediate at this rate.
const SIGNAL_PERIOD: Duration = Duration::from_millis(50);
/// Aborted work gets this long to free its memory.
const GRACE: Duration = Duration::from_millis(200);
/// Of the address space that is left, one part in so many is kept for the work to end in.
const PARTS_OF_SPACE: u64 = 4;
const LARGEST_RESERVE: u64 = 1 << 30;

/// Decides when a wait is given up. An error ends it.
pub trait Watch: Send {
    /// Whether the work has a limit of its own, and so may have the reserve to reach that.
    const STOPS_ITSELF: bool = false;

    /// Called often, and without the GIL.
    fn measure(&mut self) -> PyResult<()>;

    /// Called with the GIL, and with the exception that a signal's handler has raised, if any.
    fn attend(&mut self, _py: Python, signalled: PyResult<()>) -> PyResult<()> {
        signalled
    }
}

/// For a call with no limits of its own. Most end before there is anything to measure.
#[derive(Default)]
struct WithinTheSystem {
    most_resident: Option<u64>,
}

impl Watch for WithinTheSystem {
    fn measure(&mut self) -> PyResult<()> {
        let most = || resident().saturating_add(room_to_grow().unwrap_or(u64::MAX));
        if resident() > *self.most_resident.get_or_insert_with(most) {
            return Err(out_of_memory());
        }
        Ok(())
    }
}

fn out_of_memory() -> PyErr {
    LimitError::new_err("stopped by the system's memory limit, such as that of ulimit -v")
}

/// Any exception from a signal ends the work at once.
pub fn offloaded<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Abort) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    watched(py, &mut WithinTheSystem::default(), work)?.map_err(raised)
}

/// The address space that a call holds back, and the threads that wait for it.
struct Space {
    reserve: Option<Reserve>,
    waiting_before: u64,
    last_without_waiting: Instant,
}

impl Space {
    /// glibc ends the process if a new thread finds no room for its own variables. So no work
    /// starts unless there is more room than the reserve.
    fn reserved() -> PyResult<Self> {
        let take = |space: u64| {
            let _for_the_work = Reserve::take(MARGIN)?;
            let share = (space / PARTS_OF_SPACE).min(LARGEST_RESERVE) as usize;
            Reserve::take(share.max(2 * MARGIN)).or_else(|| Reserve::take(2 * MARGIN))
        };
        let reserve = unmapped().map(|space| take(space).ok_or_else(out_of_memory)).transpose()?;
        Ok(Self {
            reserve,
            waiting_before: waiting_threads(),
            last_without_waiting: Instant::now(),
        })
    }

    fn admit(&mut self, may_use_the_reserve: bool) -> PyResult<()> {
        self.waiting_before = self.waiting_before.min(waiting_threads());
        if waiting_threads() == self.waiting_before {
            self.last_without_waiting = Instant::now();
        } else if may_use_the_reserve && self.last_without_waiting.elapsed() < GRACE {
            self.reserve = None;
        } else {
            return Err(out_of_memory());
        }
        Ok(())
    }
}

pub fn watched<T: Send + 'static, W: Watch>(
    py: Python,
    watch: &mut W,
    work: impl FnOnce(&Abort) -> Result<T, Error> + Send + 'static,
) -> PyResult<Result<T, Error>> {
    let mut space = Space::reserved()?;
    let worker = Worker::hire(py).map_err(raised)?;
    let done = worker.start(work);
    let (worker, result) = py.detach(move || {
        let mut attended = Instant::now();
        let mut look = || {
            watch.measure()?;
            space.admit(W::STOPS_ITSELF)?;
            if attended.elapsed() < SIGNAL_PERIOD {
                return Ok(());
            }
            attended = Instant::now();
            Python::attach(|py| {
                watch.attend(py, py.check_signals().map_err(|error| callers_own(py, error)))
            })
        };
        let error = loop {
            match done.recv_timeout(SAMPLING_PERIOD).map_err(|fault| (fault, look())) {
                Ok(result) => return Ok((worker, result)),
                Err((_, Err(error))) => break error,
                Err((RecvTimeoutError::Timeout, Ok(()))) => {}
                Err(_) => break raised(Error::Unverified("a thread was lost".into())),
            }
        };
        worker.dismiss();
        drop(space);
        _ = done.recv_timeout(GRACE);
        release_freed_memory();
        Err(error)
    })?;
    worker.release(py);
    Ok(result)
}
