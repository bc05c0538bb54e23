//! Carries on from a given document, by the method that made it. Its queries are asked again.

use super::answering::{Basis, answer_after};
use super::grounds::Grounds;
use super::keeping_series;
use super::restoring::{has_bare_pairs, with_recursive_pairs};
use crate::algebra::evaluation::{all_plain, questions_in};
use crate::engine::job::{Given, Job};
use crate::engine::pipeline::Pipeline;
use crate::engine::proof::{Proof, Reached};
use crate::engine::request::Request;
use crate::engine::task::{Task, degree_of};
use crate::error::Error;
use crate::run::control::Phase;
use crate::run::goal::Goal;
use foldhash::HashSet;
use sigcert_format::{
    Certificate, Confluence, Document, Expression, ModuleOrder, Polynomial, Representations, View,
};
use std::hash::Hash;

pub fn resume(
    given: &Given,
    questions: &[Expression],
    request: &Request,
) -> Result<Proof<Document>, Error> {
    let request = &keeping_series(given, request);
    request.validate(&given.algebra)?;
    let questions = given.algebra.admit(questions)?;
    match all_plain(&questions).filter(|_| given.view.formulas.is_empty()) {
        Some(queries) => resume_asking(given, &queries, request),
        None => resume_and_answer(given, questions, request),
    }
}

fn resume_asking(
    given: &Given,
    queries: &[Polynomial],
    request: &Request,
) -> Result<Proof<Document>, Error> {
    let prior = given.view.certificate;
    Job::run(&given.algebra, request, |job| {
        let verdict = job.check(given)?;
        let earlier = prior.queries.iter().map(|query| query.polynomial.clone());
        let all = followed_by(earlier, queries.to_vec());
        let unchanged = || {
            let serves = holds_all_but_the_degree(given.view, queries, request);
            serves.then(|| Reached::tested(given.view.to_document(), Some(verdict)))
        };
        let grounds = Grounds::of(given.view);
        let conclude = |draft| job.conclude(grounds.settle(job, draft)?);
        carry_on(job, prior, grounds, &all, conclude, unchanged)
    })
}

/// Formulas are evaluated once the search has ended.
fn resume_and_answer(
    given: &Given,
    questions: Vec<Expression>,
    request: &Request,
) -> Result<Proof<Document>, Error> {
    let View { certificate, formulas, .. } = given.view;
    let found = Job::run(&given.algebra, &request.for_basis(), |job| {
        job.check(given)?;
        let unasked = &Certificate { queries: Vec::new(), ..certificate.clone() };
        let unchanged = || Some(Reached::untested(Basis::checked(unasked.clone())));
        let conclude = |draft| Basis::conclude(job, draft);
        carry_on(job, unasked, Grounds::default(), &[], conclude, unchanged)
    })?;
    let earlier = questions_in(&certificate.queries, formulas).map(|asked| asked.0);
    let questions = followed_by(earlier, questions);
    let answered =
        answer_after(&given.algebra, &found, Grounds::of(given.view), &questions, request)?;
    Ok(found.leading_to(answered))
}

/// If a stop leaves nothing further, the result is `unchanged`, where that serves.
fn carry_on<T>(
    job: Job,
    given: &Certificate,
    grounds: Grounds,
    queries: &[Polynomial],
    conclude: impl Fn(Certificate) -> Result<Reached<T>, Error>,
    unchanged: impl FnOnce() -> Option<Reached<T>>,
) -> Result<Reached<T>, Error> {
    let Request { bound, no_pairs, representations, .. } = job.request;
    let stays_bare = bound.is_some() && !no_pairs && *representations == Representations::None;
    let restored = has_bare_pairs(given) && !stays_bare;
    let restored = restored.then(|| with_recursive_pairs(job, given)).transpose()?;
    let prior = restored.as_ref().unwrap_or(given);
    job.control.begin(Phase::Goal);
    let decided = grounds.decide(job.algebra, queries)?;
    let mut task = job.task(queries, Some(prior));
    if !grounds.is_empty() {
        task.others = Some(&decided);
    }
    match Pipeline::new(job, &task).run(goal(&task, prior, job.request)?, conclude) {
        Err(Error::Stopped) if job.control.has_room_for_a_copy() => {
            let kept = unchanged().ok_or(Error::Stopped)?;
            Ok(Reached { cut_at: Some(degree_of(given)), ..kept })
        }
        result => result,
    }
}

fn holds_all_but_the_degree(given: View, queries: &[Polynomial], request: &Request) -> bool {
    let Certificate { queries: answered, confluence, .. } = given.certificate;
    let held: HashSet<_> = answered.iter().map(|query| &query.polynomial).collect();
    let lacks_series =
        request.series && *confluence == Confluence::Complete && given.series.is_none();
    !request.witness_only && !lacks_series && queries.iter().all(|asked| held.contains(asked))
}

/// One that is asked again moves to its new place.
fn followed_by<T: Eq + Hash>(earlier: impl Iterator<Item = T>, new: Vec<T>) -> Vec<T> {
    let asked: HashSet<_> = new.iter().collect();
    let mut all: Vec<_> = earlier.filter(|question| !asked.contains(question)).collect();
    all.extend(new);
    all
}

/// More pairs under the same module order, or more overlaps resolved.
fn goal(task: &Task, prior: &Certificate, request: &Request) -> Result<Goal, Error> {
    let refuse = |reason: String| Err(Error::Options(reason));
    match (request.goal(task), &prior.signature_basis) {
        (Goal::Signatures { degree, below, .. }, Some(claim)) => match request.module_order {
            Some(order) if order != claim.module_order => {
                let name = ModuleOrder::NAMES[claim.module_order as usize].1;
                refuse(format!(
                    "the certificate's pairs are under the module order {name}, and can go on only under that"
                ))
            }
            _ => Ok(Goal::Signatures { degree, below, order: Some(claim.module_order) }),
        },
        (Goal::Signatures { below: Some(_), .. }, None) => refuse(
            "the certificate has no signature pairs to go on from; give a degree, or no bound"
                .into(),
        ),
        (Goal::Signatures { degree, .. }, None) => Ok(Goal::Completion { degree }),
        (goal, _) => Ok(goal),
    }
}
