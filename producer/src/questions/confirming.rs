//! Decides whether somebody's polynomials are a Gröbner basis, by finding one beside them.

use super::{in_time_left, unsealed, within_limits};
use crate::control::Control;
use crate::error::Error;
use crate::finish;
use crate::options::{Bound, Check, Options};
use crate::pipeline::test_document;
use crate::presentation::Presentation;
use crate::prove::{Proof, prove_within, validate};
use crate::task::Task;
use crate::words::Automaton;
use sigcert_format::{Certificate, Claimed, Confluence, Document, Limits, Polynomial};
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

/// Whether polynomials over the presentation's field are a Gröbner basis of its ideal, or with a
/// degree, account for every member of at most that degree. The document has passed the exact check,
/// and has them as its queries. Of the options only the limits, threads, seed and observer count.
pub fn confirm(
    presentation: &Presentation,
    claimed: &[Polynomial],
    degree: Option<u64>,
    options: &Options,
) -> Result<(Confirmation, Proof<Document>), Error> {
    let start = Instant::now();
    let Presentation { problem, field, structure, .. } = presentation;
    let count =
        claimed.len().try_into().map_err(|_| Error::TooLarge("the claim is too long".into()))?;
    let Options { threads, seed, time_limit, memory_limit, interrupt, observer, .. } =
        options.clone();
    let mut options = presentation.options(Options {
        queries: claimed.iter().map(|it| field.admit(it.clone())).collect::<Result<_, _>>()?,
        claimed: Some(Claimed::new(count, degree)),
        bound: degree.map(Bound::Degree),
        check: Check::None,
        threads,
        seed,
        time_limit,
        memory_limit,
        interrupt,
        observer,
        ..Options::default()
    });
    validate(problem, &options)?;
    let queries = options.queries.clone();
    let task = Task::new(problem, &queries, None, *structure);
    let first =
        (task.top_degree().saturating_sub(task.alphabet.tag_degree)).max(degree.unwrap_or(1));
    let is_bounded = degree.is_some() && task.homogeneous;
    options.bound = is_bounded.then_some(Bound::Degree(first));
    let mut reach = first;
    // A wrong claim shows at some degree, even if the basis is infinite.
    let (found, proof) = loop {
        let proof = prove_within(problem, &in_time_left(&options, start.elapsed()), reach)?;
        let is_exact = is_bounded && proof.stopped.is_none();
        let found = judge(&task, &proof.certificate, degree, is_exact);
        // A truncated claim is held against overlaps of the claimed elements, and no longer ones.
        let is_far_enough =
            reach >= if degree.is_some() { first.saturating_mul(2) } else { u64::MAX };
        if found != Confirmation::Undecided || proof.stopped.is_some() || is_far_enough {
            break (found, proof);
        }
        reach = reach.saturating_add(reach / 2 + 1);
    };
    options.claimed.take_if(|_| found != Confirmation::Confirmed);
    options.check = Check::Exact;
    // A stop has asked for what is finished, which is of no use unchecked.
    options.interrupt.take_if(|_| proof.stopped.is_some());
    let mut proof = unsealed(proof, &options);
    proof.certificate = finish::finished(proof.certificate, &options, &false.into())?;
    let options = &in_time_left(&options, start.elapsed());
    let test =
        |control: &Control| test_document(&proof.certificate, Limits::NONE, options, control);
    proof.verdict = within_limits(options, test)?.certificate;
    Ok((found, proof))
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
