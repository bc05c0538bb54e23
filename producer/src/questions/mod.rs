//! The entry points for documents of any format version, whose queries may be formulas.

mod answering;
mod confirming;
mod evaluation;
mod field;
mod reducer;

pub use confirming::{Confirmation, confirm};

use crate::control::{Control, Stop};
use crate::error::Error;
use crate::evaluation::{as_plain, plain};
use crate::finish;
use crate::options::{Check, Options};
use crate::pipeline::{Certified, Test, test_document};
use crate::prove::{
    Proof, check_given, convert_in_field, prove_within, resume_in_field, supervised, validate,
};
use crate::task::degree_of;
use answering::{Given, answer};
use sigcert_format::{Certificate, Document, Expression, Limits, Problem, answers};
use std::time::{Duration, Instant};

/// After a stop, formulas get this part of the time limit: it is within the limit's allowance.
const PART_AFTER_A_STOP: u32 = 10;

/// As [`prove`](crate::prove) over `options.field`, with `questions` asked after `options.queries`.
///
/// Formulas are evaluated once the search has ended, so they do not end it early. If the run is
/// stopped meanwhile, the result has the basis and no answers.
pub fn prove_document(
    problem: &Problem,
    questions: &[Expression],
    options: &Options,
) -> Result<Proof<Document>, Error> {
    validate(problem, options)?;
    let problem = &field::problem(&options.field, problem)?;
    let (questions, options) = &field::asked(questions, options.clone())?;
    if let Some(options) = with_plain_queries(questions, options) {
        return prove_within(problem, &options, u64::MAX).and_then(|proof| sealed(proof, &options));
    }
    let questions = all_questions(problem, questions, options)?;
    let found = unsealed(prove_within(problem, &for_basis_alone(options), u64::MAX)?, options);
    match answer_after(&found, &questions, options) {
        Err(Error::Stopped) => {
            let stopped = found.stopped.or(Some(likely_stop(options)));
            let degree_saved = Some(degree_of(&found.certificate.certificate));
            sealed(Proof { stopped, degree_saved, ..found }.map(|it| it.certificate), options)
        }
        result => result,
    }
}

/// As [`resume`](crate::resume), with `questions` asked after `options.queries`.
pub fn resume_document(
    prior: &Document,
    limits: Limits,
    questions: &[Expression],
    options: &Options,
) -> Result<Proof<Document>, Error> {
    let Document { certificate, formulas, .. } = prior;
    let (questions, options) =
        &field::asked(questions, field::of_given(prior, questions, options)?)?;
    if let Some(options) = with_plain_queries(questions, options).filter(|_| formulas.is_empty()) {
        return resume_in_field(certificate, Some(prior), limits, &options)
            .and_then(|proof| sealed(proof, &options));
    }
    let new = all_questions(&certificate.problem, questions, options)?;
    let checked = within_limits(options, |control| {
        check_given(certificate, Some(prior), limits, control).map(drop)
    })?;
    let options = &in_time_left(options, checked.progress.elapsed);
    let earlier = answers(&certificate.queries, formulas).map(|(formula, query)| {
        formula
            .map_or_else(|| plain(query.polynomial.clone()), |formula| formula.expression.clone())
    });
    let mut questions: Vec<_> = earlier.filter(|question| !new.contains(question)).collect();
    questions.extend(new);
    let unasked = Certificate { queries: Vec::new(), ..certificate.clone() };
    let found = resume_in_field(&unasked, Some(prior), limits, &for_basis_alone(options))?;
    answer_after(&unsealed(found, options), &questions, options)
}

/// As [`query`](crate::query), with `questions` asked after `options.queries`.
pub fn query_document(
    given: &Document,
    limits: Limits,
    questions: &[Expression],
    options: &Options,
) -> Result<Proof<Document>, Error> {
    let (questions, options) =
        &field::asked(questions, field::of_given(given, questions, options)?)?;
    let questions = all_questions(&given.certificate.problem, questions, options)?;
    answer_supervised(Given { document: given, unchecked: Some(limits) }, &questions, options)
}

