//! Finds recursive derivations for pairs that have none, or expanded ones.

use crate::algebra::signature::Signature;
use crate::engine::assemble::{append, represent};
use crate::engine::job::Job;
use crate::engine::pipeline::Pipeline;
use crate::engine::proof::Reached;
use crate::engine::request::{Bound, Request};
use crate::error::Error;
use sigcert_format::{self as format, Certificate, Representations, SignatureBasis};

pub fn has_bare_pairs(certificate: &Certificate) -> bool {
    let claim = certificate.signature_basis.as_ref();
    claim.is_some_and(|claim| claim.representations == Representations::None)
}

/// The pairs are unique, so a new search finds the same ones, and their derivations are put in.
pub fn with_recursive_pairs(job: Job, given: &Certificate) -> Result<Certificate, Error> {
    let mut certificate = given.clone();
    let Some(claim) = &given.signature_basis else { return Ok(certificate) };
    let mut new_claim = append(&mut certificate, &found_again(job, given, claim)?)
        .filter(|new| new.pairs.len() == claim.pairs.len())
        .ok_or(Error::Stopped)?;
    new_claim.bound = claim.bound;

    let generators = given.problem.generators.len() as u32;
    let renumbered =
        |fact: u32| claim.pairs.binary_search(&fact).map_or(fact, |index| new_claim.pairs[index]);
    let remainders = certificate.queries.iter_mut().map(|query| &mut query.remainder);
    for derivation in
        certificate.facts.iter_mut().chain(remainders).filter_map(|fact| fact.derivation.as_mut())
    {
        for step in derivation.steps.iter_mut().filter(|step| step.source >= generators) {
            step.source = generators + renumbered(step.source - generators);
        }
    }
    certificate.basis.iter_mut().for_each(|fact| *fact = renumbered(*fact));
    certificate.signature_basis = Some(new_claim);
    represent(job.algebra, &mut certificate, Representations::Recursive, &job.control.abort)?;
    Ok(certificate)
}

fn found_again(
    job: Job,
    given: &Certificate,
    claim: &SignatureBasis,
) -> Result<Certificate, Error> {
    let bound = match claim.bound {
        format::Bound::Degree(degree) => Bound::Degree(degree),
        format::Bound::Below(bound) => Bound::Below(Signature::stored(&given.words, bound)),
    };
    let request = &Request {
        bound: Some(bound),
        module_order: Some(claim.module_order),
        seed: job.request.seed,
        ..Request::default()
    };
    let job = Job { request, ..job };
    let task = job.task(&[], None);
    let found =
        Pipeline::new(job, &task).run(request.goal(&task), |draft| Ok(Reached::untested(draft)));
    Ok(found?.result)
}
