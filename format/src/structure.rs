//! What a statement may have beyond a [`Problem`] and its field, and the claims on its series.

use crate::{Extension, Letter, Problem, Side};
use num_bigint::BigInt;
use std::ops::Range;

/// How a problem is to be read. The default changes nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Structure {
    /// The blocks are the levels of a wreath order.
    pub wreath: bool,
    /// The answers are those of a module over the quotient.
    pub module: Option<Module>,
}

/// A module whose generators are the last variables of the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// Left or right: the side on which the algebra acts.
    pub side: Side,
    /// The number of its generators.
    pub rank: u32,
}

/// The claim that the numbers of normal words are the coefficients of a rational function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Series {
    /// From degree 0, and with no zero at the end.
    pub numerator: Vec<BigInt>,
    /// The same. It starts with 1.
    pub denominator: Vec<BigInt>,
    /// The growth of the quotient, if that is claimed.
    pub growth: Option<Growth>,
}

/// How fast a quotient grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Growth {
    /// With this Gelfand–Kirillov dimension.
    Polynomial(u32),
    /// Faster than any polynomial.
    Exponential,
}

impl Structure {
    /// The letters of a valid problem that generate the module, if there is one.
    pub fn generators(&self, problem: &Problem) -> Range<Letter> {
        let rank = self.module.map_or(0, |module| module.rank as usize);
        let end = problem.variables.len();
        end.saturating_sub(rank) as Letter..end as Letter
    }

    /// Whether a valid problem can be read so. Its relations are not looked at.
    pub fn fits(&self, problem: &Problem) -> bool {
        self.module.is_none_or(|Module { side, rank }| {
            side != Side::TwoSided
                && problem.side == Side::TwoSided
                && (1..problem.variables.len()).contains(&(rank as usize))
                && problem.blocks.last().is_some_and(|&last| rank < last)
                && self.generators(problem).all(|letter| problem.weights[usize::from(letter)] == 1)
        })
    }

    /// The order of the variables, as [`Problem::order_text`] has it, and its kind.
    pub fn order_text(&self, problem: &Problem) -> String {
        problem.order_text() + if self.wreath { " (wreath)" } else { "" }
    }
}

impl Module {
    /// A module with these fields.
    pub fn new(side: Side, rank: u32) -> Self {
        Self { side, rank }
    }
}

impl Series {
    /// A series with these fields.
    pub fn new(numerator: Vec<BigInt>, denominator: Vec<BigInt>, growth: Option<Growth>) -> Self {
        Self { numerator, denominator, growth }
    }

    /// The [text](Self::text), which says what `t` is if a parameter has that name too.
    #[doc(hidden)]
    pub fn text_beside(&self, extension: Option<&Extension>) -> String {
        match extension.is_some_and(|it| it.parameters.iter().any(|name| name == "t")) {
            true => format!("{}, where t marks the degree and is not in the field", self.text()),
            false => self.text(),
        }
    }

    /// Such as `(1 + t)/(1 - t - t^2)`.
    pub fn text(&self) -> String {
        let text = |coefficients: &[BigInt]| {
            let nonzero = coefficients.iter().zip(0..).filter(|term| *term.0 != BigInt::ZERO);
            crate::sum_text(nonzero.map(|(value, degree): (&BigInt, u64)| {
                let power = match degree {
                    0 => "1".into(),
                    1 => "t".into(),
                    _ => format!("t^{degree}"),
                };
                (num_rational::BigRational::from(value.clone()).into(), power)
            }))
        };
        match &self.denominator[..] {
            [_] => text(&self.numerator),
            _ => format!("({})/({})", text(&self.numerator), text(&self.denominator)),
        }
    }
}

impl std::fmt::Display for Growth {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Polynomial(degree) => write!(out, "Gelfand–Kirillov dimension {degree}"),
            Self::Exponential => write!(out, "exponential"),
        }
    }
}
