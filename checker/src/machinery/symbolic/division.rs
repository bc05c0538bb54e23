//! Long division of polynomials with whole coefficients.

use super::polynomial::{Key, Terms};
use crate::limits::Meter;
use crate::machinery::fast::gcd;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use sigcert_format::Limit;

fn subtract(
    meter: &Meter,
    rest: &mut Terms,
    shift: Key,
    factor: &BigInt,
    divisor: &Terms,
) -> Result<(), Limit> {
    for (&key, value) in divisor {
        meter.poll()?;
        let key = key.times(shift);
        let left = rest.remove(&key).unwrap_or_default() - factor * value;
        rest.extend((!left.is_zero()).then_some((key, left)));
    }
    Ok(())
}

/// The quotient, if it is an integer polynomial. The divisor is not zero.
pub fn quotient(meter: &Meter, dividend: &Terms, divisor: &Terms) -> Result<Option<Terms>, Limit> {
    let mut rest = dividend.clone();
    let mut quotient = Terms::new();
    while let Some(((key, value), (lead, by))) = rest.last_key_value().zip(divisor.last_key_value())
    {
        meter.poll()?;
        let (factor, left) = value.div_rem(by);
        let shift = key.over(*lead).filter(|_| key.is_small() && left.is_zero());
        let Some(shift) = shift else { return Ok(None) };
        subtract(meter, &mut rest, shift, &factor, divisor)?;
        quotient.insert(shift, factor);
    }
    Ok(Some(quotient))
}

/// What is left of an integer times the dividend, and that integer. It is zero only for a multiple
/// of the divisor. If the divisor is in the first parameter alone, what is left has a lower degree
/// in it, since keys go by that one first.
pub fn remainder(
    meter: &Meter,
    mut rest: Terms,
    divisor: &Terms,
) -> Result<(Terms, BigInt), Limit> {
    let mut scale = BigInt::one();
    while let Some(((key, value), (lead, by))) = rest.last_key_value().zip(divisor.last_key_value())
        && let Some(shift) = key.over(*lead)
    {
        meter.poll()?;
        meter.admit_integer(value.bits() / 2)?;
        let (mut factor, left) = value.div_rem(by);
        // Once scaled, every term of this degree is a multiple, so each degree scales at most once.
        if !left.is_zero() {
            factor = value.clone();
            rest.values_mut().try_for_each(|value| meter.poll().map(|()| *value *= by))?;
            scale *= by;
        }
        subtract(meter, &mut rest, shift, &factor, divisor)?;
    }
    Ok((rest, scale))
}

/// Divides the terms by the greatest divisor that they share with a number, and gives it.
pub fn cancel_number(meter: &Meter, terms: &mut Terms, number: &BigInt) -> Result<BigInt, Limit> {
    let common = terms.values().try_fold(number.clone(), |common, it| gcd(meter, &common, it))?;
    terms.values_mut().try_for_each(|value| meter.poll().map(|()| *value /= &common))?;
    Ok(common)
}

/// Euclid's algorithm in one variable, over Q.
pub fn are_coprime(meter: &Meter, mut a: Terms, mut b: Terms) -> Result<bool, Limit> {
    while !b.is_empty() {
        let (mut rest, _) = remainder(meter, a, &b)?;
        cancel_number(meter, &mut rest, &BigInt::ZERO)?;
        a = std::mem::replace(&mut b, rest);
    }
    Ok(a.keys().eq([&Key::default()]))
}
