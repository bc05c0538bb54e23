//! What goes to standard error while the work runs, and what Ctrl-C does.

use crate::arguments::Common;
use sigcert::{Options, Progress, Stop};
use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

const QUIET_START: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(200);

static LINE_IS_DRAWN: AtomicBool = AtomicBool::new(false);

/// Standard error may be closed, and there is then nobody to tell.
pub fn note(text: &str) {
    clear();
    let _ = writeln!(stderr(), "{text}");
}

pub fn clear() {
    if LINE_IS_DRAWN.swap(false, Relaxed) {
        let _ = write!(stderr(), "\r\x1b[K");
    }
}

pub fn stop_text(stop: Stop) -> &'static str {
    match stop {
        Stop::TimeLimit => "the time limit",
        Stop::MemoryLimit => "the memory limit",
        _ => "an interrupt",
    }
}

/// Options that show progress on a terminal. A run that lasts gives the warning, once.
pub fn options(common: &Common, warning: Option<String>) -> Options {
    let (on_terminal, state) = (stderr().is_terminal(), Mutex::new((warning, QUIET_START)));
    let observer = move |progress: &Progress| {
        let Ok(mut state) = state.lock() else { return };
        let (warning, due) = &mut *state;
        if progress.elapsed >= *due {
            *due = progress.elapsed + REDRAW;
            warning.take().iter().for_each(|warning| note(warning));
            if on_terminal {
                draw(progress);
            }
        }
    };
    let mut options = Options::default();
    options.threads = common.threads.unwrap_or(0).into();
    options.observer = Some(Arc::new(observer));
    options
}

fn draw(progress: &Progress) {
    let Progress { stage, degree, pairs, primes, elapsed, stop, .. } = progress;
    let stopping = if stop.is_some() { ", stopping" } else { "" };
    let (stage, seconds) = (stage.name(), elapsed.as_secs());
    let line =
        format!("degree {degree}, {pairs} pairs, {primes} primes, {stage}, {seconds} s{stopping}");
    LINE_IS_DRAWN.store(true, Relaxed);
    let _ = write!(stderr(), "\r\x1b[K{line}");
}

/// The first Ctrl-C or termination signal sets the flag. The second ends the program.
pub fn interrupt_flag() -> Option<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    let seen = Arc::clone(&flag);
    let handler = move || {
        if seen.swap(true, Relaxed) {
            note("sigcert: interrupted again; nothing was saved");
            std::process::exit(130);
        }
        note("sigcert: stopping to certify what is finished; interrupt again to quit at once");
    };
    ctrlc::set_handler(handler).ok().map(|()| flag)
}
