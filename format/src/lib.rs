//! Problems and certificates of sigcert: the data types, the CBOR codec and the plain syntax.
//!
//! This crate knows no monomial order and proves nothing. `sigcert-checker` does.
//!
//! ```
//! let file = sigcert_format::parse_problem("x,y\n0\nx*y*x - x*y - y\n")?;
//! assert_eq!(file.problem.variables, ["x", "y"]);
//! assert_eq!(file.problem.generators[0].len(), 3);
//! # Ok::<(), sigcert_format::SyntaxError>(())
//! ```
#![forbid(unsafe_code)]
// A section that is taken out of a `View` must be looked at.
#![deny(unused_variables)]
#![warn(missing_docs)]

mod certificate;
mod characteristic;
mod decode;
mod document;
mod encode;
mod extension;
mod formula;
mod integers;
mod limits;
mod model;
#[doc(hidden)]
#[allow(missing_docs)]
pub mod monoid;
#[doc(hidden)]
pub mod names;
mod notation;
mod problem;
mod reader;
mod restatement;
mod structure;
mod syntax;
mod text;
#[allow(missing_docs)]
mod view;
mod words;

pub use certificate::*;
pub use characteristic::Characteristic;
pub use decode::{SELF_DESCRIBE, decode, decode_document, key_position};
pub use document::{Claimed, Document, NEWEST_VERSION};
pub use encode::{encode, encode_document};
pub use extension::{
    Extension, ExtensionError, IntegerPolynomial, MOST_EXPONENT, MOST_PARAMETERS, Scalar,
};
pub use formula::{Expression, Formula, Operation, answers, expression_text};
pub use integers::{DIGIT_BITS, Integers, from_digits, to_digits};
pub use limits::{Limit, Limits};
pub use model::{Eigenvector, MatrixTerm, Model};
pub use names::name_length;
pub use notation::{Coefficient, sum_text};
pub use problem::{Polynomial, Problem, ProblemError, Side, integer_form};
pub use reader::{DecodeError, DecodeFault};
pub use restatement::Restatement;
pub use structure::{Growth, Module, Series, Structure};
pub use syntax::{ProblemFile, SyntaxError, parse_problem, parse_problem_within};
#[doc(hidden)]
pub use view::{Answered, Refuter, View};
pub use words::{Letter, Word, WordId, WordTable};
