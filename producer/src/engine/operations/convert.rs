//! Gives the pairs of a given document other representations. Every claim is kept.

use super::keeping_series;
use super::restoring::with_recursive_pairs;
use crate::engine::assemble::represent;
use crate::engine::job::{Given, Job};
use crate::engine::proof::Proof;
use crate::engine::request::Request;
use crate::error::Error;
use sigcert_format::{Document, Representations, View};

pub fn convert(given: &Given, request: &Request) -> Result<Proof<Document>, Error> {
    let View { certificate, formulas, claimed, models, restatement, .. } = given.view;
    let request = &Request { claimed, ..keeping_series(given, request) };
    Job::run(&given.algebra, request, |job| {
        job.check(given)?;
        let from = certificate.signature_basis.as_ref().map(|claim| claim.representations);
        let to = request.representations;
        let mut draft = Document::from(match (from, to) {
            (Some(Representations::None), Representations::Expanded)
            | (
                Some(Representations::None | Representations::Expanded),
                Representations::Recursive,
            ) => with_recursive_pairs(job, certificate)?,
            _ => certificate.clone(),
        });
        represent(job.algebra, &mut draft.certificate, to, &job.control.abort)?;
        draft.formulas = formulas.to_vec();
        draft.models = models.to_vec();
        draft.restatement = restatement.cloned().map(Box::new);
        job.conclude(draft)
    })
}
