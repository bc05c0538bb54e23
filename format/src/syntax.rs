//! The plain problem syntax: variables, the characteristic, then sums of products.

use crate::{Letter, Limit, Limits, Polynomial, Problem, Side, Word, name_length};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::collections::HashMap;

/// What a problem file says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProblemFile {
    /// The problem. Weights that the file leaves out are 1.
    pub problem: Problem,
    /// Whether the file has a `weights:` line.
    pub states_weights: bool,
}

/// Why and where text is not a problem in the plain syntax.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
#[allow(missing_docs)]
pub struct SyntaxError {
    pub line: usize,
    pub column: usize,
    pub message: String,
}

/// Reads a problem in the plain syntax, within the default [`Limits`] for its size.
pub fn parse_problem(text: &str) -> Result<ProblemFile, SyntaxError> {
    let mut parser = Parser { rest: text, limits: Limits::for_size(text.len()), letters: 0 };
    parser.file().map_err(|message| {
        let before = &text[..text.len() - parser.rest.len()];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        SyntaxError { line: before.matches('\n').count() + 1, column, message }
    })
}

struct Parser<'a> {
    rest: &'a str,
    limits: Limits,
    letters: u64,
}

type Parsed<T> = Result<T, String>;

impl<'a> Parser<'a> {
    fn file(&mut self) -> Parsed<ProblemFile> {
        let mut problem = Problem::default();
        let mut block = 0;
        loop {
            problem.variables.push(self.name()?.into());
            block += 1;
            let more = self.eat(",");
            if !more || self.end_of_line().is_ok() {
                problem.blocks.push(std::mem::take(&mut block));
            }
            if !more {
                break;
            }
        }
        self.end_of_line()?;
        if self.digits() != Ok("0") {
            return Err("expected the characteristic 0: only Q is supported".into());
        }
        self.end_of_line()?;
        let states_weights = self.eat("weights:");
        problem.weights = if states_weights { vec![] } else { vec![1; problem.variables.len()] };
        while states_weights && (problem.weights.is_empty() || self.eat(",")) {
            problem.weights.push(self.small()?);
        }
        self.end_of_line()?;
        if self.eat("side:") {
            let side = Side::NAMES.iter().find(|(_, name)| self.eat(name));
            problem.side = side.ok_or("expected left, right or two-sided")?.0;
        }
        self.end_of_line()?;
        problem.validate().map_err(|error| error.to_string())?;
        let letters = problem.variables.iter().map(String::as_str).zip(0..).collect();
        while !self.rest.trim_start().is_empty() {
            if !problem.generators.is_empty() && !self.eat(",") {
                return Err("expected +, -, * or a comma".into());
            }
            problem.generators.push(self.polynomial(&letters)?);
        }
        Ok(ProblemFile { problem, states_weights })
    }

    fn polynomial(&mut self, letters: &HashMap<&str, Letter>) -> Parsed<Polynomial> {
        let mut sum = Polynomial::new();
        loop {
            let negative = self.eat("-");
            if !negative && !self.eat("+") && !sum.is_empty() {
                sum.retain(|_, coefficient| !coefficient.is_zero());
                return Ok(sum);
            }
            let (word, coefficient) = self.term(letters)?;
            let coefficient = if negative { -coefficient } else { coefficient };
            sum.entry(word).and_modify(|sum| *sum += &coefficient).or_insert(coefficient);
        }
    }

    fn term(&mut self, letters: &HashMap<&str, Letter>) -> Parsed<(Word, BigRational)> {
        let (mut word, mut coefficient) = (Word::new(), BigRational::one());
        if self.rest.trim_start().starts_with(|c: char| c.is_ascii_digit()) {
            let numerator = self.big()?;
            let denominator = if self.eat("/") { self.big()? } else { BigInt::one() };
            if denominator.is_zero() {
                return Err("division by zero".into());
            }
            coefficient = BigRational::new(numerator, denominator);
            if !self.eat("*") {
                return Ok((word, coefficient));
            }
        }
        loop {
            let name = self.name()?;
            let letter = letters.get(name).ok_or_else(|| format!("{name} is not declared"))?;
            let power = if self.eat("^") { self.small()? } else { 1 };
            self.letters += u64::from(power);
            self.admit(Limit::WordLength, word.len() as u64 + u64::from(power))?;
            self.admit(Limit::Memory, 2 * self.letters)?;
            word.extend(std::iter::repeat_n(letter, power as usize));
            if !self.eat("*") {
                return Ok((word, coefficient));
            }
        }
    }

    fn admit(&self, limit: Limit, amount: u64) -> Parsed<()> {
        self.limits.admit(limit, amount).map_err(|_| "over the size limit of a problem file".into())
    }

    /// Each part of the header ends its line, or `0-x` would be a characteristic and a generator.
    fn end_of_line(&self) -> Parsed<()> {
        let mut line = self.rest.chars().take_while(|c| !['\n', '\r'].contains(c));
        line.all(char::is_whitespace).then_some(()).ok_or_else(|| "expected a new line".into())
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, what: &str, length: fn(&str) -> usize) -> Parsed<&'a str> {
        self.rest = self.rest.trim_start();
        let token;
        (token, self.rest) = self.rest.split_at(length(self.rest));
        if token.is_empty() { Err(format!("expected {what}")) } else { Ok(token) }
    }

    fn name(&mut self) -> Parsed<&'a str> {
        self.take("a variable", name_length)
    }

    fn digits(&mut self) -> Parsed<&'a str> {
        self.take("a number", |text| text.bytes().take_while(u8::is_ascii_digit).count())
    }

    fn small(&mut self) -> Parsed<u32> {
        self.digits()?.parse().map_err(|_| "expected a number below 2^32".into())
    }

    fn big(&mut self) -> Parsed<BigInt> {
        let digits = self.digits()?;
        self.admit(Limit::CoefficientBits, 3 * digits.len() as u64)?;
        digits.parse().map_err(|_| "expected a number".into())
    }
}
