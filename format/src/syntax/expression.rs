//! Relations between polynomials.
//!
//! ```text
//! relation = sum {"=" sum}
//! sum      = ["+" | "-"] product {("+" | "-") product}
//! product  = power {("*" | "/") power}
//! power    = atom ["^" ["-"] number]
//! atom     = number | name | "(" sum ")" | "[" sum "," sum "]"
//! ```

use super::ProblemFile;
use super::cursor::{BYTES_PER_GENERATOR, Cursor, LINE_ENDS, Parsed, undeclared};
use super::factors::Factors;
use super::terms::{self, Sum, Term};
use crate::{Characteristic, Extension, IntegerPolynomial, Polynomial, name_length};
use std::collections::HashMap;

/// The relations up to the end of the text. Their scalars go into the file's extension.
pub fn relations(
    cursor: &mut Cursor,
    file: &mut ProblemFile,
    is_presented: bool,
) -> Parsed<Vec<Polynomial>> {
    let ProblemFile { problem, characteristic, extension, .. } = file;
    let declared = extension.clone().unwrap_or_default();
    let mut reader = Reader::new(cursor, &problem.variables, &declared.parameters);
    reader.characteristic = *characteristic;
    reader.has_root = declared.root.is_some();
    reader.has_commutators = !is_presented;
    let mut relations = Vec::new();
    while !reader.cursor.is_at_end() {
        if !relations.is_empty() && !reader.cursor.eat(",") {
            return Err("expected +, -, * or a comma".into());
        }
        for difference in reader.relation()? {
            reader.cursor.allocate(BYTES_PER_GENERATOR)?;
            relations.push(reader.polynomial(difference, extension.as_mut())?);
        }
    }
    Ok(relations)
}

/// From an equation, the name of a root and its polynomial in that name alone.
pub fn root(cursor: &mut Cursor) -> Parsed<(String, IntegerPolynomial)> {
    let is_no_name = |c: char| c.is_whitespace() || "()+-*/^=0123456789".contains(c);
    let text = cursor.ahead().trim_start_matches(is_no_name);
    let names = [text[..name_length(text)].to_string()];
    let side = |cursor: &mut Cursor| {
        let mut reader = Reader::new(cursor, &[], &names);
        reader.has_root = true;
        let sum = reader.sum()?;
        reader.factors.multiplied_out(reader.cursor, sum)
    };
    let equation = side(cursor).and_then(|left| {
        cursor.expect("=")?;
        let right = cursor.within_line(side)?;
        Ok(Sum::from_iter(left.into_iter().chain(right.into_iter().map(Term::negated))))
    });
    let difference = equation.map_err(|message| match message.ends_with(&undeclared("")) {
        true => "the polynomial of a root can have one name only".into(),
        false => message,
    })?;
    let mut factors = Factors::new(1);
    let position = factors.add_up(cursor, &difference)?.and_then(|it| it.powers.into_keys().next());
    let polynomial = factors.get(position.ok_or("expected the name of the root")?).clone();
    let [name] = names;
    Ok((name, polynomial))
}

struct Reader<'r, 'a> {
    cursor: &'r mut Cursor<'a>,
    names: HashMap<&'r str, Term>,
    factors: Factors,
    characteristic: Characteristic,
    /// The first parameter is a root.
    has_root: bool,
    /// Beside a group, square brackets could mean its commutator.
    has_commutators: bool,
}

impl<'r, 'a> Reader<'r, 'a> {
    fn new(cursor: &'r mut Cursor<'a>, variables: &'r [String], parameters: &'r [String]) -> Self {
        let letters = (0..).map(|letter| Term { word: vec![letter], ..Term::one() });
        let scalars = (0..).map(|factor| Term { powers: [(factor, 1)].into(), ..Term::one() });
        let named = variables.iter().zip(letters).chain(parameters.iter().zip(scalars));
        Self {
            cursor,
            names: named.map(|(name, term)| (name.as_str(), term)).collect(),
            factors: Factors::new(parameters.len()),
            characteristic: Characteristic::ZERO,
            has_root: false,
            has_commutators: false,
        }
    }

    /// What is zero by it: a lone sum, or each side less the last.
    fn relation(&mut self) -> Parsed<Vec<Sum>> {
        let mut sides = Vec::new();
        let mut last = self.sum()?;
        while self.cursor.eat("=") {
            let start = self.cursor.offset();
            sides.push(std::mem::replace(&mut last, self.sum()?));
            let mut lines =
                self.cursor.text()[start..self.cursor.offset()].split(LINE_ENDS).skip(1);
            if self.cursor.ahead().starts_with('=')
                && lines.any(|it| it.trim().starts_with(['+', '-']))
            {
                return Err("this may be a new equation; put a comma before it, or its sign at the end of the line before".into());
            }
        }
        if sides.is_empty() {
            return Ok(vec![last]);
        }
        sides.into_iter().map(|side| self.difference(side, &last)).collect()
    }

