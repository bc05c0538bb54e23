//! An ideal as Sage prints it. Its side and its field must be those that the file declares.

use super::{gap, integers};
use crate::algebra::presentation::Presentation;
use crate::algebra::primes::is_prime;
use crate::input::error::{Fault, Notes, Parsed, shortened};
use crate::input::header::field::declared_by;
use crate::input::tokens::{Kind, Token, enclosed};
use sigcert_format::{Characteristic, Side, sum_text};

const SIDES: [(&str, Side); 3] =
    [("Twosided", Side::TwoSided), ("Left", Side::Left), ("Right", Side::Right)];
/// The degree of a root of unity of a higher order is over the limit.
const HIGHEST_ORDER: usize = 1000;

/// The rest of the line, if `text` starts as the ring of an ideal does.
pub fn ring(text: &str) -> Option<&str> {
    text.starts_with("of Free ").then(|| text.split(['\n', '#']).next())?.map(str::trim_end)
}

/// What stands between the brackets of `Twosided Ideal (…) of Free Algebra … over …`.
pub fn generators<'t>(
    tokens: &'t [Token],
    presentation: &Presentation,
    notes: &mut Notes,
) -> Parsed<Option<&'t [Token]>> {
    let [first, word, list @ .., Token { kind: Kind::Ring(ring), at, .. }] = tokens else {
        return Ok(None);
    };
    let side = SIDES.iter().find(|side| first.is_word(side.0) && word.is_word("Ideal"));
    let Some((&(_, side), inside)) = side.zip(enclosed(list)) else { return Ok(None) };
    // A flag may ask for one side of what was printed as two-sided.
    if side != Side::TwoSided && side != presentation.problem.side {
        let name = Side::NAMES[side as usize].1;
        let message = format!("this is a {name} ideal, but the file does not say so");
        let help = format!("put the line side: {name} after the variables");
        return Err(Fault::new(first.at, message, help));
    }
    let base = ring.split_once(" over ").map_or("", |parts| parts.1).trim_end_matches('.');
    let mut scalars = Scalars { at: *at, presentation, lines: Vec::new(), is_field: true };
    scalars.read(base)?;
    scalars.compare(base)?;
    if !scalars.is_field {
        let field = &presentation.field;
        let is_integers = base == "Integer Ring" && field.is_rational();
        let more = if is_integers { format!("; {}", integers::OVER_Z) } else { String::new() };
        let text = || format!("Sage's {} is read as the field {field}{more}", shortened(base));
        notes.add(*at, "ring", text);
    }
    Ok(Some(inside))
}

/// The lines that declare a ring of Sage, or its field of fractions.
struct Scalars<'a> {
    at: usize,
    presentation: &'a Presentation,
    lines: Vec<String>,
    is_field: bool,
}

