//! A basis, derivations or one polynomial as LaTeX, for pdfLaTeX with `amsmath` and no other package.

pub mod derivations;
mod names;
mod rows;
mod term;
mod typesetter;

use super::Checked;
use super::summary::extent_text;
use crate::algebra::notation::Notation;
use crate::algebra::terms::{basis_facts, monic};
use names::Medium;
use rows::Rows;
use sigcert_format::{Polynomial, Side};
use std::io::{self, Write};
use typesetter::Typesetter;

/// TeX stops at a line of 200,000 bytes, even in a comment.
const COMMENT_LENGTH: usize = 1000;

pub fn write(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    let Checked { certificate, verdict, notation, .. } = checked;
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
    write_comment(&comment, out)?;
    if certificate.basis.is_empty() {
        return writeln!(out, "\\[ \\emptyset \\]");
    }
    let typesetter = Typesetter::new(notation, Medium::Paper);
    let mut rows = Rows::new(out, typesetter.needs_dots());
    for (index, fact) in basis_facts(certificate).enumerate() {
        rows.start(&format!("g_{{{}}} &=", index + 1))?;
        for (place, (word, coefficient)) in monic(certificate, fact).into_iter().enumerate() {
            typesetter.term(word, &coefficient).write(place == 0, &mut rows)?;
        }
    }
    rows.finish()
}

fn write_comment(comment: &str, out: &mut dyn Write) -> io::Result<()> {
    let characters = Vec::from_iter(comment.chars());
    let mut lines = characters.chunks(COMMENT_LENGTH);
    lines.try_for_each(|line| writeln!(out, "% {}", String::from_iter(line)))
}

/// One polynomial for a notebook, on one line and without delimiters.
pub fn formula(notation: Notation, polynomial: &Polynomial) -> String {
    let typesetter = Typesetter::new(notation, Medium::Browser);
    let times = if typesetter.needs_dots() { " \\cdot " } else { "\\," };
    let mut text = String::new();
    for (word, coefficient) in notation.sorted(polynomial) {
        typesetter.term(word, &coefficient).append(times, &mut text);
    }
    if text.is_empty() { "0".into() } else { text }
}
