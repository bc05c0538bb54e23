//! The grammar of one polynomial or equation.

use super::ambiguity::numbers::Scientific;
use super::deferral::{Arithmetic, Value};
use super::error::{Fault, Parsed};
use super::names::Names;
use super::tokens::{Kind, Token, spaces_its_signs};
use crate::algebra::combination::Combination;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::marks::Marks;
use num_bigint::BigInt;
use num_rational::BigRational;
use sigcert_format::{Polynomial, Word};

const DEEPEST_NESTING: usize = 100;
const ADD_AN_INVERSE: &str = "to invert x, add the line invertible: x and write x^-1. That adds a \
                              letter X with x*X = 1 and X*x = 1";
const ADD_AN_ADJOINT: &str = "write an adjoint as a', and declare it with the line adjoints: a";

pub struct Parser<'a, 'f> {
    rest: &'a [Token],
    /// Where the last token taken ends.
    end: usize,
    depth: usize,
    spaces_signs: bool,
    names: &'a Names<'a>,
    arithmetic: &'a mut Arithmetic<'f>,
}

fn constant(value: Coefficient) -> Value {
    Value::Expanded(Combination::constant(value))
}

impl<'a, 'f> Parser<'a, 'f> {
    pub fn new(tokens: &'a [Token], names: &'a Names, arithmetic: &'a mut Arithmetic<'f>) -> Self {
        let spaces_signs = spaces_its_signs(tokens);
        Self { rest: tokens, end: 0, depth: 0, spaces_signs, names, arithmetic }
    }

    pub fn polynomial(self) -> Parsed<Polynomial> {
        let field = self.arithmetic.field();
        self.equation()?.into_polynomial(field)
    }

    /// The polynomials between the signs `=`.
    pub fn chain(mut self) -> Parsed<Vec<Polynomial>> {
        let mut members = Vec::new();
        loop {
            members.push(self.sum()?.into_polynomial(self.arithmetic.field())?);
            if self.eat("=").is_none() {
                return self.finish().map(|()| members);
            }
        }
    }

    pub fn equation(mut self) -> Parsed<Value> {
        let mut difference = self.sum()?;
        if let Some(equals) = self.eat("=") {
            let right = self.sum()?;
            difference = self.arithmetic.add(difference, right, true, equals.at)?;
        }
        self.finish().map(|()| difference)
    }

    fn finish(&self) -> Parsed<()> {
        let Some(token) = self.rest.first() else { return Ok(()) };
        let (message, help) = match token.kind {
            Kind::Symbol('=') => ("a second = in one equation", "give them one at a time"),
            Kind::Symbol('<' | '>' | '|' | '→') => {
                ("this sign has no meaning in a polynomial", "write relations with =")
            }
            Kind::Symbol(')' | ']' | '}') => ("this bracket was never opened", "remove it"),
            Kind::Symbol(':') => ("a colon in a polynomial", "put settings before the polynomials"),
            Kind::Symbol(',' | ';') => ("more than one polynomial", "give them one at a time"),
            _ => ("an operator is missing", "write * for a product, or ^ for a power"),
        };
        Err(Fault::new(token.at, message, help))
    }

    fn here(&self) -> usize {
        self.rest.first().map_or(self.end, |token| token.at)
    }

