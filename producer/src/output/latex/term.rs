//! One term as factors, with a coefficient from any field.

use super::names::Names;
use super::rows::{self, Factor, Piece, Rows};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};
use sigcert_format::{Extension, IntegerPolynomial};
use std::io;

/// A term, cut before each sign inside the brackets of its coefficient, where a row may end.
pub struct Term<'a> {
    /// The parameters, and then the variables.
    names: &'a Names,
    /// Whether a minus sign goes before each, and its factors. There is at least one.
    parts: Vec<(bool, Vec<Factor>)>,
}

impl<'a> Term<'a> {
    pub fn new(names: &'a Names) -> Self {
        Self { names, parts: vec![(false, Vec::new())] }
    }

    fn last(&mut self) -> &mut (bool, Vec<Factor>) {
        let last = self.parts.len() - 1;
        &mut self.parts[last]
    }

    pub fn number(&mut self, value: &BigRational) {
        let (is_negative, factors) = self.last();
        *is_negative ^= value.is_negative();
        factors.extend((!value.abs().is_one()).then(|| number(&value.abs())));
    }

    pub fn power(&mut self, name: usize, exponent: isize) {
        let factor = (exponent != 0).then(|| power(self.names.get(name), exponent));
        self.last().1.extend(factor);
    }

    pub fn symbol(&mut self, symbol: Piece) {
        self.last().1.push(vec![symbol]);
    }

    pub fn monomial(&mut self, exponents: &[u16], value: BigRational) {
        self.number(&value);
        exponents.iter().enumerate().for_each(|(name, &it)| self.power(name, it as isize));
    }

    pub fn scalar(&mut self, alone: &Extension, is_negative: bool) {
        self.last().0 = is_negative;
        for scalar in &alone.scalars {
            let over_divisor = |value| BigRational::new_raw(value, scalar.divisor.clone().into());
            match &scalar.numerator.terms().take(2).collect::<Vec<_>>()[..] {
                [(exponents, value)] => self.monomial(exponents, over_divisor(value.clone())),
                _ => {
                    self.number(&over_divisor(BigInt::one()));
                    self.bracket(&scalar.numerator, 1);
                }
            }
            for &(condition, exponent) in &scalar.powers {
                self.bracket(&alone.conditions[condition as usize], exponent);
            }
        }
    }

    fn bracket(&mut self, polynomial: &IntegerPolynomial, exponent: i16) {
        let first = self.parts.len();
        for (exponents, value) in polynomial.terms() {
            self.parts.push((false, Vec::new()));
            self.monomial(exponents, value.into());
            or_one(&mut self.last().1);
        }
        let raised = if exponent == 1 { String::new() } else { format!("^{{{exponent}}}") };
        if let Some(piece) = self.last().1.last_mut().and_then(|factor| factor.last_mut()) {
            piece.tex += &format!("){raised}");
            piece.width += 1 + raised.len() / 2;
        }
        let (is_negative, mut opening) = self.parts.remove(first);
        opening[0][0].tex.insert_str(0, if is_negative { "(-" } else { "(" });
        self.parts[first - 1].1.extend(opening);
    }

    pub fn write(self, is_first: bool, rows: &mut Rows) -> io::Result<()> {
        for (index, (is_negative, mut factors)) in self.parts.into_iter().enumerate() {
            let sign = match is_negative {
                true => " -",
                false if is_first && index == 0 => "",
                false => " +",
            };
            or_one(&mut factors);
            rows.add_term(sign, &factors)?;
        }
        Ok(())
    }

    /// Adds the term to a sum on one line.
    pub fn append(self, times: &str, sum: &mut String) {
        let whole = |factor: &Factor| String::from_iter(factor.iter().map(|it| unbraced(&it.tex)));
        for (is_negative, mut factors) in self.parts {
            *sum += match (is_negative, sum.is_empty()) {
                (true, true) => "-",
                (true, false) => " - ",
                (false, true) => "",
                (false, false) => " + ",
            };
            or_one(&mut factors);
            *sum += &Vec::from_iter(factors.iter().map(whole)).join(times);
        }
    }
}

/// `{x}^{2}` as one would type it, since people copy a formula from a notebook.
fn unbraced(tex: &str) -> String {
    match tex.as_bytes() {
        [b'{', letter, b'}', ..] => format!("{}{}", char::from(*letter), &tex[3..]),
        _ => tex.into(),
    }
}

fn or_one(factors: &mut Vec<Factor>) {
    factors.extend(factors.is_empty().then(|| digits(&BigInt::one())));
}

fn number(size: &BigRational) -> Factor {
    let numerator = digits(size.numer());
    if size.is_integer() {
        return numerator;
    }
    let denominator = digits(size.denom());
    if let ([above], [below]) = (&numerator[..], &denominator[..]) {
        let fraction = format!("\\tfrac{{{}}}{{{}}}", above.tex, below.tex);
        return vec![Piece::new(fraction, above.width.max(below.width))];
    }
    in_parentheses([numerator, vec![Piece::new("/", 1)], denominator].concat(), "")
}

fn digits(integer: &BigInt) -> Factor {
    let piece = |digits: &[u8]| Piece::new(String::from_utf8_lossy(digits), digits.len());
    integer.to_string().as_bytes().chunks(rows::PIECE_WIDTH).map(piece).collect()
}

fn power(name: &[Piece], exponent: isize) -> Factor {
    let raised = format!("^{{{exponent}}}");
    match name {
        _ if exponent == 1 => name.to_vec(),
        [whole] => vec![Piece::new(format!("{{{}}}{raised}", whole.tex), whole.width + 1)],
        _ => in_parentheses(name.to_vec(), &raised),
    }
}

fn in_parentheses(mut factor: Factor, after: &str) -> Factor {
    if let [first, .., last] = &mut factor[..] {
        first.tex.insert(0, '(');
        last.tex += &format!("){after}");
    }
    factor
}
