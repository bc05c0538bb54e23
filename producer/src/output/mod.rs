//! A checked certificate, written for people and for other programs.

mod json;
mod latex;
mod notation;
mod plain;
mod records;
mod singular;
mod summary;

pub use notation::Notation;
pub use plain::{derivation_text, plain_problem, polynomial_text};
pub use records::{Record, Summary};

use crate::field::Field;
use sigcert_checker::Verdict;
use sigcert_format::{Certificate, Document, Polynomial, Query};
use std::io::{self, Write};

/// The remainder of a query of a certificate that has passed its check, modulo its basis.
pub fn normal_form(certificate: &Certificate, query: &Query) -> Polynomial {
    crate::terms::combination(crate::terms::remainder(certificate, query)).into_numbers()
}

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
    write(certificate, &Document::default(), verdict, what, out)
}

/// The same for a document of any version. `verdict` must be that of `check_document`.
pub fn export_document(
    document: &Document,
    verdict: &Verdict,
    what: Export,
    out: &mut dyn Write,
) -> io::Result<()> {
    write(&document.certificate, document, verdict, what, out)
}

/// A certificate that has passed its check.
#[derive(Clone, Copy)]
struct Checked<'a> {
    certificate: &'a Certificate,
    /// Its own certificate is not looked at.
    sections: &'a Document,
    verdict: &'a Verdict,
    notation: Notation<'a>,
}

impl Checked<'_> {
    /// Where the claims hold, if there are parameters or a root.
    fn validity(&self) -> Option<String> {
        let extension = self.sections.extension.as_ref()?;
        Some(extension.validity(|polynomial| extension.text(polynomial)))
    }
}

fn write(
    certificate: &Certificate,
    sections: &Document,
    verdict: &Verdict,
    what: Export,
    out: &mut dyn Write,
) -> io::Result<()> {
    let field = &Field::of(sections).map_err(io::Error::other)?;
    let notation = Notation::new(&certificate.problem, field, sections.structure);
    let checked = Checked { certificate, sections, verdict, notation };
    match what {
        Export::Summary => summary::write(checked, out),
        Export::SummaryJson => json::write_summary(certificate, sections, Some(verdict), out),
        Export::Table => summary::write_table(checked, out),
        Export::Json => json::write(checked, out),
        Export::Problem => plain::write_basis(checked, out),
        Export::Latex => latex::write(checked, out),
        Export::Singular => singular::write(checked, out),
    }
}

/// Writes the keys of [`Export::SummaryJson`] for a certificate that this library made under
/// [`Check::None`](crate::Check::None). They give the problem and the bound, and state no result.
pub fn export_unchecked(certificate: &Certificate, out: &mut dyn Write) -> io::Result<()> {
    json::write_summary(certificate, &Document::default(), None, out)
}

/// The same for a document.
pub fn export_document_unchecked(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    json::write_summary(&document.certificate, document, None, out)
}
