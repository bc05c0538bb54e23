//! Adapters from the signatures of earlier releases to [`Algebra`], [`Given`] and [`Verified`].
//!
//! Nothing else in the crate uses them. Those that take a bare [`Certificate`] or [`Problem`] are
//! over Q, and those that take a [`Verdict`] may panic unless it is the checker's for their input.

use crate::algebra::conventions::marks::Marks;
use crate::algebra::notation::Spelling;
use crate::algebra::terms;
use crate::engine::{operations, request::Request};
use crate::input::{self, Fields};
use crate::output::{self, listings};
use crate::{
    Algebra, Confirmation, Error, Export, Field, Given, InputError, Matrices, Notation, Options,
    ParseOptions, Presentation, Proof, Signature, Summary, Term, TrivialSyzygy, Verified,
};
use serde::{Serialize, Serializer};
use sigcert_checker::Verdict;
use sigcert_format::{
    Certificate, Document, Expression, Limits, Polynomial, Problem, Query, Structure, View, Word,
};
use std::io::{self, Write};

fn over(field: &Field, structure: Structure, problem: &Problem) -> Presentation {
    Presentation { field: field.clone(), structure, ..problem.clone().into() }
}

fn over_field(field: &Field, problem: &Problem) -> Algebra {
    Algebra::unvalidated(over(field, Structure::default(), problem))
}

fn over_q(problem: &Problem) -> Algebra {
    Algebra::unvalidated(problem.clone().into())
}

fn stated_in(document: &Document) -> Result<Algebra, Error> {
    Presentation::stated_in(document).map(Algebra::unvalidated)
}

/// Runs an operation whose result will be a bare certificate, which does not say what its field is.
fn bare(
    options: &Options,
    operation: impl FnOnce() -> Result<Proof<Document>, Error>,
) -> Result<Proof, Error> {
    if !options.field.is_rational() || options.structure != Structure::default() || options.series {
        let reason = "a result over any field but Q, or with a structure or a series, needs a document; use prove_document";
        return Err(Error::Options(reason.into()));
    }
    Ok(operation()?.map(|document| document.certificate))
}

/// The numbers in the questions are those of `options.field`, and must mean something in the document.
fn as_given<'a>(
    view: View<'a>,
    limits: Limits,
    questions: &[Expression],
    options: &Options,
) -> Result<Given<'a>, Error> {
    let is_asked = !questions.is_empty() || !options.queries.is_empty();
    let field = match options.field.extension() {
        own @ Some(_) if own == view.extension => options.field.clone(),
        own if is_asked && own != view.extension => {
            let reason = "the questions are over another field than the document; use Field::of";
            return Err(Error::Options(reason.into()));
        }
        _ => Field::stated_in(view)?,
    };
    let presentation = over(&field, view.structure(), &view.certificate.problem);
    Ok(Given { view, algebra: Algebra::unvalidated(presentation), limits })
}

type Asking = fn(&Given, &[Expression], &Request) -> Result<Proof<Document>, Error>;

fn ask(
    operation: Asking,
    view: View,
    limits: Limits,
    questions: &[Expression],
    options: &Options,
) -> Result<Proof<Document>, Error> {
    let given = as_given(view, limits, questions, options)?;
    given.algebra.presentation().validate()?;
    let questions = &options.with_queries(questions);
    operations::then_shorten(&options.request(), |request| operation(&given, questions, request))
}

/// [`Algebra::compute`] over Q.
pub fn prove(problem: &Problem, options: &Options) -> Result<Proof, Error> {
    bare(options, || prove_document(problem, &[], options))
}

/// [`Given::resume`] over Q.
pub fn resume(prior: &Certificate, limits: Limits, options: &Options) -> Result<Proof, Error> {
    bare(options, || ask(operations::resume, View::bare(prior), limits, &[], options))
}

/// [`Given::query`] over Q.
pub fn query(prior: &Certificate, limits: Limits, options: &Options) -> Result<Proof, Error> {
    bare(options, || ask(operations::query, View::bare(prior), limits, &[], options))
}

/// [`Given::convert`] over Q.
pub fn convert(given: &Certificate, limits: Limits, options: &Options) -> Result<Proof, Error> {
    bare(options, || {
        operations::convert(&as_given(View::bare(given), limits, &[], options)?, &options.request())
    })
}

/// [`Algebra::compute`] over `options.field`, with `options.structure`.
pub fn prove_document(
    problem: &Problem,
    questions: &[Expression],
    options: &Options,
) -> Result<Proof<Document>, Error> {
    let algebra = Algebra::new(over(&options.field, options.structure, problem))?;
    let questions = &options.with_queries(questions);
    operations::then_shorten(&options.request(), |it| operations::prove(&algebra, questions, it))
}

