//! The basis as LaTeX, for pdfLaTeX with `amsmath` and no other package.

mod names;
mod rows;

use super::summary::extent_text;
use super::terms::{basis_facts, monic};
use names::Names;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};
use rows::{Factor, Piece, Rows};
use sigcert_checker::Verdict;
use sigcert_format::{Certificate, Letter};
use std::io::{self, Write};

/// TeX stops at a line of 200,000 bytes, even in a comment.
const COMMENT_LENGTH: usize = 1000;

pub fn write(certificate: &Certificate, verdict: &Verdict, out: &mut dyn Write) -> io::Result<()> {
    let problem = &certificate.problem;
    let field = verdict.characteristic.prime().map(|_| format!(" over {}", verdict.characteristic));
    let field = field.unwrap_or_default();
    let comment =
        format!("Basis{field} for {}: {}", problem.order_text(), extent_text(verdict.extent));
    for line in comment.chars().collect::<Vec<_>>().chunks(COMMENT_LENGTH) {
        writeln!(out, "% {}", String::from_iter(line))?;
    }
    if certificate.basis.is_empty() {
        return writeln!(out, "\\[ \\emptyset \\]");
    }
    let names = Names::new(&problem.variables);
    let mut rows = Rows::new(out, names.need_dots());
    for (index, fact) in basis_facts(certificate).enumerate() {
        rows.start(&format!("g_{{{}}} &=", index + 1))?;
        for (place, (word, coefficient)) in monic(certificate, fact).into_iter().enumerate() {
            let sign = match coefficient.is_negative() {
                true => " -",
                false if place > 0 => " +",
                false => "",
            };
            rows.add_term(sign, &factors(&names, word, &coefficient.abs()))?;
        }
    }
    rows.finish()
}

fn factors(names: &Names, word: &[Letter], size: &BigRational) -> Vec<Factor> {
    let number = (word.is_empty() || !size.is_one()).then(|| number(size));
    let powers = word.chunk_by(|a, b| a == b).map(|run| power(names.get(run[0]), run.len()));
    number.into_iter().chain(powers).collect()
}

fn number(size: &BigRational) -> Factor {
    let numerator = digits(size.numer());
    if size.is_integer() {
        return numerator;
    }
    let denominator = digits(size.denom());
    if let ([above], [below]) = (&numerator[..], &denominator[..]) {
        let fraction = format!("\\tfrac{{{}}}{{{}}}", above.tex, below.tex);
        return vec![Piece::new(fraction, above.width.max(below.width))];
    }
    in_parentheses([numerator, vec![Piece::new("/", 1)], denominator].concat(), "")
}

fn digits(integer: &BigInt) -> Factor {
    let piece = |digits: &[u8]| Piece::new(String::from_utf8_lossy(digits), digits.len());
    integer.to_string().as_bytes().chunks(rows::PIECE_WIDTH).map(piece).collect()
}

fn power(name: &[Piece], exponent: usize) -> Factor {
    let raised = format!("^{{{exponent}}}");
    match name {
        _ if exponent == 1 => name.to_vec(),
        [whole] => vec![Piece::new(format!("{{{}}}{raised}", whole.tex), whole.width + 1)],
        _ => in_parentheses(name.to_vec(), &raised),
    }
}

fn in_parentheses(mut factor: Factor, after: &str) -> Factor {
    if let [first, .., last] = &mut factor[..] {
        first.tex.insert(0, '(');
        last.tex += &format!("){after}");
    }
    factor
}
