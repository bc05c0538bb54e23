//! The threads that work for the interpreter. None belongs to rayon's global pool, of which a forked
//! child has no threads.

use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use sigcert::Error;
use sigcert::front_end::{fit_allocator_to_address_space, heed_on_this_thread, unmapped};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread::JoinHandle;

/// Of the address space that is left, each thread should have this much for its stack and its work.
const SPACE_PER_THREAD: u64 = 32 << 20;

/// Starting a thread costs more than most calls do, so those that are done wait here.
static IDLE: Mutex<Vec<Worker>> = Mutex::new(Vec::new());

/// One thread. It is a pool, so that parallel loops in its work stay on it.
pub struct Worker {
    pool: ThreadPool,
    thread: Option<JoinHandle<()>>,
    abort: Abort,
    process: u32,
}

/// Set when a piece of work is no longer wanted.
pub type Abort = Arc<AtomicBool>;

/// A fork holds the GIL, so it never finds this lock taken.
fn idle(_gil: Python) -> MutexGuard<'static, Vec<Worker>> {
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    if idle.last().is_some_and(|worker| worker.process != std::process::id()) {
        // Their threads are in the parent, and may have held locks that a drop needs.
        std::mem::forget(std::mem::take(&mut *idle));
    }
    idle
}

/// Python warns of a fork in a process with threads.
#[pyfunction]
pub fn end_idle_threads(py: Python) {
    for Worker { pool, thread, .. } in idle(py).drain(..) {
        drop(pool);
        thread.map(JoinHandle::join);
    }
}

fn heeding(threads: usize, abort: &Abort) -> ThreadPoolBuilder {
    let abort = Arc::clone(abort);
    let start = move |_| heed_on_this_thread(Arc::clone(&abort));
    ThreadPoolBuilder::new().num_threads(threads).start_handler(start)
}

/// The threads to use where so many are wanted; 0 is one for each core.
pub fn affordable_threads(wanted: usize) -> usize {
    let Some(space) = unmapped() else { return wanted };
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let most = usize::try_from(space / SPACE_PER_THREAD).unwrap_or(usize::MAX).max(1);
    most.min(if wanted == 0 { cores() } else { wanted })
}

/// For a worker whose work is worth more threads.
pub fn on_all_cores<T: Send>(abort: &Abort, work: impl FnOnce() -> T + Send) -> Result<T, Error> {
    let pool = heeding(affordable_threads(0), abort).build();
    Ok(pool.map_err(|error| Error::Threads(error.to_string()))?.install(work))
}

impl Worker {
    pub fn hire(py: Python) -> Result<Self, Error> {
        fit_allocator_to_address_space();
        if let Some(worker) = idle(py).pop() {
            return Ok(worker);
        }
        let abort = Abort::default();
        let mut thread = None;
        let builder = heeding(1, &abort).spawn_handler(|own| {
            thread = Some(std::thread::Builder::new().spawn(|| own.run())?);
            Ok(())
        });
        let pool = builder.build().map_err(|error| Error::Threads(error.to_string()))?;
        Ok(Self { pool, thread, abort, process: std::process::id() })
    }

    pub fn start<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Abort) -> Result<T, Error> + Send + 'static,
    ) -> mpsc::Receiver<Result<T, Error>> {
        let (sender, receiver) = mpsc::sync_channel(1);
        let abort = Arc::clone(&self.abort);
        self.pool.spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(|| work(&abort)));
            _ = sender.send(result.unwrap_or_else(|_| Err(Error::Unverified("a panic".into()))));
        });
        receiver
    }

    /// After its work has ended.
    pub fn release(self, py: Python) {
        // A signal's handler may have forked meanwhile.
        if self.process == std::process::id() {
            idle(py).push(self);
        }
    }

    /// Its work ends when it next looks at the flag, and its thread after that.
    pub fn dismiss(self) {
        self.abort.store(true, Relaxed);
    }
}
