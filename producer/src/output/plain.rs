//! The basis as a problem file.

use super::Checked;
use crate::algebra::terms::{basis_facts, monic};
use std::io::{self, Write};

pub fn write_basis(
    Checked { certificate, notation, .. }: Checked,
    out: &mut dyn Write,
) -> io::Result<()> {
    let notation = notation.with_plain_names();
    write!(out, "{}", notation.plain_header())?;
    for (index, fact) in basis_facts(certificate).enumerate() {
        let comma = if index + 1 < certificate.basis.len() { "," } else { "" };
        writeln!(out, "{}{comma}", notation.terms(monic(certificate, fact)))?;
    }
    Ok(())
}
