//! A script for Singular's Letterplace, with the same monomial order.

use super::Checked;
use super::summary::extent_text;
use crate::algebra::notation::Notation;
use crate::algebra::plain::joined;
use crate::algebra::terms::{Terms, basis_facts, monic};
use sigcert_format::{Extension, Problem, Side};
use std::io::{self, Write};

const SINGULAR_PRIME_LIMIT: u64 = 1 << 31;

pub fn write(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    let Checked { certificate, verdict, notation, .. } = checked;
    let problem = &certificate.problem;
    let characteristic = verdict.characteristic.number();
    if characteristic >= SINGULAR_PRIME_LIMIT {
        return Err(io::Error::other("Singular's prime fields end below 2^31"));
    }
    if notation.parameters.len() > 1 && notation.field.root().is_some() {
        return Err(io::Error::other("Singular has no field with both a root and parameters"));
    }
    let side = Side::NAMES[problem.side as usize].1;
    match checked.view.module {
        Some(module) => writeln!(
            out,
            "// A {} module, written as a two-sided ideal in which its generators {} are variables.\n\
             // The quotient by that ideal is not the module. The basis is for {}",
            Side::NAMES[module.side as usize].1,
            problem.variables[checked.algebra.variables().len()..].join(", "),
            notation.order()
        )?,
        None => writeln!(out, "// A {side} ideal, with its basis for {}", notation.order())?,
    }
    writeln!(out, "// The basis is {}.", extent_text(verdict.extent))?;
    checked.validity().map_or(Ok(()), |validity| writeln!(out, "// That holds {validity}."))?;
    if notation.structure.wreath {
        writeln!(out, "// Singular has no wreath order. Here the basis only generates the ideal.")?;
    }
    // Any other name might be a word of Singular's language, or no name to it at all.
    let is_safe = |name: &String| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name[1..].bytes().all(|b| b.is_ascii_digit())
    };
    let mut renamed = Problem { generators: Vec::new(), ..problem.clone() };
    let mut parameters = notation.parameters.to_vec();
    if !problem.variables.iter().chain(&parameters).all(is_safe) {
        for (letter, names) in [('x', &mut renamed.variables), ('q', &mut parameters)] {
            for (name, number) in names.iter_mut().zip(1..) {
                writeln!(out, "// {letter}{number} is {}", notation.power(name, 1))?;
                *name = format!("{letter}{number}");
            }
        }
    }
    let notation = notation.renamed(&renamed, &parameters);
    let generators: Vec<_> = problem.generators.iter().map(|f| notation.sorted(f)).collect();
    let stated = generators.iter().flatten().map(|term| term.0.len());
    let found = basis_facts(certificate).flat_map(|fact| &fact.words);
    let longest = stated.chain(found.map(|&id| certificate.words.get(id).len())).max().unwrap_or(0);

    writeln!(out, "LIB \"freegb.lib\";")?;
    let names = joined(renamed.variables.iter().rev(), ",");
    let field = match &parameters[..] {
        [] => characteristic.to_string(),
        names => format!("(0,{})", names.join(",")),
    };
    writeln!(out, "ring commuting = {field}, ({names}), {};", ordering(problem))?;
    if let Some(root) = notation.field.extension().and_then(|it| it.root.as_ref()) {
        writeln!(out, "minpoly = {};", Extension::new(parameters.clone(), None).text(root))?;
    }
    writeln!(out, "def algebra = freeAlgebra(commuting, {});", (2 * longest).max(2))?;
    writeln!(out, "setring algebra;")?;
    write_ideal(out, "generators", notation, generators.into_iter())?;
    write_ideal(
        out,
        "basis",
        notation,
        basis_facts(certificate).map(|fact| monic(certificate, fact)),
    )
}

/// Each block but the smallest is weighed first; the degree and the letters settle the rest.
fn ordering(problem: &Problem) -> String {
    let weights: Vec<_> = problem.weights.iter().rev().copied().collect();
    let (mut parts, mut start) = (Vec::new(), 0);
    for &size in problem.blocks[1..].iter().rev() {
        let block = start..start + size as usize;
        let row = weights.iter().enumerate().map(|(i, &w)| if block.contains(&i) { w } else { 0 });
        parts.push(format!("a({})", joined(row, ",")));
        start = block.end;
    }
    let unweighted = weights.iter().all(|&weight| weight == 1);
    parts.push(if unweighted { "Dp".into() } else { format!("Wp({})", joined(&weights, ",")) });
    format!("({})", parts.join(", "))
}

fn write_ideal<'a>(
    out: &mut dyn Write,
    name: &str,
    notation: Notation,
    polynomials: impl Iterator<Item = Terms<'a>>,
) -> io::Result<()> {
    writeln!(out, "ideal {name};")?;
    for (index, terms) in polynomials.enumerate() {
        writeln!(out, "{name}[{}] = {};", index + 1, notation.terms(terms))?;
    }
    Ok(())
}