impl Scalars<'_> {
    fn read(&mut self, ring: &str) -> Parsed<()> {
        let after = |start: &str| ring.strip_prefix(start);
        let size = after("Finite Field of size ").or_else(|| after("Ring of integers modulo "));
        if let Some((names, base)) = functions(ring) {
            self.lines.push(format!("parameters: {names}"));
            let is_field = ring.starts_with("Fraction") || ring.starts_with("Rational");
            if functions(base).is_some() {
                return Err(self.unknown(ring));
            }
            self.read(base)?;
            self.is_field = is_field;
        } else if let Some(size) = size.and_then(|digits| digits.split(' ').next()?.parse().ok()) {
            if !Characteristic::new(size).is_valid() {
                return Err(self.unknown(ring));
            }
            self.lines.push(format!("GF({size})"));
        } else if let Some((_, size)) =
            after("Finite Field in ").and_then(|it| it.split_once("size "))
        {
            return Err(gap::prime_power(self.at, size));
        } else if let Some(root) = number_field(ring).or_else(|| self.cyclotomic_field(ring)) {
            self.lines.push(format!("root: {root} = 0"));
        } else if ring == "Integer Ring" {
            self.is_field = false;
        } else if ring != "Rational Field" {
            return Err(self.unknown(ring));
        }
        Ok(())
    }

    /// Sage does not print the name of the root, so the file's is taken.
    fn cyclotomic_field(&self, ring: &str) -> Option<String> {
        let order = ring.strip_prefix("Cyclotomic Field of order ")?.split(' ').next()?;
        let order = order.parse().ok().filter(|order| (1..=HIGHEST_ORDER).contains(order))?;
        let field = &self.presentation.field;
        let name = field.root().map_or(format!("zeta{order}"), |_| field.parameters()[0].clone());
        let power = |exponent: usize| match exponent {
            0 => "1".into(),
            1 => name.clone(),
            _ => format!("{name}^{exponent}"),
        };
        let terms = cyclotomic(order).into_iter().enumerate().rev().filter(|term| term.1 != 0);
        let number = |value: i64| num_rational::BigRational::from_integer(value.into()).into();
        Some(sum_text(terms.map(|(exponent, value)| (number(value), power(exponent)))))
    }

    /// Integers and fractions have a meaning in every field, and so need no line.
    fn compare(&self, ring: &str) -> Parsed<()> {
        if self.lines.is_empty() {
            return Ok(());
        }
        let field = &self.presentation.field;
        let needed = declared_by(&self.lines).map_err(|fault| Fault { at: self.at, ..fault })?;
        let has_names = needed.parameters().iter().all(|it| field.parameters().contains(it));
        let has_root = needed.root().is_none() || needed.root() == field.root();
        let is_free = |name: &String| field.root().is_none() || *name != field.parameters()[0];
        let keeps_parameters = needed.root().is_some() || needed.parameters().iter().all(is_free);
        if needed.characteristic() == field.characteristic()
            && has_names
            && has_root
            && keeps_parameters
        {
            return Ok(());
        }
        let message = format!("this ideal is over {}, but the field is {field}", shortened(ring));
        let help = format!("after the variables, write\n  {}", self.lines.join("\n  "));
        Err(Fault::new(self.at, message, help))
    }

    fn unknown(&self, ring: &str) -> Fault {
        let message = format!("coefficients in {} are not supported", shortened(ring));
        Fault::new(self.at, message, "the fields are Q, GF(p), and Q with parameters and a root")
    }
}

/// The names and the base of a ring of polynomials or of rational functions.
fn functions(ring: &str) -> Option<(&str, &str)> {
    let (own, base) = ring.split_once(" over ")?;
    let (kind, names) = own.split_once(" in ")?;
    let is_known = kind.ends_with("Polynomial Ring") || kind == "Rational function field";
    is_known.then_some((names, base))
}

/// The polynomial in `Number Field in a with defining polynomial x^2 + 1`, in the name of the root.
fn number_field(ring: &str) -> Option<String> {
    let rest = ring.strip_prefix("Number Field in ").filter(|rest| !rest.contains(" over "))?;
    let (name, rest) = rest.split_once(" with defining polynomial ")?;
    let polynomial = rest.split(" with ").next()?;
    let start = polynomial.find(char::is_alphabetic)?;
    let variable = &polynomial[start..][..sigcert_format::name_length(&polynomial[start..])];
    (!variable.is_empty()).then(|| polynomial.replace(variable, name))
}

/// The coefficients of the cyclotomic polynomial, lowest first. It is the product of the
/// (1 − x^(n/d))^μ(d), which is worked out as a power series.
fn cyclotomic(order: usize) -> Vec<i64> {
    let is_factor = |&it: &usize| order.is_multiple_of(it) && is_prime(it as u64);
    let primes: Vec<_> = (2..=order).filter(is_factor).collect();
    let degree = primes.iter().fold(order, |degree, prime| degree / prime * (prime - 1));
    let mut series = vec![0; degree + 1];
    series[0] = 1;
    for subset in 0..1u32 << primes.len() {
        let chosen = primes.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
        let step = chosen.fold(order, |step, (_, prime)| step / prime);
        match subset.count_ones() % 2 {
            0 => (step..=degree).rev().for_each(|at| series[at] -= series[at - step]),
            _ => (step..=degree).for_each(|at| series[at] += series[at - step]),
        }
    }
    series
}
