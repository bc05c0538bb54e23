//! What sort of thing a value is. This is known even where the value is not multiplied out.

use crate::algebra::combination::Combination;
use crate::algebra::conventions::Conventions;
use crate::algebra::conventions::quiver::Route;
use crate::algebra::field::Coefficient;
use crate::algebra::presentation::Presentation;
use sigcert_format::Side;
use std::collections::BTreeSet;

/// Of a value that is not multiplied out, the ends of so many kinds of paths are followed.
const MOST_ROUTES: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Zero,
    /// The empty word, which is a scalar too.
    One,
    Scalar,
    /// A product of variables, with no coefficient.
    Word,
    /// A combination of paths, with the ends that they have.
    Paths(BTreeSet<Route>),
    Polynomial,
    ModuleElement,
    /// It has a generator of the module, but is not in the module.
    Mixed,
}
use Kind::{Mixed, ModuleElement, One, Paths, Polynomial, Scalar, Word, Zero};

impl Kind {
    pub fn routes(&self) -> Option<BTreeSet<Route>> {
        match self {
            One | Scalar => Some([Route::EMPTY].into()),
            Paths(routes) => Some(routes.clone()),
            _ => None,
        }
    }

    fn paths(routes: BTreeSet<Route>) -> Self {
        if routes.len() > MOST_ROUTES { Polynomial } else { Paths(routes) }
    }
}

#[derive(Clone, Copy)]
pub struct Kinds<'a> {
    pub presentation: &'a Presentation,
    pub conventions: &'a Conventions,
}

impl Kinds<'_> {
    pub fn of(self, terms: &Combination) -> Kind {
        let Presentation { problem, structure, .. } = self.presentation;
        let Some((last, _)) = terms.last_key_value() else { return Zero };
        let is_monic = terms.len() == 1 && terms.values().all(Coefficient::is_one);
        let of_module = structure.generators(problem);
        match &self.conventions.quiver {
            _ if last.is_empty() && is_monic => One,
            _ if last.is_empty() => Scalar,
            _ if self.presentation.is_mixed(terms) => Mixed,
            _ if last.iter().any(|letter| of_module.contains(letter)) => ModuleElement,
            Some(quiver) => Kind::paths(quiver.routes(terms, &self.conventions.marks.adjoints)),
            None if is_monic => Word,
            None => Polynomial,
        }
    }

    pub fn sum(self, a: Kind, b: Kind) -> Kind {
        match (a, b) {
            (Zero, other) | (other, Zero) => other,
            (ModuleElement, ModuleElement) => ModuleElement,
            (ModuleElement | Mixed, _) | (_, ModuleElement | Mixed) => Mixed,
            (One | Scalar, One | Scalar) => Scalar,
            (a, b) => a.routes().zip(b.routes()).map_or(Polynomial, |(a, b)| Kind::paths(&a | &b)),
        }
    }

    pub fn product(self, a: Kind, b: Kind) -> Kind {
        let side = self.presentation.structure.module.map(|module| module.side);
        match (a, b) {
            (Zero, _) | (_, Zero) => Zero,
            (One, other) | (other, One) => other,
            (Scalar, Word) | (Word, Scalar) => Polynomial,
            (Scalar, other) | (other, Scalar) => other,
            (Mixed, _) | (_, Mixed) | (ModuleElement, ModuleElement) => Mixed,
            (ModuleElement, _) if side == Some(Side::Right) => ModuleElement,
            (_, ModuleElement) if side == Some(Side::Left) => ModuleElement,
            (ModuleElement, _) | (_, ModuleElement) => Mixed,
            (Word, Word) => Word,
            (Paths(a), Paths(b)) => {
                Kind::paths(a.iter().flat_map(|a| b.iter().map(|&b| a.then(b))).collect())
            }
            _ => Polynomial,
        }
    }

    pub fn power(self, base: Kind, exponent: u64) -> Kind {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(One, |power, bit| {
            let square = self.product(power.clone(), power);
            if exponent >> bit & 1 == 1 { self.product(square, base.clone()) } else { square }
        })
    }
}
