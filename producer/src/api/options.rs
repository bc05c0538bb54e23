//! What a caller asks for.

use crate::algebra::evaluation::plain;
use crate::algebra::field::Field;
use crate::engine::request::{Bound, Check, Request};
use crate::run::resources::{Observer, Resources, deadline};
use sigcert_format::{Expression, ModuleOrder, Polynomial, Representations, Structure};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// What to prove, and with what resources. Start from `Options::default()`.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// If the basis is complete, give a document the rational Hilbert series and the growth.
    pub series: bool,
    /// With no bound, the search goes on until the basis is complete, which may be never.
    pub bound: Option<Bound>,
    /// Reach a [`Bound::Degree`] by resolving overlaps, with no signature pairs. That takes less
    /// memory and gives a smaller certificate, which is slower to check.
    pub no_pairs: bool,
    /// `None` picks the cheapest by a short race, or `dopot` under [`Bound::Below`].
    pub module_order: Option<ModuleOrder>,
    /// How the signature pairs are derived.
    pub representations: Representations,
    /// Polynomials whose membership and normal form are wanted.
    pub queries: Vec<Polynomial>,
    /// Keep only what the answers to the queries need.
    pub witness_only: bool,
    /// Spend a few seconds on a shorter derivation for each query that is a member. One that is found
    /// takes the old one's place in the certificate, and cites only the generators.
    pub short: bool,
    /// The final test.
    pub check: Check,
    /// The number of threads; 0 is one for each core.
    pub threads: usize,
    /// Fixes the random primes. The certificate does not depend on it.
    pub seed: Option<u64>,
    /// Primes below 2^62 that vote in the first round.
    pub primes: Vec<u64>,
    /// A run that cannot finish certifies what it can, and returns in time for the result to be
    /// written within 1.2 times this and a second.
    pub time_limit: Option<Duration>,
    /// How far a front end has gone over its time limit already. That comes off the extra second.
    #[doc(hidden)]
    pub overdue: Duration,
    /// The resident bytes that the whole process may hold. Near it, a run stops in the same way.
    pub memory_limit: Option<u64>,
    /// Resident bytes that do not count towards that limit, as those of an interpreter.
    #[doc(hidden)]
    pub memory_exempt: u64,
    /// Setting this stops a run in the same way.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// Who is told of progress.
    pub observer: Option<Observer>,
    /// Only for the adapters, such as [`prove_document`](crate::prove_document), which take a problem
    /// with no field. A given document keeps its own; to ask a question of one with parameters or a
    /// root, set this to [`Field::of`] it, and read the question over that.
    pub field: Field,
    /// Only for the adapters too: a wreath order or a module.
    pub structure: Structure,
}

impl Options {
    /// With no `..` here, a new option does not compile until the engine is told of it.
    pub(crate) fn request(&self) -> Request {
        let Self {
            series,
            bound,
            no_pairs,
            module_order,
            representations,
            queries: _,
            witness_only,
            short,
            check,
            threads,
            seed,
            primes,
            time_limit,
            overdue,
            memory_limit,
            memory_exempt,
            interrupt,
            observer,
            field: _,
            structure: _,
        } = self;
        let resources = Resources {
            threads: *threads,
            time_limit: *time_limit,
            deadline: time_limit.and_then(|limit| deadline(limit, *overdue)),
            memory_limit: *memory_limit,
            memory_exempt: *memory_exempt,
            interrupt: interrupt.clone(),
            observer: observer.clone(),
        };
        Request {
            bound: bound.clone(),
            reach: None,
            no_pairs: *no_pairs,
            module_order: *module_order,
            representations: *representations,
            witness_only: *witness_only,
            short: *short,
            series: *series,
            claimed: None,
            check: *check,
            seed: *seed,
            primes: primes.clone(),
            resources,
        }
    }

    /// Its own queries, and then the questions.
    pub(crate) fn with_queries(&self, questions: &[Expression]) -> Vec<Expression> {
        self.queries.iter().cloned().map(plain).chain(questions.iter().cloned()).collect()
    }
}
