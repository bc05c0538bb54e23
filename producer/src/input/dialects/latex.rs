//! The LaTeX that formulas are written in.

use crate::input::error::{Fault, Parsed, shortened};
use crate::input::tokens::{Kind, Token, bracketed, mark_lines};
use sigcert_format::name_length;

/// Symbols that [`resolve`] takes out again: `$`, `&` and `\quad`, and `\frac`.
const DELIMITER: char = '$';
const GAP: char = '&';
const FRACTION: char = '⁄';

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ \
    vartheta ϑ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ \
    phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ \
    Upsilon Υ Phi Φ Psi Ψ Omega Ω ell ℓ hbar ℏ";

/// Each command for a letter, with that letter.
fn letters() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').step_by(2).zip(GREEK.split(' ').skip(1).step_by(2))
}

/// The token, if any, and the length of the `$`, `&` or command that starts `text`.
pub fn command(text: &str, at: usize) -> Parsed<(Option<Kind>, usize)> {
    let Some(rest) = text.strip_prefix('\\') else {
        let symbol = if text.starts_with(GAP) { GAP } else { DELIMITER };
        return Ok((Some(Kind::Symbol(symbol)), if text.starts_with("$$") { 2 } else { 1 }));
    };
    let word = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_alphabetic()).len();
    let (name, after) = rest.split_at(word.max(rest.chars().next().map_or(0, char::len_utf8)));
    let length = 1 + name.len();
    if let Some((_, letter)) = letters().find(|entry| entry.0 == name) {
        let subscript = if after.starts_with('_') { &after[..name_length(after)] } else { "" };
        return Ok((Some(Kind::Name([letter, subscript].concat())), length + subscript.len()));
    }
    let symbol = match name {
        "in" => return Ok((Some(Kind::Name("in".into())), length)),
        "\\" => return Ok((Some(Kind::LineBreak), length)),
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "nonumber" | ","
        | ";" | "!" | " " => return Ok((None, length)),
        "begin" | "end" if after.starts_with('{') => {
            let environment = after.find('}').map_or(0, |close| close + 1);
            return Ok((Some(Kind::LineBreak), length + environment));
        }
        "(" | ")" | "[" | "]" => DELIMITER,
        "quad" | "qquad" => GAP,
        "frac" | "tfrac" | "dfrac" => FRACTION,
        "cdot" | "times" => '*',
        "{" => '{',
        "}" => '}',
        "langle" | "lt" => '<',
        "rangle" | "gt" => '>',
        "mid" => '|',
        "le" | "leq" => '≤',
        "ge" | "geq" => '≥',
        "ne" | "neq" => '≠',
        "dagger" | "dag" => '†',
        _ => {
            let message = format!("the command \\{} is not known", shortened(name).escape_debug());
            let help = "of LaTeX, Greek letters, \\cdot, \\frac and brackets are read. Write the \
                        rest as plain text, and a sum as sum(x[i] for i in 1..n)";
            return Err(Fault::new(at, message, help));
        }
    };
    Ok((Some(Kind::Symbol(symbol)), length))
}

/// Whether `text` starts with the full stop of a sentence that ends in a formula.
pub fn is_full_stop(text: &str) -> bool {
    let closings = ["\\end", "$", "\\]", "\\)"];
    let ends_formula =
        |rest: &str| rest.is_empty() || closings.iter().any(|it| rest.starts_with(it));
    text.strip_prefix('.').map(str::trim_start).is_some_and(ends_formula)
}

