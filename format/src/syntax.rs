//! The plain problem syntax: variables, the characteristic, then sums of products.

mod fractions;
mod notes;
mod scalars;

use crate::{
    Characteristic, Extension, Letter, Limit, Limits, Module, Polynomial, Problem, Side, Structure,
    Word, name_length,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::collections::{BTreeMap, HashMap};

/// The first node of a polynomial's map has room for eleven terms.
const BYTES_PER_GENERATOR: u64 = 1024;
/// A term's share of a map, and the smallest allocations of its word and its two integers.
const BYTES_PER_TERM: u64 = 256;
/// The characters of a name that an error repeats: enough to find it.
const LONGEST_QUOTE: usize = 80;

/// What a problem file says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProblemFile {
    /// The problem. Weights that the file leaves out are 1.
    pub problem: Problem,
    /// Over GF(p), the coefficients of the problem are reduced.
    pub characteristic: Characteristic,
    /// Parameters, a root or both. Its conditions are the factors of the coefficients as they are written,
    /// which may be repeated, and may have the exponent 0.
    pub extension: Option<Extension>,
    /// The generators of a module are the last variables of the problem.
    pub structure: Structure,
    /// Whether the file has a `weights:` line.
    pub states_weights: bool,
    /// A sentence for each place that may have been meant otherwise: its line, and how it was read.
    /// After the first twenty, one more gives the number of the others.
    pub notes: Vec<String>,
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

/// Reads a problem over Q in the plain syntax, within the default [`Limits`] for its size.
pub fn parse_problem(text: &str) -> Result<ProblemFile, SyntaxError> {
    parse(text, &Limits::for_size(text.len()), Fields::OnlyQ)
}

/// Reads a problem over any field, within the limits on words, coefficients and memory.
pub fn parse_problem_within(text: &str, limits: &Limits) -> Result<ProblemFile, SyntaxError> {
    parse(text, limits, Fields::Any)
}

/// A caller that knows only Q must not be given a problem over another field.
#[derive(PartialEq)]
enum Fields {
    OnlyQ,
    Any,
}

fn parse(text: &str, limits: &Limits, fields: Fields) -> Result<ProblemFile, SyntaxError> {
    let mut parser = Parser {
        text,
        rest: text,
        limits,
        characteristic: Characteristic::ZERO,
        extension: Extension::default(),
        memory: 0,
    };
    parser.file(fields).map_err(|message| {
        let (line, column) = position(&text[..parser.offset()]);
        SyntaxError { line, column, message }
    })
}

/// The line and column of what follows `before`, both from 1.
fn position(before: &str) -> (usize, usize) {
    let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let column = before.chars().rev().take_while(|c| !['\n', '\r'].contains(c)).count();
    (line_ends + 1, column + 1)
}

fn digits_length(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    limits: &'a Limits,
    characteristic: Characteristic,
    /// It has no parameters if there is none.
    extension: Extension,
    /// The bytes that the generators read so far take, apart from their digits.
    memory: u64,
}

type Parsed<T> = Result<T, String>;

impl<'a> Parser<'a> {
    fn file(&mut self, fields: Fields) -> Parsed<ProblemFile> {
        let mut problem = self.variables()?;
        self.characteristic = self.characteristic(&fields)?;
        if fields == Fields::Any {
            self.declare_extension()?;
        }
        let weights = self.weights()?;
        let states_weights = weights.is_some();
        problem.weights = weights.unwrap_or_else(|| vec![1; problem.variables.len()]);
        problem.side = self.side()?;
        let structure = if fields == Fields::Any {
            self.structure(&mut problem)?
        } else {
            Structure::default()
        };
        problem.validate().map_err(|error| error.to_string())?;
        if self.has_extension() {
            self.extension.validate(&problem).map_err(|error| error.to_string())?;
        }
        let body = self.offset();
        problem.generators = self.generators(&problem.variables)?;
        let notes = notes::find(self.text, body, &problem, structure);
        let extension = self.has_extension().then(|| std::mem::take(&mut self.extension));
        Ok(ProblemFile {
            problem,
            characteristic: self.characteristic,
            extension,
            structure,
            states_weights,
            notes,
        })
    }

    /// A problem with nothing but variables and blocks.
    fn variables(&mut self) -> Parsed<Problem> {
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
                self.end_of_line()?;
                return Ok(problem);
            }
        }
    }

    fn characteristic(&mut self, fields: &Fields) -> Parsed<Characteristic> {
        let digits = self.digits().unwrap_or_default();
        if *fields == Fields::OnlyQ && digits != "0" {
            return Err("expected the characteristic 0: only Q is supported".into());
        }
        let found = digits.parse().ok().map(Characteristic::new).filter(|found| found.is_valid());
        let found = found.ok_or("expected the characteristic: 0, or a prime below 2^62")?;
        self.end_of_line().map(|()| found)
    }

    fn weights(&mut self) -> Parsed<Option<Vec<u32>>> {
        if !self.eat("weights:") {
            return Ok(None);
        }
        let mut weights = vec![self.small()?];
        while self.eat(",") {
            weights.push(self.small()?);
        }
        self.end_of_line()?;
        Ok(Some(weights))
    }

    fn side(&mut self) -> Parsed<Side> {
        if !self.eat("side:") {
            return Ok(Side::TwoSided);
        }
        let named = Side::NAMES.iter().find(|(_, name)| self.eat(name));
        let &(side, _) = named.ok_or("expected left, right or two-sided")?;
        self.end_of_line()?;
        Ok(side)
    }

    fn structure(&mut self, problem: &mut Problem) -> Parsed<Structure> {
        let wreath = self.eat("order:");
        if wreath {
            self.eat("wreath").then_some(()).ok_or("expected wreath")?;
            self.end_of_line()?;
        }
        let side = Side::NAMES[1..].iter().find(|side| self.eat(&format!("{} module:", side.1)));
        let Some(&(side, _)) = side else { return Ok(Structure { wreath, module: None }) };
        let Problem { variables, blocks, .. } = self.variables()?;
        let ([rank], Some(last)) = (&blocks[..], problem.blocks.last_mut()) else {
            return Err("expected the generators of the module on one line".into());
        };
        *last += rank;
        problem.weights.extend(variables.iter().map(|_| 1));
        problem.variables.extend(variables);
        Ok(Structure { wreath, module: Some(Module { side, rank: *rank }) })
    }

    fn generators(&mut self, variables: &[String]) -> Parsed<Vec<Polynomial>> {
        let letters = variables.iter().map(String::as_str).zip(0..).collect();
        let mut generators = Vec::new();
        while !self.rest.trim_start().is_empty() {
            if !generators.is_empty() && !self.eat(",") {
                return Err("expected +, -, * or a comma".into());
            }
            self.allocate(BYTES_PER_GENERATOR)?;
            generators.push(self.polynomial(&letters)?);
        }
        Ok(generators)
    }

    fn polynomial(&mut self, letters: &HashMap<&str, Letter>) -> Parsed<Polynomial> {
        let mut terms = BTreeMap::<Word, Vec<BigRational>>::new();
        while let Some(negative) = self.sign(terms.is_empty()) {
            self.allocate(BYTES_PER_TERM)?;
            let (mut word, coefficient) = self.term(letters)?;
            word.shrink_to_fit();
            let like_terms = terms.entry(word).or_insert_with(|| Vec::with_capacity(1));
            if self.has_extension() && !like_terms.is_empty() {
                return Err("with parameters or a root, like terms must be collected".into());
            }
            like_terms.push(if negative { -coefficient } else { coefficient });
        }
        let sums = terms.into_iter().map(|(word, like_terms)| Ok((word, self.sum(&like_terms)?)));
        let mut polynomial = sums.collect::<Parsed<Polynomial>>()?;
        polynomial.retain(|_, coefficient| !coefficient.is_zero());
        self.characteristic.reduced_polynomial(polynomial).ok_or_else(|| "division by zero".into())
    }

    fn has_extension(&self) -> bool {
        !self.extension.parameters.is_empty()
    }

    /// Whether the next term is negative, if there is one. Only the first needs no sign.
    fn sign(&mut self, is_first: bool) -> Option<bool> {
        let is_negative = self.eat("-");
        (is_negative || self.eat("+") || is_first).then_some(is_negative)
    }

    fn number_is_ahead(&self) -> bool {
        self.rest.trim_start().starts_with(|c: char| c.is_ascii_digit())
    }

    /// By halves, so that one long number is not worked on again for each of many short ones.
    fn sum(&self, values: &[BigRational]) -> Parsed<BigRational> {
        if let [only] = values {
            return Ok(only.clone());
        }
        let (left, right) = values.split_at(values.len() / 2);
        let sum = fractions::add(&self.sum(left)?, &self.sum(right)?);
        self.admit(Limit::CoefficientBits, sum.denom().bits())?;
        Ok(sum)
    }

    /// The coefficient that starts a term, or 1; and whether a word follows.
    fn fraction(&mut self) -> Parsed<(BigRational, bool)> {
        if !self.number_is_ahead() {
            return Ok((BigRational::one(), true));
        }
        let numerator = self.big()?;
        let denominator = if self.eat("/") { self.big()? } else { BigInt::one() };
        if self.characteristic.annihilates(&denominator) {
            return Err(format!("division by zero in {}", self.characteristic));
        }
        Ok((fractions::reduced(numerator, denominator), self.eat("*")))
    }

    fn term(&mut self, letters: &HashMap<&str, Letter>) -> Parsed<(Word, BigRational)> {
        let mut word = Word::new();
        let (coefficient, has_word) =
            if self.has_extension() { self.scalar()? } else { self.fraction()? };
        if !has_word {
            return Ok((word, coefficient));
        }
        loop {
            let name = self.name()?;
            let undeclared = || format!("{name:.LONGEST_QUOTE$} is not declared");
            let letter = letters.get(name).ok_or_else(undeclared)?;
            let power = if self.eat("^") { self.small()? } else { 1 };
            self.admit(Limit::WordLength, word.len() as u64 + u64::from(power))?;
            self.allocate(size_of::<Letter>() as u64 * u64::from(power))?;
            word.extend(std::iter::repeat_n(letter, power as usize));
            if !self.eat("*") {
                return Ok((word, coefficient));
            }
        }
    }

    fn allocate(&mut self, bytes: u64) -> Parsed<()> {
        self.memory += bytes;
        self.admit(Limit::Memory, self.memory)
    }

    fn admit(&self, limit: Limit, amount: u64) -> Parsed<()> {
        let admitted = self.limits.admit(limit, amount);
        admitted.map_err(|limit| format!("over the size limit of a problem file: {limit}"))
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Each part of the header ends its line, or `0-x` would be a characteristic and a generator.
    fn end_of_line(&self) -> Parsed<()> {
        let mut line = self.rest.chars().take_while(|c| !['\n', '\r'].contains(c));
        line.all(char::is_whitespace).then_some(()).ok_or_else(|| "expected a new line".into())
    }

    fn eat(&mut self, token: &str) -> bool {
        let Some(rest) = self.rest.trim_start().strip_prefix(token) else { return false };
        self.rest = rest;
        true
    }

    fn take(&mut self, what: &str, length: fn(&str) -> usize) -> Parsed<&'a str> {
        self.rest = self.rest.trim_start();
        let (token, rest) = self.rest.split_at(length(self.rest));
        self.rest = rest;
        if token.is_empty() { Err(format!("expected {what}")) } else { Ok(token) }
    }

    fn name(&mut self) -> Parsed<&'a str> {
        self.take("a variable", name_length)
    }

    fn digits(&mut self) -> Parsed<&'a str> {
        self.take("a number", digits_length)
    }

    fn small(&mut self) -> Parsed<u32> {
        self.digits()?.parse().map_err(|_| "expected a number below 2^32".into())
    }

    fn big(&mut self) -> Parsed<BigInt> {
        let digits = self.digits()?;
        // A digit holds at least three bits.
        self.admit(Limit::CoefficientBits, 3 * digits.len() as u64)?;
        digits.parse().map_err(|_| "expected a number".into())
    }
}
