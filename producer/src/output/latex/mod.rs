//! The basis as LaTeX, for pdfLaTeX with `amsmath` and no other package.

mod names;
mod rows;
mod term;

use super::Checked;
use super::summary::extent_text;
use crate::algebra::terms::{basis_facts, monic};
use names::Names;
use rows::Rows;
use sigcert_format::Side;
use std::collections::HashMap;
use std::io::{self, Write};
use term::Term;

/// TeX stops at a line of 200,000 bytes, even in a comment.
const COMMENT_LENGTH: usize = 1000;

pub fn write(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    let Checked { certificate, verdict, notation, .. } = checked;
    let problem = &certificate.problem;
    let field = notation.field;
    let over = if field.is_rational() { String::new() } else { format!(" over {field}") };
    let module = notation
        .structure
        .module
        .map(|it| format!(" of a {} module", Side::NAMES[it.side as usize].1));
    let module = module.unwrap_or_default();
    let validity =
        checked.validity().map(|it| format!(", {}", it.replace('≠', "!="))).unwrap_or_default();
    let comment = format!(
        "Basis{module}{over} for {}: {}{validity}",
        notation.order(),
        extent_text(verdict.extent)
    );
    for line in comment.chars().collect::<Vec<_>>().chunks(COMMENT_LENGTH) {
        writeln!(out, "% {}", String::from_iter(line))?;
    }
    if certificate.basis.is_empty() {
        return writeln!(out, "\\[ \\emptyset \\]");
    }
    // An inverse is set as a power of its variable, which has one entry for both.
    let bases: Vec<_> = problem.variables.iter().map(|name| notation.base(name)).collect();
    let own_names = bases.iter().filter(|(_, is_inverse)| !is_inverse).map(|(name, _)| name);
    let all_names: Vec<_> = notation.parameters.iter().chain(own_names).cloned().collect();
    let places: HashMap<_, _> = all_names.iter().zip(0..).collect();
    let names = Names::new(&all_names);
    let mut rows = Rows::new(out, names.need_dots());
    for (index, fact) in basis_facts(certificate).enumerate() {
        rows.start(&format!("g_{{{}}} &=", index + 1))?;
        for (place, (word, coefficient)) in monic(certificate, fact).into_iter().enumerate() {
            let mut term = Term::new(&names);
            match field.spelled(&coefficient) {
                Some(alone) => term.scalar(&alone, coefficient.is_negative()),
                None => term.number(coefficient.number()),
            }
            for run in word.chunk_by(|a, b| a == b) {
                let (name, is_inverse) = &bases[usize::from(run[0])];
                let exponent = run.len() as isize;
                term.power(places[name], if *is_inverse { -exponent } else { exponent });
            }
            term.write(place == 0, &mut rows)?;
        }
    }
    rows.finish()
}
