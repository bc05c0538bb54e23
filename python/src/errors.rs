//! The library's errors as the package's exceptions, with the same messages.

use pyo3::exceptions::PyOSError;
use pyo3::import_exception;
use pyo3::prelude::*;
use sigcert::Error;
use sigcert::checker::Failure;
use sigcert::format::DecodeFault;
use sigcert::front_end::SaveError;
use std::io::{self, ErrorKind};

import_exception!(sigcert.errors, InputError);
import_exception!(sigcert.errors, InternalError);
import_exception!(sigcert.errors, LimitError);
import_exception!(sigcert.errors, Malformed);
import_exception!(sigcert.errors, Rejected);

pub fn input(error: impl ToString) -> PyErr {
    InputError::new_err(error.to_string())
}

/// Gives each note as a warning, which the caller's filters may turn into an exception.
pub fn warn(notes: &[String]) -> PyResult<()> {
    if notes.is_empty() {
        return Ok(());
    }
    Python::attach(|py| {
        let warn = |note| py.import("sigcert.errors")?.call_method1("warn", (note,)).map(drop);
        notes.iter().try_for_each(warn)
    })
}

/// Marks what a signal's handler has raised, so that `sigcert.boundary` lets it pass.
pub fn callers_own(py: Python, error: PyErr) -> PyErr {
    _ = error.value(py).setattr("_is_callers_own", true);
    error
}

pub fn raised(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::Problem(_) | Error::Options(_) => InputError::new_err(message),
        Error::Malformed(error) if !matches!(error.fault, DecodeFault::Limit(_)) => {
            Malformed::new_err(message)
        }
        Error::Given(Failure::Rejected(..)) => Rejected::new_err(message),
        Error::Malformed(_)
        | Error::Given(_)
        | Error::Stopped
        | Error::TooLarge(_)
        | Error::Threads(_) => LimitError::new_err(message),
        _ => InternalError::new_err(message),
    }
}

/// What the system refuses is an `OSError`, of the subclass that goes with its number.
pub fn unsaved(py: Python, error: SaveError) -> PyErr {
    match &error {
        SaveError::Io(_, cause) => match error_number(py, cause) {
            Ok(number) => PyOSError::new_err((number, error.to_string())),
            Err(failure) => failure,
        },
        _ => input(error),
    }
}

fn error_number(py: Python, error: &io::Error) -> PyResult<i32> {
    let name = match error.kind() {
        ErrorKind::NotFound => "ENOENT",
        ErrorKind::NotADirectory => "ENOTDIR",
        ErrorKind::PermissionDenied => "EACCES",
        ErrorKind::ReadOnlyFilesystem => "EROFS",
        ErrorKind::StorageFull => "ENOSPC",
        _ => "EIO",
    };
    error.raw_os_error().map_or_else(|| py.import("errno")?.getattr(name)?.extract(), Ok)
}
