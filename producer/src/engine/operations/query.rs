//! Adds answers to a given document, with one check for the old claims and the new.
//!
//! The result keeps every fact and claim of the given document, so its check covers both. Only the
//! outline, which makes it safe to reduce by the basis, is checked beforehand.

use super::answering::Answering;
use super::grounds::Grounds;
use super::keeping_series;
use crate::engine::job::{Given, Job};
use crate::engine::proof::{Proof, Reached};
use crate::engine::request::{Check, Request};
use crate::error::Error;
use sigcert_format::{Confluence, Dimension, Document, Expression, View};

pub fn query(
    given: &Given,
    questions: &[Expression],
    request: &Request,
) -> Result<Proof<Document>, Error> {
    let request = &keeping_series(given, request);
    request.validate(&given.algebra)?;
    let View { certificate, formulas, .. } = given.view;
    let grounds = Grounds::of(given.view);
    let answering =
        Answering { certificate, formulas, grounds, questions: &given.algebra.admit(questions)? };
    Job::run(&given.algebra, request, |job| {
        // What the other grounds refute is worked out anew, so a false claim there would go unseen.
        let keeps_claims = !request.witness_only && grounds.is_empty();
        let test_covers_given = request.check == Check::Exact && keeps_claims;
        if !test_covers_given || may_gain_counts(given) {
            job.check(given)?;
            return answering.until_accepted(job, answering.attempt(job)?);
        }
        job.check_outline(given)?;
        let first = answering.attempt(job);
        if let Ok(both) = &first
            && let Ok(verdict) = job.test(both, given.limits)
        {
            return Ok(Reached::tested(first?, verdict));
        } else if job.is_aborted() {
            return Err(Error::Stopped);
        }
        // The fault or the cost may be the new part's, and only the given one has limits.
        job.check(given)?;
        answering.until_accepted(job, first?)
    })
}

/// Counting normal words costs whatever the claims say, so those must be checked first.
fn may_gain_counts(given: &Given) -> bool {
    let certificate = given.view.certificate;
    let has_none = certificate.dimension == Dimension::Unknown && certificate.hilbert.is_empty();
    has_none && (certificate.confluence == Confluence::Complete || given.algebra.is_homogeneous())
}
