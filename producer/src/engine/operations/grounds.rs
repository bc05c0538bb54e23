//! Lets models and a restatement prove what the basis of a draft leaves open.

use super::reducer::{Reducer, Reduces};
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::model::{Matrices, first_refuting};
use crate::algebra::restated::Restated;
use crate::engine::assemble::{Carrier, NormalWords, order_words, state_membership, tidy};
use crate::engine::job::Job;
use crate::engine::task::Others;
use crate::error::Error;
use sigcert_format::{
    Certificate, Confluence, Dimension, Document, Model, Polynomial, Restatement, View,
};

/// Their numbers are those of the algebra's field. Their own lists of queries are not looked at.
#[derive(Clone, Copy, Default)]
pub struct Grounds<'a> {
    pub models: &'a [Model],
    pub restatement: Option<&'a Restatement>,
    /// One of the models shows that the dimension is no less than this.
    pub least_dimension: Option<&'a Dimension>,
}

/// For each query, whether a search need not wait for its answer.
pub struct Decided(Vec<bool>);

impl Others for Decided {
    fn take_turn(&self, _work: u64) {}

    fn have_answered(&self, query: usize) -> bool {
        self.0.get(query) == Some(&true)
    }

    fn are_done(&self) -> bool {
        false
    }
}

impl<'a> Grounds<'a> {
    pub fn of(view: View<'a>) -> Self {
        let View { certificate, models, restatement, .. } = view;
        let least_dimension = view.has_dimension_by_model().then_some(&certificate.dimension);
        Self { models, restatement, least_dimension }
    }

    pub fn of_models(models: &'a [Model]) -> Self {
        Self { models, ..Self::default() }
    }

    pub fn is_empty(self) -> bool {
        self.models.is_empty() && self.restatement.is_none()
    }

    /// Which of some queries these decide, whatever the basis is.
    pub fn decide(self, algebra: &Algebra, queries: &[Polynomial]) -> Result<Decided, Error> {
        let is_complete = |it: &Restatement| it.certificate.confluence == Confluence::Complete;
        if self.restatement.is_some_and(is_complete) {
            return Ok(Decided(vec![true; queries.len()]));
        }
        let matrices = Vec::from_iter(self.models.iter().map(|it| Matrices::new(algebra, it)));
        let is_refuted = |query| Ok(first_refuting(&matrices, query)?.is_some());
        queries.iter().map(is_refuted).collect::<Result<_, _>>().map(Decided)
    }

    /// The draft with these sections, and with the answers and the dimension that they add.
    pub fn settle(self, job: Job, draft: impl Into<Document>) -> Result<Document, Error> {
        let mut draft = draft.into();
        if self.is_empty() {
            return Ok(draft);
        }
        let mut queries = std::mem::take(&mut draft.certificate.queries);
        state_membership(job.algebra, &draft.certificate, &mut queries);
        draft.certificate.queries = queries;
        draft.models = self.refute_by_models(job, &mut draft)?;
        if let Some(restatement) = self.restatement {
            draft.restatement = Some(answer_by_restatement(job, restatement, &mut draft)?.into());
        }
        if job.request.witness_only {
            keep_refuters(&mut draft);
        } else if draft.certificate.dimension == Dimension::Unknown {
            draft.certificate.dimension = self.dimension(job, &draft.certificate);
        }
        Ok(draft)
    }

    fn dimension(self, job: Job, certificate: &Certificate) -> Dimension {
        let is_met = |least: &&Dimension| {
            let extent = NormalWords::new(job.algebra, certificate).finite_extent();
            extent.is_some_and(|(count, _)| **least == Dimension::Finite(count))
        };
        if let Some(least) = self.least_dimension.filter(is_met) {
            return least.clone();
        }
        match self.restatement {
            _ if self.models.iter().any(|model| model.infinite.is_some()) => Dimension::Infinite,
            Some(restatement) => restatement.certificate.dimension.clone(),
            None => Dimension::Unknown,
        }
    }

    fn refute_by_models(self, job: Job, draft: &mut Document) -> Result<Vec<Model>, Error> {
        let matrices = Vec::from_iter(self.models.iter().map(|it| Matrices::new(job.algebra, it)));
        let mut models = self.models.to_vec();
        models.iter_mut().for_each(|model| model.refutes.clear());
        for position in open_answers(draft) {
            let query = &mut draft.certificate.queries[position as usize];
            if let Some(model) = first_refuting(&matrices, &query.polynomial)? {
                models[model].refutes.push(position);
                query.member = Some(false);
            }
        }
        Ok(models)
    }
}

/// The positions of the queries that are not decided, without those inside formulas.
fn open_answers(Document { certificate, formulas, .. }: &Document) -> Vec<u32> {
    let mut is_open = Vec::from_iter(certificate.queries.iter().map(|it| it.member.is_none()));
    for inside in formulas.iter().flat_map(|formula| formula.queries().rev().skip(1)) {
        is_open[inside] = false;
    }
    (0..).zip(is_open).filter(|entry| entry.1).map(|entry| entry.0).collect()
}

/// Gives the restatement with the queries that it refutes. A member gets a derivation of its own.
fn answer_by_restatement(
    job: Job,
    given: &Restatement,
    draft: &mut Document,
) -> Result<Restatement, Error> {
    let restated = Restated::of(job.algebra, given);
    let open = open_answers(draft);
    let own = &mut draft.certificate;
    let asked = open.iter().map(|&at| restated.polynomial(&own.queries[at as usize].polynomial));
    let mut other = Certificate { queries: Vec::new(), ..given.certificate.clone() };
    let reduced = Reducer::new(Job { algebra: &restated.algebra, ..job }, &mut other)
        .reduce(asked.collect())?;
    let mut carrier = Carrier::new(job.algebra, restated.way_back(), own);
    let mut refutes = Vec::new();
    for (position, query) in open.into_iter().zip(reduced) {
        let (at, member) = (position as usize, query.member);
        if member == Some(true) {
            let polynomial = carrier.certificate.queries[at].polynomial.clone();
            carrier.certificate.queries[at] =
                carrier.query(&other, &query, polynomial, Combination::zero())?;
        } else if member == Some(false) {
            refutes.push(position);
            other.queries.push(query);
        }
        carrier.certificate.queries[at].member = member;
    }
    order_words(own, job.algebra.alphabet());
    tidy(&mut other, restated.algebra.alphabet());
    let mut restatement = restated.section(other);
    restatement.refutes = refutes;
    Ok(restatement)
}

/// Keeps only the sections that a query needs, and claims no dimension by them.
fn keep_refuters(draft: &mut Document) {
    draft.models.retain(|model| !model.refutes.is_empty());
    draft.models.iter_mut().for_each(|model| model.infinite = None);
    draft.restatement.take_if(|restatement| restatement.refutes.is_empty());
}
