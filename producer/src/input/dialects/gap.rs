//! What GAP prints: broken lines, numbered generators, lists, and the elements of finite fields.

use crate::algebra::field::Field;
use crate::algebra::primes::{PrimeField, is_prime};
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::tokens::{Kind, Token, bracketed};
use sigcert_format::name_length;
use std::borrow::Cow;

/// It ends a full line, wherever that is.
pub const BREAK: &str = "\\\n";
/// The empty word and zero. A line may end at any of the spaces.
const CONSTANTS: [(&str, &str); 3] =
    [("<identity ...>", "1"), ("<identity> of ...", "1"), ("<zero> of ...", "0")];
/// For a larger prime GAP writes `ZmodpZObj`.
const LARGEST_FOR_Z: u64 = 1 << 16;

/// The text without its breaks, and their places in the result. A comment and LaTeX's `\\` have none.
pub fn unbroken(text: &str) -> (Cow<'_, str>, Vec<usize>) {
    let mut breaks = Vec::new();
    if !text.contains(BREAK) {
        return (text.into(), breaks);
    }
    let mut joined = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let backslashes = |start: &str| start.len() - start.trim_end_matches('\\').len();
        match line.strip_suffix(BREAK) {
            Some(start) if !start.contains('#') && backslashes(start) % 2 == 0 => {
                joined += start;
                breaks.push(joined.len());
            }
            _ => joined += line,
        }
    }
    (joined.into(), breaks)
}

/// The constant or the generator that starts `text`, and its length. `f.1` is named `f1`.
pub fn token(text: &str) -> Option<(Kind, usize)> {
    if text.starts_with('<') {
        return CONSTANTS.iter().find_map(|(form, value)| {
            let mut words = form.split(' ');
            let rest = words.try_fold(text, |rest, word| rest.trim_start().strip_prefix(word))?;
            Some((Kind::Number(value.to_string()), text.len() - rest.len()))
        });
    }
    let (stem, rest) = text.split_at(name_length(text));
    let rest = rest.strip_prefix('.').filter(|_| stem.ends_with(char::is_alphanumeric))?;
    let digits = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let is_count = digits > 0 && !rest.starts_with('0');
    is_count.then(|| (Kind::Name([stem, &rest[..digits]].concat()), stem.len() + 1 + digits))
}

/// Whether a bracket has a space inside each end, as GAP's lists have.
pub fn is_spaced(list: &[Token]) -> bool {
    match list {
        [open, first, ..] => {
            let [last, close] = [list.len() - 2, list.len() - 1].map(|at| &list[at]);
            !open.touches(first) && !last.touches(close)
        }
        _ => false,
    }
}

/// Whether an entry starts as `(1)*`, `(-1/2)*` or `(Z(7)^2)*` does.
pub fn has_coefficient(entry: &[Token]) -> bool {
    let is_part = |token: &Token| {
        let is_element = |name: &str| name.starts_with("Z(") || name.starts_with("ZmodpZObj");
        token.digits().is_some() || token.is("-/^(),") || token.name().is_some_and(is_element)
    };
    let is_factor = |inside: &[Token]| entry.get(inside.len() + 2).is_some_and(|it| it.is("*"));
    entry[0].is("(") && bracketed(entry).is_some_and(|it| it.iter().all(is_part) && is_factor(it))
}

/// The residue that `Z(p)` or `ZmodpZObj(r, p)` is, if the call is one of the two.
pub fn element(function: &str, arguments: &[i64], field: &Field, at: usize) -> Parsed<Option<i64>> {
    let (size, residue) = match (function, arguments) {
        ("Z", &[size]) => (size, None),
        ("ZmodpZObj", &[residue, size]) => (size, Some(residue)),
        _ => return Ok(None),
    };
    let Ok(size) = u64::try_from(size) else { return Ok(None) };
    if !is_prime(size) && is_prime_power(size) {
        return Err(prime_power(at, &size.to_string()));
    } else if !is_prime(size) || residue.is_none() && size > LARGEST_FOR_Z {
        return Ok(None);
    } else if field.characteristic().number() != size {
        let message = format!("in GAP this is an element of GF({size}), but the field is {field}");
        return Err(Fault::new(
            at,
            message,
            format!("put the line GF({size}) after the variables"),
        ));
    }
    Ok(Some(residue.unwrap_or_else(|| least_primitive_root(size) as i64)))
}

/// This is what GAP's `Z(p)` names.
fn least_primitive_root(prime: u64) -> u64 {
    let field = PrimeField { prime };
    let order = prime - 1;
    let divisors = (1..=order.isqrt()).filter(|&it| order.is_multiple_of(it));
    let factors: Vec<_> =
        divisors.flat_map(|it| [it, order / it]).filter(|&it| is_prime(it)).collect();
    let is_primitive = |&root: &u64| factors.iter().all(|it| field.power(root, order / it) != 1);
    (1..prime).find(is_primitive).unwrap_or(1)
}

/// Whether it is the size of a field that is not a prime field.
pub fn is_prime_power(size: u64) -> bool {
    let is_power = |exponent: u32| {
        let base = (size as f64).powf(1.0 / f64::from(exponent)).round() as u64;
        base.checked_pow(exponent) == Some(size) && is_prime(base)
    };
    (2..u64::BITS).any(is_power)
}

pub fn prime_power(at: usize, size: &str) -> Fault {
    let size = shortened(size);
    let message = format!("this field has the size {size}, which is not a prime");
    Fault::new(at, message, "GF(p^k) is not supported, but only GF(p) for a prime p")
}
