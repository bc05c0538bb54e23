//! Problems, polynomials and derivations in the plain syntax.

use super::terms::{basis_facts, monic, sorted};
use crate::assemble::Term;
use num_traits::{One, Signed};
use sigcert_format::{Certificate, Characteristic, Polynomial, Problem, Side};
use std::io::{self, Write};

/// A valid problem as a file in the plain syntax, which the checker reads too.
pub fn plain_problem(problem: &Problem) -> String {
    plain_problem_over(problem, Characteristic::ZERO)
}

/// The same over any field.
pub fn plain_problem_over(problem: &Problem, characteristic: Characteristic) -> String {
    let generators: Vec<_> =
        problem.generators.iter().map(|f| polynomial_text(problem, f)).collect();
    header(problem, characteristic)
        + &generators.join(",\n")
        + if generators.is_empty() { "" } else { "\n" }
}

/// A polynomial in a valid problem's variables, leading term first.
pub fn polynomial_text(problem: &Problem, polynomial: &Polynomial) -> String {
    problem.polynomial_text(sorted(problem, polynomial))
}

/// A sum such as `x*[1] - 1/2*[2]*y`, where `[i]` is generator `i`, counted from 1.
pub fn derivation_text(problem: &Problem, terms: &[Term]) -> String {
    let mut text = String::new();
    for Term { coefficient, left, generator, right } in terms {
        let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
        text += signs[usize::from(coefficient.is_negative())];
        if !coefficient.abs().is_one() {
            text += &format!("{}*", coefficient.abs());
        }
        text += &problem.signature_text(left, *generator, right);
    }
    if text.is_empty() { "0".into() } else { text }
}

pub fn write_basis(
    certificate: &Certificate,
    characteristic: Characteristic,
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "{}", header(&certificate.problem, characteristic))?;
    for (index, fact) in basis_facts(certificate).enumerate() {
        let comma = if index + 1 < certificate.basis.len() { "," } else { "" };
        writeln!(out, "{}{comma}", certificate.problem.polynomial_text(monic(certificate, fact)))?;
    }
    Ok(())
}

pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn header(problem: &Problem, characteristic: Characteristic) -> String {
    let mut names = problem.variables.iter();
    let blocks = problem.blocks.iter().map(|&size| joined(names.by_ref().take(size as usize), ","));
    let mut text = format!("{}\n{}\n", joined(blocks, ",\n"), characteristic.number());
    if problem.weights.iter().any(|&weight| weight != 1) {
        text += &format!("weights: {}\n", joined(&problem.weights, ","));
    }
    if problem.side != Side::TwoSided {
        text += &format!("side: {}\n", Side::NAMES[problem.side as usize].1);
    }
    text
}
