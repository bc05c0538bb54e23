//! The clause `for i in 1..n, j in 1..n if i < j`, and where it starts and ends.

use super::condition::Condition;
use super::expression::formula;
use super::tree::Sum;
use crate::input::error::{Fault, Parsed};
use crate::input::tokens::{Kind, RANGE, Token, enclosed, outermost};

/// The names of `let` and `for` that may be in force at one place.
pub const MOST_NAMES: usize = 64;

pub fn malformed(at: usize) -> Fault {
    let help = "write for i in 1..n, j in n..1 by -1 if i < j";
    Fault::new(at, "expected a name, in and a range", help)
}

#[derive(Default)]
pub struct Clause<'t> {
    /// The outermost first.
    pub loops: Vec<Loop<'t>>,
}

pub struct Loop<'t> {
    pub name: &'t str,
    pub at: usize,
    pub range: Range<'t>,
    pub condition: Option<Condition<'t>>,
}

/// `1..n`, or `n..1 by -1`.
pub struct Range<'t> {
    pub first: Sum<'t>,
    pub last: Sum<'t>,
    pub step: Option<Sum<'t>>,
}

impl<'t> Range<'t> {
    /// `None` if the tokens hold no `..`.
    pub fn read(tokens: &'t [Token]) -> Parsed<Option<Self>> {
        let Some(dots) = tokens.iter().position(|token| token.is(RANGE)) else { return Ok(None) };
        let (at, rest) = (tokens[dots].at, &tokens[dots + 1..]);
        let by = rest.windows(2).position(|pair| pair[0].ends_operand() && pair[1].is_word("by"));
        let (last, step) = rest.split_at(by.map_or(rest.len(), |before| before + 1));
        let step = step.split_first().map(|(by, step)| formula(step, by.at)).transpose()?;
        Ok(Some(Self { first: formula(&tokens[..dots], at)?, last: formula(last, at)?, step }))
    }
}

impl<'t> Clause<'t> {
    /// The tokens start with `for`, or there are none.
    pub fn read(mut rest: &'t [Token]) -> Parsed<Self> {
        let mut clause = Self::default();
        while let [separator, after @ ..] = rest {
            let names = loop_names(after).unwrap_or(0);
            let is_end = |&index: &usize| {
                index >= names && (after[index].is(",") || after[index].is_word("for"))
            };
            let part;
            (part, rest) = after.split_at(outermost(after).find(is_end).unwrap_or(after.len()));
            clause.add(part, separator.at)?;
        }
        Ok(clause)
    }

    /// Adds the loops of `i, j in 1..n if i < j`. The condition goes with the last.
    fn add(&mut self, part: &'t [Token], at: usize) -> Parsed<()> {
        let malformed = || malformed(at);
        let (listed, rest) = part.split_at(loop_names(part).ok_or_else(malformed)?);
        let (range, condition) = match rest.iter().position(|token| token.is_word("if")) {
            Some(word) => {
                (&rest[1..word], Some(Condition::read(&rest[word + 1..], rest[word].at)?))
            }
            None => (&rest[1..], None),
        };
        // GAP and Sage put a range in square brackets.
        let range = enclosed(range).filter(|_| range[0].is("[")).unwrap_or(range);
        if range.first().is_some_and(|open| open.is("["))
            || outermost(range).any(|at| range[at].is(","))
        {
            return Err(malformed());
        }
        for token in listed.iter().step_by(2) {
            self.loops.push(Loop {
                name: token.name().unwrap_or_default(),
                at: token.at,
                range: Range::read(range)?.ok_or_else(malformed)?,
                condition: None,
            });
        }
        if let Some(last) = self.loops.last_mut() {
            last.condition = condition;
        }
        Ok(())
    }
}

/// The number of tokens before `in` or `=`, if `tokens` start as `i in 1..` or `i, j = 1..` does.
/// Without the range, these words may be products of variables.
fn loop_names(tokens: &[Token]) -> Option<usize> {
    let is_listed =
        |pair: &&[Token]| matches!(pair, [name, comma] if name.name().is_some() && comma.is(","));
    let length = 2 * tokens.chunks(2).take(MOST_NAMES).take_while(is_listed).count() + 1;
    let [name, word, range @ ..] = tokens.get(length - 1..)? else { return None };
    if name.name().is_none() || !word.is_word("in") && !word.is("=") {
        return None;
    }
    let goes_on = |token: &&Token| {
        token.kind != Kind::LineBreak
            && !token.is_word("in")
            && !token.is_word("for")
            && !token.is("=")
    };
    range.iter().take_while(goes_on).any(|token| token.is(RANGE)).then_some(length)
}

/// The names that the loops anywhere in `tokens` run with.
pub fn bound_names(tokens: &[Token]) -> Vec<&str> {
    let start = tokens.iter().position(|token| token.is_word("for")).unwrap_or(tokens.len());
    let heads = (start..tokens.len()).filter(|&at| tokens[at].is_word("for") || tokens[at].is(","));
    let lists = heads.filter_map(|at| Some(&tokens[at + 1..][..loop_names(&tokens[at + 1..])?]));
    lists.flatten().filter_map(Token::name).collect()
}

pub fn starts(tokens: &[Token]) -> bool {
    matches!(tokens, [word, rest @ ..] if word.is_word("for") && loop_names(rest).is_some())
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

/// The template and its clause, which has no loops if there is none.
pub fn split(tokens: &[Token]) -> Parsed<(&[Token], Clause<'_>)> {
    match tokens.split_at(template(tokens).len()) {
        ([], [word, ..]) => {
            Err(Fault::new(word.at, "nothing comes before this for", "put it after a relation"))
        }
        (template, rest) => Ok((template, Clause::read(rest)?)),
    }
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
