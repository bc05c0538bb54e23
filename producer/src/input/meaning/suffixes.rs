//! What may follow a factor: a power, an inverse, a conjugating word, or the mark of an adjoint.

use super::Reader;
use super::kind::Kind;
use super::value::Value;
use crate::algebra::combination::Combination;
use crate::algebra::conventions::{Evidence, Unconjugated};
use crate::algebra::field::Field;
use crate::input::ambiguity::powers;
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::syntax::expression::{not_an_exponent, power_of_a_power};
use crate::input::syntax::tree::{Atom, Factor, Power, Shape, Suffix};
use crate::input::tokens::{Token, spelled};

const ADD_AN_INVERSE: &str = "to invert x, add the line invertible: x and write x^-1. That adds a \
                              letter X with x*X = 1 and X*x = 1";
pub const ADD_AN_ADJOINT: &str = "write an adjoint as a', and declare it with the line adjoints: a";

impl Reader<'_> {
    /// `rest` has the factors that follow, of which the first may belong to an exponent.
    pub(super) fn with_suffixes<'f, 't>(
        &mut self,
        mut value: Value,
        suffixes: &'f [Suffix<'t>],
        rest: &mut &'f [Factor<'t>],
    ) -> Parsed<Value> {
        for (index, suffix) in suffixes.iter().enumerate() {
            let mut none = &[][..];
            let rest = if index + 1 == suffixes.len() { &mut *rest } else { &mut none };
            value = match suffix {
                Suffix::Adjoint(mark) => self.adjoint(value, mark.at)?,
                Suffix::Power(power) if self.scope.is_numeric(power.exponent.span) => {
                    self.judge_after_exponent(&power.exponent, rest)?;
                    self.power(value, power, rest)?
                }
                Suffix::Power(power) => self.conjugate(value, power, rest)?,
            };
        }
        Ok(value)
    }

    /// In `q^2i` and `q^n(n-1)` the next factor may be meant for the exponent.
    fn judge_after_exponent(&mut self, exponent: &Atom, rest: &[Factor]) -> Parsed<()> {
        let is_beside = |next: &&Factor| next.is_attached && next.operator.is_none();
        let Some(next) = rest.first().filter(is_beside).map(|next| next.atom.span) else {
            return Ok(());
        };
        let is_digits = matches!(exponent.shape, Shape::Number(..));
        if is_digits && exponent.span[0].touches(&next[0]) && self.scope.is_used_in(&next[..1]) {
            let help = "put the exponent in brackets, or write * before a factor";
            return Err(Fault::ambiguous(
                next[0].at,
                &spelled(next),
                "in the exponent",
                "a factor",
                help,
            ));
        } else if exponent.span.len() == 1 && next[0].is("(") && self.scope.is_numeric(next) {
            let text =
                || format!("{} is a factor here, and no part of the exponent", spelled(next));
            self.scope.notes.add(next[0].at, "exponent", text);
        }
        Ok(())
    }

    fn power(&mut self, mut base: Value, power: &Power, rest: &mut &[Factor]) -> Parsed<Value> {
        let (is_negative, size) = match self.scope.member(&power.exponent, rest.first())? {
            Some(_) if !rest[0].suffixes.is_empty() => return Err(power_of_a_power(power.caret)),
            Some(value) => {
                *rest = &rest[1..];
                (value < 0, value.unsigned_abs())
            }
            None => self.exponent(&power.exponent)?,
        };
        if is_negative != power.is_negated && size > 0 {
            base = self.inverse(&base, power.caret.at)?;
        }
        self.arithmetic.power(base, size, power.caret.at)
    }

    /// Its sign and its size. Digits may go beyond what a formula can hold.
    fn exponent(&self, exponent: &Atom) -> Parsed<(bool, u64)> {
        let at = exponent.at();
        let tokens = if exponent.span[0].is("({") { exponent.inside() } else { exponent.span };
        let signs = tokens.iter().take_while(|token| token.is("+-")).count();
        if let [only] = &tokens[signs..]
            && let Some(digits) = only.digits().filter(|digits| !digits.contains('.'))
        {
            let too_large =
                |_| Fault::new(at, "this exponent is over the limit of 2^64", "use a smaller one");
            let is_negative = tokens.iter().filter(|token| token.is("-")).count() % 2 == 1;
            return Ok((is_negative, digits.parse().map_err(too_large)?));
        }
        let is_fraction = |token: &Token| {
            token.is("/") || token.digits().is_some_and(|digits| digits.contains('.'))
        };
        match self.scope.atom(exponent) {
            Ok(value) => Ok((value < 0, value.unsigned_abs())),
            Err(fault) if self.scope.is_used_in(tokens) || !tokens.iter().any(is_fraction) => {
                Err(fault)
            }
            Err(_) => Err(Fault { help: powers::ROOT.into(), ..not_an_exponent(at) }),
        }
    }

    /// The inverse of a scalar, or of a term whose letters are invertible.
    pub(super) fn inverse(&self, value: &Value, at: usize) -> Parsed<Value> {
        if let Value::Expanded(term) = value
            && let (1, Some((word, coefficient))) = (term.len(), term.first_key_value())
            && let Some(word) = self.conventions.marks.inverses.word(word)
        {
            let coefficient = self.field().invert(coefficient).map_err(Fault::of(at))?;
            return Ok(Value::Expanded(Combination::term(word, coefficient)));
        }
        self.reciprocal(value, at)
    }

    pub(super) fn reciprocal(&self, divisor: &Value, at: usize) -> Parsed<Value> {
        match (self.arithmetic.kind(divisor), divisor) {
            (Kind::Zero, _) => Err(self.vanishing(at)),
            (Kind::One | Kind::Scalar, Value::Expanded(scalar)) => self
                .field()
                .invert(&scalar.constant_term())
                .map(Value::constant)
                .map_err(Fault::of(at)),
            _ => {
                let message =
                    "only a number can be inverted, or with ^-1 a product of invertible variables";
                let in_group = "write a*b^-1, with ^-1 on a word and not on a sum";
                let help = if self.commutes_as_group { in_group } else { ADD_AN_INVERSE };
                Err(Fault::new(at, message, help))
            }
        }
    }

    pub(super) fn adjoint(&mut self, value: Value, at: usize) -> Parsed<Value> {
        let Value::Expanded(polynomial) = value else {
            let help = "put the adjoint on each factor";
            return Err(Fault::new(at, "this is too large to take its adjoint", help));
        };
        let conventions = self.conventions;
        let letters = &conventions.marks.adjoints;
        let is_lone_letter =
            |word: &Vec<_>| matches!(word[..], [x] if letters.letter(x) == Some(x));
        let is_lone = polynomial.len() == 1
            && polynomial.iter().all(|(word, value)| value.is_one() && is_lone_letter(word));
        if letters.is_empty() {
            return Err(unconjugated(Unconjugated::Letter, self.field(), at));
        } else if conventions.adjoints == Evidence::Weak && is_lone {
            let help = "if it is hermitian, leave out the mark. To use what a problem file declares, \
                        ask by sigcert prove FILE --resume CERT --query";
            return Err(Fault::new(at, "this has no adjoint that the relations show", help));
        } else if conventions.adjoints != Evidence::Declared {
            let text = "no adjoints are declared here, so they are inferred from the relations: a \
                        variable with no primed partner is hermitian, and parameters are real";
            self.scope.notes.add(at, "adjoints", || text.into());
        }
        let adjoint =
            conventions.conjugation.adjoint(&polynomial, letters, &mut self.arithmetic.budget);
        let adjoint = adjoint.map_err(|reason| unconjugated(reason, self.field(), at))?;
        self.arithmetic.copy(adjoint, at)
    }
}

pub fn unconjugated(reason: Unconjugated, field: &Field, at: usize) -> Fault {
    match reason {
        Unconjugated::Letter => Fault::new(at, "this has no adjoint", ADD_AN_ADJOINT),
        Unconjugated::Excess(excess) => Fault::of(at)(excess),
        Unconjugated::Scalar(position) => {
            let name = shortened(&field.parameters()[position]);
            let help = format!(
                "say which in the problem file: conjugates: {name} -> {name} if it is real, or \
                 conjugates: {name} -> 1/{name} if it lies on the unit circle. A certificate does \
                 not keep that line"
            );
            Fault::ambiguous(at, &format!("the adjoint of {name}"), &name, "a conjugate", &help)
        }
    }
}
