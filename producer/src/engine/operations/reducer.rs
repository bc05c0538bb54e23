//! Reduces polynomials by a certificate's basis, at a cost that neither the relations nor the facts
//! which the reduction has no use for add to.

use super::reach::Reach;
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::terms;
use crate::engine::assemble::{adopt_queries, state_membership};
use crate::engine::job::Job;
use crate::engine::pipeline::Pipeline;
use crate::engine::proof::Reached;
use crate::error::Error;
use crate::run::goal::Goal;
use foldhash::HashMap;
use sigcert_format::{Certificate, Fact, Polynomial, Query, WordId};

/// What proves remainders for a certificate.
pub trait Reduces {
    /// Queries for the certificate.
    fn reduce(&mut self, polynomials: Vec<Polynomial>) -> Result<Vec<Query>, Error>;

    fn remainder(&self, query: &Query) -> Combination;
}

pub struct Reducer<'a> {
    job: Job<'a>,
    /// It gains the words and lemmas that the remainders cite, in no order.
    certificate: &'a mut Certificate,
    /// The job's algebra with no relations, since remainders cite only the basis.
    free: Algebra,
    reach: Reach,
}

impl<'a> Reducer<'a> {
    pub fn new(job: Job<'a>, certificate: &'a mut Certificate) -> Self {
        let reach = Reach::new(job.algebra, certificate);
        Self { job, certificate, free: job.algebra.without_relations(), reach }
    }

    pub fn certificate(&self) -> &Certificate {
        self.certificate
    }

    /// These facts alone as a basis, without their proofs, and with their words in no order.
    fn unproved(&self, elements: &[u32]) -> Certificate {
        let mut part = Certificate { problem: self.free.problem().clone(), ..Default::default() };
        let mut ids = HashMap::default();
        let mut own_id = |&id: &WordId| {
            *ids.entry(id).or_insert_with(|| {
                part.words.push(self.certificate.words.get(id));
                part.words.count() as WordId - 1
            })
        };
        for &element in elements {
            let Fact { words, coefficients, .. } = &self.certificate.facts[element as usize];
            let words = words.iter().map(&mut own_id).collect();
            part.basis.push(part.facts.len() as u32);
            part.facts.push(Fact { words, coefficients: coefficients.clone(), ..Fact::default() });
        }
        part
    }
}

impl Reduces for Reducer<'_> {
    fn reduce(&mut self, polynomials: Vec<Polynomial>) -> Result<Vec<Query>, Error> {
        if polynomials.is_empty() {
            return Ok(Vec::new());
        }
        let job = Job { algebra: &self.free, request: &self.job.request.for_basis(), ..self.job };
        let in_field = |polynomial| job.algebra.field().admit(polynomial);
        let polynomials = polynomials.into_iter().map(in_field).collect::<Result<Vec<_>, _>>()?;
        let elements = self.reach.of(self.certificate, &polynomials);
        let basis = self.unproved(&elements);
        let task = job.task(&polynomials, Some(&basis));
        let pass =
            Pipeline::new(job, &task).run(Goal::Queries, |draft| Ok(Reached::untested(draft)))?;
        if pass.cut_at.is_some() {
            return Err(Error::Stopped);
        }
        let mut queries = adopt_queries(self.certificate, &elements, pass.result);
        state_membership(self.job.algebra, self.certificate, &mut queries);
        Ok(queries)
    }

    fn remainder(&self, query: &Query) -> Combination {
        terms::combination(terms::remainder(self.certificate, query))
    }
}
