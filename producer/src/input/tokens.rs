//! Splits text into tokens. The many ways to write an operator end here.

use super::dialects::{gap, latex, sage};
use super::error::{Fault, Parsed, harmless, shortened};
use sigcert_format::name_length;

/// The symbols for `..` and `->`.
pub const RANGE: &str = "‥";
pub const ARROW: &str = "→";
/// The name of the unknown in an equation.
pub const UNKNOWN: &str = "?";
/// The ways to write an adjoint with a star. Each is one token, as `a^**b` holds no `**`.
const RAISED_STARS: [&str; 8] =
    ["^*", "^∗", "^⋆", "^{*}", "^\\ast", "^{\\ast}", "^\\star", "^{\\star}"];
const GAP_FORM: char = '<';
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Name(String),
    /// Digits, with at most one point.
    Number(String),
    /// One of `+ - * / ^ = , ; : ( ) [ ] { } < > | '`. A dagger is `†`, and an arrow `→`.
    /// Formulas also have `‥ % ≤ ≥ ≠`.
    Symbol(char),
    /// What Sage prints after the generators of an ideal: `of Free Algebra on … over …`.
    Ring(String),
    LineBreak,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Byte offsets in the text.
    pub at: usize,
    pub end: usize,
    /// The first character as it was written, or [`GAP_FORM`].
    written: char,
    pub starts_line: bool,
    /// The bytes before the first token of its line.
    pub indent: usize,
}

impl Token {
    pub fn is(&self, symbols: &str) -> bool {
        matches!(self.kind, Kind::Symbol(symbol) if symbols.contains(symbol))
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub fn digits(&self) -> Option<&str> {
        if let Kind::Number(digits) = &self.kind { Some(digits) } else { None }
    }

    pub fn symbol(&self) -> Option<char> {
        if let Kind::Symbol(symbol) = self.kind { Some(symbol) } else { None }
    }

    /// Another token in the same place.
    pub fn becoming(&self, kind: Kind) -> Self {
        Self { kind, ..*self }
    }

    /// This token, stretched to the end of `last`.
    pub fn through(&self, last: &Token) -> Self {
        Self { end: last.end, ..self.clone() }
    }

    pub fn is_latex(&self) -> bool {
        self.written == '\\'
    }

    /// Whether only GAP writes it so: `<identity ...>`, `<zero> of ...` or `f.1`.
    pub fn is_gap(&self) -> bool {
        self.is_atom() && self.written == GAP_FORM
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.name() == Some(word)
    }

    pub fn is_atom(&self) -> bool {
        matches!(self.kind, Kind::Name(_) | Kind::Number(_))
    }

    pub fn ends_operand(&self) -> bool {
        self.is_atom() || self.is(")]}'†")
    }

    /// A product sign that is a star, and not a dot or a cross.
    pub fn is_asterisk(&self) -> bool {
        self.is("*") && matches!(self.written, '*' | '∗')
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Token) -> bool {
        next.at <= self.end
    }
}

/// The start of some tokens, for a message.
pub fn spelled(tokens: &[Token]) -> String {
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        if index > 0 && !tokens[index - 1].touches(token) {
            text.push(' ');
        }
        match &token.kind {
            Kind::Name(written) | Kind::Number(written) | Kind::Ring(written) => text += written,
            Kind::Symbol(_) if token.is(RANGE) => text += "..",
            Kind::Symbol(symbol) => text.push(*symbol),
            Kind::LineBreak => {}
        }
    }
    shortened(&text)
}

/// Whether a sign between two terms has a space on each side.
pub fn spaces_its_signs(tokens: &[Token]) -> bool {
    let is_spaced = |three: &[Token]| !three[0].touches(&three[1]) && !three[1].touches(&three[2]);
    tokens.windows(3).any(|three| three[1].is("+-") && is_spaced(three))
}

/// The next line that is not blank, and what follows it, from its line break on.
pub fn next_line(tokens: &[Token]) -> (&[Token], &[Token]) {
    let is_break = |token: &Token| token.kind == Kind::LineBreak;
    let tokens = &tokens[tokens.iter().take_while(|token| is_break(token)).count()..];
    tokens.split_at(tokens.iter().position(is_break).unwrap_or(tokens.len()))
}

/// The indices of the tokens outside all brackets.
pub fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut depth = 0usize;
    (0..tokens.len()).filter(move |&index| {
        depth += usize::from(tokens[index].is("([{"));
        let is_outside = depth == 0;
        depth = depth.saturating_sub(tokens[index].is(")]}").into());
        is_outside
    })
}

/// The parts between the tokens outside all brackets that separate.
pub fn parts(tokens: &[Token], separates: impl Fn(usize) -> bool) -> Vec<&[Token]> {
    let mut start = 0;
    let ends = outermost(tokens).filter(|&index| separates(index)).chain([tokens.len()]);
    ends.map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end]).collect()
}

/// What a pair of brackets holds, if it holds all of `tokens`.
pub fn enclosed(tokens: &[Token]) -> Option<&[Token]> {
    bracketed(tokens).filter(|inside| inside.len() + 2 == tokens.len())
}

/// The tokens without one of these marks at their end.
pub fn without_last<'t>(tokens: &'t [Token], marks: &str) -> &'t [Token] {
    let has_mark = tokens.last().is_some_and(|last| last.is(marks));
    &tokens[..tokens.len() - usize::from(has_mark)]
}

pub fn without_breaks(tokens: &[Token]) -> Vec<Token> {
    tokens.iter().filter(|token| token.kind != Kind::LineBreak).cloned().collect()
}