    fn take(&mut self) -> Option<&'a Token> {
        self.rest.split_off_first().inspect(|token| self.end = token.end)
    }

    fn eat(&mut self, symbols: &str) -> Option<&'a Token> {
        self.rest.first().filter(|token| token.is(symbols)).and_then(|_| self.take())
    }

    /// Whether a run of signs negates.
    fn signs(&mut self) -> bool {
        std::iter::from_fn(|| self.eat("+-")).filter(|sign| sign.is("-")).count() % 2 == 1
    }

    fn sum(&mut self) -> Parsed<Value> {
        let mut sum = Value::Expanded(Combination::zero());
        loop {
            let negated = self.signs();
            let at = self.here();
            let term = self.product()?;
            sum = self.arithmetic.add(sum, term, negated, at)?;
            if !self.rest.first().is_some_and(|token| token.is("+-")) {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Parsed<Value> {
        let mut product = self.factor()?;
        let mut has_divided = false;
        loop {
            let at = self.here();
            let touches_divisor = has_divided && at <= self.end;
            let operator = self.eat("*/");
            let juxtaposed = |next: &Token| matches!(next.kind, Kind::Name(_)) || next.is("([");
            // In x{1,2} the braces hold an index.
            let is_braced =
                matches!(self.rest, [open, first, ..] if open.is("{") && first.name().is_some());
            if operator.is_none() && !is_braced && !self.rest.first().is_some_and(juxtaposed) {
                return Ok(product);
            }
            let negated = self.signs();
            let mut factor = self.factor()?;
            if operator.is_none() && touches_divisor && self.has_scalar(&factor) {
                let help = "write 1/(2q) for a divisor, or 1/2*q for a factor";
                return Err(Fault::ambiguous(at, "this", "part of the divisor", "a factor", help));
            }
            has_divided = operator.is_some_and(|operator| operator.is("/"));
            if has_divided {
                factor = reciprocal(&factor, self.arithmetic.field(), at)?;
            }
            if negated {
                factor = factor.negated();
            }
            product = self.arithmetic.multiply(product, factor, at)?;
        }
    }

    /// Whether it is one term with a coefficient, in a field that has parameters or a root.
    fn has_scalar(&self, value: &Value) -> bool {
        let Value::Expanded(terms) = value else { return false };
        let is_extended = !self.arithmetic.field().parameters().is_empty();
        is_extended && terms.len() == 1 && !terms.values().all(Coefficient::is_one)
    }

    fn factor(&mut self) -> Parsed<Value> {
        let at = self.here();
        let from_here = self.rest;
        let base = match self.take().map(|token| &token.kind) {
            Some(Kind::Number(digits)) => self.number(digits, from_here)?,
            Some(Kind::Name(name)) => {
                // In xy^2 the exponent belongs to y.
                let mut front = self.names.word(name, at)?;
                let last = self.monomial(front.split_off(front.len() - 1), at)?;
                let last = self.raised(last)?;
                return if front.is_empty() {
                    Ok(last)
                } else {
                    let front = self.monomial(front, at)?;
                    self.arithmetic.multiply(front, last, at)
                };
            }
            Some(Kind::Symbol(open @ ('(' | '[' | '{'))) => self.bracketed(*open, at)?,
            _ => {
                let help = "add the missing term, or remove the operator";
                return Err(Fault::new(at, "expected a variable, a number or a bracket", help));
            }
        };
        self.raised(base)
    }

    /// The names end with those of the parameters, which commute with everything.
    fn monomial(&self, mut word: Word, at: usize) -> Parsed<Value> {
        let field = self.arithmetic.field();
        let variables = self.names.count() - field.parameters().len();
        let mut coefficient = Coefficient::one();
        for letter in word.extract_if(.., |letter| usize::from(*letter) >= variables) {
            let parameter = field.generator(usize::from(letter) - variables);
            let product = parameter.and_then(|parameter| field.multiply(&coefficient, &parameter));
            coefficient = product.map_err(Fault::of(at))?;
        }
        Ok(Value::Expanded(Combination::term(word, coefficient)))
    }

    /// A denominator that vanishes is refused where it is written.
    fn constant(&self, value: BigRational, at: usize) -> Parsed<Value> {
        let field = self.arithmetic.field();
        field.fraction(value).map(constant).map_err(|_| vanishing(field, at))
    }

    /// `tokens` start with that of `digits`, which is already taken.
    fn number(&mut self, digits: &str, tokens: &[Token]) -> Parsed<Value> {
        let at = tokens[0].at;
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        let numerator: BigInt = [whole, decimals].concat().parse().unwrap_or_default();
        let value = match decimals.len() {
            0 => numerator.into(),
            places => BigRational::new(numerator, num_traits::pow(10.into(), places)),
        };
        let value = self.constant(value, at)?;
        let Some(exponent) = self.power_of_ten(tokens)? else { return Ok(value) };
        let ten = BigRational::from(BigInt::from(10));
        let base = if exponent < 0 { ten.recip() } else { ten };
        let base = self.constant(base, at)?;
        let scale = self.arithmetic.power(base, exponent.unsigned_abs(), at)?;
        self.arithmetic.multiply(value, scale, at)
    }

    /// The power of ten in `1.5e-3` or `2E6`, unless the letters are variables.
    fn power_of_ten(&mut self, tokens: &[Token]) -> Parsed<Option<i64>> {
        let Some(number) = Scientific::at_start(tokens) else { return Ok(None) };
        if !number.is_number(self.names, self.spaces_signs)? {
            return Ok(None);
        }
        for _ in &number.tokens[1..] {
            self.take();
        }
        Ok(Some(number.exponent))
    }

    fn bracketed(&mut self, open: char, at: usize) -> Parsed<Value> {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            let message = format!("brackets nest deeper than the limit of {DEEPEST_NESTING}");
            return Err(Fault::new(at, message, "multiply out the inner ones"));
        }
        let mut value = self.sum()?;
        let (close, help) = match open {
            '[' => ("]", "a commutator has two entries, as in [x, y] and [[x, y], z]"),
            '{' => ("}", "braces hold two entries: {x, y} is x*y + y*x. Group with ( and )"),
            _ => (")", "add the missing )"),
        };
        if open != '(' {
            self.eat(",").ok_or_else(|| Fault::new(self.here(), "expected a comma", help))?;
            let second = self.sum()?;
            let reversed = self.arithmetic.multiply(second.clone(), value.clone(), at)?;
            let product = self.arithmetic.multiply(value, second, at)?;
            value = if open == '[' && self.names.marks.is_group {
                let inverse = self.inverse(&reversed, at).map_err(|_| {
                    let help = "write x*y - y*x in full";
                    Fault::new(at, "in a group, [x, y] is the commutator of two words", help)
                })?;
                self.arithmetic.multiply(inverse, product, at)?
            } else {
                self.arithmetic.add(product, reversed, open == '[', at)?
            };
        }
        if open == '('
            && let Some(comma) = self.eat(",")
        {
            let help = "write numbers as 1.5 and 1000, and a commutator as [x, y]";
            return Err(Fault::new(comma.at, "a comma inside ( and )", help));
        }
        if self.eat(close).is_none() {
            let at = if self.rest.is_empty() { at } else { self.here() };
            return Err(Fault::new(at, format!("a {open} is not closed"), help));
        }
        self.depth -= 1;
        Ok(value)
    }

    fn raised(&mut self, base: Value) -> Parsed<Value> {
        let base = self.primed(base)?;
        let power = self.power(base)?;
        self.primed(power)
    }

    /// Applies any primes and daggers that come next, also as `^†` and `^{†}`.
    fn primed(&mut self, mut value: Value) -> Parsed<Value> {
        loop {
            let is_next = |form: &&[&str]| {
                self.rest.len() >= form.len()
                    && self.rest.iter().zip(*form).all(|(it, sign)| it.is(sign))
            };
            let forms: [&[&str]; 3] = [&["'†"], &["^", "†"], &["^", "{", "†", "}"]];
            let Some(form) = forms.into_iter().find(is_next) else { return Ok(value) };
            let at = self.here();
            for _ in form {
                self.take();
            }
            let Value::Expanded(polynomial) = value else {
                let help = "put the adjoint on each factor";
                return Err(Fault::new(at, "this is too large to take its adjoint", help));
            };
            let adjoint = adjoint(
                &polynomial.into_numbers(),
                &self.names.marks,
                self.arithmetic.field(),
                at,
            )?;
            value = self.arithmetic.copy(adjoint, at)?;
        }
    }

    /// The inverse of a number, or of a term whose letters are invertible.
    fn inverse(&self, value: &Value, at: usize) -> Parsed<Value> {
        let field = self.arithmetic.field();
        if let Value::Expanded(term) = value
            && let (1, Some((word, coefficient))) = (term.len(), term.first_key_value())
            && let Some(word) = self.names.marks.inverses.word(word)
        {
            let coefficient = field.invert(coefficient).map_err(Fault::of(at))?;
            return Ok(Value::Expanded(Combination::term(word, coefficient)));
        }
        reciprocal(value, field, at)
    }

    fn power(&mut self, mut base: Value) -> Parsed<Value> {
        let Some(&Token { at, .. }) = self.eat("^") else { return Ok(base) };
        let open = self.eat("({");
        let negative = self.signs();
        let place = self.here();
        if let Some(star) = self.eat("*") {
            return Err(Fault::new(star.at, "an exponent must be a whole number", ADD_AN_ADJOINT));
        }
        let digits = self.take().and_then(Token::digits).unwrap_or_default();
        let closed =
            open.is_none_or(|open| self.eat(if open.is("(") { ")" } else { "}" }).is_some());
        if digits.is_empty() || digits.contains('.') || !closed {
            let help = "write the exponent in digits, as in x^3";
            return Err(Fault::new(place, "an exponent must be a whole number", help));
        } else if let Some(second) = self.eat("^") {
            let help = "write (x^2)^3, or work out the exponent";
            return Err(Fault::new(second.at, "ambiguous: a power of a power", help));
        } else if negative {
            base = self.inverse(&base, at)?;
        }
        let too_large =
            |_| Fault::new(place, "this exponent is over the limit of 2^64", "use a smaller one");
        self.arithmetic.power(base, digits.parse().map_err(too_large)?, at)
    }
}

/// Numbers and parameters are real. Whether a root is, its polynomial does not say.
pub fn adjoint(of: &Polynomial, marks: &Marks, field: &Field, at: usize) -> Parsed<Polynomial> {
    let undeclared = || Fault::new(at, "this has no adjoint", ADD_AN_ADJOINT);
    let adjoint = marks.adjoints.polynomial(of).filter(|_| !marks.adjoints.is_empty());
    let adjoint = adjoint.ok_or_else(undeclared)?;
    if field.root().is_some() {
        let root = &field.parameters()[0];
        if of.values().any(|value| field.text(value).contains(root)) {
            let help = "declare a' as a plain variable, and write out the adjoint relations";
            let what = format!("the adjoint of {root}");
            return Err(Fault::ambiguous(at, &what, root, "a conjugate", help));
        }
    }
    Ok(adjoint)
}

fn reciprocal(divisor: &Value, field: &Field, at: usize) -> Parsed<Value> {
    let message = "only a number can be inverted, or with ^-1 a product of invertible variables";
    let no_number = || Fault::new(at, message, ADD_AN_INVERSE);
    let Value::Expanded(divisor) = divisor else { return Err(no_number()) };
    match divisor.last_key_value() {
        None => Err(vanishing(field, at)),
        Some((word, value)) if word.is_empty() => {
            field.invert(value).map(constant).map_err(Fault::of(at))
        }
        Some(_) => Err(no_number()),
    }
}

fn vanishing(field: &Field, at: usize) -> Fault {
    if field.is_rational() {
        return Fault::new(at, "division by zero", "correct the divisor");
    }
    let message = format!("division by zero: the denominator vanishes in {field}");
    Fault::new(at, message, "multiply the relation by the denominator first")
}
