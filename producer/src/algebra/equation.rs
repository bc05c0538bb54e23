//! An equation with one unknown, and the letters that its solution may have.

use crate::algebra::Algebra;
use crate::error::Error;
use num_rational::BigRational;
use sigcert_format::{Letter, Polynomial, Side};

pub const NO_EQUATIONS: &str =
    "only an algebra has equations to solve, not a module or a one-sided ideal";

/// The equation f = ?, f = g·? or f = ?·g. [`Algebra::read_equation`] makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    /// The side f.
    pub(crate) known: Polynomial,
    pub(crate) factor: Option<Factor>,
    /// As they were read, before a division by a scalar factor of the unknown.
    pub(crate) coefficients: Vec<BigRational>,
}

/// The polynomial g, which is no scalar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub polynomial: Polynomial,
    pub is_on_right: bool,
}

impl Algebra {
    pub(crate) fn has_equations(&self) -> bool {
        self.problem().side == Side::TwoSided && self.structure().module.is_none()
    }
}

impl Equation {
    pub(crate) fn is_unknown_first(&self) -> bool {
        self.factor.as_ref().is_some_and(|factor| factor.is_on_right)
    }

    /// The letters that the solution may have, rising. Those that are listed bring their inverses.
    /// With no list all are allowed, but a formula for one letter does without that letter, its
    /// inverse and its adjoint.
    pub(crate) fn allowed(
        &self,
        algebra: &Algebra,
        listed: Option<&[Letter]>,
    ) -> Result<Vec<Letter>, Error> {
        self.validate(algebra, listed.unwrap_or_default())?;
        let marks = &algebra.conventions().marks;
        let with_inverse = |letter: Letter| [Some(letter), marks.inverses.letter(letter)];
        let is_among = |letters: &[Letter], own: Letter| {
            with_inverse(own).iter().flatten().any(|it| letters.contains(it))
        };
        let sought =
            self.lone_letter().into_iter().flat_map(|it| [Some(it), marks.adjoints.letter(it)]);
        let sought = Vec::from_iter(sought.flatten());
        let is_allowed = |&letter: &Letter| match listed {
            Some(listed) => is_among(listed, letter),
            None => !is_among(&sought, letter),
        };
        Ok((0..algebra.problem().variables.len() as Letter).filter(is_allowed).collect())
    }

    fn validate(&self, algebra: &Algebra, listed: &[Letter]) -> Result<(), Error> {
        let factor = self.factor.iter().map(|factor| &factor.polynomial);
        factor.chain([&self.known]).try_for_each(|side| algebra.element(side).map(drop))?;
        if !algebra.has_equations() {
            return Err(Error::Options(NO_EQUATIONS.into()));
        } else if listed.iter().any(|&letter| usize::from(letter) >= algebra.variables().len()) {
            return Err(Error::Options("a letter to solve in is not declared".into()));
        }
        Ok(())
    }

    /// The letter x, if the equation is c·x + d = ? for scalars c and d.
    fn lone_letter(&self) -> Option<Letter> {
        let words = self.known.keys().filter(|word| !word.is_empty());
        match Vec::from_iter(words.take(2))[..] {
            [word] if self.factor.is_none() && word.len() == 1 => Some(word[0]),
            _ => None,
        }
    }
}
