//! Exit codes, and which failure gets which.

use crate::progress;
use sigcert::Error;
use sigcert::checker::Failure;
use sigcert::format::Limit;
use sigcert::front_end::SaveError;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Code {
    Done = 0,
    Failed = 1,
    Usage = 2,
    Stopped = 3,
    Unproved = 4,
}

pub struct Exit {
    pub code: Code,
    pub message: String,
}

pub type Outcome<T = Code> = Result<T, Exit>;

impl Code {
    pub fn because(self, message: impl ToString) -> Exit {
        Exit { code: self, message: message.to_string() }
    }
}

static SAVED: OnceLock<String> = OnceLock::new();
static FAILURE_IS_UNDECIDED: AtomicBool = AtomicBool::new(false);

/// Where code 1 says that a claim is wrong, a run that fails must not give it.
pub fn count_failure_as_undecided() {
    FAILURE_IS_UNDECIDED.store(true, Relaxed);
}

/// The exit code of a command that ends with no result.
pub fn code_without_result(code: Code) -> Code {
    if code == Code::Failed && FAILURE_IS_UNDECIDED.load(Relaxed) { Code::Stopped } else { code }
}

impl Exit {
    /// Says why, and gives the exit code.
    pub fn announce(&self) -> Code {
        if !self.message.is_empty() {
            progress::note(&format!("sigcert: {}", self.message));
        }
        code_without_result(self.code)
    }
}

/// A command that is ended before its summary must still name its certificate.
pub fn remember_saved(name: String) {
    SAVED.get_or_init(|| name);
}

/// From any thread, wherever the others are.
pub fn end_at_once(exit: &Exit) -> ! {
    let code = exit.announce();
    SAVED.get().iter().for_each(|name| progress::note(&format!("sigcert: {name} is saved whole")));
    std::process::exit(code as i32)
}

/// The checker's own words name its flags, which this program does not have.
pub fn over_a_limit(limit: Limit) -> Exit {
    let what = match limit {
        Limit::WordLength => "the length of words",
        Limit::CoefficientBits => "the length of coefficients",
        Limit::Memory => "memory",
        Limit::Work => "processor time",
        other => return Code::Failed.because(other),
    };
    Code::Failed.because(format!(
        "the certificate is over the checker's default limits, on {what}; if you trust it, add \
         --no-limits"
    ))
}

/// An output is tried before the work starts, so its refusal is bad usage.
impl From<SaveError> for Exit {
    fn from(error: SaveError) -> Self {
        Code::Usage.because(error)
    }
}

impl From<Error> for Exit {
    fn from(error: Error) -> Self {
        match error {
            Error::Problem(_) | Error::Options(_) => Code::Usage.because(error),
            Error::Given(Failure::Limit(limit)) => over_a_limit(limit),
            Error::Stopped => progress::stop_seen()
                .map_or_else(|| Code::Failed.because(error), crate::limits::nothing_saved),
            _ => Code::Failed.because(error),
        }
    }
}