/// Drops delimiters and gaps, joins subscripts to their names, and turns fractions into quotients.
pub fn resolve(mut tokens: Vec<Token>) -> Parsed<Vec<Token>> {
    let mut resolved: Vec<Token> = Vec::with_capacity(tokens.len());
    // For each open fraction, the indices of its two closing braces.
    let mut closings = Vec::new();
    let mut index = 0;
    while let Some(token) = tokens.get(index).cloned() {
        let after = &tokens[index + 1..];
        let symbol = |symbol| token.becoming(Kind::Symbol(symbol));
        match (&token.kind, after) {
            (Kind::Symbol(DELIMITER | GAP), _) => refuse_gap(resolved.last(), &token, after)?,
            (Kind::Symbol(FRACTION), _) => {
                let (middle, end) = fraction(resolved.last(), &token, after, closings.len())?;
                closings.push((index + middle, index + end));
                resolved.push(symbol('('));
                for (place, round) in [(1, '('), (middle, ')'), (middle + 1, '('), (end, ')')] {
                    tokens[index + place].kind = Kind::Symbol(round);
                }
            }
            (Kind::Name(stem), [open, only, close, ..])
                if stem.ends_with('_') && open.is("{") && close.is("}") && is_subscript(only) =>
            {
                let subscript = only.name().or(only.digits()).unwrap_or_default();
                resolved
                    .push(token.through(close).becoming(Kind::Name([stem, subscript].concat())));
                index += 3;
            }
            _ => resolved.push(token.clone()),
        }
        match closings.last() {
            Some(&(middle, _)) if middle == index => resolved.push(symbol('/')),
            Some(&(_, end)) if end == index => {
                resolved.push(symbol(')'));
                closings.pop();
            }
            _ => {}
        }
        index += 1;
    }
    mark_lines(&mut resolved);
    Ok(resolved)
}

fn is_subscript(token: &Token) -> bool {
    token.name().is_some() || token.digits().is_some_and(|digits| !digits.contains('.'))
}

/// `$a$ $b$` and `a \quad b` are more likely two formulas than one.
fn refuse_gap(before: Option<&Token>, gap: &Token, after: &[Token]) -> Parsed<()> {
    let next = after.iter().take(4).find(|token| !token.is("$&"));
    let starts_term = next.is_some_and(|next| next.is_atom() || next.is("([{+-⁄"));
    if before.is_some_and(Token::ends_operand) && starts_term {
        let help = "put a comma between two relations, and nothing inside one";
        return Err(Fault::ambiguous(gap.at, "this", "the end of a relation", "a space", help));
    }
    Ok(())
}

/// How far from `\frac` its two closing braces are.
fn fraction(
    before: Option<&Token>,
    command: &Token,
    after: &[Token],
    depth: usize,
) -> Parsed<(usize, usize)> {
    const DEEPEST: usize = 50;
    let argument = |start: usize| {
        let inside = bracketed(&after[start..]).filter(|_| after[start].is("{"))?;
        Some(start + inside.len() + 2).filter(|&end| after[end - 1].is("}"))
    };
    let ends = argument(0).and_then(|middle| Some((middle, argument(middle)?)));
    let help = "write \\frac{1}{2}";
    let ends = ends.ok_or_else(|| Fault::new(command.at, "expected two pairs of braces", help))?;
    if depth == DEEPEST {
        let message = format!("fractions nest deeper than the limit of {DEEPEST}");
        return Err(Fault::new(command.at, message, "work out the inner ones"));
    } else if before.and_then(Token::digits).is_some() {
        let help = "write + or \\cdot before the fraction";
        let what = "a fraction after a number";
        return Err(Fault::ambiguous(command.at, what, "a mixed number", "a product", help));
    }
    Ok(ends)
}

/// The declared name that `\alpha` stands for, which is `α` or `alpha`.
pub fn declared(name: String, at: usize, is_declared: impl Fn(&str) -> bool) -> Parsed<String> {
    let in_words = |(word, letter)| Some([word, name.strip_prefix(letter)?].concat());
    match letters().find_map(in_words).filter(|word| is_declared(word)) {
        Some(word) if is_declared(&name) => {
            let (letter, word) = (shortened(&name), shortened(&word));
            Err(Fault::ambiguous(at, "this", &letter, &word, "write the name itself"))
        }
        Some(word) => Ok(word),
        None => Ok(name),
    }
}
