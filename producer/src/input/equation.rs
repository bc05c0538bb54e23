//! An equation with the unknown `?`, which is read as one more letter.

use super::Noted;
use super::error::{Fault, InputError, Parsed};
use super::meaning::Reader;
use super::meaning::scope::Scope;
use super::source::Source;
use super::tokens::{self, Token, UNKNOWN, without_breaks};
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::equation::{Equation, Factor, NO_EQUATIONS};
use sigcert_format::{Letter, Polynomial};

const FORMS: &str = "write the equation as f = ?, f = g*? or f = ?*g";

impl Algebra {
    /// Reads an equation such as `x = ?`, `a = b*?` or `a = ?*b`, for [`solve`](Self::solve).
    pub fn read_equation(&self, text: &str) -> Result<Noted<Equation>, InputError> {
        let source = Source::new(text);
        read(self, &source.text).map_err(|fault| source.error(fault))
    }

    /// Reads a list of letters with commas between them, such as `a, a', u[1,2]`. It may be empty.
    pub fn parse_letters(&self, text: &str) -> Result<Vec<Letter>, InputError> {
        let source = Source::new(text);
        letters(self, &source.text).map_err(|fault| source.error(fault))
    }
}

fn letters(algebra: &Algebra, text: &str) -> Parsed<Vec<Letter>> {
    let tokens = without_breaks(&tokens::split(text)?);
    let items = tokens::parts(&tokens, |index| tokens[index].is(","));
    let letter = |item: &[Token]| {
        let read = algebra.value_of(text.len(), |reader| reader.query(item), false)?;
        let polynomial = Combination::numbered(read.value.into_polynomial(algebra.field(), 0)?);
        match Vec::from_iter(polynomial.iter().take(2))[..] {
            [(word, value)] if word.len() == 1 && value.is_one() => Ok(word[0]),
            _ => Err(Fault::new(
                item[0].at,
                "this is not a letter",
                "list variables of the problem, as in a,b",
            )),
        }
    };
    items.into_iter().filter(|item| !item.is_empty()).map(letter).collect()
}

fn read(algebra: &Algebra, text: &str) -> Parsed<Noted<Equation>> {
    if !algebra.has_equations() {
        let help = "f = g*? and f = ?*g ask about one side of the quotient by a two-sided ideal";
        return Err(Fault::new(0, NO_EQUATIONS, help));
    }
    let at = text.find(UNKNOWN).ok_or_else(|| Fault::new(0, "the unknown ? is missing", FORMS))?;
    let tokens = without_breaks(&tokens::split_with_name(text, UNKNOWN)?);
    if !tokens.iter().any(|token| token.is("=")) {
        return Err(Fault::new(0, "this is no equation", FORMS));
    }
    let is_power = |pair: &&[Token]| pair[0].name() == Some(UNKNOWN) && pair[1].is("^");
    if let Some(pair) = tokens.windows(2).find(is_power) {
        return Err(Fault::new(pair[1].at, "the unknown can have no exponent", FORMS));
    }
    let mut presentation = algebra.without_relations().presentation().clone();
    presentation.problem.variables.push(UNKNOWN.into());
    presentation.problem.weights.push(1);
    let conventions = algebra.conventions();
    let scope = Scope::with_numbers(&conventions.numbers);
    let mut reader = Reader::new(&presentation, conventions, scope, text.len());
    let difference = reader.query(&tokens)?.into_polynomial(algebra.field(), 0)?;
    let value = split(algebra, difference).map_err(|cause| Fault::new(at, cause, FORMS))?;
    Ok(Noted { value, notes: reader.scope.notes.into_sorted().map(|note| note.1).collect() })
}

/// From the difference of the two sides.
fn split(algebra: &Algebra, difference: Polynomial) -> Result<Equation, &'static str> {
    let field = algebra.field();
    let unknown = algebra.problem().variables.len() as Letter;
    let coefficients = difference.values().cloned().collect();
    let (with, known): (Polynomial, Polynomial) =
        difference.into_iter().partition(|(word, _)| word.contains(&unknown));
    if with.is_empty() {
        return Err("the unknown cancels, so the equation says nothing of it");
    }
    let factor = |is_on_right: bool| {
        let term = |(word, value): (&Vec<Letter>, _)| {
            let rest = if is_on_right {
                word.strip_prefix(&[unknown])
            } else {
                word.strip_suffix(&[unknown])
            };
            Some((
                rest.filter(|rest| !rest.contains(&unknown))?.to_vec(),
                field.negate(Clone::clone(value)),
            ))
        };
        let terms: Option<Combination> =
            Combination::numbered(with.clone()).iter().map(term).collect();
        terms.map(|terms| (terms, is_on_right))
    };
    let misplaced = "the unknown must stand once in a product, and at the same end of each";
    let (factor, is_on_right) = factor(false).or_else(|| factor(true)).ok_or(misplaced)?;
    if factor.keys().any(|word| !word.is_empty()) {
        let factor = Factor { polynomial: factor.into_numbers(), is_on_right };
        return Ok(Equation { known, factor: Some(factor), coefficients });
    }
    let divided = field.invert(&factor.constant_term()).and_then(|inverse| {
        Combination::numbered(known).times(field, &Combination::constant(inverse))
    });
    let known = divided.map_err(|_| "the factor of the unknown cannot be divided by")?;
    Ok(Equation { known: known.into_numbers(), factor: None, coefficients })
}
