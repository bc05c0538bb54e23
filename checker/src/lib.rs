//! Verifies a sigcert certificate exactly, trusting nothing that its producer did.
//!
//! ```no_run
//! use sigcert_checker::{Options, check_document, document_statement};
//! use sigcert_format::{Limits, decode_document};
//!
//! let bytes = std::fs::read("fibonacci.cert")?;
//! let limits = Limits::for_size(bytes.len());
//! let document = decode_document(&bytes, &limits)?;
//! let verdict = check_document(&document, &Options::new(limits))?;
//! println!("{}", document_statement(&document, &verdict));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]
// A section that is taken out of a `View` must be looked at.
#![deny(unused_variables)]
#![warn(missing_docs)]

mod conditions;
mod definitions;
mod failure;
mod inverted;
mod limits;
mod machinery;
mod report;

pub use failure::{Condition, Failure};
pub use inverted::inverted;
#[doc(hidden)]
pub use inverted::{Characteristics, Unlisted, coprime_factors};
pub use limits::{Usage, watch};
#[doc(hidden)]
pub use report::{Mismatch, match_basis, match_problem};
pub use report::{
    compare_basis, compare_problem, document_statement, full_document_statement, full_statement,
    further_members, statement,
};

use definitions::Sources;
use limits::Meter;
use machinery::{Fast, Fractions, Loops, Machinery, Plain, Ring, Symbolic};
use sigcert_format::{Certificate, Characteristic, Document, Limits, View};
use std::sync::atomic::AtomicBool;

/// How to check.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Find each pair's reduction, instead of replaying the stored one.
    pub recompute: bool,
    /// Do the arithmetic modulo a random prime. Passing is then likely right, but no proof.
    /// Over any field but Q this changes nothing.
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
    /// That of the field over which they are.
    pub characteristic: Characteristic,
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

/// Checks every claim of a certificate over Q, on rayon's current thread pool.
pub fn check(certificate: &Certificate, options: &Options) -> Result<Verdict, Failure> {
    check_view(View::bare(certificate), options)
}

/// The same for a document of any version.
pub fn check_document(document: &Document, options: &Options) -> Result<Verdict, Failure> {
    check_view(View::of(document), options)
}

/// Checks only that a document is well formed, that its formulas fit its queries, and that its basis
/// is interreduced. That is quick and proves no claim, but makes it safe to compute with.
pub fn check_outline(document: &Document, options: &Options) -> Result<(), Failure> {
    check_view_outline(View::of(document), options)
}

#[doc(hidden)]
pub fn check_view_outline(view: View, options: &Options) -> Result<(), Failure> {
    let meter = &Meter::new(options);
    let outline = |view| {
        let sources = &well_formed(view, options, meter)?.0;
        conditions::check_basis(sources, &Fast::new(sources, meter, None), Loops::new(meter))
    };
    let work = || {
        outline(view)?;
        view.restated().map_or(Ok(()), outline).map_err(Failure::in_restatement)
    };
    watch(&options.limits, |limit| meter.stop(limit), work)?.0
}

#[doc(hidden)]
pub fn check_view(view: View, options: &Options) -> Result<Verdict, Failure> {
    let meter = &Meter::new(options);
    let work = || {
        let (sources, ring) = well_formed(view, options, meter)?;
        match &ring {
            Some(ring) => conditions::models::check(view, ring, meter)?,
            None => {
                conditions::models::check(view, &Fractions::new(meter, view.characteristic), meter)?
            }
        }
        let skipped_inside = view.restated().map_or(Ok(0), |restated| {
            verify_restated(restated, options, meter).map_err(Failure::in_restatement)
        })?;
        let (mut proved, prime) = verify(&sources, ring.as_ref(), options, meter)?;
        proved.skipped_derivations += skipped_inside;
        Ok::<_, Failure>((proved, prime))
    };
    let (result, usage) = watch(&options.limits, |limit| meter.stop(limit), work)?;
    let (proved, prime) = result?;
    meter.poll()?;
    Ok(Verdict {
        prime,
        characteristic: view.characteristic,
        extent: proved.extent,
        degree: proved.degree,
        skipped_derivations: proved.skipped_derivations,
        work: usage.work,
        memory: usage.memory,
        word_length: meter.longest_word(),
        coefficient_bits: meter.longest_integer().max(limits::longest_stored_integer(view)),
    })
}

/// Gives the number of derivations that were skipped.
fn verify_restated(view: View, options: &Options, meter: &Meter) -> Result<usize, Failure> {
    let (sources, ring) = well_formed(view, options, meter)?;
    Ok(verify(&sources, ring.as_ref(), options, meter)?.0.skipped_derivations)
}

/// The sources of a certificate that has the right shape, whose formulas fit its queries, and whose
/// restatement is of its problem; and the ring of its extension.
fn well_formed<'a>(
    view: View<'a>,
    options: &Options,
    meter: &'a Meter,
) -> Result<(Sources<'a>, Option<Ring<'a>>), Failure> {
    let View { certificate, characteristic, extension, formulas, .. } = view;
    let loops = Loops::new(meter);
    conditions::shape::check(certificate, view.structure(), loops)?;
    conditions::numbers::check(view, loops)?;
    conditions::models::check_shape(view, loops)?;
    conditions::restatement::check(view, loops)?;
    let ring = extension.map(|it| Ring::new(it, meter, !options.reference)).transpose()?;
    let fractions = &Fractions::new(meter, characteristic);
    match &ring {
        Some(ring) => conditions::formulas::check(certificate, formulas, ring, loops)?,
        None => conditions::formulas::check(certificate, formulas, fractions, loops)?,
    }
    Ok((Sources::new(view, meter)?, ring))
}

/// What is proved, and the prime if that is so only modulo one.
fn verify(
    sources: &Sources,
    ring: Option<&Ring>,
    options: &Options,
    meter: &Meter,
) -> Result<(conditions::Proved, Option<u64>), Failure> {
    if options.reference {
        return Ok((verify_by(Plain::new(sources, meter), sources, ring, options, meter)?, None));
    }
    let own_prime = sources.view.characteristic.prime();
    let is_probable = options.modular && own_prime.is_none() && ring.is_none();
    let prime = is_probable.then(machinery::random_prime).transpose()?;
    let machinery = Fast::new(sources, meter, own_prime.or(prime));
    Ok((verify_by(machinery, sources, ring, options, meter)?, prime))
}

fn verify_by(
    words: impl Machinery,
    sources: &Sources,
    ring: Option<&Ring>,
    &Options { recompute, .. }: &Options,
    meter: &Meter,
) -> Result<conditions::Proved, Failure> {
    let loops = Loops::new(meter);
    match ring {
        None => conditions::check(sources, &words, loops, recompute),
        Some(ring) => {
            conditions::check(sources, &Symbolic { sources, ring, words }, loops, recompute)
        }
    }
}
