//! Gröbner bases of ideals in free algebras over Q, GF(p), Q(q, …) or Q(z), each with a certificate that proves it.
//!
//! Parse a problem, prove it, and check the certificate as a stranger would:
//!
//! ```
//! use sigcert::format::{Dimension, Limits, decode, encode};
//! use sigcert::{Options, checker, parse_polynomial, parse_problem, prove};
//!
//! let problem = parse_problem("a,b\na^2 = 1, b^2 = 1, (a*b)^3 = 1", &Default::default())?;
//! let mut options = Options::default();
//! options.queries.push(parse_polynomial(&problem, "a*b*a = b*a*b")?);
//! let mut bytes = Vec::new();
//! encode(&prove(&problem, &options)?.certificate, &mut bytes)?;
//!
//! let limits = Limits::for_size(bytes.len());
//! let certificate = decode(&bytes, &limits)?;
//! let verdict = checker::check(&certificate, &checker::Options::new(limits))?;
//! assert_eq!(certificate.problem, problem);
//! assert_eq!(verdict.extent, checker::Extent::Complete);
//! assert_eq!(certificate.dimension, Dimension::Finite(6u8.into()));
//! assert_eq!(certificate.queries[0].member, Some(true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod assemble;
mod budget;
mod combination;
mod control;
mod error;
mod evaluation;
mod field;
mod finish;
mod hints;
mod input;
mod ladder;
mod lift;
mod listings;
mod marks;
mod options;
mod ordering;
mod output;
mod packing;
mod pipeline;
mod presentation;
mod primes;
mod prove;
mod questions;
mod replay;
mod search;
mod signature;
#[cfg(feature = "strategies")]
pub mod strategies;
mod task;
mod terms;
mod timetable;
mod trace;
mod verified;
mod vote;
mod words;

pub use num_bigint::{self, BigInt, BigUint};
pub use num_rational::{self, BigRational};
pub use sigcert_checker as checker;
pub use sigcert_format as format;

pub use control::{Progress, Stage, Stop};
pub use error::Error;
pub use field::Field;
pub use input::{InputError, ParseOptions, parse_polynomial, parse_problem, parse_signature};
pub use listings::{
    Matrices, Matrix, MatrixEntry, Representation, TrivialSyzygy, derivation, derivation_in,
    matrices, normal_words, normal_words_in, trivial_syzygies, trivial_syzygies_in,
};
pub use options::{Bound, Check, Observer, Options};
pub use ordering::choose_order;
pub use output::{
    Export, Notation, Record, Summary, derivation_text, export, export_document,
    export_document_unchecked, export_unchecked, normal_form, plain_problem, polynomial_text,
};
pub use packing::{PackError, pack, unpack};
pub use presentation::Presentation;
pub use prove::{Proof, convert, prove, query, resume};
pub use questions::{
    Confirmation, confirm, convert_document, prove_document, query_document, resume_document,
};
#[cfg(feature = "kernel-timing")]
#[doc(hidden)]
pub use replay::comparison::seconds_per_prime;
pub use signature::{Signature, Term};
pub use terms::basis;
pub use verified::{Answer, Verified};
