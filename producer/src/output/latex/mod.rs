//! The basis as LaTeX, for pdfLaTeX with `amsmath` and no other package.

mod names;
mod rows;
mod term;

use super::Checked;
use super::summary::extent_text;
use super::terms::{basis_facts, monic};
use names::Names;
use num_traits::Signed;
use rows::Rows;
use std::io::{self, Write};
use term::Term;

/// TeX stops at a line of 200,000 bytes, even in a comment.
const COMMENT_LENGTH: usize = 1000;

pub fn write(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    let Checked { certificate, verdict, notation, .. } = checked;
    let problem = &certificate.problem;
    let field = notation.field;
    let over = if field.is_rational() { String::new() } else { format!(" over {field}") };
    let validity =
        checked.validity().map(|it| format!(", {}", it.replace('≠', "!="))).unwrap_or_default();
    let comment =
        format!("Basis{over} for {}: {}{validity}", notation.order(), extent_text(verdict.extent));
    for line in comment.chars().collect::<Vec<_>>().chunks(COMMENT_LENGTH) {
        writeln!(out, "% {}", String::from_iter(line))?;
    }
    if certificate.basis.is_empty() {
        return writeln!(out, "\\[ \\emptyset \\]");
    }
    let all_names = [notation.parameters, &problem.variables].concat();
    let names = Names::new(&all_names);
    let mut rows = Rows::new(out, names.need_dots());
    for (index, fact) in basis_facts(certificate).enumerate() {
        rows.start(&format!("g_{{{}}} &=", index + 1))?;
        for (place, (word, coefficient)) in monic(certificate, fact).into_iter().enumerate() {
            let mut term = Term::new(&names);
            match field.spelled(&coefficient) {
                Some(alone) => term.scalar(&alone, coefficient.is_negative()),
                None => term.number(&coefficient),
            }
            for run in word.chunk_by(|a, b| a == b) {
                term.power(notation.parameters.len() + usize::from(run[0]), run.len());
            }
            term.write(place == 0, &mut rows)?;
        }
    }
    rows.finish()
}
