//! Gröbner bases of ideals in free algebras over Q, GF(p), Q(q, …) or Q(z), each with a certificate
//! that proves it.
//!
//! Read a problem, prove it, and check the certificate as a stranger would:
//!
//! ```
//! use sigcert::format::{Dimension, Limits};
//! use sigcert::{Algebra, Options, Verified};
//!
//! let algebra = Algebra::parse("a,b\na^2 = 1, b^2 = 1, (a*b)^3 = 1", &Default::default())?;
//! let braid = algebra.parse_query("a*b*a = b*a*b")?;
//! let proof = algebra.prove(&[braid], &Options::default())?;
//! let mut bytes = Vec::new();
//! proof.certificate.save(&mut bytes)?;
//!
//! let result = Verified::from_bytes(&bytes, Limits::for_size(bytes.len()))?;
//! assert_eq!(result.algebra().notation().plain(), algebra.notation().plain());
//! assert_eq!(result.document().certificate.dimension, Dimension::Finite(6u8.into()));
//! assert_eq!(result.answers()[0].member, Some(true));
//! assert_eq!(result.algebra().notation().polynomial(&result.basis()[2]), "b*a*b - a*b*a");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Type | What it is |
//! |---|---|
//! | [`Algebra`] | The problem with its field, order and notation. It reads, prints, adds and multiplies polynomials, and starts a run: [`decide`](Algebra::decide), [`prove`](Algebra::prove) or [`solve`](Algebra::solve). |
//! | [`Options`] | The bound, the limits, and what else a run is asked for |
//! | [`Proof`] | A run's result, and whether the run was stopped early |
//! | [`Verified`] | A result that has passed the exact check: its basis, answers, normal forms, matrices and exports |
//! | [`Findings`] | A result with whichever final test was asked for |
//! | [`Given`] | A document from elsewhere, to resume, query or convert |
//!
//! With parameters or a root, a coefficient is a position in the table of one algebra's [`Field`], and
//! each result has a table of its own. So read a question in the algebra of what you ask, as in
//! `result.algebra().parse_query(text)`, or carry a polynomial over with [`Algebra::adopt`]. A
//! polynomial of another table is not detected, and is read as another polynomial.
//!
//! The free functions, but for [`pack`] and [`unpack`], are adapters that keep programs for earlier
//! releases working. Each names the method that it stands for.
#![deny(unsafe_code)]
#![warn(missing_docs)]

// The layers, in order. None of them imports a later one.
mod error;

mod algebra;

mod input;
mod run;

mod engine;

mod output;

mod api;

mod compat;
#[cfg(feature = "strategies")]
pub mod strategies;

pub use num_bigint::{self, BigInt, BigUint};
pub use num_rational::{self, BigRational};
pub use sigcert_checker as checker;
pub use sigcert_format as format;

pub use algebra::Algebra;
pub use algebra::equation::Equation;
pub use algebra::field::Field;
pub use algebra::notation::Notation;
pub use algebra::presentation::Presentation;
pub use algebra::signature::{Signature, Term};
#[doc(hidden)]
pub use api::front_end;
pub use api::{Answer, Findings, Options, Solution, Verified};
pub use compat::*;
pub use engine::job::Given;
#[cfg(feature = "kernel-timing")]
#[doc(hidden)]
pub use engine::kernel_timing::seconds_per_prime;
pub use engine::operations::Confirmation;
pub use engine::proof::Proof;
pub use engine::request::{Bound, Check};
pub use error::Error;
pub use input::{InputError, Noted, ParseOptions};
pub use output::listings::{Matrices, Matrix, MatrixEntry, TrivialSyzygy};
pub use output::packing::{PackError, pack, unpack};
pub use output::{Export, LeanFile, Method, Record, Summary};
pub use run::progress::{Progress, Stage, Stop};
pub use run::resources::Observer;