/// [`Given::resume`], with questions over `options.field`.
pub fn resume_document(
    prior: &Document,
    limits: Limits,
    questions: &[Expression],
    options: &Options,
) -> Result<Proof<Document>, Error> {
    ask(operations::resume, View::of(prior), limits, questions, options)
}

/// [`Given::query`], with questions over `options.field`.
pub fn query_document(
    given: &Document,
    limits: Limits,
    questions: &[Expression],
    options: &Options,
) -> Result<Proof<Document>, Error> {
    ask(operations::query, View::of(given), limits, questions, options)
}

/// [`Given::convert`].
pub fn convert_document(
    given: &Document,
    limits: Limits,
    options: &Options,
) -> Result<Proof<Document>, Error> {
    operations::convert(&as_given(View::of(given), limits, &[], options)?, &options.request())
}

/// [`Algebra::confirm`].
pub fn confirm(
    presentation: &Presentation,
    claimed: &[Polynomial],
    degree: Option<u64>,
    options: &Options,
) -> Result<(Confirmation, Proof<Document>), Error> {
    operations::confirm(&Algebra::new(presentation.clone())?, claimed, degree, &options.request())
}

/// [`Algebra::in_any_order`].
pub fn choose_order(presentation: &Presentation) -> Result<Problem, Error> {
    Ok(Algebra::new(presentation.clone())?.in_any_order().problem().clone())
}

/// [`Algebra::parse`] for a problem over Q, with no module and no wreath order.
pub fn parse_problem(
    file: impl AsRef<[u8]>,
    options: &ParseOptions,
) -> Result<Problem, InputError> {
    input::read(file.as_ref(), options, Fields::OnlyQ, &[]).map(|read| read.problem)
}

/// [`Algebra::parse_polynomial`].
pub fn parse_polynomial(problem: &Problem, text: &str) -> Result<Polynomial, InputError> {
    over_q(problem).parse_polynomial(text)
}

/// [`Algebra::parse_signature`].
pub fn parse_signature(problem: &Problem, text: &str) -> Result<Signature, InputError> {
    over_q(problem).parse_signature(text)
}

/// [`Notation::plain`].
pub fn plain_problem(problem: &Problem) -> String {
    Notation::new(problem, &Field::default(), Structure::default(), Spelling::default()).plain()
}

/// [`Notation::polynomial`], in plain names.
pub fn polynomial_text(problem: &Problem, polynomial: &Polynomial) -> String {
    Notation::new(problem, &Field::default(), Structure::default(), Spelling::default())
        .polynomial(polynomial)
}

/// [`Notation::derivation`], in plain names.
pub fn derivation_text(problem: &Problem, terms: &[Term]) -> String {
    Notation::new(problem, &Field::default(), Structure::default(), Spelling::default())
        .derivation(terms)
}

/// [`Verified::basis`], for a certificate that has passed its check.
pub fn basis(certificate: &Certificate) -> Vec<Polynomial> {
    terms::basis(certificate)
}

/// The remainder in one of [`Verified::answers`], for a certificate that has passed its check.
pub fn normal_form(certificate: &Certificate, query: &Query) -> Polynomial {
    terms::combination(terms::remainder(certificate, query)).into_numbers()
}

/// [`Verified::normal_words`].
pub fn normal_words(
    certificate: &Certificate,
    verdict: &Verdict,
    most: usize,
) -> Result<Vec<Word>, Error> {
    listings::normal_words(&over_q(&certificate.problem), certificate, verdict.extent, most)
}

/// [`Verified::normal_words`].
pub fn normal_words_in(
    document: &Document,
    verdict: &Verdict,
    most: usize,
) -> Result<Vec<Word>, Error> {
    let words_alone = over(&Field::default(), document.structure, &document.certificate.problem);
    listings::normal_words(
        &Algebra::unvalidated(words_alone),
        &document.certificate,
        verdict.extent,
        most,
    )
}

/// [`Verified::matrices`].
pub fn matrices(document: &Document, verdict: &Verdict) -> Result<Matrices, Error> {
    listings::matrices(&Algebra::of(document)?, &document.certificate, verdict.extent)
}

/// [`Verified::derivation`], for a certificate that has passed its check.
pub fn derivation(certificate: &Certificate, query: &Query) -> Result<Vec<Term>, Error> {
    derivation_in(certificate, &Field::default(), query)
}

/// [`derivation`] over any field. For the certificate of a document, that is [`Field::of`] it.
pub fn derivation_in(
    certificate: &Certificate,
    field: &Field,
    query: &Query,
) -> Result<Vec<Term>, Error> {
    listings::derivation(&over_field(field, &certificate.problem), certificate, query)
}

