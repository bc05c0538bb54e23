//! Whole numbers and conditions, as in indices, exponents, ranges and after `if`.

use super::named::with_index;
use super::scope::Scope;
use crate::input::error::{Fault, Parsed};
use crate::input::syntax::condition::Condition;
use crate::input::syntax::expression::{FORMULA, formula};
use crate::input::syntax::tree::{Atom, Entry, Factor, Shape, Suffix, Sum};
use crate::input::tokens::Token;

const FUNCTIONS: [&str; 4] = ["abs", "min", "max", "binomial"];

pub fn is_function(name: &str) -> bool {
    FUNCTIONS.contains(&name)
}

/// The parts of a call such as `max(1,2)`, which is a single token.
pub fn literal_call(name: &str) -> Option<(&str, Vec<i64>)> {
    let (function, arguments) = name.strip_suffix(')')?.split_once('(')?;
    Some((function, arguments.split(',').map(|it| it.parse().ok()).collect::<Option<_>>()?))
}

pub fn apply(function: &str, arguments: &[i64], at: usize) -> Parsed<i64> {
    let value = match (function, arguments) {
        ("abs", &[a]) => a.checked_abs(),
        ("min", &[a, b]) => Some(a.min(b)),
        ("max", &[a, b]) => Some(a.max(b)),
        ("binomial", &[n, k]) => binomial(n, k),
        _ => {
            let help = "write abs(i), min(i, j), max(i, j) or binomial(n, k)";
            return Err(Fault::new(
                at,
                format!("{function} has the wrong number of arguments"),
                help,
            ));
        }
    };
    value.ok_or_else(|| no_value(at))
}

/// Systems differ on a negative `n`, so that has no value.
fn binomial(n: i64, k: i64) -> Option<i64> {
    if !(0..=n).contains(&k) {
        return (n >= 0).then_some(0);
    }
    (0..k.min(n - k)).try_fold(1, |value: i64, done| {
        (i128::from(value) * i128::from(n - done) / i128::from(done + 1)).try_into().ok()
    })
}

fn no_value(at: usize) -> Fault {
    let help = "divide only without a remainder, and stay below 2^63";
    Fault::new(at, "this has no value as a whole number", help)
}

impl Scope {
    /// Whether every name in `tokens` stands for a number or a function of numbers.
    pub fn is_numeric(&self, tokens: &[Token]) -> bool {
        let is_call = |name| literal_call(name).is_some_and(|call| is_function(call.0));
        let is_known = |name| self.has(name) || is_function(name) || is_call(name);
        !tokens.is_empty() && tokens.iter().filter_map(Token::name).all(is_known)
    }

    pub fn is_used_in(&self, tokens: &[Token]) -> bool {
        tokens.iter().filter_map(Token::name).any(|name| self.has(name))
    }

    fn has(&self, name: &str) -> bool {
        self.value(name).is_some() || self.is_family(name)
    }

    /// The name that `x_i` is here, if `i` is a number.
    pub fn subscripted(&self, name: &str) -> Option<String> {
        let (stem, index) = name.rsplit_once('_')?;
        Some(format!("{stem}_{}", self.value(index)?))
    }

    pub fn indices(&self, entries: &[Entry]) -> Parsed<Vec<i64>> {
        entries.iter().map(|entry| self.entry(entry)).collect()
    }

    /// The value of `m[i,j]`, if `name` and the factor after it are that.
    pub fn member(&self, name: &Atom, next: Option<&Factor>) -> Parsed<Option<i64>> {
        let index = next.filter(|it| it.operator.is_none()).map(|it| &it.atom.shape);
        let (Shape::Name(stem), Some(Shape::Brackets('[', entries))) = (&name.shape, index) else {
            return Ok(None);
        };
        if !self.is_family(stem) {
            return Ok(None);
        }
        let member = with_index(stem, '[', &self.indices(entries)?);
        self.value(&member).map(Some).ok_or_else(|| self.undefined(&member, name.at()))
    }

    /// The value of `tokens`, which follow the place `at`.
    pub fn evaluate(&self, tokens: &[Token], at: usize) -> Parsed<i64> {
        self.number(&formula(tokens, at)?)
    }

    pub fn number(&self, sum: &Sum) -> Parsed<i64> {
        sum.terms.iter().try_fold(0, |total: i64, term| {
            let product = self.product(&term.factors)?;
            let operation = if term.is_subtracted { i64::checked_sub } else { i64::checked_add };
            operation(total, product).ok_or_else(|| no_value(sum.at()))
        })
    }

