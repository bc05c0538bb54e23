//! The grammar of what follows `if`.

use super::expression::{formula, refuse_long};
use super::tree::Sum;
use crate::input::error::{Fault, Parsed};
use crate::input::tokens::{Token, enclosed, outermost, parts};

const COMPARISONS: &str = "=≠<>≤≥";

pub enum Condition<'t> {
    Any(Vec<Self>),
    All(Vec<Self>),
    Not(Box<Self>),
    /// The first operand, and each further one with the sign before it.
    Comparisons(Sum<'t>, Vec<(char, Sum<'t>)>),
}

impl<'t> Condition<'t> {
    /// The tokens follow the place `at`.
    pub fn read(tokens: &'t [Token], at: usize) -> Parsed<Self> {
        refuse_long(tokens, "condition", at)?;
        let at = tokens.first().map_or(at, |first| first.at);
        for (word, join) in [("or", Self::Any as fn(_) -> _), ("and", Self::All)] {
            let joined = parts(tokens, |index| tokens[index].is_word(word));
            if joined.len() > 1 {
                let read = joined.into_iter().map(|part| Self::read(part, at));
                return read.collect::<Parsed<_>>().map(join);
            }
        }
        match (tokens, enclosed(tokens)) {
            ([word, rest @ ..], _) if word.is_word("not") => {
                Ok(Self::Not(Box::new(Self::read(rest, word.at)?)))
            }
            ([open, ..], Some(inside)) if !open.is("[") => Self::read(inside, at),
            _ => Self::comparisons(tokens, at),
        }
    }

    fn comparisons(tokens: &'t [Token], at: usize) -> Parsed<Self> {
        let operands = parts(tokens, |index| tokens[index].is(COMPARISONS));
        let first = formula(operands[0], at)?;
        let signs = outermost(tokens).map(|index| &tokens[index]).filter(|it| it.is(COMPARISONS));
        let mut others: Vec<(char, Sum)> = Vec::new();
        for (sign, operand) in signs.zip(&operands[1..]) {
            if sign.is("≠") && others.last().is_some_and(|last| last.0 == '≠') {
                let (all, some) = ("that all differ", "that only neighbours do");
                let help = "write i != j and j != k and i != k";
                return Err(Fault::ambiguous(sign.at, "a chain of !=", all, some, help));
            }
            others.push((sign.symbol().unwrap_or_default(), formula(operand, sign.at)?));
        }
        if others.is_empty() {
            let help = "compare with = != < <= > >=, and join comparisons with and, or, not";
            return Err(Fault::new(at, "expected a condition, not a number", help));
        }
        Ok(Self::Comparisons(first, others))
    }
}
