//! The native half of the Python package. Polynomials cross as text.

use pyo3::{create_exception, exceptions::PyException, prelude::*};
use sigcert::format::{Dimension, Limits, Polynomial};
use sigcert::{Bound as Until, Check, Options, Presentation, Verified, prove_document};

create_exception!(sigcert, Error, PyException, "Any failure of sigcert.");
create_exception!(sigcert, InputError, Error, "The text cannot be read.");
create_exception!(sigcert, CheckError, Error, "The certificate is not accepted.");

fn raised<E: pyo3::PyTypeInfo>(error: impl ToString) -> PyErr {
    PyErr::new::<E, _>(error.to_string())
}

#[pyclass(frozen)]
struct Checked(Verified);

impl Checked {
    fn remainder(&self, text: &str) -> PyResult<Polynomial> {
        let query = self.0.presentation().parse_query(text).map_err(raised::<InputError>)?;
        self.0.evaluate(&query).map_err(raised::<Error>)
    }
}

#[pymethods]
impl Checked {
    fn dimension(&self) -> Option<String> {
        match &self.0.document().certificate.dimension {
            Dimension::Finite(count) => Some(count.to_string()),
            Dimension::Infinite => Some("inf".into()),
            Dimension::Unknown => None,
        }
    }

    fn basis(&self) -> Vec<String> {
        let notation = self.0.presentation().notation();
        self.0.basis().iter().map(|element| notation.polynomial(element)).collect()
    }

    fn normal_form(&self, py: Python, text: &str) -> PyResult<String> {
        let remainder = py.detach(|| self.remainder(text))?;
        Ok(self.0.presentation().notation().polynomial(&remainder))
    }

    fn contains(&self, py: Python, text: &str) -> PyResult<Option<bool>> {
        py.detach(|| self.0.contains(&self.remainder(text)?).map_err(raised::<Error>))
    }

    fn encoded(&self) -> PyResult<Vec<u8>> {
        let mut bytes = Vec::new();
        self.0.save(&mut bytes)?;
        Ok(bytes)
    }
}

#[pyfunction]
fn prove(py: Python, text: &str, degree: Option<u64>) -> PyResult<Checked> {
    py.detach(|| {
        let given = Presentation::parse(text, &Default::default()).map_err(raised::<InputError>)?;
        let mut options = given.options(Options::default());
        options.bound = degree.map(Until::Degree);
        options.check = Check::None;
        let proof = prove_document(&given.problem, &[], &options).map_err(raised::<Error>)?;
        Verified::from_proof(proof).map(Checked).map_err(raised::<CheckError>)
    })
}

#[pyfunction]
fn check(py: Python, bytes: &[u8]) -> PyResult<Checked> {
    let verified = py.detach(|| Verified::from_bytes(bytes, Limits::for_size(bytes.len())));
    verified.map(Checked).map_err(raised::<CheckError>)
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("Error", module.py().get_type::<Error>())?;
    module.add("InputError", module.py().get_type::<InputError>())?;
    module.add("CheckError", module.py().get_type::<CheckError>())?;
    module.add_class::<Checked>()?;
    module.add_function(wrap_pyfunction!(prove, module)?)?;
    module.add_function(wrap_pyfunction!(check, module)?)
}
