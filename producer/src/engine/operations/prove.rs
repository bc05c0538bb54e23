//! From an algebra to its basis and the answers.

use super::answering::{Basis, answer_after};
use super::grounds::Grounds;
use crate::algebra::Algebra;
use crate::algebra::evaluation::all_plain;
use crate::engine::job::Job;
use crate::engine::pipeline::Pipeline;
use crate::engine::proof::{Proof, Reached};
use crate::engine::request::Request;
use crate::engine::task::degree_of;
use crate::error::Error;
use crate::run::control::Phase;
use sigcert_format::{Certificate, Document, Expression, Polynomial};

pub fn prove(
    algebra: &Algebra,
    questions: &[Expression],
    request: &Request,
) -> Result<Proof<Document>, Error> {
    request.validate(algebra)?;
    let questions = algebra.admit(questions)?;
    match all_plain(&questions) {
        Some(queries) => find(algebra, &queries, request, |job, draft| job.conclude(draft)),
        None => find_and_answer(algebra, &questions, request),
    }
}

/// Formulas are evaluated once the search has ended. If the run is stopped meanwhile, the result
/// has the basis and no answers.
fn find_and_answer(
    algebra: &Algebra,
    questions: &[Expression],
    request: &Request,
) -> Result<Proof<Document>, Error> {
    let found = find(algebra, &[], &request.for_basis(), Basis::conclude)?;
    match answer_after(algebra, &found, Grounds::default(), questions, request) {
        Ok(answered) => Ok(found.leading_to(answered)),
        Err(error) if loses_only_answers(&error, &found) => {
            let found = found.map(|basis| basis.document);
            let stopped = found.stopped.or(Some(request.resources.likely_stop()));
            Ok(Proof {
                stopped,
                degree_saved: Some(degree_of(&found.certificate.certificate)),
                ..found
            })
        }
        Err(error) => Err(error),
    }
}

/// A query that is too large for the basis of a stopped run may not be for the whole one.
fn loses_only_answers(error: &Error, found: &Proof<Basis>) -> bool {
    matches!(error, Error::Stopped)
        || matches!(error, Error::TooLarge(_)) && found.stopped.is_some()
}

/// Runs the pipeline from the relations alone, and has `conclude` make the result of each draft.
pub fn find<T: Send>(
    algebra: &Algebra,
    queries: &[Polynomial],
    request: &Request,
    conclude: impl Fn(Job, Certificate) -> Result<Reached<T>, Error> + Sync,
) -> Result<Proof<T>, Error> {
    Job::run(algebra, request, |job| {
        job.control.begin(Phase::Goal);
        let task = job.task(queries, None);
        Pipeline::new(job, &task).run(request.goal(&task), |draft| conclude(job, draft))
    })
}
