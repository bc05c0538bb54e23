//! `sigcert._native`: what the Python package needs of the library, with no conveniences.

mod element;
mod errors;
mod result;
mod run;

use pyo3::prelude::*;
use sigcert::front_end;

#[pyfunction]
fn default_memory_limit(has_bound: bool) -> Option<u64> {
    front_end::default_memory_limit(has_bound)
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<element::Algebra>()?;
    module.add_class::<element::Element>()?;
    module.add_class::<result::Checked>()?;
    module.add_function(wrap_pyfunction!(default_memory_limit, module)?)?;
    module.add("DEFAULT_MEMORY_LIMIT", front_end::DEFAULT_MEMORY_LIMIT)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}
