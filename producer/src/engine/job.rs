//! One supervised part of an operation, and its dealings with the checker.

use crate::algebra::Algebra;
use crate::algebra::field::Coefficient;
use crate::algebra::model::Matrices;
use crate::algebra::terms::query_multiple;
use crate::engine::assemble::series;
use crate::engine::proof::{Proof, Reached};
use crate::engine::request::{Check, Request};
use crate::engine::task::{Ending, Task};
use crate::error::Error;
use crate::run::control::Control;
use crate::run::progress::Stage;
use foldhash::HashSet;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use sigcert_checker::{self as checker, Failure, Verdict};
use sigcert_format::{
    Certificate, Confluence, Document, Limit, Limits, Polynomial, Query, Representations, View,
};
use std::sync::atomic::Ordering::Relaxed;

/// A document that comes from elsewhere, to go on from. Each operation on it checks it first.
///
/// ```
/// use sigcert::format::{Limits, decode_document};
/// use sigcert::{Algebra, Given, Options};
///
/// # let algebra = Algebra::parse("x\nx^2 = 1", &Default::default())?;
/// # let mut bytes = Vec::new();
/// # algebra.prove(&[], &Options::default())?.certificate.save(&mut bytes)?;
/// let limits = Limits::for_size(bytes.len());
/// let document = decode_document(&bytes, &limits)?;
/// let given = Given::new(&document, limits)?;
/// let question = given.algebra().parse_query("x^4 = 1")?;
/// let result = given.query(&[question], &Options::default())?.certificate.verified()?;
/// assert_eq!(result.answers()[0].member, Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Given<'a> {
    pub(crate) view: View<'a>,
    /// The document's numbers keep their meaning in it.
    pub(crate) algebra: Algebra,
    /// What its check may cost.
    pub(crate) limits: Limits,
}

#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub algebra: &'a Algebra,
    pub request: &'a Request,
    pub control: &'a Control,
}

impl<'a> Job<'a> {
    /// Does the work within the request's threads and limits.
    pub fn run<T: Send>(
        algebra: &Algebra,
        request: &Request,
        work: impl FnOnce(Job) -> Result<Reached<T>, Error> + Send,
    ) -> Result<Proof<T>, Error> {
        let control = &Control::with_limits(&request.resources);
        let job = Job { algebra, request, control };
        let Reached { result, verdict, cut_at } =
            match control.supervise(&request.resources, || work(job))? {
                // To the checker, being aborted is a failure.
                Err(Error::Given(_) | Error::Unverified(_)) if job.is_aborted() => {
                    return Err(Error::Stopped);
                }
                result => result?,
            };
        let mut progress = control.progress();
        let stopped = cut_at.and(progress.stop);
        let degree_saved = stopped.and(cut_at);
        progress.degree = progress.degree.max(degree_saved.unwrap_or(0));
        Ok(Proof { certificate: result, verdict, stopped, degree_saved, progress })
    }

