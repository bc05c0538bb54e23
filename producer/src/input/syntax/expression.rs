//! The grammar of an expression, and of a chain of equations.

use super::clause::{self, Clause};
use super::tree::{Atom, Entry, Factor, Power, Shape, Suffix, Sum, Term};
use crate::input::ambiguity::numbers::Scientific;
use crate::input::error::{Fault, Parsed};
use crate::input::tokens::{Kind, RANGE, Token, outermost};

const DEEPEST_NESTING: usize = 100;
/// In tokens. This also bounds the depth of a formula or a condition. A longer bracket is no index.
pub const LONGEST_FORMULA: usize = 200;

/// Says whether `2e1` or `1e-3` is a number. Only that depends on what is declared.
pub type Lexicon<'a> = &'a dyn Fn(&Scientific) -> Parsed<bool>;

/// The sums between the signs `=`. `at` is the place to blame if there are no tokens.
pub fn chain<'t>(tokens: &'t [Token], at: usize, lexicon: Lexicon) -> Parsed<Vec<Sum<'t>>> {
    let mut parser = Parser { rest: tokens, end: at, depth: 0, lexicon };
    let mut members = vec![parser.sum()?];
    while parser.eat("=").is_some() {
        members.push(parser.sum()?);
    }
    parser.rest.first().map_or(Ok(members), |token| Err(stray(token)))
}

/// A formula for a whole number, in which `e` is a name like any other.
pub fn formula(tokens: &[Token], at: usize) -> Parsed<Sum<'_>> {
    refuse_long(tokens, "formula", at)?;
    let mut parser = Parser { rest: tokens, end: at, depth: 0, lexicon: &|_| Ok(false) };
    let sum = parser.sum()?;
    match parser.rest.first() {
        Some(token) => Err(Fault::new(token.at, "the formula should end here", FORMULA)),
        None => Ok(sum),
    }
}

pub fn refuse_long(tokens: &[Token], what: &str, at: usize) -> Parsed<()> {
    if tokens.len() > LONGEST_FORMULA {
        let message = format!("this {what} is over the limit of {LONGEST_FORMULA} symbols");
        return Err(Fault::new(at, message, "name a part of it with let"));
    }
    Ok(())
}

pub const FORMULA: &str =
    "use whole numbers, names from let and for, + - * / % ^, abs, min, max and binomial";

/// The fault of a token that no expression goes on with.
fn stray(token: &Token) -> Fault {
    let (message, help) = match token.kind {
        Kind::Symbol('<' | '>' | '≤' | '≥' | '≠') => (
            "this sign has no meaning in a polynomial",
            "write relations with =, and a condition as in for i, j in 1..n if i < j",
        ),
        Kind::Symbol('|' | '→') => {
            ("this sign has no meaning in a polynomial", "write relations with =")
        }
        Kind::Symbol(')' | ']' | '}') => ("this bracket was never opened", "remove it"),
        Kind::Symbol(':') => ("a colon in a polynomial", "put settings before the polynomials"),
        Kind::Symbol(',' | ';') => ("more than one polynomial", "give them one at a time"),
        Kind::Ring(_) => ("this is not an ideal as Sage prints it", "paste one whole ideal, alone"),
        _ if token.is(RANGE) => {
            ("a range without for", "write x[i] for i in 1..n, or sum(x[i] for i in 1..n)")
        }
        _ if token.is_word("for") => (
            "expected one polynomial, not a family",
            "ask about each member, or about sum(... for ...)",
        ),
        _ => ("an operator is missing", "write * for a product, or ^ for a power"),
    };
    Fault::new(token.at, message, help)
}

struct Parser<'t, 'a> {
    rest: &'t [Token],
    /// Where the last token taken ends.
    end: usize,
    depth: usize,
    lexicon: Lexicon<'a>,
}

