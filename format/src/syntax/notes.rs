//! Places where the plain syntax has one reading, but the writer may have meant another.
//!
//! Nothing here changes what is read, but [`LIKELY_LIST`] is a reason to read nothing.

use crate::{Problem, Structure, name_length};
use std::collections::HashSet;
use std::ops::Range;

/// More would hide the verdict that they stand beside.
const MOST_NOTES: usize = 20;

const JOINED: &str = "starts with -, and is read as the rest of the generator before it, not as a \
                      new one";
const COMMA: &str = "has a comma between digits, which is read as the end of a generator, not as \
                     part of a number";
const STAR: &str = "has a * with a space only after it, which is read as a product, not as an \
                    adjoint";
const BULLET: &str = "starts with - and a space, as every generator does; that is read as a minus \
                      sign, not as a bullet";
const LIST: &str = "has square brackets around all that is listed, which are read as a commutator, not as a \
                    list";
/// GAP, Magma and Sage print lists so, and `sigcert` reads most of these as lists.
pub const LIKELY_LIST: &str = "square brackets around all that is listed may be a list or a \
                               commutator; leave them out of a list, and put a commutator in round \
                               brackets, as in ([a^2, b])";
const EXPONENT: &str = "has a / after an exponent, which is read as dividing the power, not the \
                        exponent";
const LABEL: &str = "starts with a name or number in brackets, which is read as a part of the \
                     generator, not as a label";
const BLOCK: &str = "is read as a block of variables that no generator uses, not as generators";

/// A name, a number or one other character.
struct Token<'a> {
    text: &'a str,
    /// The white space before it.
    gap: &'a str,
    at: usize,
}

impl Token<'_> {
    /// The bytes before it in its line, if it is the first token there.
    fn indent(&self) -> Option<usize> {
        self.gap.rfind(['\n', '\r']).map(|end| self.gap.len() - end - 1)
    }

    fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }
}

/// An offset in the text, and how it was read there.
pub type Doubt = (usize, &'static str);

pub fn sentences(text: &str, mut doubts: Vec<Doubt>) -> Vec<String> {
    doubts.sort();
    let sentence = |&(at, reading): &(usize, &str)| {
        format!("line {} {reading}", super::position(&text[..at]).0)
    };
    let mut notes: Vec<_> = doubts.iter().take(MOST_NOTES).map(sentence).collect();
    if doubts.len() > MOST_NOTES {
        notes.push(format!(
            "further doubtful readings are not listed: {}",
            doubts.len() - MOST_NOTES
        ));
    }
    notes
}

fn tokens(text: &str, mut end: usize) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let at = text.len() - rest.len();
        let first = rest.chars().next()?;
        let length =
            name_length(rest).max(super::cursor::digits_length(rest)).max(first.len_utf8());
        let token = Token { text: &rest[..length], gap: &text[end..at], at };
        end = at + length;
        Some(token)
    })
}

/// Unused blocks whose names are made of the characters of earlier ones, as `aa, bb` after `a, b,`.
pub fn in_blocks(text: &str, problem: &Problem, structure: Structure) -> Vec<Doubt> {
    let mut is_used = vec![false; problem.variables.len()];
    for &letter in problem.generators.iter().flat_map(|f| f.keys()).flatten() {
        is_used[usize::from(letter)] = true;
    }
    // The generators of a module are named further down.
    is_used.truncate(structure.generators(problem).start.into());
    let mut names = tokens(text, 0).filter(|token| token.text != ",").zip(is_used);
    let mut earlier = HashSet::new();
    let mut doubts = Vec::new();
    for &size in &problem.blocks {
        let block: Vec<_> = names.by_ref().take(size as usize).collect();
        let may_be_word = |name: &Token| name.text.chars().all(|c| earlier.contains(&c));
        if block.iter().all(|(name, is_used)| !is_used && may_be_word(name)) {
            doubts.push((block[0].0.at, BLOCK));
        }
        earlier.extend(block.iter().flat_map(|(name, _)| name.text.chars()));
    }
    doubts
}

/// In a list of relations or of words.
pub fn in_relations(text: &str, list: Range<usize>) -> Vec<Doubt> {
    let tokens: Vec<_> = tokens(&text[..list.end], list.start).collect();
    let mut doubts = Vec::new();
    let mut line_indent = 0;
    let mut generator_indent = 0;
    for (index, token) in tokens.iter().enumerate() {
        line_indent = token.indent().unwrap_or(line_indent);
        let before = &tokens[..index];
        if before.last().is_none_or(|last| last.text == ",") {
            generator_indent = line_indent;
        } else if token.text == "-" && token.indent().is_some_and(|it| it <= generator_indent) {
            doubts.push((token.at, JOINED));
        }
        let [earlier @ .., operand, operator] = before else { continue };
        let mut unsigned = earlier.iter().rev().skip_while(|token| token.text == "-");
        let is_exponent = unsigned.next().is_some_and(|last| last.text == "^");
        if is_exponent && operator.text == "/" && token.is_number() {
            doubts.push((operator.at, EXPONENT));
        }
        if is_exponent || !operator.gap.is_empty() {
            continue;
        }
        match (operand.is_number(), operator.text, token.gap.is_empty()) {
            (true, ",", true) if token.is_number() => doubts.push((operator.at, COMMA)),
            (false, "*", false) => doubts.push((operator.at, STAR)),
            _ => {}
        }
    }
    let has_bullet = |generator: &[Token]| match generator {
        [dash, next, ..] => dash.text == "-" && dash.indent().is_some() && !next.gap.is_empty(),
        _ => false,
    };
    let mut generators = tokens.split(|token| token.text == ",");
    doubts.extend(generators.clone().filter(|it| has_label(it)).map(|it| (it[0].at, LABEL)));
    if generators.clone().count() > 1 && generators.all(has_bullet) {
        doubts.push((tokens[0].at, BULLET));
    }
    if is_one_square_bracket(&tokens) {
        doubts.push((tokens[0].at, if is_bare_commutator(&tokens) { LIST } else { LIKELY_LIST }));
    }
    doubts
}

fn has_label(generator: &[Token]) -> bool {
    let [open, _, close, next, ..] = generator else { return false };
    (open.text, close.text) == ("(", ")") && !next.gap.is_empty() && !"*/^=".contains(next.text)
}

/// `[a, b]`, with no space inside its ends.
fn is_bare_commutator(bracket: &[Token]) -> bool {
    let [_, first, _, second, close] = bracket else { return false };
    !first.is_number() && !second.is_number() && first.gap.is_empty() && close.gap.is_empty()
}

fn is_one_square_bracket(tokens: &[Token]) -> bool {
    let mut depth = 0;
    let is_outside = |token: &Token| {
        depth += i32::from(token.text == "[") - i32::from(token.text == "]");
        depth == 0
    };
    tokens.len() > 1 && tokens.iter().position(is_outside) == Some(tokens.len() - 1)
}
