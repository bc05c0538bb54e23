//! What a caller asks for.

use crate::control::Progress;
use crate::field::Field;
use crate::signature::Signature;
use sigcert_format::{Claimed, ModuleOrder, Polynomial, Representations, Structure};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// Which signatures to take in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    /// Those of at most this degree.
    Degree(u64),
    /// Those strictly below this one.
    Below(Signature),
}

/// The test that a certificate must pass before it is returned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Check {
    /// The checker's exact test.
    #[default]
    Exact,
    /// The checker's test modulo a random prime, which is no proof.
    Modular,
    /// No test.
    None,
}

/// A function that is told the state of the work several times a second.
pub type Observer = Arc<dyn Fn(&Progress) + Send + Sync>;

/// What to prove, and with what resources. Start from `Options::default()`.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The field for [`prove_document`](crate::prove_document). The functions that give a bare
    /// certificate refuse any but Q. A given document keeps its own; to ask a question of one with
    /// parameters or a root, set this to [`Field::of`] it, and read the question over that.
    pub field: Field,
    /// A wreath order or a module, for [`prove_document`](crate::prove_document) too.
    pub structure: Structure,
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
    /// The resident bytes that the whole process may hold. Near it, a run stops in the same way.
    pub memory_limit: Option<u64>,
    /// Setting this stops a run in the same way.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// The first queries are somebody's basis. The document will say so, and no answer ends the run.
    pub(crate) claimed: Option<Claimed>,
    /// Who is told of progress.
    pub observer: Option<Observer>,
}
