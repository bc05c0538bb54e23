//! Answers questions by the basis of a certificate.

use super::formulas::{Answer, evaluate};
use super::grounds::Grounds;
use super::reducer::{Reducer, Reduces};
use super::restoring::{has_bare_pairs, with_recursive_pairs};
use super::through::Through;
use crate::algebra::Algebra;
use crate::algebra::evaluation::{as_plain, questions_in};
use crate::algebra::restated::Restated;
use crate::engine::assemble::{order_words, state_answers, state_quotient, tidy};
use crate::engine::job::Job;
use crate::engine::proof::{Proof, Reached};
use crate::engine::request::Request;
use crate::error::Error;
use crate::run::progress::Stop;
use foldhash::HashMap;
use sigcert_format::{
    Certificate, Confluence, Dimension, Document, Expression, Formula, Limits, Query, answers,
};

/// Each attempt draws new primes, so that this many can fail only through a fault.
const ATTEMPTS: usize = 3;

/// The result of a search whose questions are still to be answered.
pub struct Basis {
    pub document: Document,
    /// The questions are in the numbers of the algebra's field, which finishing may have changed.
    in_own_numbers: Option<Certificate>,
}

impl Basis {
    pub fn conclude(job: Job, draft: Certificate) -> Result<Reached<Self>, Error> {
        let in_own_numbers = job.algebra.field().renumbers().then(|| draft.clone());
        Ok(job.conclude(draft)?.map(|document| Self { document, in_own_numbers }))
    }

    pub fn into_own_numbers(self) -> Certificate {
        self.in_own_numbers.unwrap_or(self.document.certificate)
    }

    /// That of a given document, whose numbers the field has kept.
    pub fn checked(certificate: Certificate) -> Self {
        Self { document: certificate.into(), in_own_numbers: None }
    }
}

/// One that claims nothing. It needs `order_words`.
pub fn bare_certificate(algebra: &Algebra) -> Certificate {
    let mut certificate = Certificate { problem: algebra.problem().clone(), ..Default::default() };
    certificate.words.push(&[]);
    certificate
}

/// Answers by a basis that was just found, in the time that is left.
pub fn answer_after(
    algebra: &Algebra,
    found: &Proof<Basis>,
    grounds: Grounds,
    questions: &[Expression],
    request: &Request,
) -> Result<Proof<Document>, Error> {
    let mut request = request.after(found.progress.elapsed);
    // That interrupt asked for what is finished, and the answers belong to it.
    request.resources.interrupt.take_if(|_| found.stopped == Some(Stop::Interrupt));
    let Basis { document, in_own_numbers } = &found.certificate;
    let certificate = in_own_numbers.as_ref().unwrap_or(&document.certificate);
    let answering = Answering { certificate, formulas: &[], grounds, questions };
    Job::run(algebra, &request, |job| answering.until_accepted(job, answering.attempt(job)?))
}

/// A certificate with its formulas and other grounds, and what is asked of it.
pub struct Answering<'a> {
    pub certificate: &'a Certificate,
    pub formulas: &'a [Formula],
    pub grounds: Grounds<'a>,
    pub questions: &'a [Expression],
}

