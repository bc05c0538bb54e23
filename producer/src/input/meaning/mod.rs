//! What a tree means. Relations, definitions, queries and claimed bases all get their meaning here.
//!
//! An index, a range or an exponent is a whole number. A bracket around all relations may be a
//! list. Anything else is a [`Value`], which knows its [`Kind`](kind::Kind).

mod advice;
mod brackets;
mod calls;
mod conjugation;
pub mod definitions;
mod guards;
mod kind;
pub mod lists;
pub mod named;
pub mod names;
pub mod numbers;
mod relations;
pub mod scope;
pub mod steps;
pub mod suffixes;
pub mod value;

use super::ambiguity::numbers::Scientific;
use super::ambiguity::powers;
use super::error::{Fault, Parsed};
use super::syntax::tree::{Factor, Shape, Sum};
use super::syntax::{clause, expression};
use super::tokens::{Token, spaces_its_signs, unknown};
use crate::algebra::combination::Combination;
use crate::algebra::conventions::Conventions;
use crate::algebra::field::Field;
use crate::algebra::presentation::Presentation;
use guards::Directions;
use kind::Kinds;
use names::Names;
use num_bigint::BigInt;
use num_rational::BigRational;
use scope::Scope;
use std::borrow::Cow;
use std::cell::LazyCell;
use value::{Arithmetic, Value};

/// Reads the expressions of one text, within the limits of that text.
pub struct Reader<'a> {
    presentation: &'a Presentation,
    conventions: &'a Conventions,
    pub names: Names<'a>,
    pub scope: Scope,
    pub definitions: Cow<'a, [(String, Combination)]>,
    arithmetic: Arithmetic<'a>,
    directions: Directions,
    /// `[a, b]` is a⁻¹b⁻¹ab.
    commutes_as_group: bool,
    /// A relation of a monoid or a semigroup has named its zero.
    pub has_zero: bool,
}

impl AsMut<Scope> for Reader<'_> {
    fn as_mut(&mut self) -> &mut Scope {
        &mut self.scope
    }
}

impl<'a> Reader<'a> {
    /// For a text of so many bytes. The presentation need not have its relations yet.
    pub fn new(
        presentation: &'a Presentation,
        conventions: &'a Conventions,
        scope: Scope,
        length: usize,
    ) -> Self {
        Self {
            presentation,
            conventions,
            names: Names::of(presentation, conventions),
            scope,
            definitions: Cow::Borrowed(&conventions.definitions),
            arithmetic: Arithmetic::new(Kinds { presentation, conventions }, length),
            directions: Directions::default(),
            commutes_as_group: conventions.marks.is_group,
            has_zero: false,
        }
    }

    /// The same, but it multiplies out single terms alone.
    pub fn deferring(mut self) -> Self {
        self.arithmetic.defers = true;
        self
    }

    fn field(&self) -> &'a Field {
        &self.presentation.field
    }

    /// The trees between the signs `=`. Loops of `around` count as well as those in `tokens`.
    fn chain<'t>(&self, tokens: &'t [Token], around: &[Token], at: usize) -> Parsed<Vec<Sum<'t>>> {
        let is_loose = |&at: &usize| tokens[at].is_word("for") && !clause::starts(&tokens[at..]);
        if let Some(at) = (0..tokens.len()).find(is_loose).filter(|_| !self.names.is_word("for")) {
            return Err(clause::malformed(tokens[at].at));
        }
        let spaces_signs = LazyCell::new(|| spaces_its_signs(tokens));
        let in_loops = LazyCell::new(|| clause::bound_names(around));
        let is_number = |number: &Scientific| {
            let letters = number.tokens[1].name().unwrap_or_default();
            let is_index = self.scope.value(letters).is_some() || in_loops.contains(&letters);
            Ok(!is_index && number.is_number(&self.names, *spaces_signs)?)
        };
        expression::chain(tokens, at, &is_number)
    }

    fn sum(&mut self, sum: &Sum) -> Parsed<Value> {
        let mut total = Value::Expanded(Combination::zero());
        for term in &sum.terms {
            let first = &term.factors[0];
            let product = self.product(&term.factors)?;
            let is_negated = term.is_subtracted != first.is_negated;
            total = self.arithmetic.add(total, product, is_negated, first.at())?;
        }
        Ok(total)
    }

    /// The sign of the first factor is left to the sum.
    fn product(&mut self, mut rest: &[Factor]) -> Parsed<Value> {
        powers::check(rest, &self.names, &mut self.scope.notes)?;
        let mut product = self.factor(&mut rest)?;
        let mut divisor = None;
        while let Some(next) = rest.first() {
            let at = next.at();
            if next.follows("%") {
                return Err(unknown(at, '%'));
            }
            let mut factor = self.factor(&mut rest)?;
            if let Some(divisor) = divisor.filter(|_| next.operator.is_none()) {
                self.judge_after_divisor(divisor, next, &factor)?;
            }
            divisor = next.follows("/").then_some(next);
            if divisor.is_some() {
                factor = self.reciprocal(&factor, at)?;
            }
            if next.is_negated {
                factor = self.arithmetic.negated(factor);
            }
            product = self.arithmetic.multiply(product, factor, at)?;
        }
        Ok(product)
    }

    /// Takes the first of `rest`, and any further ones that are its indices or its arguments.
    fn factor(&mut self, rest: &mut &[Factor]) -> Parsed<Value> {
        let first = &rest[0];
        *rest = &rest[1..];
        let at = first.atom.at();
        let base = match &first.atom.shape {
            &Shape::Name(name) => return self.named(name, first, rest),
            &Shape::Number(digits, exponent) => self.number(digits, exponent, at)?,
            Shape::Brackets(open, entries) => self.bracketed(*open, entries, &first.atom)?,
        };
        self.with_suffixes(base, &first.suffixes, rest)
    }

    fn number(&mut self, digits: &str, power_of_ten: Option<i64>, at: usize) -> Parsed<Value> {
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        let numerator: BigInt = [whole, decimals].concat().parse().unwrap_or_default();
        let value = match decimals.len() {
            0 => numerator.into(),
            places => BigRational::new(numerator, num_traits::pow(10.into(), places)),
        };
        let value = self.constant(value, at)?;
        let Some(exponent) = power_of_ten else { return Ok(value) };
        let ten = BigRational::from(BigInt::from(10));
        let base = self.constant(if exponent < 0 { ten.recip() } else { ten }, at)?;
        let scale = self.arithmetic.power(base, exponent.unsigned_abs(), at)?;
        self.arithmetic.multiply(value, scale, at)
    }

    fn whole(&self, value: impl Into<BigInt>, at: usize) -> Parsed<Value> {
        self.constant(value.into().into(), at)
    }

    /// A denominator that vanishes is refused where it is written.
    fn constant(&self, value: BigRational, at: usize) -> Parsed<Value> {
        self.field().fraction(value).map(Value::constant).map_err(|_| self.vanishing(at))
    }

    fn vanishing(&self, at: usize) -> Fault {
        let field = self.field();
        if field.is_rational() {
            return Fault::new(at, "division by zero", "correct the divisor");
        }
        let message = format!("division by zero: the denominator vanishes in {field}");
        Fault::new(at, message, "multiply the relation by the denominator first")
    }
}
