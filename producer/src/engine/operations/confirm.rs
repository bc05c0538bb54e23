//! Decides whether somebody's polynomials are a Gröbner basis, by finding one beside them.

use super::prove::find;
use crate::algebra::Algebra;
use crate::algebra::evaluation::{all_plain, plain};
use crate::algebra::words::Automaton;
use crate::engine::job::Job;
use crate::engine::proof::{Proof, Reached};
use crate::engine::request::{Bound, Request};
use crate::engine::task::Task;
use crate::error::Error;
use sigcert_format::{Certificate, Claimed, Confluence, Document, Polynomial};
use std::time::Instant;

/// What a claimed basis has turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Confirmation {
    /// It is a Gröbner basis, as far as was asked. The document says so.
    Confirmed,
    /// The claimed polynomial at this position lies outside the ideal.
    Outside(usize),
    /// It misses the leading word of the element at this position of the document's basis.
    Missed(usize),
    /// No fault was found before the run had to end.
    Undecided,
}

/// Of the request only the resources and the seed count. The final test is the exact one.
pub fn confirm(
    algebra: &Algebra,
    claimed: &[Polynomial],
    degree: Option<u64>,
    request: &Request,
) -> Result<(Confirmation, Proof<Document>), Error> {
    let start = Instant::now();
    let count =
        claimed.len().try_into().map_err(|_| Error::TooLarge("the claim is too long".into()))?;
    let mut request = Request {
        claimed: Some(Claimed::new(count, degree)),
        bound: degree.map(Bound::Degree),
        seed: request.seed,
        resources: request.resources.clone(),
        ..Request::default()
    };
    request.validate(algebra)?;
    let questions: Vec<_> = claimed.iter().cloned().map(plain).collect();
    let queries = all_plain(&algebra.admit(&questions)?).unwrap_or_default();
    let (found, mut searched) =
        search(algebra, &queries, degree, &request.before_another_part(), start)?;
    request.claimed.take_if(|_| found != Confirmation::Confirmed);
    // A stop has asked for what is finished, which is of no use unchecked.
    request.resources.interrupt.take_if(|_| searched.stopped.is_some());
    let draft = std::mem::take(&mut searched.certificate);
    let tested = Job::run(algebra, &request.after(start.elapsed()), |job| job.conclude(draft))?;
    Ok((found, searched.leading_to(tested)))
}

/// A wrong claim shows at some degree, even if the basis is infinite. So this goes further and
/// further, and gives the untested draft that settles the claim, or the last one.
fn search(
    algebra: &Algebra,
    claimed: &[Polynomial],
    degree: Option<u64>,
    request: &Request,
    start: Instant,
) -> Result<(Confirmation, Proof<Certificate>), Error> {
    let task = Task::new(algebra, claimed, None);
    let first =
        (task.top_degree().saturating_sub(task.alphabet.tag_degree)).max(degree.unwrap_or(1));
    // A truncated claim is held against overlaps of the claimed elements, and no longer ones.
    let last = if degree.is_some() { first.saturating_mul(2) } else { u64::MAX };
    let is_bounded = degree.is_some() && algebra.is_homogeneous();
    let mut reach = first;
    loop {
        let bound = is_bounded.then_some(Bound::Degree(first));
        let request = Request { bound, reach: Some(reach), ..request.after(start.elapsed()) };
        let proof = find(algebra, claimed, &request, |_, draft| Ok(Reached::untested(draft)))?;
        let is_exact = is_bounded && proof.stopped.is_none();
        let found = judge(&task, &proof.certificate, degree, is_exact);
        if found != Confirmation::Undecided || proof.stopped.is_some() || reach >= last {
            return Ok((found, proof));
        }
        reach = reach.saturating_add(reach / 2 + 1);
    }
}

/// `is_exact` says that the basis is complete up to the degree.
fn judge(
    task: &Task,
    certificate: &Certificate,
    degree: Option<u64>,
    is_exact: bool,
) -> Confirmation {
    let Certificate { queries, basis, facts, words, confluence, .. } = certificate;
    if let Some(outside) = queries.iter().position(|query| query.member == Some(false)) {
        return Confirmation::Outside(outside);
    }
    let claimed = (0..queries.len()).map(|query| task.query_input(query));
    let leads =
        claimed.filter(|&input| !task.input(input).1.words.is_empty()).map(|it| (0, task.lead(it)));
    let leads = Automaton::new(task.alphabet.size(), leads);
    let is_missed = |&element: &u32| {
        let lead = words.get(facts[element as usize].words[0]);
        let is_due =
            degree.is_none_or(|top| task.alphabet.degree(lead) - task.alphabet.tag_degree <= top);
        is_due && !leads.holds_any(lead)
    };
    let are_members = queries.iter().all(|query| query.member == Some(true));
    match basis.iter().position(is_missed) {
        Some(element) => Confirmation::Missed(element),
        None if are_members && (is_exact || *confluence == Confluence::Complete) => {
            Confirmation::Confirmed
        }
        None => Confirmation::Undecided,
    }
}