/// [`Verified::trivial_syzygies`], for a certificate that has passed its check.
pub fn trivial_syzygies(certificate: &Certificate) -> Result<Vec<TrivialSyzygy>, Error> {
    trivial_syzygies_in(certificate, &Field::default())
}

/// [`trivial_syzygies`] over any field. For the certificate of a document, that is [`Field::of`] it.
pub fn trivial_syzygies_in(
    certificate: &Certificate,
    field: &Field,
) -> Result<Vec<TrivialSyzygy>, Error> {
    listings::trivial_syzygies(&over_field(field, &certificate.problem), certificate)
}

/// [`Verified::export`].
pub fn export(
    certificate: &Certificate,
    verdict: &Verdict,
    what: Export,
    out: &mut dyn Write,
) -> io::Result<()> {
    output::export(&over_q(&certificate.problem), View::bare(certificate), verdict, what, None, out)
}

/// [`Verified::export`].
pub fn export_document(
    document: &Document,
    verdict: &Verdict,
    what: Export,
    out: &mut dyn Write,
) -> io::Result<()> {
    let algebra = stated_in(document).map_err(io::Error::other)?;
    output::export(&algebra, View::of(document), verdict, what, None, out)
}

/// Writes the [summary](crate::Findings::summary) of a certificate that this library made with no final test.
pub fn export_unchecked(certificate: &Certificate, out: &mut dyn Write) -> io::Result<()> {
    let summary = Summary::of(&over_q(&certificate.problem), View::bare(certificate), None);
    output::write_summary(&summary, out)
}

/// [`export_unchecked`] for a document.
pub fn export_document_unchecked(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    output::write_summary(&Summary::new(document, None).map_err(io::Error::other)?, out)
}

/// What [`Notation::representation`] gives, for terms over Q in a problem's variables.
#[derive(Clone, Copy, Debug)]
pub struct Representation<'a>(pub &'a Problem, pub &'a [Term]);

impl Serialize for Representation<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (field, structure) = (&Field::default(), Structure::default());
        let spelling = Spelling::of(&Marks::guessed(self.0, field, structure));
        Notation::new(self.0, field, structure, spelling)
            .representation(self.1)
            .serialize(serializer)
    }
}

impl Summary {
    /// [`Findings::summary`](crate::Findings::summary). With no verdict, the document must be this library's own.
    pub fn new(document: &Document, verdict: Option<&Verdict>) -> Result<Self, Error> {
        Ok(Self::of(&stated_in(document)?, View::of(document), verdict))
    }
}

/// The methods of [`Algebra`], each of which works out again what an algebra keeps.
impl Presentation {
    /// [`Algebra::parse`].
    pub fn parse(file: impl AsRef<[u8]>, options: &ParseOptions) -> Result<Self, InputError> {
        Self::parse_with(file, options, &[])
    }

    /// [`Algebra::parse_with`].
    pub fn parse_with(
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
        values: &[(String, i64)],
    ) -> Result<Self, InputError> {
        input::read(file.as_ref(), options, Fields::Any, values)
    }

    /// [`Algebra::of`].
    pub fn of(document: &Document) -> Result<Self, Error> {
        Ok(Algebra::of(document)?.presentation().clone())
    }

    /// [`Algebra::parse_query`].
    pub fn parse_query(&self, text: &str) -> Result<Expression, InputError> {
        Algebra::unvalidated(self.clone()).parse_query(text)
    }

    /// [`Algebra::parse_list`].
    pub fn parse_list(
        &self,
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
    ) -> Result<Vec<Polynomial>, InputError> {
        Algebra::unvalidated(self.clone()).parse_list(file, options)
    }

    /// [`Algebra::notation`].
    pub fn notation(&self) -> Notation<'_> {
        let Self { problem, field, structure, .. } = self;
        Notation::new(problem, field, *structure, Spelling::of(&self.conventions().marks))
    }

    /// The options with this field and structure, for [`prove_document`].
    pub fn options(&self, options: Options) -> Options {
        Options { field: self.field.clone(), structure: self.structure, ..options }
    }
}

/// The same operations on a [`Presentation`].
impl Verified {
    /// [`Algebra::prove`].
    pub fn prove(
        presentation: &Presentation,
        questions: &[Expression],
        options: &Options,
    ) -> Result<Proof<Self>, Error> {
        Algebra::new(presentation.clone())?.prove(questions, options)
    }

    /// [`Algebra::confirm`].
    pub fn confirm(
        presentation: &Presentation,
        claimed: &[Polynomial],
        degree: Option<u64>,
        options: &Options,
    ) -> Result<(Confirmation, Proof<Self>), Error> {
        Algebra::new(presentation.clone())?.confirm(claimed, degree, options)
    }

    /// That of its [`algebra`](Self::algebra).
    pub fn presentation(&self) -> &Presentation {
        self.algebra().presentation()
    }
}
