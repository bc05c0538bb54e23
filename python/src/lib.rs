//! `sigcert._native`: what the Python package needs of the library, with no conveniences.

mod element;
mod errors;
mod result;
mod run;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<element::Algebra>()?;
    module.add_class::<element::Element>()?;
    module.add_class::<result::Checked>()?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}
