//! The summary, with a table by degree and a basis that is small.

use super::brief::{self, LONGEST_TEXT, counted};
use crate::algebra::notation::Notation;
use crate::algebra::plain::joined;
use crate::algebra::restated::Restated;
use crate::algebra::terms::{basis_facts, monic};
use crate::algebra::words::Alphabet;
use crate::output::Checked;
use sigcert_format::{Certificate, Fact, Polynomial};
use std::collections::BTreeMap;
use std::io::{self, Write};

/// Basis elements in a list: about a screen.
const MOST_ELEMENTS: usize = 40;
/// Degrees in the table: a few screens.
const MOST_ROWS: usize = 120;

pub fn write(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    super::write(checked, None, out)?;
    let Checked { certificate, notation, .. } = checked;
    let rows = by_degree(checked.algebra.alphabet(), certificate);
    let first_column = if certificate.signature_basis.is_some() { 0 } else { 3 };
    let headings = ["Pairs", "Zero pairs", "Pair terms", "Basis", "Basis terms"];
    let cells =
        |row: &[String]| joined(row[first_column..].iter().map(|cell| format!("{cell:>12}")), "");
    if !rows.is_empty() {
        writeln!(out, "\nDegree{}", cells(&headings.map(String::from)))?;
    }
    for (degree, row) in rows.iter().take(MOST_ROWS) {
        writeln!(out, "{degree:>6}{}", cells(&row.map(|count| count.to_string())))?;
    }
    if rows.len() > MOST_ROWS {
        writeln!(out, "... and {}", counted(rows.len() - MOST_ROWS, "higher degree"))?;
    }
    write_elements(notation, certificate, "--format problem prints it", out)?;
    let Some(restatement) = checked.view.restatement else { return Ok(()) };
    let restated = Restated::of(checked.algebra, restatement);
    writeln!(out, "\nIn the other presentation:")?;
    let notation = restated.notation(checked.algebra);
    write_elements(notation, &restatement.certificate, "--json has it, under restated_basis", out)
}

fn write_elements(
    notation: Notation,
    certificate: &Certificate,
    otherwise: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let is_short = |fact: &Fact| fact.words.len() * fact.coefficients.width() <= LONGEST_TEXT;
    if certificate.basis.len() > MOST_ELEMENTS || !basis_facts(certificate).all(is_short) {
        return writeln!(out, "\nThe basis is too large to list here; {otherwise}.");
    }
    for (index, fact) in basis_facts(certificate).enumerate() {
        let text = brief::polynomial(notation, monic(certificate, fact));
        writeln!(out, "{}g{} = {text}", if index == 0 { "\n" } else { "" }, index + 1)?;
    }
    Ok(())
}

/// Pairs count at the degree of their signature, and basis elements at that of their leading word.
fn by_degree(alphabet: &Alphabet, certificate: &Certificate) -> BTreeMap<u64, [usize; 5]> {
    let problem = &certificate.problem;
    let degree = |id| alphabet.degree(certificate.words.get(id));
    let top = |f: &Polynomial| f.keys().map(|word| alphabet.degree(word)).max();
    let generators: Vec<_> = problem.generators.iter().map(|f| top(f).unwrap_or(0)).collect();
    let mut rows = BTreeMap::<u64, [usize; 5]>::new();
    for &pair in certificate.signature_basis.iter().flat_map(|claim| &claim.pairs) {
        let fact = &certificate.facts[pair as usize];
        let at = fact.signature.unwrap_or_default();
        let row = rows.entry(degree(at.left) + generators[at.source as usize] + degree(at.right));
        let row = row.or_default();
        row[usize::from(fact.words.is_empty())] += 1;
        row[2] += fact.words.len();
    }
    for fact in basis_facts(certificate) {
        let row = rows.entry(degree(fact.words[0]) - alphabet.tag_degree).or_default();
        row[3] += 1;
        row[4] += fact.words.len();
    }
    rows
}