    fn entry(&self, entry: &Entry) -> Parsed<i64> {
        match entry.clause.loops.first() {
            Some(first) => Err(Fault::new(first.at, "a for inside a formula", FORMULA)),
            None => self.number(&entry.sum),
        }
    }

    fn product(&self, mut rest: &[Factor]) -> Parsed<i64> {
        let at = rest[0].at();
        let mut product = self.factor(&mut rest)?;
        let mut has_divided = false;
        while let Some(next) = rest.first() {
            // `2i` is a product, but `n/2i` has two readings.
            if next.operator.is_none() && (has_divided || !next.is_attached) {
                return Err(Fault::new(next.at(), "the formula should end here", FORMULA));
            }
            let factor = self.factor(&mut rest)?;
            has_divided = next.follows("/%");
            let result = match next.operator.and_then(Token::symbol) {
                Some('/') => product.checked_div(factor).filter(|_| product % factor == 0),
                Some('%') => product.checked_rem_euclid(factor),
                _ => product.checked_mul(factor),
            };
            product = result.ok_or_else(|| no_value(at))?;
        }
        Ok(product)
    }

    /// Takes the first of `rest`, and the next too if it holds a function's arguments or an index.
    fn factor(&self, rest: &mut &[Factor]) -> Parsed<i64> {
        let first = &rest[0];
        let at = first.atom.at();
        let (mut value, length) = match (&first.atom.shape, rest.get(1)) {
            (&Shape::Name(function), Some(next))
                if is_function(function)
                    && next.operator.is_none()
                    && first.suffixes.is_empty() =>
            {
                let arguments = match &next.atom.shape {
                    Shape::Brackets('(', entries) => self.indices(entries)?,
                    _ => vec![self.atom(&next.atom)?],
                };
                (apply(function, &arguments, at)?, 2)
            }
            (_, next) => {
                match self.member(&first.atom, next.filter(|_| first.suffixes.is_empty()))? {
                    Some(value) => (value, 2),
                    None => (self.atom(&first.atom)?, 1),
                }
            }
        };
        for suffix in &rest[length - 1].suffixes {
            let Suffix::Power(power) = suffix else { return Err(no_value(at)) };
            let exponent =
                u32::try_from(self.atom(&power.exponent)?).ok().filter(|_| !power.is_negated);
            value = exponent.and_then(|it| value.checked_pow(it)).ok_or_else(|| no_value(at))?;
        }
        *rest = &rest[length..];
        if first.is_negated { value.checked_neg().ok_or_else(|| no_value(at)) } else { Ok(value) }
    }

    pub fn atom(&self, atom: &Atom) -> Parsed<i64> {
        let at = atom.at();
        let not_whole = || Fault::new(at, "this is not a whole number below 2^63", FORMULA);
        match &atom.shape {
            Shape::Number(digits, None) => digits.parse().map_err(|_| not_whole()),
            Shape::Name(name) => match literal_call(name).filter(|call| is_function(call.0)) {
                Some((function, arguments)) => apply(function, &arguments, at),
                None => self.value(name).ok_or_else(|| self.undefined(name, at)),
            },
            Shape::Brackets(open, entries) => match (open, &entries[..]) {
                ('(' | '{', [only]) => self.entry(only),
                ('|', [only]) => apply("abs", &[self.entry(only)?], at),
                _ => Err(not_whole()),
            },
            Shape::Number(..) => Err(not_whole()),
        }
    }

    pub fn holds(&self, condition: &Condition) -> Parsed<bool> {
        // Later parts are not evaluated once one decides, so they may rely on it.
        let has_one = |parts: &[Condition], wanted: bool| {
            let mut verdicts = parts.iter().map(|part| self.holds(part));
            verdicts
                .find(|it| !matches!(it, Ok(own) if *own != wanted))
                .transpose()
                .map(|it| it.is_some())
        };
        match condition {
            Condition::Any(parts) => has_one(parts, true),
            Condition::All(parts) => Ok(!has_one(parts, false)?),
            Condition::Not(condition) => Ok(!self.holds(condition)?),
            Condition::Comparisons(first, others) => {
                let mut left = self.number(first)?;
                for (sign, operand) in others {
                    let right = self.number(operand)?;
                    if !compare(left, *sign, right) {
                        return Ok(false);
                    }
                    left = right;
                }
                Ok(true)
            }
        }
    }
}

fn compare(left: i64, sign: char, right: i64) -> bool {
    match sign {
        '<' => left < right,
        '>' => left > right,
        '≤' => left <= right,
        '≥' => left >= right,
        '≠' => left != right,
        _ => left == right,
    }
}