    /// `prior` is a checked certificate of the same algebra, whose facts may be cited.
    pub fn task(self, queries: &'a [Polynomial], prior: Option<&'a Certificate>) -> Task<'a> {
        let Request { bound, no_pairs, representations, witness_only, claimed, .. } = self.request;
        let mut task = Task::new(self.algebra, queries, prior);
        task.may_pass_degree = claimed.is_some() && self.request.reach.is_some();
        task.witness_only = *witness_only;
        task.bare_pairs = *representations == Representations::None;
        // Expanded pairs can be too large to write, which nobody has asked for without a bound.
        task.may_keep_pairs = !no_pairs && *representations != Representations::Expanded;
        // To resume with no open question is to ask for more of the basis.
        let earlier = prior.iter().flat_map(|prior| &prior.queries);
        let decided: HashSet<_> =
            earlier.filter(|query| query.member.is_some()).map(|query| &query.polynomial).collect();
        let is_open = |asked: &Polynomial| !decided.contains(asked);
        if claimed.is_none() && bound.is_none() && (*witness_only || queries.iter().any(is_open)) {
            task.ending = Ending::Answers;
        }
        task
    }

    pub fn is_aborted(self) -> bool {
        self.control.abort.load(Relaxed)
    }

    /// Gives a draft, whose numbers are those of the algebra's field, every section that it needs to
    /// stand by itself.
    pub fn finish(self, draft: impl Into<Document>) -> Result<Document, Error> {
        self.finish_defining(draft.into(), &[])
    }

    /// The same, with conditions under which some coefficients from outside the draft have values.
    /// Over Q, the checker then names no characteristic in which one of them has none.
    pub fn finish_defining(
        self,
        mut document: Document,
        defined: &[Coefficient],
    ) -> Result<Document, Error> {
        document.structure = self.algebra.structure();
        document.claimed = self.request.claimed;
        if self.request.series && document.certificate.confluence == Confluence::Complete {
            document.series = series(self.algebra, &document.certificate, &self.control.abort)?;
        }
        let nonzero = self.nonzero_in_models(&document)?;
        self.algebra.field().write_scalars(&mut document, &nonzero, defined)?;
        if self.algebra.field().is_rational()
            && let Some(query) = document.certificate.queries.last_mut()
        {
            divide_by_denominators(query, defined);
        }
        Ok(document)
    }

    /// With parameters, the coefficients that must vanish nowhere for the models' claims to hold.
    fn nonzero_in_models(self, document: &Document) -> Result<Vec<Coefficient>, Error> {
        let mut nonzero = Vec::new();
        for model in document.models.iter().filter(|_| self.algebra.field().renumbers()) {
            let matrices = Matrices::new(self.algebra, model);
            for &position in &model.refutes {
                let query = &document.certificate.queries[position as usize];
                nonzero.extend(matrices.nonzero_coefficient(&query.polynomial)?);
            }
            if let Some(claim) = &model.infinite {
                nonzero.extend(matrices.coefficient_of(claim)?);
            }
        }
        Ok(nonzero)
    }

    /// The finished document, once it has passed the final test.
    pub fn conclude(self, draft: impl Into<Document>) -> Result<Reached<Document>, Error> {
        let document = self.finish(draft)?;
        let verdict = self.test(&document, Limits::NONE)?;
        Ok(Reached::tested(document, verdict))
    }

    /// The final test that the request asks for.
    pub fn test(self, document: &Document, limits: Limits) -> Result<Option<Verdict>, Error> {
        if self.request.check == Check::None {
            return Ok(None);
        }
        let mut options = self.start_check(limits);
        options.modular = self.request.check == Check::Modular;
        checker::check_document(document, &options).map(Some).map_err(|failure| match failure {
            Failure::Limit(limit @ Limit::Exponent) => Error::TooLarge(limit.to_string()),
            failure => Error::Unverified(failure.to_string()),
        })
    }

    pub fn check(self, given: &Given) -> Result<Verdict, Error> {
        checker::check_view(given.view, &self.start_check(given.limits)).map_err(Error::Given)
    }

    /// Only enough to make it safe to reduce by the basis.
    pub fn check_outline(self, given: &Given) -> Result<(), Error> {
        checker::check_view_outline(given.view, &self.start_check(given.limits))
            .map_err(Error::Given)
    }

    fn start_check(self, limits: Limits) -> checker::Options<'a> {
        self.control.enter(Stage::Check);
        let mut options = checker::Options::new(limits);
        options.cancel = Some(&self.control.abort);
        options
    }
}

/// Multiplies a query's identity by what it lacks of these denominators, so that it divides by them.
fn divide_by_denominators(query: &mut Query, values: &[Coefficient]) {
    let denominators = values.iter().map(|value| value.clone().into_number().into_raw().1);
    let common = denominators.fold(BigInt::one(), |common, own| common.lcm(&own));
    if common.is_one() {
        return;
    }
    let lacking = &common / common.gcd(&query_multiple(query));
    let Some(derivation) = &mut query.remainder.derivation else { return };
    query.multiplier *= &lacking;
    derivation.scale *= &lacking;
    derivation.multipliers = derivation.multipliers.values().map(|it| it * &lacking).collect();
}
