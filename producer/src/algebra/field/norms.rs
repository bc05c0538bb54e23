//! The norm, which turns a polynomial in the root and the parameters into one in the parameters.

use super::gcd::gcd;
use super::polynomial::{ONE, Polynomial, over, power};
use super::ring::{Element, Ring};
use super::root::Root;
use super::{Computed, Fault};
use dashu_int::ops::UnsignedAbs;

/// A time limit cannot stop a norm midway, and its size can grow as a power of the root's degree.
/// So its steps may write only so many machine words in all, which takes some seconds.
const MOST_WORDS: usize = 1 << 26;

impl Ring {
    /// For a nonzero remainder: another, and their product, which is nonzero and free of the root.
    /// That product vanishes only where the first does at some root.
    pub fn cofactor_and_norm(&self, root: &Root, of: Polynomial) -> Computed<[Element; 2]> {
        if of.parameters().all(|parameter| parameter == 0) {
            let (cofactor, number) = root.inverse(&of)?;
            return Ok([cofactor.into(), Polynomial::term(ONE, number).into()]);
        }
        // A product is written once, and again for each degree that its reduction removes.
        let passes = 1 + usize::from(of.degrees()[0]);
        let mut words_left = MOST_WORDS;
        let of = Element::from(of);
        let (one, minus_one) = (Element::one(), Element::one().negated());
        let derivative = Element::from(root.0.derivative(0));
        // Faddeev and LeVerrier. Each trace is read off from a multiple of the derivative.
        let (mut cofactor, mut multiple) = (one.clone(), derivative.clone());
        for step in 1..root.degree() {
            multiple = self.dot(&[(&of, &multiple)])?;
            let mut trace = root.trace_over_derivative(&multiple);
            trace.divisor *= step;
            let coefficient = self.dot(&[(&trace, &minus_one)])?;
            cofactor = self.dot(&[(&of, &cofactor), (&coefficient, &one)])?;
            multiple = self.dot(&[(&multiple, &one), (&coefficient, &derivative)])?;
            let words = |it: &Element| it.core.0.len() * (1 + it.core.bits() / 64);
            let cost = passes.saturating_mul(words(&cofactor) + words(&multiple));
            words_left = words_left.checked_sub(cost).ok_or(Fault::Size)?;
        }
        let norm = self.dot(&[(&of, &cofactor)])?;
        if norm.is_zero() {
            Err(Fault::Factor(gcd(&root.0, &of.core)?))
        } else {
            Ok([cofactor, norm])
        }
    }
}

impl Root {
    fn degree(&self) -> u16 {
        self.0.degrees()[0]
    }

    /// Euler's formula for the trace of a remainder that is divided by the root's derivative.
    fn trace_over_derivative(&self, of: &Element) -> Element {
        let top = power(0, self.degree() - 1);
        let terms = of.core.0.iter().map_while(|term| Some((over(&term.0, &top)?, term.1.clone())));
        Element {
            core: Polynomial(terms.collect()),
            divisor: &of.divisor * (&self.0.0[0].1).unsigned_abs(),
            powers: of.powers.clone(),
        }
    }
}
