//! A checked certificate, written for people and for other programs.

mod json;
mod latex;
mod plain;
mod singular;
mod summary;
mod terms;

pub use plain::{derivation_text, plain_problem, plain_problem_over, polynomial_text};
pub use terms::{basis, normal_form};

use sigcert_checker::Verdict;
use sigcert_format::Characteristic;
use sigcert_format::{Certificate, Document, Formula};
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
}

/// Writes a certificate out. `verdict` must be the checker's for it. Give it a buffered writer.
pub fn export(
    certificate: &Certificate,
    verdict: &Verdict,
    what: Export,
    out: &mut dyn Write,
) -> io::Result<()> {
    write(certificate, &[], verdict, what, out)
}

/// The same for a document of any version. `verdict` must be that of `check_document`.
pub fn export_document(
    document: &Document,
    verdict: &Verdict,
    what: Export,
    out: &mut dyn Write,
) -> io::Result<()> {
    write(&document.certificate, &document.formulas, verdict, what, out)
}

fn write(
    certificate: &Certificate,
    formulas: &[Formula],
    verdict: &Verdict,
    what: Export,
    out: &mut dyn Write,
) -> io::Result<()> {
    match what {
        Export::Summary => summary::write(certificate, formulas, verdict, out),
        Export::SummaryJson => json::write(certificate, formulas, verdict, false, out),
        Export::Table => summary::write_table(certificate, formulas, verdict, out),
        Export::Json => json::write(certificate, formulas, verdict, true, out),
        Export::Problem => plain::write_basis(certificate, verdict.characteristic, out),
        Export::Latex => latex::write(certificate, verdict, out),
        Export::Singular => singular::write(certificate, verdict, out),
    }
}

/// Writes the keys of [`Export::SummaryJson`] for a certificate that this library made under
/// [`Check::None`](crate::Check::None). They give the problem and the bound, and state no result.
pub fn export_unchecked(certificate: &Certificate, out: &mut dyn Write) -> io::Result<()> {
    json::write_unchecked(certificate, Characteristic::ZERO, &[], out)
}

/// The same for a document.
pub fn export_document_unchecked(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    json::write_unchecked(&document.certificate, document.characteristic, &document.formulas, out)
}
