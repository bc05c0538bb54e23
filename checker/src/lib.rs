//! Verifies a sigcert certificate exactly, trusting nothing that its producer did.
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

mod conditions;
mod definitions;
mod failure;
mod limits;
mod machinery;
mod report;

pub use failure::{Condition, Failure};
pub use limits::{Usage, watch};
pub use report::{compare_basis, compare_problem, full_statement, further_members, statement};

use definitions::Sources;
use limits::Meter;
use machinery::{Fast, Loops, Plain};
use sigcert_format::{Certificate, Limits};
use std::sync::atomic::AtomicBool;

/// How to check.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Find each pair's reduction, instead of replaying the stored one.
    pub recompute: bool,
    /// Do the arithmetic modulo a random prime. Passing is then likely right, but no proof.
    pub modular: bool,
    /// Use the plain reference machinery, which is short, slow, and never modular.
    pub reference: bool,
    /// What the check may cost. Memory and work are measured on the process, as [`watch`] says.
    pub limits: Limits,
    /// Setting this ends the check as if it had run out of work.
    pub cancel: Option<&'a AtomicBool>,
}

impl Options<'_> {
    /// An exact check of all that a certificate holds.
    pub fn new(limits: Limits) -> Self {
        Self { recompute: false, modular: false, reference: false, limits, cancel: None }
    }
}

/// How much of the ideal a certificate's basis accounts for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It is the reduced Gröbner basis.
    Complete,
    /// The ideal is homogeneous, and the elements of at most this degree are those of its reduced
    /// Gröbner basis.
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
    /// The stored derivations that [`Options::recompute`] left unread. They may be wrong.
    pub skipped_derivations: usize,
    /// The work that the check took, as [`Limits`] counts it. It varies from run to run.
    pub work: u64,
    /// The most memory that the process held meanwhile.
    pub memory: u64,
    /// The least limit on letters in a word that admits the certificate and its check.
    pub word_length: u64,
    /// A limit on bits in an integer that admits them.
    pub coefficient_bits: u64,
}

/// Checks every claim of a certificate, on rayon's current thread pool.
pub fn check(certificate: &Certificate, options: &Options) -> Result<Verdict, Failure> {
    let meter = &Meter::new(options);
    let (result, usage) =
        watch(&options.limits, |limit| meter.stop(limit), || verify(certificate, options, meter))?;
    let (proved, prime) = result?;
    meter.poll()?;
    Ok(Verdict {
        prime,
        extent: proved.extent,
        degree: proved.degree,
        skipped_derivations: proved.skipped_derivations,
        work: usage.work,
        memory: usage.memory,
        word_length: meter.longest_word(),
        coefficient_bits: meter.longest_integer().max(limits::longest_stored_integer(certificate)),
    })
}

/// What is proved, and the prime if that is so only modulo one.
fn verify(
    certificate: &Certificate,
    options: &Options,
    meter: &Meter,
) -> Result<(conditions::Proved, Option<u64>), Failure> {
    let loops = Loops::new(meter);
    conditions::shape::check(certificate, loops)?;
    let sources = &Sources::new(certificate, meter)?;
    if options.reference {
        let machinery = &Plain::new(sources, meter);
        return Ok((conditions::check(sources, machinery, loops, options.recompute)?, None));
    }
    let prime = options.modular.then(machinery::random_prime).transpose()?;
    let machinery = &Fast::new(sources, meter, prime);
    Ok((conditions::check(sources, machinery, loops, options.recompute)?, prime))
}
