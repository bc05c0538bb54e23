//! Whether a certificate is about the problem and the basis that a referee has in a file.

mod algebra;
mod basis;
mod generators;
mod scalars;

pub use basis::match_basis;
pub use generators::match_problem;

use crate::Verdict;
use scalars::Factor;
use sigcert_format::{Document, Limit, ProblemFile};

/// Characters that a mismatch repeats of one thing: a few lines.
const LONGEST_QUOTE: usize = 400;

/// Why a certificate and a file are not known to agree.
#[doc(hidden)]
#[derive(Debug, thiserror::Error)]
pub enum Mismatch {
    #[error("{0}")]
    Differs(String),
    #[error("the coefficients cannot be compared: {0}")]
    Limit(#[from] Limit),
}

/// Whether the certificate states the file's problem. Each nonzero generator of either must be one
/// of the other's times a scalar that is nonzero, at every root if there is one. Gives notes on
/// what was left uncompared or read in doubt; or else what differs.
pub fn compare_problem(document: &Document, file: &ProblemFile) -> Result<Vec<String>, String> {
    match_problem(document, file).map_err(|mismatch| mismatch.to_string())
}

/// The same for the basis of a certificate that has passed its check. The file's polynomials must
/// be its elements, each once, in any order and with such scalars. It may leave out
/// [further members](super::further_members). Those that a group implies count where they are elements.
pub fn compare_basis(
    document: &Document,
    verdict: &Verdict,
    file: &ProblemFile,
) -> Result<Vec<String>, String> {
    match_basis(document, verdict, file).map_err(|mismatch| mismatch.to_string())
}

fn quoted(text: String) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text,
    }
}

fn varying_note(factor: Factor, kind: &str) -> Option<String> {
    (factor == Factor::MayVary).then(|| {
        format!(
            "polynomials of the {kind} file differ from the certificate's by factors that may \
             depend on the parameters. At given values, the claims hold for the file's only if \
             those factors are defined and nonzero."
        )
    })
}
