//! Polynomials as text, over any field.

use crate::{Extension, IntegerPolynomial, Letter, Problem, Scalar};
use num_rational::BigRational;
use num_traits::{One, Signed};

/// The terms of a root's polynomial that fit in a heading.
const SHORT_ROOT: usize = 8;

/// A coefficient as its sign and the factors of its size. One has no factors.
pub struct Coefficient {
    /// Whether a minus sign goes before it.
    pub is_negative: bool,
    /// Such as `3/2*q*(q + 1)`.
    pub factors: String,
}

impl From<BigRational> for Coefficient {
    fn from(value: BigRational) -> Self {
        let size = value.abs();
        let factors = if size.is_one() { String::new() } else { size.to_string() };
        Self { is_negative: value.is_negative(), factors }
    }
}

/// A sum of terms, each a coefficient and the text of what it multiplies, which may be `1`.
pub fn sum_text(terms: impl IntoIterator<Item = (Coefficient, String)>) -> String {
    let mut text = String::new();
    for (Coefficient { is_negative, factors }, rest) in terms {
        let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
        text += signs[usize::from(is_negative)];
        text += &factors;
        match (factors.is_empty(), rest == "1") {
            (true, _) => text += &rest,
            (false, true) => {}
            (false, false) => text += &format!("*{rest}"),
        }
    }
    if text.is_empty() { "0".into() } else { text }
}

fn power_text(base: &str, exponent: u16) -> String {
    if exponent == 1 { base.into() } else { format!("{base}^{exponent}") }
}

impl Extension {
    /// Such as `Q(q, t)`, `Q(z)` with a root z, or `Q(z)(q, t)` with both.
    pub fn name(&self) -> String {
        match self.names() {
            (Some(root), others @ [_, ..]) => format!("Q({root})({})", others.join(", ")),
            _ => format!("Q({})", self.parameters.join(", ")),
        }
    }

    /// The name, and what its root is: `Q(i), where i is any root of i^2 + 1`. The name alone would
    /// suggest a parameter, or one field where the polynomial factors and there are several.
    pub fn description(&self) -> String {
        let (Some(name), Some(root)) = (self.names().0, &self.root) else { return self.name() };
        let is_short = root.coefficients.count() <= SHORT_ROOT && root.coefficients.width() == 1;
        let polynomial = match is_short {
            true => self.text(root),
            false => format!("a given polynomial of degree {}", root.degree()),
        };
        format!("{}, where {name} is any root of {polynomial}", self.name())
    }

    /// A polynomial in the parameters, such as `q^2*t - 1`.
    pub fn text(&self, polynomial: &IntegerPolynomial) -> String {
        let term = |(exponents, value)| (BigRational::from(value).into(), self.monomial(exponents));
        sum_text(polynomial.terms().map(term))
    }

    fn monomial(&self, exponents: &[u16]) -> String {
        let present = self.parameters.iter().zip(exponents).filter(|power| *power.1 > 0);
        let powers: Vec<_> = present.map(|(name, &exponent)| power_text(name, exponent)).collect();
        if powers.is_empty() { "1".into() } else { powers.join("*") }
    }

    /// What a number of the document names. A number outside the table is shown as it is.
    pub fn coefficient(&self, number: BigRational) -> Coefficient {
        let Some(scalar) = self.scalar(number.numer()) else { return number.into() };
        let own = self.scalar_coefficient(scalar);
        Coefficient { is_negative: own.is_negative != number.is_negative(), ..own }
    }

    /// A scalar whose powers are of this extension's conditions.
    pub fn scalar_coefficient(&self, scalar: &Scalar) -> Coefficient {
        let Scalar { numerator, divisor, powers } = scalar;
        let (number, rest) = match numerator.terms().next() {
            Some((exponents, value)) if numerator.coefficients.count() == 1 => {
                (value, self.monomial(exponents))
            }
            _ => (1.into(), format!("({})", self.text(numerator))),
        };
        let number = Coefficient::from(BigRational::new_raw(number, divisor.clone().into()));
        let mut factors = sum_text([(Coefficient { is_negative: false, ..number }, rest)]);
        for (sign, operator) in [(1, '*'), (-1, '/')] {
            for &(condition, exponent) in powers.iter().filter(|power| power.1.signum() == sign) {
                factors.push(operator);
                factors += &power_text(&self.factor(condition), exponent.unsigned_abs());
            }
        }
        let factors =
            if factors == "1" { "" } else { factors.strip_prefix("1*").unwrap_or(&factors) };
        Coefficient { is_negative: number.is_negative, factors: factors.into() }
    }

    fn factor(&self, condition: u32) -> String {
        let text = self.conditions.get(condition as usize).map(|own| self.text(own));
        let text = text.unwrap_or_default();
        if self.parameters.contains(&text) { text } else { format!("({text})") }
    }

    /// Where the claims hold, such as `for all q with q ≠ 0 and q + 1 ≠ 0`. `write` gives the
    /// text of a polynomial.
    pub fn validity(&self, mut write: impl FnMut(&IntegerPolynomial) -> String) -> String {
        let (name, others) = self.names();
        let root = name.zip(self.root.as_ref());
        let root = root.map(|(name, root)| format!("for every root {name} of {}", write(root)));
        let values = (root.is_none() || !others.is_empty()).then(|| {
            let conditions: Vec<_> = self.conditions.iter().map(|it| write(it) + " ≠ 0").collect();
            let with = if conditions.is_empty() { "" } else { " with " };
            format!("for all {}{with}{}", others.join(", "), conditions.join(" and "))
        });
        Vec::from_iter(root.into_iter().chain(values)).join(" and ")
    }
}

impl Problem {
    /// As [`polynomial_text`](Self::polynomial_text), where the numbers may name scalars.
    pub fn polynomial_text_in<W: AsRef<[Letter]>>(
        &self,
        extension: Option<&Extension>,
        terms: impl IntoIterator<Item = (W, BigRational)>,
    ) -> String {
        let coefficient = |number: BigRational| match extension {
            Some(extension) => extension.coefficient(number),
            None => number.into(),
        };
        let term = |(word, number): (W, _)| (coefficient(number), self.word_text(word.as_ref()));
        sum_text(terms.into_iter().map(term))
    }
}
