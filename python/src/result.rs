//! A verified document.

use crate::element::{Algebra, Element, Question};
use crate::errors::{input, raised, unsaved};
use crate::run::{Outcome, Request, interruptible, named, supervised};
use pyo3::prelude::*;
use sigcert::format::{Limits, Operation, Polynomial, Word, decode_document};
use sigcert::front_end::Destination;
use sigcert::{Error, Export, Verified, checker};
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;

#[pyclass(frozen)]
pub struct Checked {
    verified: Verified,
    algebra: Algebra,
}

impl Checked {
    pub fn new(verified: Verified) -> Self {
        Self { algebra: Algebra(verified.algebra().clone()), verified }
    }

    fn remainder(&self, py: Python, question: &Question) -> PyResult<Polynomial> {
        let expression = self.algebra.expression(question)?;
        py.detach(|| self.verified.evaluate(&expression)).map_err(raised)
    }

    fn word(&self, word: Word) -> Element {
        self.algebra.element([(word, sigcert::BigInt::from(1).into())].into())
    }
}

#[pymethods]
impl Checked {
    #[staticmethod]
    fn check(py: Python, bytes: &[u8], no_limits: bool) -> PyResult<Self> {
        let limits = if no_limits { Limits::NONE } else { Limits::for_size(bytes.len()) };
        let flag = AtomicBool::new(false);
        let mut options = checker::Options::new(limits);
        options.cancel = Some(&flag);
        let check = || Verified::check(decode_document(bytes, &limits)?, &options);
        match interruptible(py, &flag, |_| Ok(()), check)? {
            (_, Some(exception)) => Err(exception),
            (result, None) => result.map(Self::new).map_err(raised),
        }
    }

    fn algebra(&self) -> Algebra {
        self.algebra.clone()
    }

    fn encoded(&self, py: Python) -> PyResult<Vec<u8>> {
        let mut bytes = Vec::new();
        py.detach(|| self.verified.save(&mut bytes))?;
        Ok(bytes)
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let save =
            || Destination::replacing_only_a_certificate(&path)?.save(self.verified.document());
        py.detach(save).map(drop).map_err(|error| unsaved(py, error))
    }

    fn export(&self, py: Python, format: &str) -> PyResult<String> {
        let what = named(Export::NAMES, format)?;
        let mut text = Vec::new();
        py.detach(|| self.verified.export(what, &mut text)).map_err(input)?;
        Ok(String::from_utf8_lossy(&text).into())
    }

    fn collapse(&self) -> Option<String> {
        self.verified.findings().collapse()
    }

    fn statement(&self) -> String {
        checker::document_statement(self.verified.document(), self.verified.verdict())
    }

    fn basis(&self, py: Python) -> Vec<Element> {
        py.detach(|| self.verified.basis()).into_iter().map(|it| self.algebra.element(it)).collect()
    }

    fn answers(&self) -> Vec<(Option<bool>, Element)> {
        let answers = self.verified.answers().into_iter();
        answers.map(|answer| (answer.member, self.algebra.element(answer.remainder))).collect()
    }

    fn normal_form(&self, py: Python, question: Question) -> PyResult<Element> {
        Ok(self.algebra.element(self.remainder(py, &question)?))
    }

    fn contains(&self, py: Python, question: Question) -> PyResult<Option<bool>> {
        self.verified.contains(&self.remainder(py, &question)?).map_err(raised)
    }

    fn normal_words(&self, py: Python, most: usize) -> PyResult<Vec<Element>> {
        let words = py.detach(|| self.verified.normal_words(most)).map_err(raised)?;
        Ok(words.into_iter().map(|word| self.word(word)).collect())
    }

    fn matrices(&self, py: Python) -> PyResult<String> {
        py.detach(|| {
            serde_json::to_string(&self.verified.matrices().map_err(raised)?).map_err(input)
        })
    }

    /// Of one of the certificate's queries: each coefficient, left word, generator and right word.
    fn derivation(&self, question: Question) -> PyResult<Vec<(Element, Element, usize, Element)>> {
        let expression = self.algebra.expression(&question)?;
        let is_plain = matches!(expression[..], [Operation::Polynomial(_)]);
        let position =
            self.verified.answers().iter().position(|answer| answer.question == expression);
        let too_large =
            || raised(Error::TooLarge("this is too large to write over the generators".into()));
        let terms = self.verified.derivation(position.filter(|_| is_plain).ok_or_else(too_large)?);
        let term = |term: sigcert::Term| {
            let coefficient = self.algebra.element([(Word::new(), term.coefficient)].into());
            (coefficient, self.word(term.left), term.generator, self.word(term.right))
        };
        Ok(terms.map_err(raised)?.into_iter().map(term).collect())
    }

    fn generators(&self) -> Vec<Element> {
        let relations = &self.algebra.0.problem().generators;
        relations.iter().map(|it| self.algebra.element(it.clone())).collect()
    }

    fn resume(&self, py: Python, questions: Vec<Question>, request: Request) -> PyResult<Outcome> {
        let questions = self.algebra.expressions(&questions)?;
        supervised(py, &self.algebra, request, |options| self.verified.resume(&questions, options))
    }

    fn query(&self, py: Python, questions: Vec<Question>, request: Request) -> PyResult<Outcome> {
        let questions = self.algebra.expressions(&questions)?;
        supervised(py, &self.algebra, request, |options| self.verified.query(&questions, options))
    }

    fn convert(&self, py: Python, request: Request) -> PyResult<Outcome> {
        supervised(py, &self.algebra, request, |options| self.verified.convert(options))
    }
}
