//! A verified document.

use crate::algebra::Algebra;
use crate::element::Element;
use crate::errors::{input, unsaved, warn};
use crate::question::{Question, multiplied_out};
use crate::run::{Outcome, Request, named, supervised};
use crate::waiting::offloaded;
use crate::worker::on_all_cores;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use sigcert::format::{
    Document, Expression, Limits, MatrixTerm, Operation, Polynomial, Word, decode_document,
};
use sigcert::front_end::{Destination, is_aborted, questions_in};
use sigcert::{Error, Export, Matrix, Options, Proof, Verified, checker};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

#[pyclass(frozen)]
#[derive(Clone)]
pub struct Checked {
    verified: Arc<Verified>,
    algebra: Algebra,
}

/// The name of a variable, and the row, column and position of the value of each entry.
type Entries = (String, Vec<(usize, usize, usize)>);

/// The row, the column, the power of the indeterminate and the coefficient of each term of a matrix.
type ModelTerms = Vec<(u32, u32, i32, Element)>;

/// Ends a long export when it is no longer wanted.
#[derive(Default)]
struct Buffer(Vec<u8>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if is_aborted() { Err(io::Error::other("stopped")) } else { self.0.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn written(write: impl FnOnce(&mut Buffer) -> io::Result<()>) -> Result<Vec<u8>, Error> {
    let mut buffer = Buffer::default();
    write(&mut buffer).map_err(|error| Error::Options(error.to_string()))?;
    Ok(buffer.0)
}

impl Checked {
    pub fn new(verified: Verified) -> Self {
        Self { algebra: Algebra(verified.algebra().clone()), verified: verified.into() }
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Self) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let this = self.clone();
        offloaded(py, move |_| work(&this))
    }

    fn run(
        &self,
        py: Python,
        request: Request,
        work: impl FnOnce(&Verified, &Options) -> Result<Proof<Verified>, Error> + Send + 'static,
    ) -> PyResult<Outcome> {
        let verified = Arc::clone(&self.verified);
        let run = move |options: &_| Ok(((), work(&verified, options)?));
        supervised(py, &self.algebra, request, run).map(|run| run.1)
    }

    /// What the certificate was asked, without the work of spelling its answers.
    fn questions(&self) -> impl Iterator<Item = Expression> {
        let Document { certificate, formulas, .. } = self.verified.document();
        questions_in(&certificate.queries, formulas).map(|asked| asked.0)
    }

    /// What the certificate proves of a question, if it was asked just that.
    fn recorded(&self, question: &Expression) -> Option<bool> {
        let Document { certificate, formulas, .. } = self.verified.document();
        let mut same = questions_in(&certificate.queries, formulas).filter(|it| it.0 == *question);
        same.find_map(|(_, query)| query.member)
    }

    fn elements(&self, polynomials: impl IntoIterator<Item = Polynomial>) -> Vec<Element> {
        polynomials.into_iter().map(|it| self.algebra.element(it)).collect()
    }

    fn word(&self, word: Word) -> Element {
        self.algebra.element([(word, sigcert::BigInt::from(1).into())].into())
    }
}

#[pymethods]
impl Checked {
    /// The result has the notation of the file, if there is one.
    #[staticmethod]
    fn check(
        py: Python,
        bytes: PyBackedBytes,
        no_limits: bool,
        file: Option<Algebra>,
    ) -> PyResult<Self> {
        let limits = if no_limits { Limits::NONE } else { Limits::for_size(bytes.len()) };
        offloaded(py, move |abort| {
            let mut options = checker::Options::new(limits);
            options.cancel = Some(abort);
            let document = decode_document(&bytes, &limits)?;
            let verified = on_all_cores(abort, || Verified::check(document, &options))??;
            Ok(Self::new(match file {
                Some(file) => verified.with_notation_of(&file.0)?,
                None => verified,
            }))
        })
    }

    fn algebra(&self) -> Algebra {
        self.algebra.clone()
    }

    fn encoded(&self, py: Python) -> PyResult<Vec<u8>> {
        self.ask(py, |this| written(|out| this.verified.save(out)))
    }

    /// A save that the caller no longer waits for still ends with the whole file or with none.
    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let saved = self.ask(py, move |this| {
            let destination = Destination::replacing_only_a_certificate(&path);
            Ok(destination.and_then(|it| it.save(this.verified.document())))
        })?;
        saved.map(drop).map_err(|error| unsaved(py, error))
    }

    fn export(&self, py: Python, format: &str) -> PyResult<String> {
        let what = named(Export::NAMES, format)?;
        let verified = Arc::clone(&self.verified);
        let (text, omitted) = offloaded(py, move |abort| {
            let write = || written(|out| verified.export(what, out));
            Ok(match what {
                Export::Json => (on_all_cores(abort, write)??, Vec::new()),
                Export::Lean => {
                    let file = verified.lean()?;
                    (written(|out| file.write(out))?, file.omitted().to_vec())
                }
                _ => (write()?, Vec::new()),
            })
        })?;
        warn(&omitted)?;
        String::from_utf8(text).map_err(input)
    }

    fn collapse(&self, py: Python) -> PyResult<Option<String>> {
        self.ask(py, |this| Ok(this.verified.findings().collapse()))
    }

    fn statement(&self, py: Python) -> PyResult<String> {
        self.ask(py, |Self { verified, .. }| {
            Ok(checker::document_statement(verified.document(), verified.verdict()))
        })
    }

    fn basis(&self, py: Python) -> PyResult<Vec<Element>> {
        self.ask(py, |this| Ok(this.elements(this.verified.basis())))
    }

    fn generators(&self, py: Python) -> PyResult<Vec<Element>> {
        self.ask(py, |this| Ok(this.elements(this.algebra.0.problem().generators.clone())))
    }

    fn answers(&self, py: Python) -> PyResult<Vec<(Option<bool>, Element)>> {
        self.ask(py, |this| {
            let answers = this.verified.answers().into_iter();
            Ok(answers.map(|it| (it.member, this.algebra.element(it.remainder))).collect())
        })
    }

    /// `None` stands for one that is too large to multiply out.
    fn queries(&self, py: Python) -> PyResult<Vec<Option<Element>>> {
        self.ask(py, |this| {
            let plain = this.questions().map(|question| multiplied_out(question).ok());
            Ok(plain.map(|query| query.map(|it| this.algebra.element(it))).collect())
        })
    }

    /// The query at this position.
    fn asked(&self, py: Python, position: usize) -> PyResult<Element> {
        self.ask(py, move |this| {
            let question = this.questions().nth(position);
            let question =
                question.ok_or_else(|| Error::Options("there is no such query".into()))?;
            multiplied_out(question).map(|it| this.algebra.element(it))
        })
    }

    fn normal_form(&self, py: Python, question: Question) -> PyResult<Element> {
        let verified = Arc::clone(&self.verified);
        question.answered(py, &self.algebra, move |algebra, expression| {
            verified.evaluate(&expression).map(|it| algebra.element(it))
        })
    }

    /// A member may have a derivation in a certificate whose basis does not reduce it.
    fn contains(&self, py: Python, question: Question) -> PyResult<Option<bool>> {
        let this = self.clone();
        question.answered(py, &self.algebra, move |_, expression| {
            let member = this.verified.contains(&this.verified.evaluate(&expression)?)?;
            Ok(member.or_else(|| this.recorded(&expression)))
        })
    }

    fn normal_words(&self, py: Python, most: usize) -> PyResult<Vec<Element>> {
        self.ask(py, move |this| {
            Ok(this.verified.normal_words(most)?.into_iter().map(|it| this.word(it)).collect())
        })
    }

    /// The dimension, the values of the entries, and the matrix of each variable.
    fn matrices(&self, py: Python) -> PyResult<(usize, Vec<Element>, Vec<Entries>)> {
        self.ask(py, |this| {
            let all = this.verified.matrices()?;
            let constants = all.coefficients.into_iter().map(|it| [(Word::new(), it)].into());
            let entries = |Matrix { name, entries, .. }| {
                (name, entries.iter().map(|it| (it.row, it.column, it.coefficient)).collect())
            };
            let matrices = all.matrices.into_iter().map(entries).collect();
            Ok((all.basis.len(), this.elements(constants), matrices))
        })
    }

    /// The matrix of each variable in the model at this position.
    fn model(&self, py: Python, position: usize) -> PyResult<Vec<ModelTerms>> {
        self.ask(py, move |this| {
            let model = this.verified.document().models.get(position);
            let model = model.ok_or_else(|| Error::Options("there is no such model".into()))?;
            let term = |term: &MatrixTerm| {
                let constant = [(Word::new(), term.coefficient.clone())].into();
                (term.row, term.column, term.power, this.algebra.element(constant))
            };
            Ok(model.matrices.iter().map(|terms| terms.iter().map(term).collect()).collect())
        })
    }

    /// Of one of the certificate's queries: each coefficient, left word, generator and right word.
    fn derivation(
        &self,
        py: Python,
        question: Question,
    ) -> PyResult<Vec<(Element, Element, usize, Element)>> {
        let this = self.clone();
        question.answered(py, &self.algebra, move |algebra, expression| {
            let is_plain = matches!(expression[..], [Operation::Polynomial(_)]);
            let position = this.questions().position(|question| question == expression);
            let too_large =
                || Error::TooLarge("this is too large to write over the generators".into());
            let terms =
                this.verified.derivation(position.filter(|_| is_plain).ok_or_else(too_large)?)?;
            let term = |term: sigcert::Term| {
                let coefficient = algebra.element([(Word::new(), term.coefficient)].into());
                (coefficient, this.word(term.left), term.generator, this.word(term.right))
            };
            Ok(terms.into_iter().map(term).collect())
        })
    }

    fn resume(&self, py: Python, questions: Vec<Question>, request: Request) -> PyResult<Outcome> {
        let questions = Question::read_all(py, &self.algebra, questions)?;
        self.run(py, request, move |verified, options| verified.resume(&questions, options))
    }

    fn query(&self, py: Python, questions: Vec<Question>, request: Request) -> PyResult<Outcome> {
        let questions = Question::read_all(py, &self.algebra, questions)?;
        self.run(py, request, move |verified, options| verified.query(&questions, options))
    }

    fn convert(&self, py: Python, request: Request) -> PyResult<Outcome> {
        self.run(py, request, Verified::convert)
    }
}