/// What lies between the bracket that starts `tokens` and its partner.
pub fn bracketed(tokens: &[Token]) -> Option<&[Token]> {
    let pair = [('(', ")"), ('[', "]"), ('{', "}")];
    let open = tokens.first()?.symbol()?;
    let (_, close) = pair.iter().find(|pair| pair.0 == open)?;
    let inside = &tokens[1..];
    let end = outermost(inside).find(|&index| inside[index].is(")]}"))?;
    inside[end].is(close).then(|| &inside[..end])
}

/// As [`split`], where an ASCII `sign` that is no name elsewhere is one.
pub fn split_with_name(text: &str, sign: &str) -> Parsed<Vec<Token>> {
    let mut tokens = split(&text.replace(sign, &" ".repeat(sign.len())))?;
    // What follows a # on its line is a comment.
    let is_code = |at: usize| !text[..at].rsplit('\n').next().unwrap_or_default().contains('#');
    for (at, _) in text.match_indices(sign).filter(|found| is_code(found.0)) {
        let kind = Kind::Name(sign.into());
        let end = at + sign.len();
        tokens.push(Token { kind, at, end, written: ' ', starts_line: false, indent: 0 });
    }
    tokens.sort_by_key(|token| token.at);
    Ok(tokens)
}

/// Finds the first token of each line again, after tokens were added or dropped.
pub fn mark_lines(tokens: &mut [Token]) {
    let mut starts_line = true;
    for token in tokens {
        token.starts_line = starts_line;
        starts_line = token.kind == Kind::LineBreak;
    }
}

pub fn split(text: &str) -> Parsed<Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let (kinds, length, written) = match gap::token(rest) {
            Some((kind, length)) => (vec![kind], length, GAP_FORM),
            None => {
                let (kinds, length) = scan(rest, first, at, tokens.last())?;
                (kinds, length, first)
            }
        };
        for kind in kinds {
            let (starts_line, indent) = match tokens.last() {
                None => (true, at),
                Some(last) if last.kind == Kind::LineBreak => (true, at - last.end),
                Some(last) => (false, last.indent),
            };
            tokens.push(Token { kind, at, end: at + length, written, starts_line, indent });
        }
        at += length;
    }
    latex::resolve(tokens)
}

/// The tokens that start `rest`, and their length.
fn scan(rest: &str, first: char, at: usize, last: Option<&Token>) -> Parsed<(Vec<Kind>, usize)> {
    let run = |belongs: fn(char) -> bool| rest.len() - rest.trim_start_matches(belongs).len();
    let follows_operand = last.is_some_and(Token::ends_operand);
    if let Some(ring) = sage::ring(rest).filter(|_| last.is_some_and(|last| last.is(")"))) {
        return Ok((vec![Kind::Ring(ring.chars().map(harmless).collect())], ring.len()));
    } else if let Some(star) = RAISED_STARS.iter().find(|it| first == '^' && rest.starts_with(*it))
    {
        return Ok((vec![Kind::Symbol('†')], star.len()));
    }
    Ok(match first {
        '\n' => (vec![Kind::LineBreak], 1),
        '#' => (vec![], run(|c| c != '\n')),
        _ if first.is_whitespace() || first == '\u{200b}' => (vec![], first.len_utf8()),
        '\\' | '$' | '&' => {
            let (kind, length) = latex::command(rest, at)?;
            (kind.into_iter().collect(), length)
        }
        '%' if follows_operand => (vec![Kind::Symbol('%')], 1),
        '∈' => (vec![Kind::Name("in".into())], first.len_utf8()),
        '.' if run(|c| c == '.') == 2 => (vec![Kind::Symbol('‥')], 2),
        '.' if (follows_operand || last.is_some_and(|last| last.is("$")))
            && latex::is_full_stop(rest) =>
        {
            (vec![], 1)
        }
        '0'..='9' | '.' => {
            let is_inside_line = last.is_some_and(|last| last.kind != Kind::LineBreak);
            let number = number(rest, run(|c| c.is_ascii_digit() || c == '.'), is_inside_line);
            if number == "." || number.matches('.').count() > 1 {
                let help = "write a decimal as 0.25, a product with *, and a range as x[1..n]";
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
    })
}

/// So many digits and points start `text`. The dots of a range and a full stop are left out.
fn number(text: &str, length: usize, is_inside_line: bool) -> &str {
    match text[..length].find("..") {
        Some(dots @ 1..) => &text[..dots],
        _ if length > 1 && is_inside_line && latex::is_full_stop(&text[length - 1..]) => {
            &text[..length - 1]
        }
        _ => &text[..length],
    }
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
    let doubled =
        [("**", '^'), ("//", '/'), ("==", '='), ("->", '→'), ("<=", '≤'), (">=", '≥'), ("!=", '≠')];
    if let Some(&(_, symbol)) = doubled.iter().find(|entry| text.starts_with(entry.0)) {
        return Some((symbol, 2));
    }
    let symbol = match first {
        '−' | '–' | '‐' | '‑' => '-',
        '·' | '⋅' | '∙' | '×' | '∗' => '*',
        '⁄' | '∕' | '÷' => '/',
        '⟨' | '〈' => '<',
        '⟩' | '〉' => '>',
        '∣' => '|',
        '↦' => '→',
        _ if "+-*/^=,;:()[]{}<>|'†→≤≥≠".contains(first) => first,
        _ => return None,
    };
    Some((symbol, first.len_utf8()))
}

pub fn unknown(at: usize, c: char) -> Fault {
    let help = match c {
        '<' | '>' => "list the variables smallest first, with commas, and write relations with =",
        '•' | '◦' | '▪' => "write the relations without bullets",
        '%' => "a comment starts with #",
        '"' | '\'' | '“' | '”' => "write the problem without quotes",
        _ => "polynomials are made of names, numbers, + - * / ^ = and brackets",
    };
    Fault::new(at, format!("the character {c:?} has no meaning here"), help)
}
