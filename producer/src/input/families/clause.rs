//! The clause `for i in 1..n, j in 1..n if i < j`, and where it starts and ends.

use super::formula::Formula;
use super::scope::{MOST_NAMES, refuse_declared};
use crate::input::error::{Fault, Parsed};
use crate::input::names::Names;
use crate::input::tokens::{Kind, RANGE, Token, outermost};

const FORM: &str = "write for i in 1..n, j in 1..n if i < j";

#[derive(Default)]
pub struct Clause {
    /// The outermost first.
    pub loops: Vec<Loop>,
}

pub struct Loop {
    pub name: String,
    pub at: usize,
    pub first: Formula,
    pub last: Formula,
    pub condition: Option<Formula>,
}

impl Clause {
    pub fn refuse_declared(&self, names: &Names) -> Parsed<()> {
        self.loops.iter().try_for_each(|it| refuse_declared(&it.name, it.at, names))
    }

    /// Adds the loops of `i, j in 1..n if i < j`. The condition goes with the last.
    fn add(&mut self, part: &[Token], at: usize) -> Parsed<()> {
        let malformed = || Fault::new(at, "expected a name, in and a range", FORM);
        let (listed, rest) = part.split_at(loop_names(part).ok_or_else(malformed)?);
        let (range, condition) = match rest.iter().position(|token| token.name() == Some("if")) {
            Some(word) => (&rest[1..word], Some(Formula::read(&rest[word + 1..], rest[word].at)?)),
            None => (&rest[1..], None),
        };
        let dots = range.iter().position(|token| token.is(RANGE)).ok_or_else(malformed)?;
        for token in listed.iter().step_by(2) {
            self.loops.push(Loop {
                name: token.name().unwrap_or_default().into(),
                at: token.at,
                first: Formula::read(&range[..dots], range[dots].at)?,
                last: Formula::read(&range[dots + 1..], range[dots].at)?,
                condition: None,
            });
        }
        if let Some(last) = self.loops.last_mut() {
            last.condition = condition;
        }
        Ok(())
    }
}

/// The number of tokens before `in`, if `tokens` start as `i in 1..` or `i, j in 1..` does.
/// Without the range, these words may be products of variables.
fn loop_names(tokens: &[Token]) -> Option<usize> {
    let is_listed =
        |pair: &&[Token]| matches!(pair, [name, comma] if name.name().is_some() && comma.is(","));
    let length = 2 * tokens.chunks(2).take(MOST_NAMES).take_while(is_listed).count() + 1;
    let [name, word, range @ ..] = tokens.get(length - 1..)? else { return None };
    if name.name().is_none() || word.name() != Some("in") {
        return None;
    }
    let goes_on = |token: &&Token| token.kind != Kind::LineBreak && token.name() != Some("in");
    range.iter().take_while(goes_on).any(|token| token.is(RANGE)).then_some(length)
}

pub fn starts(tokens: &[Token]) -> bool {
    matches!(tokens, [word, rest @ ..] if word.name() == Some("for") && loop_names(rest).is_some())
}

/// Whether a comma in a clause belongs to it, given what comes `after` the comma.
pub fn goes_on(after: &[Token]) -> bool {
    let breaks = after.iter().take_while(|token| token.kind == Kind::LineBreak).count();
    loop_names(&after[breaks..]).is_some()
}

pub fn position(tokens: &[Token]) -> Option<usize> {
    outermost(tokens).find(|&index| starts(&tokens[index..]))
}

/// What comes before the clause, or everything.
pub fn template(tokens: &[Token]) -> &[Token] {
    &tokens[..position(tokens).unwrap_or(tokens.len())]
}

pub fn refuse(tokens: &[Token]) -> Parsed<()> {
    let help = "ask about each member, or about sum(... for ...)";
    position(tokens).map_or(Ok(()), |index| {
        Err(Fault::new(tokens[index].at, "expected one polynomial, not a family", help))
    })
}

/// The template and its clause, which has no loops if there is none.
pub fn split(tokens: &[Token]) -> Parsed<(&[Token], Clause)> {
    let template = template(tokens);
    let mut rest = &tokens[template.len()..];
    if let ([], [word, ..]) = (template, rest) {
        return Err(Fault::new(
            word.at,
            "nothing comes before this for",
            "put it after a relation",
        ));
    }
    let mut clause = Clause::default();
    while let [separator, after @ ..] = rest {
        let names = loop_names(after).unwrap_or(0);
        let is_end = |&index: &usize| {
            index >= names && (after[index].is(",") || after[index].name() == Some("for"))
        };
        let part;
        (part, rest) = after.split_at(outermost(after).find(is_end).unwrap_or(after.len()));
        clause.add(part, separator.at)?;
    }
    Ok((template, clause))
}

/// The entries of a list, each with the separator after it. A clause keeps its own commas.
pub fn entries(tokens: &[Token]) -> Vec<(&[Token], Option<&Token>)> {
    let mut entries = Vec::new();
    let mut start = 0;
    let mut in_clause = false;
    for index in outermost(tokens) {
        let token = &tokens[index];
        in_clause |= starts(&tokens[index..]);
        if token.is(";") || token.is(",") && !(in_clause && goes_on(&tokens[index + 1..])) {
            entries.push((&tokens[start..index], Some(token)));
            start = index + 1;
            in_clause = false;
        }
    }
    entries.push((&tokens[start..], None));
    entries
}
