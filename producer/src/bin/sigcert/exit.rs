//! Exit codes, and which failure gets which.

use sigcert::Error;
use sigcert::checker::Failure;
use sigcert::front_end::SaveError;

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

pub const OVER_A_LIMIT: &str =
    "the certificate is over the checker's default limits; if you trust it, add --no-limits";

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
            Error::Given(Failure::Limit(_)) => Code::Failed.because(OVER_A_LIMIT),
            Error::Stopped => crate::progress::stop_seen()
                .map_or_else(|| Code::Failed.because(error), crate::limits::nothing_saved),
            _ => Code::Failed.because(error),
        }
    }
}
