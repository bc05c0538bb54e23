//! The answers to the queries, as theorems of Lean 4.
//!
//! A member's proof is taken from the certificate as `paths` if it only rewrites words, and
//! otherwise as `sums`. Either is written as `steps` if it is short, or else as data for an
//! evaluator in `library`. Lean checks the result, so nothing here is trusted but `statement`.

mod evaluated;
mod formula;
mod integral;
mod lemmas;
mod library;
mod models;
mod names;
mod paths;
mod poly;
mod quotient;
mod statement;
mod steps;
mod sums;
mod theorems;

use super::Checked;
use crate::algebra::Algebra;
use crate::error::Error;
use integral::Scalars;
use library::Part;
use names::Names;
use sigcert_format::View;
use std::collections::BTreeSet;
use std::io::{self, Write};
use theorems::Theorems;

const HEADING: &str = "\
-- Written by sigcert, for Lean 4.33. It needs no library, and `lean FILE` checks it.
-- The theorems are at the end. Only their statements need reading, since Lean checks the rest.";

/// Long statements and proofs are over Lean's usual limits, and many at once would fill the memory.
const OPTIONS: &str = "\
noncomputable section
universe anyLevel
set_option Elab.async false
set_option autoImplicit false
set_option maxHeartbeats 0
set_option maxRecDepth 100000
set_option linter.unusedVariables false
set_option linter.unusedSimpArgs false";

/// A self-contained Lean 4 file, with the theorem `query_k` for answer k, counted from 1.
#[derive(Debug)]
pub struct LeanFile {
    library: BTreeSet<Part>,
    /// What the evaluators work on.
    data: String,
    theorems: Vec<String>,
    notes: Vec<String>,
    omitted: Vec<String>,
}

/// Why an answer gets no theorem.
#[derive(Debug)]
enum Refusal {
    Because(String),
    /// No other answer gets one either.
    Failed(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl LeanFile {
    /// The view has passed its check. It is an error if there would be no theorem.
    pub(crate) fn new(algebra: &Algebra, view: View) -> Result<Self, Error> {
        let names = Names::new(view);
        let scalars = Scalars::new(view);
        let mut theorems = Theorems::new(algebra, view, &names, &scalars);
        let mut omitted = Vec::new();
        for (answer, number) in view.answers().zip(1..) {
            match theorems.add(answer, number) {
                Ok(()) => {}
                Err(Refusal::Because(reason)) => {
                    omitted.push(format!("query {number} has no theorem in Lean: {reason}"));
                }
                Err(Refusal::Failed(error)) => return Err(error),
            }
        }
        if !theorems.texts.is_empty() {
            let data = theorems.data()?;
            let Theorems { library, texts, .. } = theorems;
            return Ok(Self { library, data, theorems: texts, notes: names.notes, omitted });
        }
        let no_queries = "only the answers to queries become theorems in Lean, and the certificate \
                          has none; `sigcert query CERT POLY -o CERT` adds one";
        let reasons = Some(omitted.join("\n")).filter(|reasons| !reasons.is_empty());
        Err(Error::Options(reasons.unwrap_or_else(|| no_queries.into())))
    }

    /// A sentence for each answer that has no theorem, which names it and says why.
    pub fn omitted(&self) -> &[String] {
        &self.omitted
    }

    /// Give it a buffered writer.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{HEADING}")?;
        for sentence in self.notes.iter().chain(&self.omitted) {
            writeln!(out, "-- Note: {sentence}.")?;
        }
        writeln!(out, "\n{OPTIONS}\n\nnamespace Sigcert\n")?;
        for part in Part::with_needs(&self.library) {
            writeln!(out, "{}", part.text())?;
        }
        writeln!(out, "{}end Sigcert\n\nopen scoped Sigcert\n", self.data)?;
        self.theorems.iter().try_for_each(|theorem| writeln!(out, "{theorem}\n"))?;
        writeln!(out, "end")
    }
}

pub fn write(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    LeanFile::new(checked.algebra, checked.view).map_err(io::Error::other)?.write(out)
}
