//! The part of the plain syntax for parameters and roots. It multiplies nothing out: each factor of
//! a coefficient is kept as it is written, in the place of a condition.

use super::{BYTES_PER_TERM, Parsed, Parser, fractions};
use crate::{
    DIGIT_BITS, Extension, IntegerPolynomial, MOST_EXPONENT, MOST_PARAMETERS, Scalar, name_length,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::collections::BTreeMap;

impl Parser<'_> {
    /// The line of the parameters and that of the root, in either order. The root's name comes first.
    pub(super) fn declare_extension(&mut self) -> Parsed<()> {
        let mut others = self.parameters()?;
        let root = self.root()?;
        if others.is_empty() {
            others = self.parameters()?;
        }
        self.extension.parameters.extend(others);
        let count = self.extension.parameters.len();
        if count > MOST_PARAMETERS {
            return Err(format!("over the limit of {MOST_PARAMETERS} parameters, with the root"));
        }
        self.extension.root = root.map(|mut root| {
            let widened =
                |&degree| std::iter::once(degree).chain(std::iter::repeat_n(0, count - 1));
            root.exponents = root.exponents.iter().flat_map(widened).collect();
            root
        });
        Ok(())
    }

    fn parameters(&mut self) -> Parsed<Vec<String>> {
        let mut names = Vec::new();
        if !self.eat("parameters:") {
            return Ok(names);
        }
        loop {
            names.push(self.name()?.into());
            if !self.eat(",") {
                return self.end_of_declaration().map(|()| names);
            } else if names.len() == MOST_PARAMETERS {
                return Err(format!("over the limit of {MOST_PARAMETERS} parameters"));
            }
        }
    }

    /// Declares the root's name, as the only one so far, and gives its polynomial in that name.
    fn root(&mut self) -> Parsed<Option<IntegerPolynomial>> {
        if !self.eat("root:") {
            return Ok(None);
        }
        let name = self.rest.trim_start_matches(|c: char| " -*0123456789".contains(c));
        self.extension.parameters.push(name[..name_length(name)].into());
        let root = self.integer_polynomial();
        let is_at_name = name_length(self.rest.trim_start()) > 0;
        if root.is_err() && is_at_name && self.parameter_ahead().is_none() {
            return Err("the polynomial of a root can have one name only".into());
        }
        let root = root?;
        if !(self.eat("=") && self.eat("0")) {
            return Err("expected = 0".into());
        }
        self.end_of_declaration().map(|()| Some(root))
    }

    fn end_of_declaration(&self) -> Parsed<()> {
        if self.characteristic.prime().is_some() {
            return Err("parameters and roots need the characteristic 0".into());
        }
        self.end_of_line()
    }

    fn parameter_ahead(&self) -> Option<usize> {
        let rest = self.rest.trim_start();
        self.extension.parameters.iter().position(|name| *name == rest[..name_length(rest)])
    }

    fn exponent(&mut self) -> Parsed<u16> {
        let exponent = self.digits()?.parse().ok().filter(|&it| it <= MOST_EXPONENT);
        exponent.ok_or_else(|| format!("this exponent is over the limit of {MOST_EXPONENT}"))
    }

    fn integer_polynomial(&mut self) -> Parsed<IntegerPolynomial> {
        let mut terms = BTreeMap::<Vec<u16>, BigInt>::new();
        while let Some(is_negative) = self.sign(terms.is_empty()) {
            self.allocate(BYTES_PER_TERM)?;
            let mut exponents = vec![0; self.extension.parameters.len()];
            let has_number = self.number_is_ahead();
            let value = if has_number { self.big()? } else { BigInt::one() };
            let mut goes_on = !has_number || self.eat("*");
            while goes_on {
                let parameter = self.parameter_ahead().filter(|&it| exponents[it] == 0);
                let parameter = parameter.ok_or("expected a parameter, once in each term")?;
                self.name()?;
                exponents[parameter] = if self.eat("^") { self.exponent()? } else { 1 };
                goes_on = self.eat("*");
            }
            *terms.entry(exponents).or_default() += if is_negative { -value } else { value };
        }
        terms.retain(|_, value| !value.is_zero());
        // A list of integers gives each the room of the longest.
        let widest = terms.values().map(BigInt::bits).max().unwrap_or(0);
        let bytes_each = widest.div_ceil(DIGIT_BITS as u64) * size_of::<i64>() as u64;
        self.allocate(bytes_each * terms.len() as u64)?;
        let polynomial = IntegerPolynomial::new(terms.into_iter().rev());
        if polynomial.is_constant() { Err("expected a parameter".into()) } else { Ok(polynomial) }
    }

    /// A parameter or a polynomial in brackets, with its exponent, if one comes next.
    fn factor(&mut self) -> Parsed<Option<(IntegerPolynomial, i16)>> {
        let base = if self.eat("(") {
            let base = self.integer_polynomial()?;
            self.eat(")").then_some(base).ok_or("expected )")?
        } else if let Some(parameter) = self.parameter_ahead() {
            self.name()?;
            let mut exponents = vec![0; self.extension.parameters.len()];
            exponents[parameter] = 1;
            IntegerPolynomial::new([(exponents, BigInt::one())])
        } else {
            return Ok(None);
        };
        if !self.eat("^") {
            return Ok(Some((base, 1)));
        }
        let sign = if self.eat("-") { -1 } else { 1 };
        Ok(Some((base, sign * self.exponent()? as i16)))
    }

    /// Reads the coefficient that starts a term, if there is one. Gives the number that names it,
    /// and whether a word follows.
    pub(super) fn scalar(&mut self) -> Parsed<(BigRational, bool)> {
        let mut number = [BigInt::one(), BigInt::one()];
        let mut powers = Vec::new();
        let mut divides = false;
        let has_word = loop {
            self.allocate(BYTES_PER_TERM)?;
            if self.number_is_ahead() && number[usize::from(divides)].is_one() {
                number[usize::from(divides)] = self.big()?;
            } else if let Some((base, exponent)) = self.factor()? {
                powers.push(self.power(base, if divides { -exponent } else { exponent })?);
            } else if divides {
                return Err("expected a divisor".into());
            } else {
                break true;
            }
            divides = self.eat("/");
            if !divides && !self.eat("*") {
                break false;
            }
        };
        let [numerator, divisor] = number;
        if divisor.is_zero() {
            return Err("division by zero".into());
        } else if numerator.is_zero() {
            return Ok((BigRational::zero(), has_word));
        }
        let (numerator, divisor) = fractions::reduced(numerator, divisor).into_raw();
        let Extension { parameters, scalars, .. } = &mut self.extension;
        let name = BigInt::from(Extension::FIRST_NUMBER + scalars.len());
        let numerator = IntegerPolynomial::new([(vec![0; parameters.len()], numerator)]);
        scalars.push(Scalar::new(numerator, divisor.into_parts().1, powers));
        Ok((name.into(), has_word))
    }

    fn power(&mut self, base: IntegerPolynomial, exponent: i16) -> Parsed<(u32, i16)> {
        if exponent < 0 && self.extension.root.is_some() && base.degree() > 0 {
            return Err(
                "only a number or a polynomial without the root can be a divisor here".into()
            );
        }
        let position = u32::try_from(self.extension.conditions.len());
        self.extension.conditions.push(base);
        Ok((position.map_err(|_| "too many factors")?, exponent))
    }
}
