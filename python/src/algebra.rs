//! A problem, and the runs that start from it.

use crate::element::Element;
use crate::errors::{input, raised, warn};
use crate::question::Question;
use crate::run::{Ended, Outcome, Request, named, supervised};
use crate::waiting::offloaded;
use crate::worker::on_all_cores;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use sigcert::format::{Characteristic, Letter, Polynomial, Side};
use sigcert::front_end::{IntegerTerms, adjoint_letter, default_memory_limit, root_terms};
use sigcert::{Confirmation, Error, ParseOptions, Solution};

#[pyclass(frozen)]
#[derive(Clone)]
pub struct Algebra(pub sigcert::Algebra);

/// Text that could not be read, as an error of the library.
pub fn unread(error: sigcert::InputError) -> Error {
    Error::Options(error.to_string())
}

impl Algebra {
    pub fn element(&self, polynomial: Polynomial) -> Element {
        Element { algebra: self.clone(), polynomial: polynomial.into() }
    }

    pub fn own(&self, element: &Element) -> Result<Polynomial, Error> {
        self.0.adopt(&element.algebra.0, &element.polynomial)
    }
}

#[pymethods]
impl Algebra {
    #[new]
    fn new(
        py: Python,
        text: PyBackedBytes,
        values: Vec<(String, i64)>,
        largest_first: bool,
        characteristic: Option<u64>,
        side: Option<&str>,
    ) -> PyResult<Self> {
        let mut options = ParseOptions::default();
        options.largest_first = largest_first;
        options.characteristic = characteristic.map(Characteristic::new);
        options.side = side.map(|name| named::<Side>(&Side::NAMES, name)).transpose()?;
        offloaded(py, move |_| {
            sigcert::Algebra::parse_with(text, &options, &values).map(Self).map_err(unread)
        })
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    fn names(&self) -> Vec<String> {
        self.0.notation().variables()
    }

    /// The same as the plain syntax has them.
    fn letters(&self) -> Vec<String> {
        self.0.problem().variables.clone()
    }

    /// A module's generators have the degree 0.
    fn degrees(&self) -> Vec<u32> {
        let mut degrees = self.0.problem().weights.clone();
        degrees[self.0.variables().len()..].fill(0);
        degrees
    }

    fn adjoints(&self) -> Vec<Option<Letter>> {
        let letters = (0..=Letter::MAX).take(self.0.problem().variables.len());
        letters.map(|letter| adjoint_letter(&self.0, letter)).collect()
    }

    fn parameters(&self) -> Vec<String> {
        self.0.field().parameters().to_vec()
    }

    fn root(&self) -> Option<IntegerTerms> {
        root_terms(&self.0)
    }

    fn characteristic(&self) -> u64 {
        self.0.field().characteristic().number()
    }

    fn field(&self) -> String {
        self.0.field().to_string()
    }

    /// The plain text of all but the relations.
    fn header(&self) -> String {
        self.0.notation().plain_header()
    }

    fn plain(&self, py: Python) -> PyResult<String> {
        let this = self.clone();
        offloaded(py, move |_| Ok(this.0.notation().plain()))
    }

    /// As they are written below a header, which is the plain one or else the algebra's own.
    fn relations(&self, py: Python, elements: Vec<Element>, is_plain: bool) -> PyResult<String> {
        let this = self.clone();
        offloaded(py, move |_| {
            let notation = this.0.notation();
            let notation = if is_plain { notation.with_plain_names() } else { notation };
            let relation = |it| Ok(notation.polynomial(&this.own(it)?) + " = 0");
            Ok(elements.iter().map(relation).collect::<Result<Vec<_>, Error>>()?.join(",\n"))
        })
    }

    fn with_weights(&self, weights: Vec<u32>) -> PyResult<Self> {
        self.0.with_weights(&weights).map(Self).map_err(raised)
    }

    fn with_notation_of(&self, py: Python, file: Option<Self>) -> PyResult<Self> {
        let this = self.clone();
        offloaded(py, move |_| this.0.with_notation_of(file.as_ref().map(|it| &it.0)).map(Self))
    }

    fn in_any_order(&self, py: Python) -> PyResult<Self> {
        let this = self.clone();
        offloaded(py, move |abort| on_all_cores(abort, || Self(this.0.in_any_order())))
    }

    /// The value of a question, multiplied out.
    fn evaluate(&self, py: Python, question: Question) -> PyResult<Element> {
        question.answered(py, self, |algebra, expression| {
            crate::question::multiplied_out(expression).map(|it| algebra.element(it))
        })
    }

    fn prove(&self, py: Python, questions: Vec<Question>, request: Request) -> PyResult<Outcome> {
        let (this, questions) = (self.clone(), Question::read_all(py, self, questions)?);
        let prove = move |options: &_| Ok(((), this.0.prove(&questions, options)?));
        supervised(py, self, request, prove).map(|run| run.1)
    }

    fn decide(&self, py: Python, questions: Vec<Question>, request: Request) -> PyResult<Outcome> {
        let (this, questions) = (self.clone(), Question::read_all(py, self, questions)?);
        let decide = move |options: &_| Ok(((), this.0.decide(&questions, options)?));
        supervised(py, self, request, decide).map(|run| run.1)
    }

    /// Gives the solution, as an element of the result's algebra, and the outcome.
    fn solve(
        &self,
        py: Python,
        equation: String,
        using: Option<String>,
        request: Request,
    ) -> PyResult<(Option<Element>, Outcome)> {
        let this = self.clone();
        let (equation, letters) = offloaded(py, move |_| {
            let refusal = |place, error| Error::Options(format!("{place}: {error}"));
            let equation = this.0.read_equation(&equation);
            let letters = using.map(|list| this.0.parse_letters(&list)).transpose();
            Ok((
                equation.map_err(|error| refusal("the equation", error))?,
                letters.map_err(|error| refusal("using", error))?,
            ))
        })?;
        warn(&equation.notes)?;
        let this = self.clone();
        supervised(py, self, request, move |options| {
            let proof = this.0.solve(&equation.value, letters.as_deref(), options)?;
            let Solution { polynomial, result, .. } = proof.certificate;
            let solution = polynomial.map(|it| Self(result.algebra().clone()).element(it));
            Ok((solution, Ended { verified: result, stopped: proof.stopped }))
        })
    }

    /// Gives the finding with the position that it names, and the outcome.
    fn confirm(
        &self,
        py: Python,
        claimed: String,
        mut request: Request,
    ) -> PyResult<((&'static str, usize), Outcome)> {
        let this = self.clone();
        let read = move |_: &_| Ok(this.0.read_list(claimed, &ParseOptions::default()));
        let claimed = offloaded(py, read)?.map_err(input)?;
        warn(&claimed.notes)?;
        let (this, degree) = (self.clone(), request.degree);
        request.memory_limit = request.memory_limit.or(default_memory_limit(false));
        supervised(py, self, request, move |options| {
            let (found, proof) = this.0.confirm(&claimed.value, degree, options)?;
            let finding = match found {
                Confirmation::Confirmed => ("confirmed", 0),
                Confirmation::Outside(position) => ("outside", position),
                Confirmation::Missed(position) => ("missed", position),
                _ => ("undecided", 0),
            };
            Ok((finding, proof))
        })
    }
}
