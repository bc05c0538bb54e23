//! Why no certificate was made.

use sigcert_checker::Failure;
use sigcert_format::{DecodeError, ProblemError};

/// Why no certificate was made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The problem has no meaning.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The options do not fit the problem or each other. The text says how.
    #[error("{0}")]
    Options(String),
    /// A certificate that was given does not pass its check.
    #[error("the certificate does not pass its check: {0}")]
    Given(Failure),
    /// Bytes that were given are no certificate, or are over a limit.
    #[error(transparent)]
    Malformed(#[from] DecodeError),
    /// The checker refused every attempt, which is a fault of this program.
    #[error(
        "internal error: no result passed the final check ({0}); please report this with the problem file"
    )]
    Unverified(String),
    /// The run was stopped before any degree could be certified.
    #[error("stopped before anything could be certified")]
    Stopped,
    /// A result would be too large. The text says which.
    #[error("{0}")]
    TooLarge(String),
    /// The system would not start threads.
    #[error("cannot start threads: {0}")]
    Threads(String),
}
