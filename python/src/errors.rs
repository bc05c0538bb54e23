//! The library's errors as the package's exceptions, with the same messages.

use pyo3::{PyErr, import_exception};
use sigcert::Error;
use sigcert::checker::Failure;
use sigcert::format::DecodeFault;

import_exception!(sigcert.errors, InputError);
import_exception!(sigcert.errors, InternalError);
import_exception!(sigcert.errors, LimitError);
import_exception!(sigcert.errors, Malformed);
import_exception!(sigcert.errors, Rejected);

pub fn input(error: impl ToString) -> PyErr {
    InputError::new_err(error.to_string())
}

pub fn raised(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::Problem(_) | Error::Options(_) => InputError::new_err(message),
        Error::Malformed(error) if !matches!(error.fault, DecodeFault::Limit(_)) => {
            Malformed::new_err(message)
        }
        Error::Given(Failure::Rejected(..)) => Rejected::new_err(message),
        Error::Malformed(_) | Error::Given(_) | Error::Stopped | Error::TooLarge(_) => {
            LimitError::new_err(message)
        }
        _ => InternalError::new_err(message),
    }
}
