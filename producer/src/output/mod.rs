//! A checked certificate, written for people and for other programs.

pub mod collapse;
pub mod grounds;
mod json;
mod latex;
mod lean;
pub mod listings;
pub mod packing;
mod paths;
mod plain;
mod records;
mod singular;
mod size;
mod summary;

pub use grounds::Method;
pub use json::write_summary;
pub use latex::formula;
pub use lean::LeanFile;
pub use records::{Record, Summary};
pub use summary::{Typed, field_text, validity};

use crate::algebra::Algebra;
use crate::algebra::notation::Notation;
use sigcert_checker::Verdict;
use sigcert_format::{Certificate, View};
use std::io::{self, Write};

/// What to write about a certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Export {
    /// A few lines: the order, what is proved, and the answers.
    Summary,
    /// The summary as one JSON object, without pairs and basis.
    SummaryJson,
    /// The summary, a table by degree, and the basis if it is small.
    Table,
    /// Everything, as one JSON object.
    Json,
    /// The basis as a problem file.
    Problem,
    /// The basis as a LaTeX fragment for `amsmath`.
    Latex,
    /// A Singular script that defines the algebra, the generators and the basis.
    Singular,
    /// A Lean 4 file that states and proves the answers to the queries.
    Lean,
    /// Each query that is a member as a sum of multiples of the generators, after the generators
    /// that these sums use, as a LaTeX fragment for `amsmath`.
    LatexDerivations,
}

impl Export {
    /// Each value with its name.
    pub const NAMES: &[(Self, &str)] = &[
        (Self::Summary, "summary"),
        (Self::SummaryJson, "summary-json"),
        (Self::Table, "table"),
        (Self::Json, "json"),
        (Self::Problem, "problem"),
        (Self::Latex, "latex"),
        (Self::Singular, "singular"),
        (Self::Lean, "lean"),
        (Self::LatexDerivations, "latex-derivations"),
    ];
}

/// A document that has passed its check.
#[derive(Clone, Copy)]
struct Checked<'a> {
    algebra: &'a Algebra,
    view: View<'a>,
    /// That of the view.
    certificate: &'a Certificate,
    verdict: &'a Verdict,
    /// That of the algebra.
    notation: Notation<'a>,
}

impl Checked<'_> {
    /// Where the claims hold, if there are parameters or a root.
    fn validity(&self) -> Option<String> {
        let extension = self.view.extension?;
        Some(extension.validity(|polynomial| extension.text(polynomial)))
    }
}

/// The algebra and the verdict are those of the document. Only the summary uses `typed`.
pub fn export(
    algebra: &Algebra,
    view: View,
    verdict: &Verdict,
    what: Export,
    typed: Option<Typed>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let checked = Checked {
        algebra,
        view,
        certificate: view.certificate,
        verdict,
        notation: algebra.notation(),
    };
    match what {
        Export::Summary => summary::write(checked, typed, out),
        Export::SummaryJson => write_summary(&Summary::of(algebra, view, Some(verdict)), out),
        Export::Table => summary::table::write(checked, out),
        Export::Json => json::write(checked, out),
        Export::Problem => plain::write_basis(checked, out),
        Export::Latex => latex::write(checked, out),
        Export::Singular => singular::write(checked, out),
        Export::Lean => lean::write(checked, out),
        Export::LatexDerivations => latex::derivations::write(checked, out),
    }
}
