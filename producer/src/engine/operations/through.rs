//! Reduces polynomials in the problem's own letters by the basis of a restatement.

use super::reducer::{Reducer, Reduces};
use crate::algebra::combination::Combination;
use crate::algebra::restated::Restated;
use crate::algebra::terms;
use crate::engine::assemble::{Carrier, state_membership};
use crate::engine::job::Job;
use crate::error::Error;
use sigcert_format::{Certificate, Polynomial, Query};

pub struct Through<'a> {
    job: Job<'a>,
    restated: &'a Restated,
    reducer: Reducer<'a>,
    carrier: Carrier<'a>,
}

impl<'a> Through<'a> {
    /// `own` has no basis, so that every word is normal in it. `other` is that of the restatement.
    pub fn new(
        job: Job<'a>,
        own: &'a mut Certificate,
        restated: &'a Restated,
        other: &'a mut Certificate,
    ) -> Self {
        let reducer = Reducer::new(Job { algebra: &restated.algebra, ..job }, other);
        let carrier = Carrier::new(job.algebra, restated.way_back(), own);
        Self { job, restated, reducer, carrier }
    }
}

impl Reduces for Through<'_> {
    fn reduce(&mut self, polynomials: Vec<Polynomial>) -> Result<Vec<Query>, Error> {
        let algebra = self.job.algebra;
        let in_field = polynomials.into_iter().map(|it| algebra.field().admit(it));
        let polynomials = in_field.collect::<Result<Vec<_>, _>>()?;
        let restated = polynomials.iter().map(|it| self.restated.polynomial(it)).collect();
        let reduced = self.reducer.reduce(restated)?;
        let other = self.reducer.certificate();
        let mut queries = Vec::new();
        for (polynomial, query) in polynomials.into_iter().zip(&reduced) {
            let remainder = self.carrier.remainder(other, query)?;
            queries.push(self.carrier.query(other, query, polynomial, remainder)?);
        }
        state_membership(algebra, self.carrier.certificate, &mut queries);
        Ok(queries)
    }

    fn remainder(&self, query: &Query) -> Combination {
        terms::combination(terms::remainder(self.carrier.certificate, query))
    }
}
