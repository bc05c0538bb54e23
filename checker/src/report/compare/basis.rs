//! Whether a file has the basis of a certificate, in any order and up to scalars.

use super::generators::text;
use super::scalars::{Coefficients, Factor};
use super::{Mismatch, algebra, varying_note};
use crate::definitions::WordOrder;
use crate::limits::Meter;
use crate::report::polynomials;
use crate::{Options, Verdict};
use sigcert_format::monoid::Monoid;
use sigcert_format::{Document, Limits, ProblemFile, View};
use std::collections::BTreeMap;

/// The certificate has passed its check.
#[doc(hidden)]
pub fn match_basis(
    document: &Document,
    verdict: &Verdict,
    file: &ProblemFile,
) -> Result<Vec<String>, Mismatch> {
    let certificate = &document.certificate;
    let mut notes = algebra::compare(document, file, "basis")?;
    let meter = &Meter::new(&Options::new(Limits::NONE));
    let coefficients = Coefficients::new(document, file, meter)?;
    let order = WordOrder::new(&certificate.problem, document.structure);
    let differs =
        |how| Err(Mismatch::Differs(format!("the basis differs from the basis file, {how}")));
    let mut unmatched = BTreeMap::new();
    for (&fact, number) in certificate.basis.iter().zip(1..) {
        let fact = &certificate.facts[fact as usize];
        let lead = certificate.problem.untagged(certificate.words.get(fact.words[0]));
        unmatched.insert(lead, (number, fact));
    }
    // In the certificate of a group, the relations of the inverses are generators, and so members.
    let is_group = Monoid::of(View::of(document)).is_some_and(|monoid| monoid.is_group());
    if file.implied > 0 && !is_group {
        return differs("which is about a group, as the certificate is not".into());
    }
    let written = file.problem.generators.len().saturating_sub(file.implied);
    let mut factors = Factor::Constant;
    for (polynomial, number) in file.problem.generators.iter().zip(1..) {
        let given = coefficients.nonzero(polynomials::stated(&order, polynomial))?;
        let lead = given.first().map(|term| term.0);
        let element = lead.and_then(|lead| unmatched.get(lead));
        let found = element.map(|(_, fact)| polynomials::monic(certificate, fact));
        let factor = found.map_or(Ok(None), |found| coefficients.factor(&found, &given))?;
        if let Some((factor, lead)) = factor.zip(lead) {
            factors = factors.max(factor);
            unmatched.remove(lead);
        } else if number <= written {
            let text = text(&order, &file.problem, file.extension.as_ref(), polynomial);
            return differs(format!(
                "whose polynomial {number} is repeated or is no multiple of an element:\n{text}"
            ));
        }
    }
    let size = certificate.basis.len() - polynomials::further_members(certificate, verdict);
    if let Some(number) = unmatched.values().map(|element| element.0).filter(|&n| n <= size).min() {
        return differs(format!("which lacks g{number}"));
    }
    if certificate.basis.len() - unmatched.len() > size {
        let note = "the basis file has polynomials above the degree, proved only to be members";
        notes.push(note.into());
    }
    if factors == Factor::Rescaling {
        let note = "the basis file's polynomials are not all monic. What is said of Z and of other \
                    characteristics is about their monic multiples.";
        notes.push(note.into());
    }
    notes.extend(varying_note(factors, "basis"));
    Ok(notes)
}
