//! Polynomials, queries and signatures in an algebra that has been read already.

use super::Noted;
use super::error::{Fault, InputError, Parsed};
use super::meaning::Reader;
use super::meaning::scope::Scope;
use super::meaning::steps::Step;
use super::meaning::value::Value;
use super::source::Source;
use super::tokens::{self, without_breaks};
use crate::algebra::Algebra;
use crate::algebra::conventions::Conventions;
use crate::algebra::evaluation::plain;
use crate::algebra::presentation::Presentation;
use crate::algebra::signature::Signature;
use crate::error::Error;
use num_traits::One;
use sigcert_format::{Expression, Polynomial, Problem, Side, Word};
use std::ops::Range;

impl Algebra {
    /// Reads a polynomial or an equation, and multiplies it out.
    pub fn parse_polynomial(&self, text: &str) -> Result<Polynomial, InputError> {
        let source = Source::new(text);
        let read = self.value_of(source.text.len(), query(&source.text), false);
        read.and_then(|it| it.value.into_polynomial(self.field(), 0))
            .map_err(|fault| source.error(fault))
    }

    /// Reads a query as [`parse_polynomial`](Self::parse_polynomial) does, and gives that polynomial
    /// alone. Where it is too large to multiply out and the ideal is two-sided, its products and
    /// powers are left as they are.
    pub fn parse_query(&self, text: &str) -> Result<Expression, InputError> {
        self.read_query(text).map(|read| read.value)
    }

    /// As [`parse_query`](Self::parse_query), with the notes on how the text was read.
    ///
    /// ```
    /// let plane = sigcert::Algebra::parse("x\nparameters: q", &Default::default())?;
    /// let read = plane.read_query("q^3/2*x")?;
    /// assert_eq!(read.notes, ["q^3/2 is read as (q^3)/2, and not as q^(3/2)"]);
    /// # Ok::<(), sigcert::InputError>(())
    /// ```
    pub fn read_query(&self, text: &str) -> Result<Noted<Expression>, InputError> {
        let source = Source::new(text);
        self.expression_of(source.text.len(), query(&source.text)).map_err(|it| source.error(it))
    }

    /// As [`read_query`](Self::read_query), for an expression that a program has put together.
    #[doc(hidden)]
    pub fn assemble(&self, steps: &[Step]) -> Result<Noted<Expression>, Error> {
        let length = steps.iter().map(Step::length).sum();
        let read = self.expression_of(length, |reader| reader.follow(steps));
        read.map_err(|fault| Error::Options(format!("{}\nhelp: {}", fault.message, fault.help)))
    }

    fn expression_of(
        &self,
        length: usize,
        read: impl Fn(&mut Reader) -> Parsed<Value>,
    ) -> Parsed<Noted<Expression>> {
        let Noted { value, notes } = match self.value_of(length, &read, false) {
            // Any fault but the size is met again.
            Err(_) if self.problem().side == Side::TwoSided => self.value_of(length, &read, true),
            expanded => expanded,
        }?;
        let value = match value {
            Value::Expanded(_) => plain(value.into_polynomial(self.field(), 0)?),
            deferred => deferred.into_expression(),
        };
        Ok(Noted { value, notes })
    }

    /// Reads a signature such as `x*y*[1]*y`, where generators count from 1.
    pub fn parse_signature(&self, text: &str) -> Result<Signature, InputError> {
        signature(self, text).map_err(|fault| fault.in_text(text))
    }

    pub(super) fn value_of(
        &self,
        length: usize,
        read: impl Fn(&mut Reader) -> Parsed<Value>,
        defers: bool,
    ) -> Parsed<Noted<Value>> {
        let conventions = self.conventions();
        let scope = Scope::with_numbers(&conventions.numbers);
        let reader = Reader::new(self.presentation(), conventions, scope, length);
        let mut reader = if defers { reader.deferring() } else { reader };
        let value = read(&mut reader)?;
        Ok(Noted { value, notes: reader.scope.notes.into_sorted().map(|note| note.1).collect() })
    }
}

fn query(text: &str) -> impl Fn(&mut Reader) -> Parsed<Value> {
    move |reader| reader.query(&without_breaks(&tokens::split(text)?))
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
    let variables = problem.variables.clone();
    let over_q = Presentation::from(Problem { variables, ..Problem::default() });
    let own = algebra.conventions();
    let conventions =
        Conventions { marks: own.marks.clone(), adjoints: own.adjoints, ..Conventions::default() };
    let polynomial = |text: &str| {
        let mut reader = Reader::new(&over_q, &conventions, Scope::default(), text.len());
        reader
            .equation(&without_breaks(&tokens::split(text)?), 0)?
            .into_polynomial(&over_q.field, 0)
    };
    let word = |part: Range<usize>| {
        if part.is_empty() {
            return Ok(Word::new());
        }
        let in_place = |fault: Fault| Fault { at: fault.at + part.start, ..fault };
        let mut terms = polynomial(&text[part.clone()]).map_err(in_place)?.into_iter();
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