/// As [`convert`](crate::convert). The formulas are kept.
pub fn convert_document(
    given: &Document,
    limits: Limits,
    options: &Options,
) -> Result<Proof<Document>, Error> {
    let options = &Options { claimed: given.claimed, ..field::of_given(given, &[], options)? };
    let convert = |options| convert_in_field(&given.certificate, Some(given), limits, options);
    if given.formulas.is_empty() {
        return sealed(convert(options)?, options);
    }
    let start = Instant::now();
    let mut proof = unsealed(convert(&Options { check: Check::None, ..options.clone() })?, options);
    proof.certificate.formulas.clone_from(&given.formulas);
    proof.certificate = finish::finished(proof.certificate, options, &false.into())?;
    let options = &in_time_left(options, start.elapsed());
    let test =
        |control: &Control| test_document(&proof.certificate, Limits::NONE, options, control);
    proof.verdict = within_limits(options, test)?.certificate;
    Ok(proof)
}

/// The options with the questions among their queries, unless one needs a formula.
fn with_plain_queries(questions: &[Expression], options: &Options) -> Option<Options> {
    let mut options = options.clone();
    for question in questions {
        options.queries.push(as_plain(question)?.clone());
    }
    Some(options)
}

fn all_questions(
    problem: &Problem,
    questions: &[Expression],
    options: &Options,
) -> Result<Vec<Expression>, Error> {
    validate(problem, options)?;
    let all: Vec<_> =
        options.queries.iter().cloned().map(plain).chain(questions.iter().cloned()).collect();
    for (question, number) in all.iter().zip(1..) {
        crate::evaluation::validate(problem, question)
            .map_err(|reason| Error::Options(format!("query {number} {reason}")))?;
    }
    Ok(all)
}

fn for_basis_alone(options: &Options) -> Options {
    Options { queries: Vec::new(), witness_only: false, ..options.clone() }
}

/// Its numbers are still those of the options' field.
fn unsealed(proof: Proof, options: &Options) -> Proof<Document> {
    proof.map(|certificate| finish::around(certificate, options))
}

/// The document that passed the final test, if there was one.
fn sealed(proof: Proof, options: &Options) -> Result<Proof<Document>, Error> {
    let mut proof = unsealed(proof, options);
    proof.certificate = match proof.sealed.take() {
        Some(tested) => *tested,
        None => finish::finished(proof.certificate, options, &false.into())?,
    };
    Ok(proof)
}

fn likely_stop(options: &Options) -> Stop {
    match &options.interrupt {
        Some(flag) if flag.load(std::sync::atomic::Ordering::Relaxed) => Stop::Interrupt,
        _ if options.time_limit.is_some() => Stop::TimeLimit,
        _ => Stop::MemoryLimit,
    }
}

/// Answers by a basis that was just found, in the time that is left.
fn answer_after(
    found: &Proof<Document>,
    questions: &[Expression],
    options: &Options,
) -> Result<Proof<Document>, Error> {
    let mut options = in_time_left(options, found.progress.elapsed);
    // That interrupt asked for what is finished, and the answers belong to it.
    options.interrupt.take_if(|_| found.stopped == Some(Stop::Interrupt));
    let given = Given { document: &found.certificate, unchecked: None };
    let proof = answer_supervised(given, questions, &options)?;
    Ok(Proof {
        stopped: found.stopped,
        degree_saved: found.degree_saved,
        progress: found.progress.clone(),
        ..proof
    })
}

fn answer_supervised(
    given: Given,
    questions: &[Expression],
    options: &Options,
) -> Result<Proof<Document>, Error> {
    let proof = within_limits(options, |control| answer(given, questions, options, control))?;
    let verdict = proof.certificate.1;
    Ok(Proof { verdict, ..proof.map(|(document, _)| document) })
}

/// Does work of which no part is of use, within the options' threads and limits.
fn within_limits<T: Default + Send>(
    options: &Options,
    work: impl FnOnce(&Control) -> Result<T, Error> + Send,
) -> Result<Proof<T>, Error> {
    let mut result = T::default();
    let proof = supervised(options, |control| {
        result = work(control)?;
        let certificate = Certificate::default();
        Ok(Certified { certificate, test: Test::default(), degree: 0, cut_short: false })
    })?;
    Ok(proof.map(|_| result))
}

fn in_time_left(options: &Options, spent: Duration) -> Options {
    let left = |limit: Duration| limit.saturating_sub(spent).max(limit / PART_AFTER_A_STOP);
    Options { time_limit: options.time_limit.map(left), ..options.clone() }
}
