//! The variables as LaTeX. Distinct names look distinct, and none can become a command.

use super::rows::{Factor, PIECE_WIDTH, Piece};
use std::collections::HashMap;

/// Each letter with its command. The other Greek letters look like Latin ones.
const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta \
    ιiota κkappa λlambda μmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon \
    φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi \
    ΩOmega ℓell ℏhbar";

/// The Latin letters that LaTeX's default fonts can build.
const LATIN: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĀāĂăĆćĈĉĊċČčĎĒēĔĕĖėĚěĜĝĞğĠġĤĥŁłŃńŇňŌōŎŏŐőŒœŔŕŘřŚśŜŝŞşŠšŤŨũŪūŬŭŮůŰűŴŵŶŷŸŹźŻżŽž";

/// Where an alphabet of A to Z and a to z starts among the mathematical letters, and its font.
const ALPHABETS: [(char, &str); 4] =
    [('𝐀', "mathbf"), ('𝑨', "boldsymbol"), ('𝖠', "mathsf"), ('𝙰', "mathtt")];

/// What will set the LaTeX.
#[derive(Clone, Copy)]
pub enum Medium {
    Paper,
    /// MathJax or KaTeX. They have every letter, but not always the commands of text.
    Browser,
}

pub struct Names {
    typeset: Vec<Factor>,
    /// Whether a name could be taken for a product, as `xy` could if `x` is a name too.
    pub need_dots: bool,
}

impl Names {
    pub fn new(variables: &[String], medium: Medium) -> Self {
        let symbols: Vec<_> = variables.iter().map(|name| indexed_symbol(name)).collect();
        let mut uses = HashMap::<&str, usize>::new();
        for symbol in symbols.iter().flatten() {
            *uses.entry(&symbol.tex).or_default() += 1;
        }
        let mut typeset = Vec::new();
        let mut set_as_text = Vec::new();
        for (name, symbol) in variables.iter().zip(&symbols) {
            // x1 and x_1 would look alike, so both are then set as they are spelled.
            if let Some(symbol) = symbol.as_ref().filter(|symbol| uses[&*symbol.tex] == 1) {
                typeset.push(vec![symbol.clone()]);
            } else {
                typeset.push(match medium {
                    Medium::Paper => spelled(name),
                    Medium::Browser => as_typed(name),
                });
                set_as_text.push(name.as_str());
            }
        }
        Self { typeset, need_dots: starts_a_longer_name(variables, set_as_text) }
    }

    pub fn get(&self, name: usize) -> &[Piece] {
        &self.typeset[name]
    }
}

fn starts_a_longer_name(starts: &[String], mut names: Vec<&str>) -> bool {
    names.sort_unstable();
    starts.iter().any(|start| {
        let next = names.partition_point(|name| *name <= start.as_str());
        names.get(next).is_some_and(|name| name.starts_with(start))
    })
}

/// One letter, then perhaps an index, then perhaps primes: `x₁`, `σ1'`, `e_a`, `u[1,2]`.
fn indexed_symbol(name: &str) -> Option<Piece> {
    let unprimed = name.trim_end_matches('\'');
    let primes = &name[unprimed.len()..];
    let mut characters = unprimed.chars();
    let letter = characters.next().and_then(math_letter)?;
    let index = index(characters.as_str())?;
    let tex = match index.is_empty() {
        true => format!("{letter}{primes}"),
        false => format!("{letter}_{{{index}}}{primes}"),
    };
    let width = 1 + index.len() + primes.len();
    (width <= PIECE_WIDTH).then(|| Piece::new(tex, width))
}

fn index(text: &str) -> Option<String> {
    let is_word = |word: &&str| !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric());
    if let Some(word) = text.strip_prefix('_').filter(is_word) {
        return Some(word.into());
    }
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let numbers = inside('(', ')').or_else(|| inside('[', ']')).unwrap_or(text);
    let plain = |c: char| (c.is_ascii_digit() || c == ',').then_some(c).or(lowered_digit(c));
    numbers.chars().map(plain).collect()
}

fn lowered_digit(c: char) -> Option<char> {
    char::from_digit(u32::from(c).checked_sub('₀'.into())?, 10)
}

fn math_letter(c: char) -> Option<String> {
    if c.is_ascii_alphabetic() {
        return Some(c.into());
    }
    let greek = GREEK.split_whitespace().find_map(|entry| entry.strip_prefix(c));
    let in_alphabet = |(first, font): (char, &str)| {
        let place = u32::from(c).checked_sub(first.into())?;
        let letter = ('A'..='Z').chain('a'..='z').nth(place as usize)?;
        Some(format!("\\{font}{{{letter}}}"))
    };
    let greek = greek.map(|command| format!("\\{command}"));
    greek.or_else(|| ALPHABETS.into_iter().find_map(in_alphabet))
}

fn as_typed(name: &str) -> Factor {
    vec![Piece::new(format!("\\mathit{{{}}}", name.replace('_', "\\_")), name.chars().count())]
}

/// The name as text, a character at a time.
fn spelled(name: &str) -> Factor {
    let mut pieces = Factor::new();
    for next in name.chars().map(text_character) {
        match pieces.last_mut().filter(|last| last.width + next.width <= PIECE_WIDTH) {
            Some(last) => {
                last.tex += &next.tex;
                last.width += next.width;
            }
            None => pieces.push(next),
        }
    }
    for piece in &mut pieces {
        piece.tex = format!("\\textit{{{}}}", piece.tex);
    }
    if let Some(last) = pieces.last_mut() {
        last.tex += "\\,";
    }
    pieces
}

fn text_character(c: char) -> Piece {
    let tex = match c {
        '_' => "\\_".into(),
        '\'' => "${}'$".into(),
        _ if c.is_ascii() || LATIN.contains(c) => c.into(),
        _ => match lowered_digit(c).map(|digit| format!("{{}}_{digit}")).or(math_letter(c)) {
            Some(math) => format!("${math}$"),
            None => return code_point(c),
        },
    };
    Piece::new(tex, 1)
}

/// For a letter that the default fonts lack, or that would pass for another.
fn code_point(c: char) -> Piece {
    let number = format!("{:04X}", u32::from(c));
    let width = "<U+>".len() + number.len() + 1;
    Piece::new(format!("$\\langle\\mathrm{{U{{+}}{number}}}\\rangle$"), width)
}
