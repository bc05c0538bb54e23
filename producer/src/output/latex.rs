//! The basis as LaTeX. No name can become a command, since only Greek letters are translated.

use super::plain::joined;
use super::summary::extent_text;
use super::terms::{basis_facts, monic};
use num_rational::BigRational;
use num_traits::{One, Signed};
use sigcert_checker::Verdict;
use sigcert_format::{Certificate, Letter};
use std::io::{self, Write};

const TERMS_PER_LINE: usize = 6;
const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa \
    λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta \
    ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

pub fn write(certificate: &Certificate, verdict: &Verdict, out: &mut dyn Write) -> io::Result<()> {
    let problem = &certificate.problem;
    writeln!(out, "% Basis for {}: {}", problem.order_text(), extent_text(verdict.extent))?;
    if certificate.basis.is_empty() {
        return writeln!(out, "\\[ \\emptyset \\]");
    }
    let mut names: Vec<_> = problem.variables.iter().map(|name| typeset(name)).collect();
    // x1 and x_1 would look alike, so then every name is set as it is spelled.
    if names.iter().collect::<std::collections::HashSet<_>>().len() < names.len() {
        names = problem.variables.iter().map(|name| verbatim(name)).collect();
    }
    writeln!(out, "\\begin{{align*}}")?;
    for (index, fact) in basis_facts(certificate).enumerate() {
        write!(out, "{}g_{{{}}} &=", if index == 0 { "" } else { " \\\\\n" }, index + 1)?;
        for (place, (word, coefficient)) in monic(certificate, fact).into_iter().enumerate() {
            let line_break =
                if place > 0 && place % TERMS_PER_LINE == 0 { " \\\\\n  &\\quad" } else { "" };
            let sign = if coefficient.is_negative() {
                " -"
            } else if place > 0 {
                " +"
            } else {
                ""
            };
            write!(out, "{line_break}{sign} {}", term(&names, word, coefficient.abs()))?;
        }
    }
    writeln!(out, "\n\\end{{align*}}")
}

fn term(names: &[String], word: &[Letter], size: BigRational) -> String {
    let number = match size {
        _ if size.is_one() && !word.is_empty() => None,
        _ if size.is_integer() => Some(size.to_string()),
        _ => Some(format!("\\tfrac{{{}}}{{{}}}", size.numer(), size.denom())),
    };
    let power = |run: &[Letter]| match (&names[usize::from(run[0])], run.len()) {
        (name, 1) => name.clone(),
        (name, exponent) => format!("{{{name}}}^{{{exponent}}}"),
    };
    joined(number.into_iter().chain(word.chunk_by(|a, b| a == b).map(power)), " ")
}

/// One letter with an index becomes a subscripted symbol.
fn typeset(name: &str) -> String {
    let mut characters = name.chars();
    let (first, rest) = (characters.next().unwrap_or('_'), characters.as_str());
    let greek = GREEK.split_whitespace().find_map(|entry| entry.strip_prefix(first));
    let symbol = match greek {
        Some(command) => format!("\\{command}"),
        None if first.is_ascii_alphabetic() => first.to_string(),
        None => return verbatim(name),
    };
    let index = rest.trim_start_matches(['_', '(', '[']).trim_end_matches([')', ']']);
    if rest.chars().all(|c| c == '\'') {
        symbol + rest
    } else if !index.is_empty() && index.chars().all(|c| c.is_ascii_digit() || c == ',') {
        format!("{symbol}_{{{index}}}")
    } else {
        verbatim(name)
    }
}

/// Of the characters that a name may hold, only `_` is special to LaTeX.
fn verbatim(name: &str) -> String {
    format!("\\textit{{{}}}\\,", name.replace('_', "\\_"))
}