impl Answering<'_> {
    /// Tests the first attempt, and makes others while the checker refuses them.
    pub fn until_accepted(&self, job: Job, first: Document) -> Result<Reached<Document>, Error> {
        let mut document = first;
        let mut request = job.request.clone();
        let mut attempts = 1;
        loop {
            match job.test(&document, Limits::NONE) {
                Ok(verdict) => return Ok(Reached::tested(document, verdict)),
                Err(_) if job.is_aborted() => return Err(Error::Stopped),
                Err(Error::Unverified(_)) if attempts < ATTEMPTS => attempts += 1,
                Err(error) => return Err(error),
            }
            request.primes.clear();
            request.seed = request.seed.map(|seed| seed.wrapping_add(1));
            document = self.attempt(Job { request: &request, ..job })?;
        }
    }

    /// The finished document, which has not been tested.
    pub fn attempt(&self, job: Job) -> Result<Document, Error> {
        let Job { algebra, request, .. } = job;
        // A witness does without the claim on the pairs, which then need their own derivations.
        let mut certificate = match request.witness_only && has_bare_pairs(self.certificate) {
            true => with_recursive_pairs(job, self.certificate)?,
            false => self.certificate.clone(),
        };
        let answered = self.answers(job, &mut certificate)?;
        let mut draft = Document::from(certificate);
        answered.into_iter().for_each(|answer| push(&mut draft, answer));
        let Certificate { dimension, hilbert, .. } = &draft.certificate;
        if request.witness_only {
            keep_witness(algebra, &mut draft);
        } else {
            if *dimension == Dimension::Unknown && hilbert.is_empty() {
                state_quotient(algebra, &mut draft.certificate);
            }
            order_words(&mut draft.certificate, algebra.alphabet());
        }
        job.finish(self.grounds.settle(job, draft)?)
    }

    /// Takes the certificate's own answers out of it, and adds the words and lemmas that the new
    /// ones cite. An earlier answer that is asked for again moves to its new place.
    fn answers(&self, job: Job, certificate: &mut Certificate) -> Result<Vec<Answer>, Error> {
        let queries = std::mem::take(&mut certificate.queries);
        let earlier =
            if job.request.witness_only { Vec::new() } else { split(queries, self.formulas) };
        let (mut all, known) = take_asked(earlier, self.questions);

        let restatement = self.grounds.restatement.filter(|_| certificate.basis.is_empty());
        let mut other =
            restatement.map(|it| (Restated::of(job.algebra, it), it.certificate.clone()));
        let reducer: &mut dyn Reduces = match &mut other {
            Some((restated, other)) => &mut Through::new(job, certificate, restated, other),
            None => &mut Reducer::new(job, certificate),
        };
        let open = self.questions.iter().zip(&known).filter(|(_, known)| known.is_none());
        let polynomials = open.filter_map(|(question, _)| as_plain(question)).cloned().collect();
        let mut reduced = reducer.reduce(polynomials)?.into_iter();
        for (question, known) in self.questions.iter().zip(known) {
            all.push(match known {
                Some(answer) => answer,
                None if as_plain(question).is_some() => {
                    let queries = reduced.next().into_iter().collect();
                    Answer { question: question.clone(), squarings: Vec::new(), queries }
                }
                None => evaluate(job.algebra, question, reducer)?,
            });
        }
        Ok(all)
    }
}

/// The answers that are not asked for again, and for each question its answer if there is one.
fn take_asked(
    earlier: Vec<Answer>,
    questions: &[Expression],
) -> (Vec<Answer>, Vec<Option<Answer>>) {
    // The first place of a question is the last in its list.
    let mut places = HashMap::<_, Vec<_>>::default();
    for (place, question) in questions.iter().enumerate().rev() {
        places.entry(question).or_default().push(place);
    }
    let mut others = Vec::new();
    let mut known: Vec<_> = questions.iter().map(|_| None).collect();
    for answer in earlier {
        match places.get_mut(&answer.question).and_then(Vec::pop) {
            Some(place) => known[place] = Some(answer),
            None => others.push(answer),
        }
    }
    (others, known)
}

fn split(queries: Vec<Query>, formulas: &[Formula]) -> Vec<Answer> {
    let squarings = answers(&queries, formulas)
        .map(|(formula, _)| formula.map(|own| own.squarings.clone()).unwrap_or_default());
    let unproved = |((question, _), squarings)| Answer { question, squarings, queries: Vec::new() };
    let mut all: Vec<_> = questions_in(&queries, formulas).zip(squarings).map(unproved).collect();
    let mut queries = queries.into_iter();
    for answer in &mut all {
        answer.queries.extend(queries.by_ref().take(answer.squarings.len() + 1));
    }
    all
}

fn push(draft: &mut Document, answer: Answer) {
    let queries = &mut draft.certificate.queries;
    if as_plain(&answer.question).is_none() {
        let first = queries.len() as u32;
        draft.formulas.push(Formula::new(answer.question, first, answer.squarings));
    }
    queries.extend(answer.queries);
}

fn keep_witness(algebra: &Algebra, draft: &mut Document) {
    let Document { certificate, formulas, .. } = draft;
    // That a product inside a formula is no member is no reason to keep the basis.
    if answers(&certificate.queries, formulas).all(|(_, query)| query.member != Some(false)) {
        certificate.confluence = Confluence::Unclaimed;
        certificate.signature_basis = None;
    }
    certificate.dimension = Dimension::Unknown;
    certificate.hilbert.clear();
    state_answers(algebra, certificate, true);
    tidy(certificate, algebra.alphabet());
}
