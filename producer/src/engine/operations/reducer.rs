//! Reduces polynomials by a certificate's basis, at a cost that its other facts do not add to.

use crate::algebra::combination::Combination;
use crate::algebra::terms;
use crate::engine::assemble::{adopt_queries, state_membership, tidy};
use crate::engine::job::Job;
use crate::engine::pipeline::Pipeline;
use crate::engine::proof::Reached;
use crate::error::Error;
use crate::run::goal::Goal;
use sigcert_format::{Certificate, Fact, Polynomial, Query};

pub struct Reducer<'a> {
    job: Job<'a>,
    /// It gains the words and lemmas that the remainders cite, in no order.
    certificate: &'a mut Certificate,
    /// The basis alone, without its proof.
    basis: Certificate,
}

impl<'a> Reducer<'a> {
    pub fn new(job: Job<'a>, certificate: &'a mut Certificate) -> Self {
        let unproved = |&element: &u32| {
            let Fact { words, coefficients, .. } = &certificate.facts[element as usize];
            Fact { words: words.clone(), coefficients: coefficients.clone(), ..Fact::default() }
        };
        let mut basis = Certificate {
            problem: certificate.problem.clone(),
            words: certificate.words.clone(),
            facts: certificate.basis.iter().map(unproved).collect(),
            basis: (0..certificate.basis.len() as u32).collect(),
            ..Certificate::default()
        };
        tidy(&mut basis, job.algebra.alphabet());
        Self { job, certificate, basis }
    }

    /// Queries for the certificate.
    pub fn reduce(&mut self, polynomials: Vec<Polynomial>) -> Result<Vec<Query>, Error> {
        if polynomials.is_empty() {
            return Ok(Vec::new());
        }
        let job = Job { request: &self.job.request.for_basis(), ..self.job };
        let in_field = |polynomial| job.algebra.field().admit(polynomial);
        let polynomials = polynomials.into_iter().map(in_field).collect::<Result<Vec<_>, _>>()?;
        let task = job.task(&polynomials, Some(&self.basis));
        let pass =
            Pipeline::new(job, &task).run(Goal::Queries, |draft| Ok(Reached::untested(draft)))?;
        if pass.cut_at.is_some() {
            return Err(Error::Stopped);
        }
        let mut queries = adopt_queries(self.certificate, pass.result);
        state_membership(job.algebra, self.certificate, &mut queries);
        Ok(queries)
    }

    pub fn remainder(&self, query: &Query) -> Combination {
        terms::combination(terms::remainder(self.certificate, query))
    }
}
