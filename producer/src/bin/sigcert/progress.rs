//! What goes to standard error while the work runs.

use crate::arguments::Common;
use sigcert::{Options, Progress, Proof, Stage, Stop};
use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

/// A run that ends sooner needs no progress line.
const QUIET_START: Duration = Duration::from_millis(500);
/// Often enough to look alive, and seldom enough to be read.
const REDRAW: Duration = Duration::from_millis(200);

static LINE_IS_DRAWN: AtomicBool = AtomicBool::new(false);
static REMARKS_ARE_WITHHELD: AtomicBool = AtomicBool::new(false);
static STOP: OnceLock<Stop> = OnceLock::new();

/// Standard error may be closed, and there is then nobody to tell.
pub fn note(text: &str) {
    clear();
    let _ = writeln!(stderr(), "{text}");
}

/// A note that the summary makes up for, if standard error is needed for that.
pub fn remark(text: &str) {
    if !REMARKS_ARE_WITHHELD.load(Relaxed) {
        note(&format!("sigcert: {text}"));
    }
}

/// Where a text has a second reading. This is said before the work starts, which may take long.
pub fn remark_on_reading(notes: &[String]) {
    notes.iter().for_each(|note| remark(&format!("note: {note}")));
}

/// A stop that cost no answer may still have cost a shorter derivation.
pub fn remark_on_shortening<C>(options: &Options, proof: &Proof<C>) {
    if let Some(stop) = proof.progress.stop.filter(|_| options.short && proof.stopped.is_none()) {
        let reason = stop_text(stop);
        remark(&format!(
            "--short was ended by {reason}, and might otherwise have found shorter derivations"
        ));
    }
}

pub fn withhold_remarks() {
    REMARKS_ARE_WITHHELD.store(true, Relaxed);
}

pub fn clear() {
    if LINE_IS_DRAWN.swap(false, Relaxed) {
        let _ = write!(stderr(), "\r\x1b[K");
    }
}

/// Why the run was stopped, which its error does not say.
pub fn stop_seen() -> Option<Stop> {
    STOP.get().copied()
}

pub fn stop_text(stop: Stop) -> &'static str {
    match stop {
        Stop::TimeLimit => "the time limit",
        Stop::MemoryLimit => "the memory limit",
        _ => "an interrupt",
    }
}

/// What is to be shown next, and when.
struct Pending {
    warning: Option<String>,
    due: Duration,
}

/// Options that show progress on a terminal. A search that lasts gives the warning, once.
pub fn options(common: &Common, warning: Option<String>) -> Options {
    let on_terminal = stderr().is_terminal();
    let pending = Mutex::new(Pending { warning, due: QUIET_START });
    let observer = move |progress: &Progress| {
        if let Some(stop) = progress.stop {
            STOP.get_or_init(|| stop);
        }
        let Ok(mut pending) = pending.lock() else { return };
        if progress.elapsed >= pending.due {
            pending.due = progress.elapsed + REDRAW;
            if let Some(warning) = pending.warning.take_if(|_| progress.stage == Stage::Search) {
                remark(&warning);
            }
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
    let stage = stage.name();
    let seconds = elapsed.as_secs();
    let line =
        format!("degree {degree}, {pairs} pairs, {primes} primes, {stage}, {seconds} s{stopping}");
    LINE_IS_DRAWN.store(true, Relaxed);
    let _ = write!(stderr(), "\r\x1b[K{line}");
}
