//! Sums of terms, and their products and powers.

use super::cursor::{Cursor, Parsed};
use super::fractions;
use crate::{Letter, Limit, Word};
use num_rational::BigRational;
use num_traits::{One, Pow, Zero};
use std::collections::BTreeMap;

/// A term's share of a map, and the smallest allocations of its word and its two integers.
const BYTES_PER_TERM: u64 = 256;
const BYTES_PER_POWER: u64 = 32;

/// Positions among the [`Factors`](super::factors::Factors), each with an exponent that is not zero.
pub type Powers = BTreeMap<usize, i64>;

/// A number, times powers of polynomials in the parameters, times a word.
#[derive(Clone)]
pub struct Term {
    pub number: BigRational,
    pub powers: Powers,
    pub word: Word,
}

pub type Sum = Vec<Term>;

impl Term {
    pub fn one() -> Self {
        Self { number: BigRational::one(), powers: Powers::new(), word: Word::new() }
    }

    fn bits(&self) -> u64 {
        self.number.numer().bits().max(self.number.denom().bits())
    }

    fn bytes(&self) -> u64 {
        let letters = (size_of::<Letter>() * self.word.len()) as u64;
        BYTES_PER_TERM + letters + self.bits() / 4 + BYTES_PER_POWER * self.powers.len() as u64
    }

    pub fn negated(self) -> Self {
        Self { number: -self.number, ..self }
    }

    fn multiply(&mut self, cursor: &mut Cursor, by: &Self) -> Parsed<()> {
        cursor.admit(Limit::WordLength, (self.word.len() + by.word.len()) as u64)?;
        self.word.extend(&by.word);
        if !by.number.is_one() {
            self.number = fractions::multiply(&self.number, &by.number);
            cursor.admit(Limit::CoefficientBits, self.bits())?;
            cursor.allocate(self.bits() / 4)?;
        }
        for (&factor, exponent) in &by.powers {
            let sum = self.powers.remove(&factor).unwrap_or(0) + exponent;
            cursor.admit(Limit::Exponent, sum.unsigned_abs())?;
            self.powers.extend((sum != 0).then_some((factor, sum)));
        }
        Ok(())
    }

    fn power(mut self, cursor: &mut Cursor, exponent: u32) -> Parsed<Self> {
        let times = |amount: u64| amount.saturating_mul(exponent.into());
        cursor.allocate_word(times(self.word.len() as u64))?;
        cursor.admit(Limit::CoefficientBits, times(self.bits() - 1))?;
        cursor.allocate(times(self.bits() - 1) / 2)?;
        for own in self.powers.values_mut() {
            *own *= i64::from(exponent);
            cursor.admit(Limit::Exponent, own.unsigned_abs())?;
        }
        let word = self.word.repeat(exponent as usize);
        Ok(Self { number: Pow::pow(self.number, exponent), word, ..self })
    }
}

pub fn single(cursor: &mut Cursor, term: Term) -> Parsed<Sum> {
    cursor.allocate(BYTES_PER_TERM)?;
    Ok(if term.number.is_zero() { Sum::new() } else { vec![term] })
}

pub fn copy(cursor: &mut Cursor, sum: &[Term]) -> Parsed<Sum> {
    cursor.allocate(sum.iter().map(Term::bytes).sum()).map(|()| sum.to_vec())
}

/// Adds up the terms that differ in their numbers alone. Those with one word come out together.
pub fn collected(cursor: &Cursor, mut terms: Sum) -> Parsed<Sum> {
    terms.sort_by(|a, b| (&a.word, &a.powers).cmp(&(&b.word, &b.powers)));
    for alike in terms.chunk_by_mut(|a, b| a.word == b.word && a.powers == b.powers) {
        add_to_first(cursor, alike)?;
    }
    terms.retain(|term| !term.number.is_zero());
    Ok(terms)
}

/// By halves, so that one long number is not worked on again for each of many short ones.
fn add_to_first(cursor: &Cursor, terms: &mut [Term]) -> Parsed<()> {
    if terms.len() == 1 {
        return Ok(());
    }
    let (left, right) = terms.split_at_mut(terms.len() / 2);
    add_to_first(cursor, left)?;
    add_to_first(cursor, right)?;
    left[0].number = fractions::add(&left[0].number, &std::mem::take(&mut right[0].number));
    cursor.admit(Limit::CoefficientBits, left[0].number.denom().bits())
}

pub fn product(cursor: &mut Cursor, mut left: Sum, right: &[Term]) -> Parsed<Sum> {
    // In place, or a long word would be copied for each of its letters.
    if let ([term], [factor]) = (&mut left[..], right) {
        return term.multiply(cursor, factor).map(|()| left);
    }
    let mut products = Sum::new();
    for factor in right {
        for mut term in copy(cursor, &left)? {
            cursor.allocate(factor.bytes())?;
            term.multiply(cursor, factor)?;
            products.push(term);
        }
    }
    collected(cursor, products)
}

pub fn power(cursor: &mut Cursor, base: Sum, exponent: u32) -> Parsed<Sum> {
    if exponent > 0 && base.len() <= 1 {
        return base.into_iter().map(|term| term.power(cursor, exponent)).collect();
    }
    (0..exponent).try_fold(vec![Term::one()], |result, _| product(cursor, result, &base))
}
