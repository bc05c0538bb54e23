//! The polynomials that have been divided by, as coprime square-free factors. A denominator is
//! then a list of exponents, and cancelling takes trial divisions in place of gcds.

use super::Computed;
use super::gcd::{TESTS, content, gcd, test_image};
use super::polynomial::{Polynomial, over, power};
use super::products::quotient;
use super::univariate::{self, Image, divide, monic};
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// Factors by their numbers, each with an exponent that is not zero.
pub type Powers = BTreeMap<usize, i64>;

pub fn raise(powers: &mut Powers, factor: usize, by: i64) {
    let exponent = powers.remove(&factor).unwrap_or(0) + by;
    powers.extend((exponent != 0).then_some((factor, exponent)));
}

/// Primitive. Each of its irreducible factors has every parameter that it has.
struct Factor {
    polynomial: Polynomial,
    /// Its monic image in this parameter tells what it may divide.
    parameter: usize,
    image: Image,
    /// Set once it has turned out to be the product of two others.
    parts: OnceLock<[usize; 2]>,
}

/// The first are the parameters themselves. Only one thread at a time may add to it.
pub struct Factors {
    list: boxcar::Vec<Factor>,
    pub parameters: usize,
}

/// The test images of a polynomial that is being divided.
#[derive(Default)]
struct Images(BTreeMap<usize, Image>);

impl Images {
    fn rest(&mut self, of: &Polynomial, factor: &Factor) -> Image {
        let image =
            self.0.entry(factor.parameter).or_insert_with(|| test_image(of, factor.parameter));
        divide(TESTS, image.clone(), &factor.image).1
    }
}

impl Factors {
    pub fn new(parameters: usize) -> Self {
        let factors = Self { list: boxcar::Vec::new(), parameters };
        (0..parameters).for_each(|it| _ = factors.add(Polynomial::term(power(it, 1), 1)));
        factors
    }

    fn add(&self, polynomial: Polynomial) -> usize {
        let parameter = polynomial.parameters().next().unwrap_or(0);
        let image = monic(TESTS, &test_image(&polynomial, parameter));
        let image = if image.is_empty() { vec![1] } else { image };
        self.list.push(Factor { polynomial, parameter, image, parts: OnceLock::new() })
    }

    pub fn get(&self, factor: usize) -> &Polynomial {
        &self.list[factor].polynomial
    }

    /// Those that are no parameters, and have not been split.
    fn compound(&self) -> impl Iterator<Item = (usize, &Factor)> {
        self.list.iter().skip(self.parameters).filter(|(_, factor)| factor.parts.get().is_none())
    }

    /// Multiplies by a power of a factor, or of what it has been split into.
    pub fn raise(&self, powers: &mut Powers, factor: usize, by: i64) {
        match self.list[factor].parts.get() {
            Some(parts) => parts.iter().for_each(|&part| self.raise(powers, part, by)),
            None => raise(powers, factor, by),
        }
    }

    pub fn product<'a>(&self, lists: impl IntoIterator<Item = &'a Powers>) -> Powers {
        let mut product = Powers::new();
        lists.into_iter().flatten().for_each(|(&factor, &by)| self.raise(&mut product, factor, by));
        product
    }

    /// Moves parameters from a nonzero polynomial to the powers, up to a number of each.
    pub fn pull_parameters(
        &self,
        core: &mut Polynomial,
        powers: &mut Powers,
        most: fn(i64) -> i64,
    ) {
        let mut common = core.common_monomial();
        for (parameter, exponent) in common.iter_mut().enumerate().take(self.parameters) {
            let most = most(powers.get(&parameter).copied().unwrap_or(0));
            *exponent = most.min((*exponent).into()) as u16;
            raise(powers, parameter, (*exponent).into());
        }
        core.0.iter_mut().for_each(|term| term.0 = over(&term.0, &common).unwrap_or(term.0));
    }

    /// Moves every other factor that divides a nonzero polynomial to the powers.
    pub fn pull(&self, core: &mut Polynomial, powers: &mut Powers) {
        let mut images = Images::default();
        for (number, factor) in self.compound() {
            while core.0.len() > 1
                && images.rest(core, factor).is_empty()
                && let Some(quotient) = quotient(core, &factor.polynomial)
            {
                *core = quotient;
                raise(powers, number, 1);
                // An image in another parameter only goes on showing a factor that is gone.
                images.0.remove(&factor.parameter);
            }
        }
    }

    /// Splits the wanted factors that share a part with the polynomial, and pulls that part.
    pub fn split(
        &self,
        core: &mut Polynomial,
        powers: &mut Powers,
        is_wanted: fn(i64) -> bool,
    ) -> Computed<()> {
        loop {
            *powers = self.product([&*powers]);
            let Some((factor, part)) = self.shared_part(core, powers, is_wanted)? else {
                return Ok(());
            };
            let other = quotient(&factor.polynomial, &part).filter(|other| !other.is_constant());
            if let Some(other) = other {
                factor.parts.get_or_init(|| [self.add(part), self.add(other)]);
            }
            self.pull(core, powers);
        }
    }

    fn shared_part(
        &self,
        core: &Polynomial,
        powers: &Powers,
        is_wanted: fn(i64) -> bool,
    ) -> Computed<Option<(&Factor, Polynomial)>> {
        let mut images = Images::default();
        for (number, factor) in self.compound().take_while(|_| core.0.len() > 1) {
            if is_wanted(powers.get(&number).copied().unwrap_or(0))
                && univariate::gcd(TESTS, factor.image.clone(), images.rest(core, factor)).len() > 1
                && let part = gcd(core, &factor.polynomial)?
                && !part.is_constant()
            {
                return Ok(Some((factor, part)));
            }
        }
        Ok(None)
    }

    /// Moves all of a nonzero polynomial but a number to the powers, with new factors where needed.
    pub fn pull_all(&self, core: &mut Polynomial, powers: &mut Powers) -> Computed<()> {
        self.pull_parameters(core, powers, |_| i64::MAX);
        loop {
            self.pull(core, powers);
            self.split(core, powers, |_| true)?;
            if core.is_constant() {
                return Ok(());
            }
            let new = simplest_part(core.clone().primitive())?;
            *core = quotient(core, &new).unwrap_or_default();
            raise(powers, self.add(new), 1);
        }
    }
}

/// A part of a primitive polynomial that is fit to be a factor.
fn simplest_part(whole: Polynomial) -> Computed<Polynomial> {
    for parameter in whole.parameters() {
        let content = content(&whole, parameter)?;
        if !content.is_constant() {
            return simplest_part(content);
        }
    }
    let parameter = whole.parameters().next().unwrap_or(0);
    let repeated = gcd(&whole, &whole.derivative(parameter))?;
    Ok(quotient(&whole, &repeated).unwrap_or(whole))
}