impl<'t> Parser<'t, '_> {
    fn here(&self) -> usize {
        self.rest.first().map_or(self.end, |token| token.at)
    }

    fn take(&mut self, count: usize) -> &'t [Token] {
        let taken;
        (taken, self.rest) = self.rest.split_at(count);
        self.end = taken.last().map_or(self.end, |last| last.end);
        taken
    }

    fn eat(&mut self, symbols: &str) -> Option<&'t Token> {
        self.rest.first().filter(|token| token.is(symbols))?;
        self.take(1).first()
    }

    /// What was taken since `start` was the rest.
    fn since(&self, start: &'t [Token]) -> &'t [Token] {
        &start[..start.len() - self.rest.len()]
    }

    /// Whether a run of signs negates.
    fn signs(&mut self) -> bool {
        std::iter::from_fn(|| self.eat("+-")).filter(|sign| sign.is("-")).count() % 2 == 1
    }

    fn sum(&mut self) -> Parsed<Sum<'t>> {
        let start = self.rest;
        let mut terms = vec![Term { is_subtracted: false, factors: self.product()? }];
        while let Some(sign) = self.eat("+-") {
            terms.push(Term { is_subtracted: sign.is("-"), factors: self.product()? });
        }
        Ok(Sum { terms, span: self.since(start) })
    }

    fn product(&mut self) -> Parsed<Vec<Factor<'t>>> {
        let mut factors = vec![self.factor(None, false)?];
        loop {
            let is_attached = self.here() <= self.end;
            let operator = self.eat("*/%");
            if operator.is_none() && !self.goes_on_beside(&factors[factors.len() - 1]) {
                return Ok(factors);
            }
            factors.push(self.factor(operator, is_attached)?);
        }
    }

    /// Whether a factor comes next with no operator. In `x{1,2}` the braces would hold an index.
    fn goes_on_beside(&self, last: &Factor) -> bool {
        let has_subscript = matches!(last.atom.shape, Shape::Name(name) if name.ends_with('_'));
        match self.rest {
            [open, first, ..] if open.is("{") => has_subscript || first.name().is_some(),
            [next, ..] => next.is("([") || next.name().is_some() && !clause::starts(self.rest),
            [] => false,
        }
    }

    fn factor(&mut self, operator: Option<&'t Token>, is_attached: bool) -> Parsed<Factor<'t>> {
        let is_negated = self.signs();
        let atom = self.atom(true)?;
        Ok(Factor { operator, is_negated, atom, suffixes: self.suffixes()?, is_attached })
    }

    fn atom(&mut self, may_be_scientific: bool) -> Parsed<Atom<'t>> {
        let start = self.rest;
        let shape = match start.first().map(|token| &token.kind) {
            Some(Kind::Number(digits)) => match Scientific::at_start(start) {
                Some(number) if may_be_scientific && (self.lexicon)(&number)? => {
                    self.take(number.tokens.len());
                    Shape::Number(digits, Some(number.exponent))
                }
                _ => {
                    self.take(1);
                    Shape::Number(digits, None)
                }
            },
            Some(Kind::Name(name)) => {
                self.take(1);
                Shape::Name(name)
            }
            Some(&Kind::Symbol(open @ ('(' | '[' | '{' | '|'))) => {
                Shape::Brackets(open, self.entries(open)?)
            }
            Some(Kind::Symbol('‥' | '≤' | '≥' | '≠')) => return Err(stray(&start[0])),
            _ => {
                let help = "add the missing term, or remove the operator";
                return Err(Fault::new(
                    self.here(),
                    "expected a variable, a number or a bracket",
                    help,
                ));
            }
        };
        Ok(Atom { shape, span: self.since(start) })
    }

    fn entries(&mut self, open: char) -> Parsed<Vec<Entry<'t>>> {
        let at = self.take(1)[0].at;
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            let message = format!("brackets nest deeper than the limit of {DEEPEST_NESTING}");
            return Err(Fault::new(at, message, "multiply out the inner ones"));
        }
        let mut entries = vec![self.entry()?];
        while self.eat(",").is_some() {
            entries.push(self.entry()?);
        }
        let close = match open {
            '(' => ")",
            '[' => "]",
            '{' => "}",
            _ => "|",
        };
        if self.eat(close).is_none() {
            let unclosed = |at| {
                Fault::new(
                    at,
                    format!("a {open} is not closed"),
                    format!("add the missing {close}"),
                )
            };
            return Err(match self.rest.first() {
                None => unclosed(at),
                Some(token) if token.is("‥≤≥≠") || token.is_atom() => stray(token),
                Some(token) => unclosed(token.at),
            });
        }
        self.depth -= 1;
        Ok(entries)
    }

    fn entry(&mut self) -> Parsed<Entry<'t>> {
        let sum = self.sum()?;
        if !clause::starts(self.rest) {
            return Ok(Entry { sum, clause: Clause::default() });
        }
        let rest = self.rest;
        let ends = |&at: &usize| {
            rest[at].is(")]};") || rest[at].is(",") && !clause::goes_on(&rest[at + 1..])
        };
        let length = outermost(rest).find(ends).unwrap_or(rest.len());
        Ok(Entry { sum, clause: Clause::read(self.take(length))? })
    }

    fn suffixes(&mut self) -> Parsed<Vec<Suffix<'t>>> {
        let mut suffixes = Vec::new();
        let mut has_power = false;
        loop {
            let is_next = |form: &&[&str]| {
                self.rest.len() >= form.len()
                    && self.rest.iter().zip(*form).all(|(token, signs)| token.is(signs))
            };
            let daggers: [&[&str]; 3] = [&["'†"], &["^", "†*"], &["^", "{", "†*", "}"]];
            if let Some(form) = daggers.into_iter().find(is_next) {
                suffixes.push(Suffix::Adjoint(&self.take(form.len())[0]));
                continue;
            }
            let Some(caret) = self.eat("^") else { return Ok(suffixes) };
            if std::mem::replace(&mut has_power, true) {
                return Err(power_of_a_power(caret));
            }
            let is_negated = self.signs();
            if !self.rest.first().is_some_and(|next| next.is_atom() || next.is("([{|")) {
                return Err(not_an_exponent(self.here()));
            }
            let exponent = self.atom(false)?;
            suffixes.push(Suffix::Power(Box::new(Power { caret, is_negated, exponent })));
        }
    }
}

pub fn power_of_a_power(caret: &Token) -> Fault {
    let help = "put in the brackets, as in (x^2)^3, or work out the exponent";
    Fault::ambiguous(caret.at, "a power of a power", "(x^a)^b", "x^(a^b)", help)
}

pub fn not_an_exponent(at: usize) -> Fault {
    Fault::new(at, "an exponent must be a whole number", "write the exponent in digits, as in x^3")
}
