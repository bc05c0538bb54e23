//! The ways in which the package gives a polynomial.

use crate::algebra::{Algebra, unread};
use crate::element::Element;
use crate::errors::{input, warn};
use crate::waiting::offloaded;
use num_traits::Zero;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use sigcert::format::{Expression, Operation, Polynomial};
use sigcert::front_end::Step;
use sigcert::{BigInt, BigRational, Error};

/// Either kind may be too large to multiply out, and is then reduced as a formula.
pub enum Question {
    Text(String),
    Steps(Vec<Given>),
}

/// A step of `sigcert.steps`. An element may have another table of scalars than the algebra.
pub enum Given {
    Step(Step),
    Element(Element),
}

fn given(pair: Bound<PyAny>) -> PyResult<Given> {
    let (kind, value): (Bound<PyString>, Bound<PyAny>) = pair.extract()?;
    Ok(Given::Step(match kind.to_str()? {
        "element" => return Ok(Given::Element(value.extract()?)),
        "word" => Step::Word(value.extract()?),
        "parameter" => Step::Parameter(value.extract()?),
        "number" => match value.extract::<(BigInt, BigInt)>()? {
            (_, below) if below.is_zero() => return Err(input("division by zero")),
            (above, below) if below == BigInt::from(1) => Step::Number(above.into()),
            (above, below) => Step::Number(BigRational::new(above, below)),
        },
        "sum" => Step::Sum(value.extract()?),
        "product" => Step::Product(value.extract()?),
        "power" => Step::Power(value.extract()?),
        "inverse" => Step::Inverse,
        "reciprocal" => Step::Reciprocal,
        "adjoint" => Step::Adjoint,
        "unmixed" => Step::Unmixed,
        other => return Err(input(format!("{other:?} is no kind of step"))),
    }))
}

impl<'py> FromPyObject<'_, 'py> for Question {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        match value.cast::<PyList>() {
            Ok(steps) => steps.iter().map(given).collect::<PyResult<_>>().map(Self::Steps),
            Err(_) => value.extract().map(Self::Text),
        }
    }
}

impl Question {
    /// With the notes on how it was read.
    fn read(self, algebra: &Algebra) -> Result<(Expression, Vec<String>), Error> {
        let step = |given| match given {
            Given::Step(step) => Ok(step),
            Given::Element(element) => algebra.own(&element).map(Step::Polynomial),
        };
        let read = match self {
            Self::Text(text) => algebra.0.read_query(&text).map_err(unread)?,
            Self::Steps(all) => {
                algebra.0.assemble(&all.into_iter().map(step).collect::<Result<Vec<_>, _>>()?)?
            }
        };
        Ok((read.value, read.notes))
    }

    /// Reads it and answers it in one piece of work.
    pub fn answered<T: Send + 'static>(
        self,
        py: Python,
        algebra: &Algebra,
        answer: impl FnOnce(&Algebra, Expression) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let algebra = algebra.clone();
        let (answer, notes) = offloaded(py, move |_| {
            let (expression, notes) = self.read(&algebra)?;
            Ok((answer(&algebra, expression)?, notes))
        })?;
        warn(&notes).map(|()| answer)
    }

    /// The notes come before the run, which may be long.
    pub fn read_all(py: Python, algebra: &Algebra, all: Vec<Self>) -> PyResult<Vec<Expression>> {
        all.into_iter().map(|question| question.answered(py, algebra, |_, it| Ok(it))).collect()
    }
}

pub fn multiplied_out(mut expression: Expression) -> Result<Polynomial, Error> {
    match expression.as_mut_slice() {
        [Operation::Polynomial(only)] => Ok(std::mem::take(only)),
        _ => Err(Error::TooLarge("this is too large to multiply out; ask it as text".into())),
    }
}
