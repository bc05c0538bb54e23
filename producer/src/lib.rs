//! Gröbner bases of ideals in free algebras over Q, each with a certificate that proves it.
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod assemble;
mod control;
mod error;
mod lift;
mod listings;
mod options;
mod pipeline;
mod primes;
mod prove;
mod replay;
mod search;
mod task;
mod trace;
mod vote;
mod words;

pub use assemble::Term;
pub use control::{Progress, Stage, Stop};
pub use error::Error;
pub use listings::{TrivialSyzygy, derivation, normal_words, trivial_syzygies};
pub use options::{Bound, Check, Observer, Options, Signature};
pub use prove::{Proof, convert, prove, query, resume};
