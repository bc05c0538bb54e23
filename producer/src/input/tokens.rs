//! Splits text into tokens. The many ways to write an operator end here.

use super::error::{Fault, Parsed};
use sigcert_format::name_length;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Name(String),
    /// Digits, with at most one point.
    Number(String),
    /// One of `+ - * / ^ = , ; : ( ) [ ] { }`.
    Symbol(char),
    LineBreak,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Byte offsets in the text.
    pub at: usize,
    pub end: usize,
}

impl Token {
    pub fn is(&self, symbols: &str) -> bool {
        matches!(self.kind, Kind::Symbol(symbol) if symbols.contains(symbol))
    }
}

pub fn split(text: &str) -> Parsed<Vec<Token>> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let run = |belongs: fn(char) -> bool| rest.len() - rest.trim_start_matches(belongs).len();
        let (kinds, length) = match first {
            '\n' => (vec![Kind::LineBreak], 1),
            '#' => (vec![], run(|c| c != '\n')),
            _ if first.is_whitespace() || first == '\u{200b}' => (vec![], first.len_utf8()),
            '0'..='9' | '.' => {
                let number = &rest[..run(|c| c.is_ascii_digit() || c == '.')];
                if number == "." || number.matches('.').count() > 1 {
                    let help = "write a decimal as 0.25, a product with *, and ranges in full";
                    return Err(Fault::new(at, "this is not a number", help));
                }
                (vec![Kind::Number(number.into())], number.len())
            }
            _ if is_raised(first) => (exponent(&rest[..run(is_raised)]), run(is_raised)),
            _ if name_length(rest) > 0 => {
                let name = name(rest);
                (vec![Kind::Name(name.replace(' ', ""))], name.len())
            }
            _ => {
                let (symbol, length) = symbol(rest, first).ok_or_else(|| unknown(at, first))?;
                (vec![Kind::Symbol(symbol)], length)
            }
        };
        tokens.extend(kinds.into_iter().map(|kind| Token { kind, at, end: at + length }));
        at += length;
    }
    Ok(tokens)
}

/// A name as the plain syntax has it, but for spaces after the commas of an index: `u[1, 2]`.
fn name(text: &str) -> &str {
    let plain = name_length(text);
    let in_index = |c: char| c.is_ascii_digit() || c == ',' || c == ' ';
    let inside = text[plain..].strip_prefix(['[', '(']).unwrap_or_default();
    let index = &inside[..inside.len() - inside.trim_start_matches(in_index).len()];
    let spaced = text.get(..plain + index.len() + 2).filter(|spaced| {
        let joined = spaced.replace(", ", ",");
        name_length(&joined) == joined.len() && spaced.ends_with([']', ')'])
    });
    spaced.unwrap_or(&text[..plain])
}

fn is_raised(c: char) -> bool {
    c == '⁻' || SUPERSCRIPTS.contains(&c)
}

fn exponent(raised: &str) -> Vec<Kind> {
    let mut kinds = vec![Kind::Symbol('^')];
    for c in raised.chars() {
        let digit = SUPERSCRIPTS.iter().position(|&raised| raised == c).map(|n| n.to_string());
        match (digit, kinds.last_mut()) {
            (Some(digit), Some(Kind::Number(digits))) => *digits += &digit,
            (digit, _) => kinds.push(digit.map_or(Kind::Symbol('-'), Kind::Number)),
        }
    }
    kinds
}

fn symbol(text: &str, first: char) -> Option<(char, usize)> {
    let doubled = [("**", '^'), ("//", '/'), ("==", '=')];
    if let Some(&(_, symbol)) = doubled.iter().find(|entry| text.starts_with(entry.0)) {
        return Some((symbol, 2));
    }
    let symbol = match first {
        '−' | '–' | '‐' | '‑' => '-',
        '·' | '⋅' | '∙' | '×' | '∗' => '*',
        '⁄' | '∕' | '÷' => '/',
        _ if "+-*/^=,;:()[]{}".contains(first) => first,
        _ => return None,
    };
    Some((symbol, first.len_utf8()))
}

fn unknown(at: usize, c: char) -> Fault {
    let help = match c {
        '<' | '>' => "list the variables smallest first, with commas, and write relations with =",
        '%' => "a comment starts with #",
        '"' | '\'' | '“' | '”' => "write the problem without quotes",
        '\\' | '$' => "write names and products as plain text: alpha*x, not LaTeX",
        _ => "polynomials are made of names, numbers, + - * / ^ = and brackets",
    };
    Fault::new(at, format!("the character {c:?} has no meaning here"), help)
}
