//! Whether a certificate is about the problem and the basis that a referee has in a file.

use super::polynomials;
use crate::Verdict;
use crate::definitions::WordOrder;
use sigcert_format::{Certificate, Characteristic, Document, Problem, ProblemFile};
use std::collections::BTreeMap;

/// Whether the certificate states the file's problem. Gives notes on what was left uncompared or
/// read in doubt; or else what differs.
pub fn compare_problem(document: &Document, file: &ProblemFile) -> Result<Vec<String>, String> {
    let certificate = &document.certificate;
    let notes = compare_algebra(&certificate.problem, document.characteristic, file, "problem")?;
    if file.problem.generators != certificate.problem.generators {
        return Err("the statement differs from the problem file in its generators".into());
    }
    Ok(notes)
}

/// The same for the basis of a certificate that has passed its check. The file's polynomials must
/// be its elements, each once, in any order and with any nonzero scalars. It may leave out
/// [further members](polynomials::further_members).
pub fn compare_basis(
    certificate: &Certificate,
    verdict: &Verdict,
    file: &ProblemFile,
) -> Result<Vec<String>, String> {
    let mut notes = compare_algebra(&certificate.problem, verdict.characteristic, file, "basis")?;
    let order = WordOrder::new(&certificate.problem);
    let mut unmatched = BTreeMap::new();
    for (&fact, number) in certificate.basis.iter().zip(1..) {
        let fact = &certificate.facts[fact as usize];
        let lead = certificate.problem.untagged(certificate.words.get(fact.words[0]));
        unmatched.insert(lead, (number, fact));
    }
    for (polynomial, number) in file.problem.generators.iter().zip(1..) {
        let mut terms = polynomials::stated(&order, polynomial);
        let element = terms.first().cloned().and_then(|(word, lead)| {
            for term in &mut terms {
                term.1 = verdict.characteristic.reduced(&term.1 / &lead)?;
            }
            unmatched.remove(word)
        });
        if element.is_none_or(|(_, fact)| polynomials::monic(certificate, fact) != terms) {
            return Err(format!(
                "the basis differs from the basis file, whose polynomial {number} is repeated or \
                 is no multiple of an element"
            ));
        }
    }
    let size = certificate.basis.len() - polynomials::further_members(certificate, verdict);
    if let Some(number) = unmatched.values().map(|element| element.0).filter(|&n| n <= size).min() {
        return Err(format!("the basis differs from the basis file, which lacks g{number}"));
    }
    if file.problem.generators.len() > size {
        let note = "the basis file has polynomials above the degree, proved only to be members";
        notes.push(note.into());
    }
    Ok(notes)
}

fn compare_algebra(
    found: &Problem,
    characteristic: Characteristic,
    file: &ProblemFile,
    kind: &str,
) -> Result<Vec<String>, String> {
    let given = &file.problem;
    let parts = [
        ("variables", given.variables == found.variables && given.blocks == found.blocks),
        ("characteristic", file.characteristic == characteristic),
        ("weights", !file.states_weights || given.weights == found.weights),
        ("side", given.side == found.side),
    ];
    if let Some((part, _)) = parts.iter().find(|(_, agrees)| !agrees) {
        return Err(format!("the statement differs from the {kind} file in its {part}"));
    }
    let mut notes: Vec<_> = file.notes.iter().map(|note| format!("{kind} file: {note}")).collect();
    if given.weights != found.weights {
        notes.push(format!(
            "the weights were not compared, as the {kind} file gives none. The certificate's are \
             not all 1, and its order and degrees depend on them."
        ));
    }
    Ok(notes)
}
