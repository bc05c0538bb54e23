//! An algebra, and polynomials in its variables.

use crate::errors::{input, raised, warn};
use crate::run::{Outcome, Request, supervised};
use num_traits::Zero;
use pyo3::prelude::*;
use sigcert::format::{Characteristic, Expression, Operation, Polynomial, Side, Word};
use sigcert::front_end::default_memory_limit;
use sigcert::{BigInt, BigRational, Confirmation, Error, ParseOptions};

/// A product holds the interpreter, so it may have at most so many letters and machine words.
const LARGEST_PRODUCT: u64 = 50_000_000;

#[pyclass(frozen)]
#[derive(Clone)]
pub struct Algebra(pub sigcert::Algebra);

#[pyclass(frozen)]
#[derive(Clone)]
pub struct Element {
    algebra: Algebra,
    polynomial: Polynomial,
}

/// Text may be too large to multiply out, and is then reduced as a formula.
#[derive(FromPyObject)]
pub enum Question {
    Text(String),
    Element(Element),
}

impl Algebra {
    pub fn element(&self, polynomial: Polynomial) -> Element {
        Element { algebra: self.clone(), polynomial }
    }

    pub fn own(&self, element: &Element) -> PyResult<Polynomial> {
        self.0.adopt(&element.algebra.0, &element.polynomial).map_err(raised)
    }

    pub fn expression(&self, question: &Question) -> PyResult<Expression> {
        match question {
            Question::Text(text) => {
                let read = self.0.read_query(text).map_err(input)?;
                warn(&read.notes).map(|()| read.value)
            }
            Question::Element(element) => Ok(vec![Operation::Polynomial(self.own(element)?)]),
        }
    }

    fn multiplied_out(&self, mut expression: Expression) -> PyResult<Element> {
        match expression.as_mut_slice() {
            [Operation::Polynomial(only)] => Ok(self.element(std::mem::take(only))),
            _ => Err(raised(Error::TooLarge(
                "this is too large to multiply out; ask it as text".into(),
            ))),
        }
    }

    pub fn expressions(&self, questions: &[Question]) -> PyResult<Vec<Expression>> {
        questions.iter().map(|question| self.expression(question)).collect()
    }
}

#[pymethods]
impl Algebra {
    #[new]
    fn new(
        py: Python,
        text: &[u8],
        values: Vec<(String, i64)>,
        largest_first: bool,
        characteristic: Option<u64>,
        side: Option<&str>,
    ) -> PyResult<Self> {
        let mut options = ParseOptions::default();
        options.largest_first = largest_first;
        options.characteristic = characteristic.map(Characteristic::new);
        options.side =
            side.map(|name| crate::run::named::<Side>(&Side::NAMES, name)).transpose()?;
        let read = py.detach(|| sigcert::Algebra::parse_with(text, &options, &values));
        let algebra = read.map_err(input)?;
        warn(algebra.notes()).map(|()| Self(algebra))
    }

    fn names(&self) -> Vec<String> {
        self.0.notation().variables()
    }

    fn parameters(&self) -> Vec<String> {
        self.0.field().parameters().to_vec()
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

    /// As it is written below that header.
    fn plain_text(&self, element: &Element) -> PyResult<String> {
        Ok(self.0.notation().with_plain_names().polynomial(&self.own(element)?))
    }

    fn with_weights(&self, weights: Vec<u32>) -> PyResult<Self> {
        self.0.with_weights(&weights).map(Self).map_err(raised)
    }

    fn in_any_order(&self, py: Python) -> Self {
        Self(py.detach(|| self.0.in_any_order()))
    }

    fn parse(&self, text: String) -> PyResult<Element> {
        self.multiplied_out(self.expression(&Question::Text(text))?)
    }

    /// For text that the package put together from printed polynomials.
    fn parse_printed(&self, text: &str) -> PyResult<Element> {
        self.multiplied_out(self.0.parse_printed(text).map_err(input)?)
    }

    fn constant(&self, numerator: BigInt, denominator: BigInt) -> PyResult<Element> {
        if denominator.is_zero() {
            return Err(input("division by zero"));
        }
        let value =
            self.0.field().constant(BigRational::new(numerator, denominator)).map_err(raised)?;
        Ok(self.element((!value.is_zero()).then_some((Word::new(), value)).into_iter().collect()))
    }

    fn adopt(&self, element: &Element) -> PyResult<Element> {
        Ok(self.element(self.own(element)?))
    }

    fn prove(&self, py: Python, questions: Vec<Question>, request: Request) -> PyResult<Outcome> {
        let questions = self.expressions(&questions)?;
        supervised(py, self, request, |options| self.0.prove(&questions, options))
    }

    /// Also gives the finding, and the position that it names.
    fn confirm(
        &self,
        py: Python,
        claimed: &str,
        mut request: Request,
    ) -> PyResult<(Outcome, &'static str, usize)> {
        let claimed = self.0.read_list(claimed, &ParseOptions::default()).map_err(input)?;
        warn(&claimed.notes)?;
        let degree = request.degree;
        request.memory_limit = request.memory_limit.or(default_memory_limit(false));
        let mut finding = ("undecided", 0);
        let outcome = supervised(py, self, request, |options| {
            let (found, proof) = self.0.confirm(&claimed.value, degree, options)?;
            finding = match found {
                Confirmation::Confirmed => ("confirmed", 0),
                Confirmation::Outside(position) => ("outside", position),
                Confirmation::Missed(position) => ("missed", position),
                _ => finding,
            };
            Ok(proof)
        })?;
        Ok((outcome, finding.0, finding.1))
    }
}

fn size(polynomial: &Polynomial) -> u64 {
    let term = |(word, value): (&Word, &BigRational)| {
        16 + word.len() as u64 + (value.numer().bits() + value.denom().bits()) / 16
    };
    polynomial.iter().map(term).sum()
}

#[pymethods]
impl Element {
    fn text(&self) -> String {
        self.algebra.0.notation().polynomial(&self.polynomial)
    }

    /// The letters and the text of the coefficient of each term.
    fn terms(&self) -> Vec<(Word, String)> {
        let field = self.algebra.0.field();
        self.polynomial.iter().map(|(word, value)| (word.clone(), field.text(value))).collect()
    }

    /// The numerator and the denominator of each term, over Q or GF(p).
    fn fractions(&self) -> Vec<(BigInt, BigInt)> {
        self.polynomial.values().map(|value| value.clone().into_raw()).collect()
    }

    fn is_zero(&self) -> bool {
        self.polynomial.is_empty()
    }

    fn plus(&self, other: &Self, negated: bool) -> PyResult<Self> {
        let operation = if negated { sigcert::Algebra::difference } else { sigcert::Algebra::sum };
        let result = operation(&self.algebra.0, &self.polynomial, &self.algebra.own(other)?);
        Ok(self.algebra.element(result.map_err(raised)?))
    }

    fn times(&self, other: &Self) -> PyResult<Self> {
        let [left, right] = [&self.polynomial, &self.algebra.own(other)?];
        let cost = |a: &Polynomial, b: &Polynomial| size(a).saturating_mul(b.len() as u64);
        if cost(left, right).max(cost(right, left)) > LARGEST_PRODUCT {
            return Err(raised(Error::TooLarge(
                "the product is too large; reduce its factors first".into(),
            )));
        }
        Ok(self.algebra.element(self.algebra.0.product(left, right).map_err(raised)?))
    }
}
