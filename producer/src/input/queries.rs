//! Polynomials, queries and signatures in an algebra that has been read already.

use super::deferral::{Arithmetic, Value};
use super::error::{Fault, InputError, Parsed};
use super::expression::Parser;
use super::families::{self, Scope};
use super::names::Names;
use super::{ambiguity, tokens};
use crate::algebra::Algebra;
use crate::algebra::evaluation::plain;
use crate::algebra::field::Field;
use crate::algebra::presentation::MIXED;
use crate::algebra::signature::Signature;
use num_traits::One;
use sigcert_format::{Expression, Polynomial, Side, Word};
use std::ops::Range;

impl Algebra {
    /// Reads a polynomial or an equation, and multiplies it out.
    pub fn parse_polynomial(&self, text: &str) -> Result<Polynomial, InputError> {
        let polynomial = Reader::of(self).polynomial(text, 0..text.len());
        polynomial.and_then(|it| self.refuse_mixed(it)).map_err(|fault| fault.in_text(text))
    }

    /// Reads a query as [`parse_polynomial`](Self::parse_polynomial) does, and gives that polynomial
    /// alone. Where it is too large to multiply out and the ideal is two-sided, its products and
    /// powers are left as they are.
    pub fn parse_query(&self, text: &str) -> Result<Expression, InputError> {
        let reader = Reader::of(self);
        let query = match reader.polynomial(text, 0..text.len()) {
            Ok(polynomial) => self.refuse_mixed(polynomial).map(plain),
            Err(fault) if self.problem().side != Side::TwoSided => Err(fault),
            // Any fault but the size is met again.
            Err(_) => reader.deferred(text).and_then(|value| match value {
                Value::Expanded(only) => self.refuse_mixed(only.into_numbers()).map(plain),
                deferred => Ok(deferred.into_expression()),
            }),
        };
        query.map_err(|fault| fault.in_text(text))
    }

    /// Reads a signature such as `x*y*[1]*y`, where generators count from 1.
    pub fn parse_signature(&self, text: &str) -> Result<Signature, InputError> {
        signature(self, text).map_err(|fault| fault.in_text(text))
    }

    fn refuse_mixed(&self, polynomial: Polynomial) -> Parsed<Polynomial> {
        if self.presentation().is_mixed(&polynomial) {
            return Err(Fault::new(0, format!("this {MIXED}"), "put a generator in each term"));
        }
        Ok(polynomial)
    }
}

struct Reader<'a> {
    names: Names<'a>,
    field: &'a Field,
    constants: &'a [(String, i64)],
}

impl<'a> Reader<'a> {
    fn of(algebra: &'a Algebra) -> Self {
        Self::over(algebra.field(), &algebra.presentation().constants, algebra)
    }

    fn over(field: &'a Field, constants: &'a [(String, i64)], algebra: &'a Algebra) -> Self {
        let names = Names::with_parameters(&algebra.problem().variables, field.parameters());
        Self { names: names.with_marks(algebra.marks().clone()), field, constants }
    }

    fn polynomial(&self, text: &str, part: Range<usize>) -> Parsed<Polynomial> {
        let read = || {
            let tokens = self.one_line(&text[part.clone()])?;
            Parser::new(&tokens, &self.names, &mut Arithmetic::expanding(text, self.field))
                .polynomial()
        };
        read().map_err(|fault| Fault { at: fault.at + part.start, ..fault })
    }

    fn deferred(&self, text: &str) -> Parsed<Value> {
        let tokens = self.one_line(text)?;
        Parser::new(&tokens, &self.names, &mut Arithmetic::deferring(text, self.field)).equation()
    }

    fn one_line(&self, text: &str) -> Parsed<Vec<tokens::Token>> {
        let mut tokens = tokens::split(text)?;
        tokens.retain(|token| token.kind != tokens::Kind::LineBreak);
        ambiguity::stars::check(&tokens, false)?;
        families::single(&tokens, &self.names, &mut Scope::with_constants(self.constants))
    }
}

fn signature(algebra: &Algebra, text: &str) -> Parsed<Signature> {
    let problem = algebra.problem();
    let form = "a signature is a word, a generator's number in brackets, and a word: x*y*[1]*y";
    let number_at = |open: usize| {
        let length = text[open..].find(']')?;
        let through = &text[..=open + length];
        let in_name = problem.variables.iter().any(|name| through.ends_with(name.as_str()));
        let number = text[open + 1..open + length].trim().parse::<usize>().ok()?;
        (!in_name).then_some((open, number, open + length + 1))
    };
    let Some((open, number, close)) = text.match_indices('[').find_map(|at| number_at(at.0)) else {
        return Err(Fault::new(0, "the generator is missing", form));
    };
    let count = problem.generators.len();
    if !(1..=count).contains(&number) {
        let help = format!("generators count from 1, and the problem has {count}");
        return Err(Fault::new(open, format!("there is no generator {number}"), help));
    }
    // Modulo a prime, another number than 1 could pass for it.
    let rationals = Field::default();
    let reader = Reader::over(&rationals, &[], algebra);
    let word = |part: Range<usize>| {
        if part.is_empty() {
            return Ok(Word::new());
        }
        let mut terms = reader.polynomial(text, part.clone())?.into_iter();
        match (terms.next(), terms.next()) {
            (Some((word, coefficient)), None) if coefficient.is_one() => Ok(word),
            _ => Err(Fault::new(part.start, "this is not a word", form)),
        }
    };
    let joins = |c: char| c.is_whitespace() || c == '*' || c == '·';
    let left = word(0..text[..open].trim_end_matches(joins).len())?;
    let right = word(text.len() - text[close..].trim_start_matches(joins).len()..text.len())?;
    Ok(Signature { left, generator: number - 1, right })
}
