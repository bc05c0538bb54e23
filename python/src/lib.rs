//! `sigcert._native`: what the Python package needs of the library, with no conveniences.
#![deny(unsafe_code)]

mod algebra;
mod allocator;
mod element;
mod errors;
mod question;
mod result;
mod run;
mod waiting;
mod worker;

use pyo3::prelude::*;
use sigcert::front_end;

#[pyfunction]
fn default_memory_limit(has_bound: bool) -> Option<u64> {
    front_end::default_memory_limit(has_bound)
}

/// Of a time as the command line takes it.
#[pyfunction]
fn seconds(text: &str) -> PyResult<f64> {
    let time = front_end::duration(text).map(|time| time.as_secs_f64());
    time.map_err(|reason| errors::input(format!("time_limit is {text:?}: {reason}")))
}

/// Of a size as the command line takes it.
#[pyfunction]
fn size(text: &str) -> PyResult<u64> {
    front_end::size(text)
        .map_err(|reason| errors::input(format!("memory_limit is {text:?}: {reason}")))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<algebra::Algebra>()?;
    module.add_class::<element::Element>()?;
    module.add_class::<result::Checked>()?;
    module.add_function(wrap_pyfunction!(default_memory_limit, module)?)?;
    module.add_function(wrap_pyfunction!(seconds, module)?)?;
    module.add_function(wrap_pyfunction!(size, module)?)?;
    module.add_function(wrap_pyfunction!(worker::end_idle_threads, module)?)?;
    module.add("DEFAULT_MEMORY_LIMIT", front_end::DEFAULT_MEMORY_LIMIT)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}
