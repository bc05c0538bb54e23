//! What was proved, in a screenful however large the result is.

use super::plain::joined;
use super::terms::{Terms, basis_facts, monic, remainder, sorted};
use super::{Checked, Notation};
use crate::input::unused_variables;
use crate::words::Alphabet;
use sigcert_checker::Extent;
use sigcert_format::{
    Bound, Certificate, Dimension, Fact, ModuleOrder, Query, Side, answers, expression_text,
};
use std::collections::BTreeMap;
use std::io::{self, Write};

/// Characters in one item: two or three lines of a terminal.
const LONGEST_TEXT: usize = 200;
/// Queries or basis elements in a list: about a screen.
const MOST_LINES: usize = 40;
/// Degrees in the table: a few screens.
const MOST_ROWS: usize = 120;
/// Enough to show how a file was read, and few enough to keep the answer in sight.
const MOST_GENERATORS: usize = 6;

fn clipped(text: String) -> String {
    match text.char_indices().nth(LONGEST_TEXT) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text,
    }
}

/// The start of a polynomial, without spelling out what would be clipped.
fn brief(notation: Notation, mut terms: Terms) -> String {
    let problem = notation.problem;
    let mut length = 0;
    let mut count = 0;
    for (word, _) in &mut terms {
        if length > LONGEST_TEXT {
            break;
        }
        let mut letters = 0;
        for power in word.chunk_by(|a, b| a == b) {
            if length <= LONGEST_TEXT {
                length += problem.variables[usize::from(power[0])].chars().count();
                letters += power.len();
            }
        }
        *word = &word[..letters];
        count += 1;
    }
    terms.truncate(count);
    clipped(notation.terms(terms))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn extent_text(extent: Extent) -> String {
    match extent {
        Extent::Complete => "complete".into(),
        Extent::UpToDegree(degree) => format!("complete up to degree {degree}"),
        Extent::Partial => "partial".into(),
    }
}

pub fn write(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    let Checked { certificate, sections, verdict, notation } = checked;
    let Certificate { problem, words, .. } = certificate;
    let mut line = |label: &str, text: String| writeln!(out, "{label:<12} {text}");
    let side = Side::NAMES[problem.side as usize].1;
    line("Ideal:", format!("{side}, {}", counted(problem.generators.len(), "generator")))?;
    for (generator, number) in problem.generators.iter().take(MOST_GENERATORS).zip(1..) {
        line("", format!("f{number} = {}", brief(notation, sorted(problem, generator))))?;
    }
    if problem.generators.len() > MOST_GENERATORS {
        let more = problem.generators.len() - MOST_GENERATORS;
        line("", format!("and {more} more"))?;
    }
    let unused: Vec<_> = unused_variables(problem).collect();
    if !unused.is_empty() {
        let noun = if unused.len() == 1 { "variable" } else { "variables" };
        line("Warning:", clipped(format!("no relation uses the {noun} {}", unused.join(", "))))?;
    }
    if !notation.field.is_rational() {
        line("Field:", notation.field.to_string())?;
    }
    if let Some(validity) = checked.validity() {
        // A part of the conditions would claim too much.
        let is_long = validity.chars().count() > LONGEST_TEXT;
        let place = "for the values that `--json` gives under conditions or root";
        line("Holds:", if is_long { place.into() } else { validity })?;
    }
    line("Order:", clipped(problem.order_text()))?;
    if problem.weights.iter().any(|&weight| weight != 1) {
        line("Weights:", clipped(joined(&problem.weights, ", ")))?;
    }
    if let Some(claim) = &certificate.signature_basis {
        let bound = match claim.bound {
            Bound::Degree(degree) => format!("up to degree {degree}"),
            Bound::Below(at) => {
                let (left, right) = (words.get(at.left), words.get(at.right));
                format!("below {}", problem.signature_text(left, at.source as usize, right))
            }
        };
        let order = ModuleOrder::NAMES[claim.module_order as usize].1;
        line("Pairs:", clipped(format!("{} under {order}, {bound}", claim.pairs.len())))?;
    }
    let size = counted(certificate.basis.len(), "polynomial");
    let beyond = sigcert_checker::further_members(certificate, verdict);
    match verdict.extent {
        Extent::Partial if certificate.basis.is_empty() && verdict.degree.is_none() => {}
        Extent::Partial => {
            line("Basis:", format!("{size}, partial: members of the ideal, not proved complete"))?
        }
        Extent::UpToDegree(top) if beyond > 0 => {
            let within = counted(certificate.basis.len() - beyond, "polynomial");
            let further = counted(beyond, "further member");
            line("Basis:", format!("{within}, complete up to degree {top}; and {further}"))?
        }
        extent => line("Basis:", format!("{size}, {}", extent_text(extent)))?,
    }
    match &certificate.dimension {
        Dimension::Unknown => {}
        Dimension::Finite(count) => line("Dimension:", clipped(count.to_string()))?,
        Dimension::Infinite => line("Dimension:", "infinite".into())?,
    }
    if !certificate.hilbert.is_empty() {
        let more = if matches!(certificate.dimension, Dimension::Finite(_)) { "" } else { ", ..." };
        line("Hilbert:", clipped(joined(&certificate.hilbert, ", ") + more))?;
    }
    let answered: Vec<_> = answers(&certificate.queries, &sections.formulas).collect();
    for (formula, query) in answered.iter().rev().take(MOST_LINES).rev() {
        let text = |polynomial: &_| brief(notation, sorted(problem, polynomial));
        let asked = match formula {
            Some(formula) => clipped(expression_text(&formula.expression, text)),
            None => text(&query.polynomial),
        };
        line("Query:", format!("{asked}: {}", answer(certificate, notation, query)))?;
    }
    if answered.len() > MOST_LINES {
        line("", format!("those are the last {MOST_LINES} queries; --json lists all"))?;
    }
    if answered.iter().any(|(_, query)| query.member.is_none()) {
        line("", "to decide, try `sigcert prove --resume` with a higher --degree or none".into())?;
    }
    Ok(())
}

fn answer(certificate: &Certificate, notation: Notation, query: &Query) -> String {
    let rest = brief(notation, remainder(certificate, query));
    match query.member {
        Some(true) => "a member".into(),
        Some(false) => format!("not a member; it reduces to {rest}"),
        None => format!("not decided; it reduces to {rest}"),
    }
}

pub fn write_table(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    write(checked, out)?;
    let Checked { certificate, notation, .. } = checked;
    let rows = by_degree(certificate);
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
    let is_short = |fact: &Fact| fact.words.len() * fact.coefficients.width() <= LONGEST_TEXT;
    if certificate.basis.len() > MOST_LINES || !basis_facts(certificate).all(is_short) {
        return writeln!(out, "\nThe basis is too large to list here; --format problem prints it.");
    }
    for (index, fact) in basis_facts(certificate).enumerate() {
        let text = brief(notation, monic(certificate, fact));
        writeln!(out, "{}g{} = {text}", if index == 0 { "\n" } else { "" }, index + 1)?;
    }
    Ok(())
}

/// Pairs count at the degree of their signature, and basis elements at that of their leading word.
fn by_degree(certificate: &Certificate) -> BTreeMap<u64, [usize; 5]> {
    let problem = &certificate.problem;
    let alphabet = Alphabet::new(problem);
    let degree = |id| alphabet.degree(certificate.words.get(id));
    let top = |f: &sigcert_format::Polynomial| f.keys().map(|word| alphabet.degree(word)).max();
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
