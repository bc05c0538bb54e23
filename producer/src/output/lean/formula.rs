//! The terms of a statement: as text for the reader, and as data of the same shape for an evaluator.

use super::names::Names;
use super::poly::{Poly, Powers};
use crate::algebra::plain::joined;
use num_bigint::BigUint;
use num_traits::{One, Signed};
use sigcert_format::Letter;
use std::collections::BTreeSet;

/// Products and sums have at least two parts, and group to the left.
#[derive(Clone, PartialEq)]
pub enum Formula {
    Number(BigUint),
    Letter(Letter),
    Parameter(usize),
    Power(Box<Self>, usize),
    Product(Vec<Self>),
    /// With whether each part after the first is subtracted.
    Sum(Box<Self>, Vec<(bool, Self)>),
}

/// How tightly a text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// A letter in the number that stands for a word. No letter is 0, so that a word has one length.
pub fn digit(letter: Letter) -> usize {
    usize::from(letter) + 1
}

impl Formula {
    pub fn number(value: u8) -> Self {
        Self::Number(value.into())
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Self::Number(number) if number.is_one())
    }

    /// Letter by letter.
    pub fn spelled(word: &[Letter]) -> Self {
        Self::product(word.iter().map(|&letter| Self::Letter(letter)))
    }

    /// With powers of letters, or as a power of a shorter word.
    pub fn word(word: &[Letter]) -> Self {
        let repeats = |period: &usize| {
            word.len().is_multiple_of(*period) && word[*period..] == word[..word.len() - period]
        };
        match (1..=word.len() / 3).find(repeats) {
            Some(period) => Self::word(&word[..period]).power(word.len() / period),
            None => Self::product(
                word.chunk_by(Letter::eq).map(|run| Self::Letter(run[0]).power(run.len())),
            ),
        }
    }

    /// Its leading term comes first.
    pub fn scalar(scalar: &Poly) -> Self {
        let terms = scalar.0.iter().rev().map(|((_, powers), value)| {
            (value.is_negative(), Self::monomial(value.magnitude(), powers))
        });
        Self::sum(terms)
    }

    fn monomial(number: &BigUint, powers: &Powers) -> Self {
        let present = powers.iter().enumerate().filter(|power| *power.1 > 0);
        let powers = present.map(|(at, &exponent)| Self::Parameter(at).power(exponent as usize));
        Self::product([Self::Number(number.clone())].into_iter().chain(powers))
    }

    pub fn power(self, exponent: usize) -> Self {
        if exponent == 1 { self } else { Self::Power(self.into(), exponent) }
    }

    /// Factors 1 are left out, and products among the factors lose their brackets.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Vec::new();
        for factor in factors {
            match factor {
                Self::Product(parts) => all.extend(parts),
                one if one.is_one() => {}
                other => all.push(other),
            }
        }
        if all.len() > 1 { Self::Product(all) } else { all.pop().unwrap_or(Self::number(1)) }
    }

    /// Each term comes with whether it is subtracted.
    pub fn sum(terms: impl IntoIterator<Item = (bool, Self)>) -> Self {
        let mut terms = Vec::from_iter(terms);
        let first = terms.iter().position(|term| !term.0);
        let first = first.map_or(Self::number(0), |first| terms.remove(first).1);
        if terms.is_empty() { first } else { Self::Sum(first.into(), terms) }
    }

    fn each_part(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        match self {
            Self::Number(_) | Self::Letter(_) | Self::Parameter(_) => {}
            Self::Power(base, _) => base.each_part(visit),
            Self::Product(factors) => factors.iter().for_each(|factor| factor.each_part(visit)),
            Self::Sum(first, others) => {
                first.each_part(visit);
                others.iter().for_each(|term| term.1.each_part(visit));
            }
        }
    }

    pub fn note_letters(&self, letters: &mut BTreeSet<Letter>) {
        self.each_part(&mut |part| {
            if let Self::Letter(letter) = part {
                letters.insert(*letter);
            }
        });
    }

    pub fn note_numbers(&self, numbers: &mut BTreeSet<BigUint>) {
        self.each_part(&mut |part| {
            if let Self::Number(number) = part {
                numbers.insert(number.clone());
            }
        });
    }

    /// Lean would take such a formula for a natural number, unless it is told the type.
    pub fn has_only_numbers(&self) -> bool {
        let mut has_name = false;
        self.each_part(&mut |part| {
            has_name |= matches!(part, Self::Letter(_) | Self::Parameter(_))
        });
        !has_name
    }

    pub fn has_power(&self) -> bool {
        let mut found = false;
        self.each_part(&mut |part| found |= matches!(part, Self::Power(..)));
        found
    }

    /// In brackets if it binds less tightly than `least`.
    pub fn text(&self, names: &Names, least: Binding) -> String {
        let (text, binding) = match self {
            Self::Number(number) => (number.to_string(), Binding::Atom),
            Self::Letter(letter) => (names.letter(*letter).into(), Binding::Atom),
            Self::Parameter(position) => (names.parameters()[*position].clone(), Binding::Atom),
            Self::Power(base, exponent) => {
                (format!("{} ^ {exponent}", base.text(names, Binding::Atom)), Binding::Power)
            }
            Self::Product(factors) => {
                let least = [Binding::Product].into_iter().chain(std::iter::repeat(Binding::Power));
                let factors =
                    factors.iter().zip(least).map(|(factor, least)| factor.text(names, least));
                (joined(factors, " * "), Binding::Product)
            }
            Self::Sum(first, others) => {
                let mut text = first.text(names, Binding::Sum);
                for (is_subtracted, term) in others {
                    text += if *is_subtracted { " - " } else { " + " };
                    text += &term.text(names, Binding::Product);
                }
                (text, Binding::Sum)
            }
        };
        if binding < least { format!("({text})") } else { text }
    }

    /// A term of the library's type `Formula`.
    pub fn data(&self) -> String {
        self.data_with("(.number 1)")
    }

    /// A term of the library's type `Product`. It must be a word.
    pub fn word_data(&self) -> String {
        self.data_with(".one")
    }

    fn data_with(&self, one: &str) -> String {
        let chain = |first: &Self, others: Vec<(&str, &Self)>| {
            let mut text = String::from_iter(others.iter().rev().map(|it| format!("({} ", it.0)));
            text += &first.data_with(one);
            text.extend(others.iter().map(|it| format!(" {})", it.1.data_with(one))));
            text
        };
        match self {
            Self::Number(number) if number.is_one() => one.into(),
            Self::Number(number) => format!("(.number {number})"),
            Self::Letter(letter) => format!("(.letter {})", digit(*letter)),
            Self::Parameter(position) => format!("(.parameter {position})"),
            Self::Power(base, exponent) => format!("(.pow {} {exponent})", base.data_with(one)),
            Self::Product(all) => chain(&all[0], all[1..].iter().map(|it| (".mul", it)).collect()),
            Self::Sum(first, others) => {
                let operation = |is_subtracted| if is_subtracted { ".sub" } else { ".add" };
                chain(first, others.iter().map(|it| (operation(it.0), &it.1)).collect())
            }
        }
    }
}
