//! The limits on a whole command, of which the library sees only the part after the reading.

use crate::arguments::Resources;
use crate::exit::{Code, Exit};
use crate::{interrupt, progress};
use sigcert::{Error, Options, Stop};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// Reading fills about 10 MB in this time.
const SAMPLING_PERIOD: Duration = Duration::from_millis(10);
/// Reading that ends sooner is let finish, whatever the time limit: a second's excess is allowed.
const LEAST_READING_TIME: Duration = Duration::from_millis(500);
/// The program itself takes about this much, so reading may as well.
const LEAST_READING_MEMORY: u64 = 16 << 20;

/// Ends the process if reading its input passes a limit. There is nothing to save by then.
pub struct ReadingWatch {
    resources: Resources,
    start: Instant,
    reading: Sender<()>,
    watcher: JoinHandle<()>,
}

impl ReadingWatch {
    pub fn start(resources: Resources) -> Result<Self, Error> {
        Self::with_code(resources, Code::Failed)
    }

    /// The process ends with this code.
    pub fn with_code(resources: Resources, code: Code) -> Result<Self, Error> {
        let start = Instant::now();
        let (reading, done) = mpsc::channel();
        let watch = move || {
            while done.recv_timeout(SAMPLING_PERIOD) == Err(RecvTimeoutError::Timeout) {
                if let Some(stop) = excess(resources, start) {
                    let Exit { message, .. } = nothing_saved(stop);
                    progress::note(&format!("sigcert: {message}"));
                    std::process::exit(code as i32);
                }
            }
        };
        let watcher = std::thread::Builder::new().spawn(watch);
        let watcher = watcher.map_err(|error| Error::Threads(error.to_string()))?;
        Ok(Self { resources, start, reading, watcher })
    }

    /// Leaves what remains of the limits, and the signals, to the library.
    pub fn hand_over(self, options: &mut Options) {
        drop(self.reading);
        let _ = self.watcher.join();
        let Resources { time_limit, memory_limit } = self.resources;
        options.time_limit = time_limit.map(|limit| limit.saturating_sub(self.start.elapsed()));
        options.memory_limit = memory_limit;
        options.interrupt = interrupt::flag();
    }
}

fn excess(Resources { time_limit, memory_limit }: Resources, start: Instant) -> Option<Stop> {
    let resident = || memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64);
    if time_limit.is_some_and(|limit| start.elapsed() > limit.max(LEAST_READING_TIME)) {
        Some(Stop::TimeLimit)
    } else if memory_limit.is_some_and(|limit| resident() > limit.max(LEAST_READING_MEMORY)) {
        Some(Stop::MemoryLimit)
    } else {
        None
    }
}

pub fn nothing_saved(stop: Stop) -> Exit {
    let reason = progress::stop_text(stop);
    Code::Failed.because(format!("stopped by {reason} before anything could be certified"))
}
