//! Verifies a sigcert certificate exactly over Q, trusting nothing that its producer did.
//!
//! ```no_run
//! use sigcert_checker::{Options, check, statement};
//! use sigcert_format::{Limits, decode};
//!
//! let bytes = std::fs::read("fibonacci.cert")?;
//! let limits = Limits::for_size(bytes.len());
//! let certificate = decode(&bytes, &limits)?;
//! let verdict = check(&certificate, &Options::new(limits))?;
//! println!("{}", statement(&certificate, &verdict));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod automaton;
mod basis;
mod columns;
mod context;
mod cover;
mod failure;
mod genuine;
mod minimal;
mod modular;
mod order;
mod pairs;
mod queries;
mod quotient;
mod reduction;
mod shape;
mod statement;
mod sum;
mod table;

pub use failure::{Condition, Failure};
pub use statement::statement;

use sigcert_format::{Certificate, Limits};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// How to check.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Find each pair's reduction, instead of replaying the stored one.
    pub recompute: bool,
    /// Do the arithmetic modulo a random prime. Passing is then likely right, but no proof.
    pub modular: bool,
    /// What the check may cost.
    pub limits: Limits,
    /// Setting this ends the check as if it had run out of work.
    pub cancel: Option<&'a AtomicBool>,
}

impl Options<'_> {
    /// An exact check of all that a certificate holds.
    pub fn new(limits: Limits) -> Self {
        Self { recompute: false, modular: false, limits, cancel: None }
    }
}

/// How much of the ideal a certificate's basis accounts for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It is the reduced Gröbner basis.
    Complete,
    /// The ideal is homogeneous, and this is its reduced Gröbner basis up to the degree.
    UpToDegree(u64),
    /// Its elements are interreduced members of the ideal.
    Partial,
}

/// The result of a check that every claim passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The prime of a modular check. The claims are proved only if this is `None`.
    pub prime: Option<u64>,
    /// What the basis is.
    pub extent: Extent,
    /// The degree up to which combinations of the products `a·f_i·b` are accounted for.
    pub degree: Option<u64>,
    /// The work that the check took, as [`Limits`] counts it.
    pub work: u64,
    /// The same for memory.
    pub memory: u64,
}

/// Checks every claim of a certificate, on rayon's current thread pool.
pub fn check(certificate: &Certificate, options: &Options) -> Result<Verdict, Failure> {
    let cx = &shape::check(certificate, options)?;
    let pairs = certificate.signature_basis.as_ref().map(|claim| pairs::Pairs::new(cx, claim));
    let pairs = pairs.transpose()?;
    if let Some(pairs) = &pairs {
        minimal::check(pairs)?;
        cover::check(pairs)?;
    }
    genuine::check(cx, pairs.as_ref())?;
    let basis = basis::check(cx, pairs.as_ref())?;
    quotient::check(cx, basis.extent)?;
    queries::check(cx, &basis)?;
    let (work, memory) = (cx.work.load(Relaxed), cx.memory.load(Relaxed));
    Ok(Verdict { prime: cx.prime, extent: basis.extent, degree: basis.degree, work, memory })
}
