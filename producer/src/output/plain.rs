//! Problems, polynomials and derivations in the plain syntax.

use super::{Checked, Notation};
use crate::field::Field;
use crate::signature::Term;
use crate::terms::{basis_facts, monic};
use sigcert_format::{Polynomial, Problem, Side};
use std::io::{self, Write};

/// A valid problem as a file in the plain syntax, which the checker reads too.
pub fn plain_problem(problem: &Problem) -> String {
    Notation::in_plain_names(problem, &Field::default(), Default::default()).plain()
}

impl Notation<'_> {
    /// The problem as a file in the plain syntax, which the checker reads too.
    pub fn plain(&self) -> String {
        let plain = self.with_plain_names();
        let generators = joined(self.problem.generators.iter().map(|f| plain.polynomial(f)), ",\n");
        header(*self) + &generators + if generators.is_empty() { "" } else { "\n" }
    }
}

/// A polynomial in a valid problem's variables, leading term first.
pub fn polynomial_text(problem: &Problem, polynomial: &Polynomial) -> String {
    Notation::in_plain_names(problem, &Field::default(), Default::default()).polynomial(polynomial)
}

/// A sum such as `x*[1] - 1/2*[2]*y`, where `[i]` is generator `i`, counted from 1.
pub fn derivation_text(problem: &Problem, terms: &[Term]) -> String {
    Notation::in_plain_names(problem, &Field::default(), Default::default()).derivation(terms)
}

pub fn write_basis(
    Checked { certificate, notation, .. }: Checked,
    out: &mut dyn Write,
) -> io::Result<()> {
    let notation = notation.with_plain_names();
    write!(out, "{}", header(notation))?;
    for (index, fact) in basis_facts(certificate).enumerate() {
        let comma = if index + 1 < certificate.basis.len() { "," } else { "" };
        writeln!(out, "{}{comma}", notation.terms(monic(certificate, fact)))?;
    }
    Ok(())
}

pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn header(Notation { problem, field, structure, .. }: Notation) -> String {
    let count = structure.generators(problem).start.into();
    let (names, of_module) = problem.variables.split_at(count);
    let mut names = names.iter();
    let blocks = problem.blocks.iter().map(|&size| joined(names.by_ref().take(size as usize), ","));
    let mut text = format!("{}\n{}\n", joined(blocks, ",\n"), field.characteristic().number());
    if let Some(extension) = field.extension() {
        text += &match &extension.root {
            Some(root) => format!("root: {} = 0\n", extension.text(root)),
            None => format!("parameters: {}\n", extension.parameters.join(", ")),
        };
    }
    if problem.weights.iter().any(|&weight| weight != 1) {
        text += &format!("weights: {}\n", joined(&problem.weights[..count], ","));
    }
    if problem.side != Side::TwoSided {
        text += &format!("side: {}\n", Side::NAMES[problem.side as usize].1);
    }
    if structure.wreath {
        text += "order: wreath\n";
    }
    if let Some(module) = structure.module {
        text +=
            &format!("{} module: {}\n", Side::NAMES[module.side as usize].1, of_module.join(", "));
    }
    text
}
