//! Problems as people write them. The checker reads only the plain syntax, so none of this is trusted.
//!
//! Text becomes [`tokens`], then trees in [`syntax`], and those get their [`meaning`]. What other
//! programs print is known by its marks in [`dialects`], and [`ambiguity`] knows the habits of
//! writing that have two readings.

mod ambiguity;
mod dialects;
mod encoding;
mod equation;
mod error;
mod header;
mod listed;
mod meaning;
mod problem;
mod queries;
mod source;
mod syntax;
mod title;
mod tokens;

pub use error::InputError;
pub use header::Fields;
pub use meaning::steps::Step;

use crate::algebra::Algebra;
use crate::algebra::conventions::{Conventions, Written};
use crate::algebra::presentation::Presentation;
use crate::error::Error;
use error::Fault;
use problem::{Read, Request};
use sigcert_format::{Characteristic, Side};
use source::Source;
use std::sync::Arc;

/// What a text was read as, and where it has a second reading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Noted<T> {
    /// The reading that was taken.
    pub value: T,
    /// A sentence for each other one. Show them to whoever wrote the text.
    pub notes: Vec<String>,
}

/// How to read a problem file. Start from `ParseOptions::default()`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ParseOptions {
    /// The file lists its variables largest first, as Singular and Magma do.
    pub largest_first: bool,
    /// Overrides the file's.
    pub characteristic: Option<Characteristic>,
    /// Overrides the file's.
    pub side: Option<Side>,
}

impl Algebra {
    /// Reads a problem file, in UTF-8 or UTF-16. Over GF(p) the coefficients are reduced.
    ///
    /// ```
    /// let weyl = sigcert::Algebra::parse("x, d\n[d, x] = 1", &Default::default())?;
    /// assert_eq!(weyl.notation().plain(), "x,d\n0\nd*x - x*d - 1\n");
    /// # Ok::<(), sigcert::InputError>(())
    /// ```
    pub fn parse(file: impl AsRef<[u8]>, options: &ParseOptions) -> Result<Self, InputError> {
        Self::parse_with(file, options, &[])
    }

    /// As [`Self::parse`], with other values for names that the file defines with `let`.
    ///
    /// ```
    /// let file = "let n = 2\nx[1..n]\nx[i]^2 for i in 1..n";
    /// let read = sigcert::Algebra::parse_with(file, &Default::default(), &[("n".into(), 5)])?;
    /// assert_eq!(read.problem().generators.len(), 5);
    /// # Ok::<(), sigcert::InputError>(())
    /// ```
    pub fn parse_with(
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
        values: &[(String, i64)],
    ) -> Result<Self, InputError> {
        let presentation = read(file.as_ref(), options, Fields::Any, values)?;
        let invalid =
            |error: Error| Fault::new(0, error.to_string(), "correct the settings").in_text("");
        Self::new(presentation).map_err(invalid)
    }
}

pub fn read(
    file: &[u8],
    options: &ParseOptions,
    fields: Fields,
    values: &[(String, i64)],
) -> Result<Presentation, InputError> {
    read_text(&encoding::decode(file)?, Request { options, fields, values, is_claim: false })
}

fn read_text(text: &str, request: Request) -> Result<Presentation, InputError> {
    let source = Source::new(text);
    let text = &*source.text;
    let Read { presentation, conventions, notes } =
        problem::read(text, request).map_err(|fault| {
            let is_problem = |rest: &str| {
                problem::read(rest, request)
                    .is_ok_and(|it| !it.presentation.problem.generators.is_empty())
            };
            let cause =
                dialects::declarations::find(text).or_else(|| title::find(text, is_problem));
            source.error(dialects::integers::explain(cause.unwrap_or(fault), text))
        })?;
    let conventions = Conventions { notes: source.notes(notes), ..conventions };
    let written = Some(Arc::new(Written::new(&presentation, conventions)));
    Ok(Presentation { written, ..presentation })
}
