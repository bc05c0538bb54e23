//! Whether a certificate is about the problem and the basis that a referee has in a file.

use super::polynomials::{self, Terms};
use super::scalars::Coefficients;
use crate::definitions::WordOrder;
use crate::limits::Meter;
use crate::{Options, Verdict};
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Document, Extension, Limits, ProblemFile, View};
use std::collections::BTreeMap;

/// Whether the certificate states the file's problem. Gives notes on what was left uncompared or
/// read in doubt; or else what differs.
pub fn compare_problem(document: &Document, file: &ProblemFile) -> Result<Vec<String>, String> {
    let notes = compare_algebra(document, file, "problem")?;
    let meter = &Meter::new(&Options::new(Limits::NONE));
    let coefficients = Coefficients::new(document, file, meter)?;
    let [found, given] = [&document.certificate.problem, &file.problem].map(|it| &it.generators);
    let mut agree = found.len() == given.len();
    for (found, given) in found.iter().zip(given) {
        agree = agree
            && found.keys().eq(given.keys())
            && coefficients.agree(found.values().zip(given.values()), &BigRational::one())?;
    }
    if !agree {
        return Err("the statement differs from the problem file in its generators".into());
    }
    Ok(notes)
}

/// The same for the basis of a certificate that has passed its check. The file's polynomials must
/// be its elements, each once, in any order and with any scalars that are nonzero, at every root
/// if there is one. It may leave out [further members](polynomials::further_members).
pub fn compare_basis(
    document: &Document,
    verdict: &Verdict,
    file: &ProblemFile,
) -> Result<Vec<String>, String> {
    let certificate = &document.certificate;
    let mut notes = compare_algebra(document, file, "basis")?;
    let meter = &Meter::new(&Options::new(Limits::NONE));
    let coefficients = Coefficients::new(document, file, meter)?;
    let order = WordOrder::new(&certificate.problem, document.structure);
    let mut unmatched = BTreeMap::new();
    for (&fact, number) in certificate.basis.iter().zip(1..) {
        let fact = &certificate.facts[fact as usize];
        let lead = certificate.problem.untagged(certificate.words.get(fact.words[0]));
        unmatched.insert(lead, (number, fact));
    }
    for (polynomial, number) in file.problem.generators.iter().zip(1..) {
        let given = polynomials::stated(&order, polynomial);
        let element = given.first().and_then(|(word, _)| unmatched.remove(word));
        let found = element.map(|(_, fact)| polynomials::monic(certificate, fact));
        let found =
            found.filter(|found| found.iter().map(|it| it.0).eq(given.iter().map(|it| it.0)));
        let is_multiple = |found: Terms| {
            coefficients.agree(found.iter().zip(&given).map(|(a, b)| (&a.1, &b.1)), &given[0].1)
        };
        if !found.map_or(Ok(false), is_multiple)? {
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
    document: &Document,
    file: &ProblemFile,
    kind: &str,
) -> Result<Vec<String>, String> {
    // With no `..` here, a new section is either compared or said to be a claim and no statement.
    let View {
        certificate,
        characteristic,
        extension,
        wreath,
        module,
        formulas: _,
        series: _,
        claimed: _,
    } = View::of(document);
    let found = &certificate.problem;
    let given = &file.problem;
    let declared = |it: Option<&Extension>| it.map(|it| (it.parameters.clone(), it.root.clone()));
    let parts = [
        ("variables", given.variables == found.variables && given.blocks == found.blocks),
        ("characteristic", file.characteristic == characteristic),
        ("parameters or root", declared(file.extension.as_ref()) == declared(extension)),
        ("weights", !file.states_weights || given.weights == found.weights),
        ("order", file.structure.wreath == wreath),
        ("module", file.structure.module == module),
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