    fn difference(&mut self, mut left: Sum, right: &[Term]) -> Parsed<Sum> {
        left.extend(terms::copy(self.cursor, right)?.into_iter().map(Term::negated));
        terms::collected(self.cursor, left)
    }

    fn sum(&mut self) -> Parsed<Sum> {
        let mut all = Sum::new();
        let mut sign = self.sign().or(Some(false));
        while let Some(is_negative) = sign {
            let product = self.product()?.into_iter();
            all.extend(product.map(|term| if is_negative { term.negated() } else { term }));
            sign = self.sign();
        }
        terms::collected(self.cursor, all)
    }

    /// Whether it is a minus, if a sign comes next.
    fn sign(&mut self) -> Option<bool> {
        let is_negative = self.cursor.eat("-");
        (is_negative || self.cursor.eat("+")).then_some(is_negative)
    }

    fn product(&mut self) -> Parsed<Sum> {
        let mut product = self.power(false)?;
        loop {
            let divides = self.cursor.eat("/");
            if !divides && !self.cursor.eat("*") {
                return Ok(product);
            }
            let factor = self.power(divides)?;
            product = terms::product(self.cursor, product, &factor)?;
        }
    }

    /// The power, or its inverse if it `divides`.
    fn power(&mut self, divides: bool) -> Parsed<Sum> {
        let mut base = self.atom()?;
        let (is_negative, exponent) = self.cursor.exponent()?.unwrap_or((false, 1));
        if is_negative && has_variable(&base) {
            return Err("a variable can have a negative exponent only inside group <…>".into());
        } else if is_negative || divides {
            let divisor = self.divisor(&base)?;
            if is_negative != divides && exponent > 0 {
                base = vec![self.inverse(divisor)?];
            }
        }
        if exponent == 1 { Ok(base) } else { terms::power(self.cursor, base, exponent) }
    }

    fn atom(&mut self) -> Parsed<Sum> {
        if self.cursor.open("(")? {
            let sum = self.sum()?;
            self.cursor.close(")")?;
            return self.bracketed(sum);
        } else if self.has_commutators && self.cursor.open("[")? {
            return self.commutator();
        }
        let term = if self.cursor.is_at_number() {
            Term { number: self.cursor.big()?.into(), ..Term::one() }
        } else {
            let name = self.cursor.name()?;
            self.names.get(name).ok_or_else(|| undeclared(name))?.clone()
        };
        terms::single(self.cursor, term)
    }

    /// A scalar in brackets becomes one term, so that it can be a divisor.
    fn bracketed(&mut self, sum: Sum) -> Parsed<Sum> {
        if has_variable(&sum) {
            return Ok(sum);
        }
        Ok(Sum::from_iter(self.factors.add_up(self.cursor, &sum)?))
    }

    fn commutator(&mut self) -> Parsed<Sum> {
        let first = self.sum()?;
        self.cursor.expect(",")?;
        let second = self.sum()?;
        self.cursor.close("]")?;
        let copy = terms::copy(self.cursor, &first)?;
        let forward = terms::product(self.cursor, copy, &second)?;
        let backward = terms::product(self.cursor, second, &first)?;
        self.difference(forward, &backward)
    }

    fn divisor<'s>(&self, sum: &'s [Term]) -> Parsed<&'s Term> {
        let term = match sum {
            [term] if term.word.is_empty() => Some(term),
            [] => None,
            _ => return Err("expected a divisor with no variable in it".into()),
        };
        let term = term.filter(|term| !self.characteristic.annihilates(term.number.numer()));
        term.ok_or_else(|| format!("division by zero in {}", self.characteristic))
    }

    fn inverse(&self, term: &Term) -> Parsed<Term> {
        // At some root, such a divisor may vanish.
        if self.has_root && term.powers.keys().any(|&it| self.factors.get(it).degree() > 0) {
            let reason = "only a number or a polynomial without the root can be a divisor here; \
                          multiply the relation by it";
            return Err(reason.into());
        }
        let powers = term.powers.iter().map(|(&factor, exponent)| (factor, -exponent)).collect();
        Ok(Term { number: term.number.recip(), powers, ..Term::one() })
    }

    fn polynomial(&mut self, sum: Sum, table: Option<&mut Extension>) -> Parsed<Polynomial> {
        let Some(table) = table else {
            let polynomial = sum.into_iter().map(|term| (term.word, term.number)).collect();
            let reduced = self.characteristic.reduced_polynomial(polynomial);
            return reduced.ok_or_else(|| "division by zero".into());
        };
        let mut polynomial = Polynomial::new();
        for alike in sum.chunk_by(|a, b| a.word == b.word) {
            let coefficient = match alike {
                [only] => Some(only.clone()),
                _ => self.factors.add_up(self.cursor, alike)?,
            };
            if let Some(coefficient) = coefficient {
                let name = self.factors.name(self.cursor, &coefficient, table)?;
                polynomial.insert(alike[0].word.clone(), name.into());
            }
        }
        Ok(polynomial)
    }
}

fn has_variable(sum: &[Term]) -> bool {
    sum.iter().any(|term| !term.word.is_empty())
}
