//! Adds answers to a document, with one check for the old claims and the new.
//!
//! The result keeps every fact and claim of the given document, so its check covers both. Only the
//! outline, which makes it safe to reduce by the basis, is checked beforehand.

use super::evaluation::evaluate;
use super::reducer::Reducer;
use crate::assemble::{order_words, state_answers, state_membership, state_quotient, tidy};
use crate::control::Control;
use crate::error::Error;
use crate::evaluation::{as_plain, plain};
use crate::finish;
use crate::options::{Check, Options};
use crate::pipeline::{checker_options, test_document};
use crate::prove::{check_given, with_derivations};
use crate::task::Task;
use sigcert_checker::{self as checker, Verdict};
use sigcert_format::{
    Certificate, Confluence, Dimension, Document, Expression, Formula, Limits, Query, answers,
};
use std::sync::atomic::Ordering::Relaxed;

/// Each attempt draws new primes, so that this many can fail only through a fault.
const ATTEMPTS: usize = 3;

#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub document: &'a Document,
    /// The limits to check it within, if that is still to be done.
    pub unchecked: Option<Limits>,
}

/// A question with its proof. The last query has the answer.
pub struct Answer {
    pub question: Expression,
    pub squarings: Vec<bool>,
    pub queries: Vec<Query>,
}

pub fn answer(
    given: Given,
    questions: &[Expression],
    options: &Options,
    control: &Control,
) -> Result<(Document, Option<Verdict>), Error> {
    let Given { document, mut unchecked } = given;
    let test_covers_given = options.check == Check::Exact && !options.witness_only;
    if let Some(limits) =
        unchecked.take_if(|_| !test_covers_given || may_gain_counts(&document.certificate))
    {
        check_given(&document.certificate, Some(document), limits, control)?;
    }
    unchecked.map(|limits| check_outline(document, limits, control)).transpose()?;
    let mut options = options.clone();
    let mut refusal = String::new();
    for _ in 0..ATTEMPTS {
        let result = extended(document, questions, &options, control)
            .and_then(|it| finish::finished(it, &options, &control.abort));
        if let Some(limits) = unchecked.take() {
            if let Ok(both) = &result
                && let Ok(verdict) = test_document(both, limits, &options, control)
            {
                return result.map(|both| (both, verdict));
            }
            if control.abort.load(Relaxed) {
                return Err(Error::Stopped);
            }
            // The fault or the cost may be the new part's, and only the given one has limits.
            check_given(&document.certificate, Some(document), limits, control)?;
        }
        let result = result?;
        match test_document(&result, Limits::NONE, &options, control) {
            Ok(verdict) => return Ok((result, verdict)),
            Err(_) if control.abort.load(Relaxed) => return Err(Error::Stopped),
            Err(Error::Unverified(reason)) => refusal = reason,
            Err(error) => return Err(error),
        }
        options.primes.clear();
        options.seed = options.seed.map(|seed| seed.wrapping_add(1));
    }
    Err(Error::Unverified(refusal))
}

/// Counting normal words costs whatever the claims say, so those must be checked first.
fn may_gain_counts(given: &Certificate) -> bool {
    let has_none = given.dimension == Dimension::Unknown && given.hilbert.is_empty();
    has_none
        && (given.confluence == Confluence::Complete
            || Task::new(&given.problem, &[], None, Default::default()).homogeneous)
}

pub fn check_outline(document: &Document, limits: Limits, control: &Control) -> Result<(), Error> {
    checker::check_outline(document, &checker_options(limits, control)).map_err(Error::Given)
}

fn extended(
    given: &Document,
    questions: &[Expression],
    options: &Options,
    control: &Control,
) -> Result<Document, Error> {
    let mut certificate = with_derivations(&given.certificate, options, control)?.into_owned();
    let queries = std::mem::take(&mut certificate.queries);
    let mut earlier =
        if options.witness_only { Vec::new() } else { split(queries, &given.formulas) };
    let mut take_earlier = |question: &Expression| {
        let position = earlier.iter().position(|answer| answer.question == *question)?;
        Some(earlier.remove(position))
    };
    let known: Vec<_> = questions.iter().map(&mut take_earlier).collect();

    let mut reducer = Reducer::new(&mut certificate, options, control);
    let open = questions.iter().zip(&known).filter(|(_, known)| known.is_none());
    let polynomials: Vec<_> =
        open.filter_map(|(question, _)| as_plain(question)).cloned().collect();
    let mut reduced = reducer.reduce(polynomials)?.into_iter();
    let mut all: Vec<_> = earlier.into_iter().map(|answer| (answer, false)).collect();
    for (question, known) in questions.iter().zip(known) {
        all.push(match known {
            Some(answer) => (answer, false),
            None if as_plain(question).is_some() => {
                let queries = reduced.next().into_iter().collect();
                (Answer { question: question.clone(), squarings: Vec::new(), queries }, true)
            }
            None => (evaluate(question, &mut reducer)?, true),
        });
    }

    let problem = &given.certificate.problem;
    let mut task = Task::new(problem, &[], None, options.structure);
    let mut document = finish::around(certificate, options);
    for (mut answer, is_new) in all {
        if is_new {
            state_membership(&task, &document.certificate, &mut answer.queries);
        }
        push(&mut document, answer);
    }
    let Certificate { dimension, hilbert, .. } = &document.certificate;
    if options.witness_only {
        task.witness_only = true;
        keep_witness(&task, &mut document);
        return Ok(document);
    } else if *dimension == Dimension::Unknown && hilbert.is_empty() {
        state_quotient(&task, &mut document.certificate);
    }
    order_words(&mut document.certificate, options.structure);
    Ok(document)
}

fn split(queries: Vec<Query>, formulas: &[Formula]) -> Vec<Answer> {
    let unproved = |(formula, query): (Option<&Formula>, &Query)| Answer {
        question: formula
            .map_or_else(|| plain(query.polynomial.clone()), |own| own.expression.clone()),
        squarings: formula.map(|own| own.squarings.clone()).unwrap_or_default(),
        queries: Vec::new(),
    };
    let mut all: Vec<_> = answers(&queries, formulas).map(unproved).collect();
    let mut queries = queries.into_iter();
    for answer in &mut all {
        answer.queries.extend(queries.by_ref().take(answer.squarings.len() + 1));
    }
    all
}

fn push(document: &mut Document, answer: Answer) {
    let queries = &mut document.certificate.queries;
    if as_plain(&answer.question).is_none() {
        let first = queries.len() as u32;
        document.formulas.push(Formula::new(answer.question, first, answer.squarings));
    }
    queries.extend(answer.queries);
}

fn keep_witness(task: &Task, document: &mut Document) {
    let Document { certificate, formulas, .. } = document;
    // That a product inside a formula is no member is no reason to keep the basis.
    if answers(&certificate.queries, formulas).all(|(_, query)| query.member != Some(false)) {
        certificate.confluence = Confluence::Unclaimed;
        certificate.signature_basis = None;
    }
    certificate.dimension = Dimension::Unknown;
    certificate.hilbert.clear();
    state_answers(task, certificate);
    tidy(certificate, task.structure);
}
