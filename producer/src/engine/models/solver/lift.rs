//! Reads a residue as a short fraction, times a power of an atom, or as a Laurent polynomial in t.

use super::{Solution, System, Term};

/// The value of t: a prime, so that it shares no factor with a small denominator.
pub const T: u64 = 4099;
/// A reading of more bits than this, out of 62, is too likely to be chance.
const MAX_BITS: u32 = 40;
/// A reading this short is not worth comparing with others.
const SURE_BITS: u32 = 12;
/// Larger denominators may hide a polynomial in t.
const MAX_LAURENT_DENOMINATOR: i64 = 128;
const MAX_DIGIT: u64 = T / 4;
const MAX_SHIFT: i32 = 3;
const READING_WORK: u64 = 25;

/// The shortest reading of a residue.
pub fn lift(system: &System, residue: u64, has_t: bool, work: &mut u64) -> Option<Vec<Term>> {
    let field = system.field;
    if residue == 0 {
        return Some(Vec::new());
    }
    if system.is_own_field {
        return Some(vec![fraction(field.least(residue), 1)]);
    }
    let powers = |atom| [1, -1, 2, -2].map(|exponent| Some((atom, exponent)));
    let mut best = (MAX_BITS + 1, None);
    for atom in [None].into_iter().chain((0..system.atoms.len()).flat_map(powers)) {
        let mut value = field.multiply(residue, cofactor(system, atom));
        for shift in 0..=if has_t { MAX_SHIFT } else { 0 } {
            *work += READING_WORK;
            let reading = if has_t { laurent(system, value) } else { rational(system, value) };
            let place = |term: Term| Term { atom, power: term.power - shift, ..term };
            let terms: Vec<Term> = reading.into_iter().map(place).collect();
            if !terms.is_empty() && bits(&terms) < best.0 {
                best = (bits(&terms), Some(terms));
            }
            if best.0 <= SURE_BITS {
                return best.1;
            }
            value = field.multiply(value, T);
        }
    }
    best.1
}

/// Orders solutions by how hard they are to read. Of one size, those without fractions come first,
/// since they are models in every characteristic.
pub fn complexity(solution: &Solution) -> (usize, bool, u64) {
    let entries = || solution.matrices.iter().flatten();
    let has_fraction = entries().flatten().any(|term| term.denominator != 1);
    (solution.size, has_fraction, entries().map(|terms| u64::from(bits(terms))).sum())
}

fn bits(terms: &[Term]) -> u32 {
    let of_term = |term: &Term| {
        let atom = term.atom.map_or(0, |(_, exponent)| 3 + exponent.unsigned_abs());
        let digits = term.numerator.unsigned_abs().ilog2() + term.denominator.ilog2();
        2 + digits + u32::from(term.numerator < 0) + atom + term.power.unsigned_abs()
    };
    terms.iter().map(of_term).sum()
}

/// The inverse of a power of an atom.
fn cofactor(system: &System, atom: Option<(usize, i32)>) -> u64 {
    let Some((index, exponent)) = atom else { return 1 };
    let power = system.field.power(system.atoms[index], exponent.unsigned_abs().into());
    if exponent < 0 { power } else { system.field.inverse(power) }
}

fn fraction(numerator: i64, denominator: i64) -> Term {
    let divisor = num_integer::gcd(numerator, denominator) * denominator.signum();
    Term {
        numerator: numerator / divisor,
        denominator: denominator / divisor,
        atom: None,
        power: 0,
    }
}

/// The fractions that Euclid's algorithm finds for a residue, by rising denominator.
fn fractions(system: &System, residue: u64) -> impl Iterator<Item = (i64, i64)> {
    let first = [(system.field.prime as i64, 0), (residue as i64, 1)];
    let step = |&[old, new]: &[(i64, i64); 2]| {
        let quotient = old.0.checked_div(new.0)?;
        Some([new, (old.0 - quotient * new.0, old.1 - quotient * new.1)])
    };
    std::iter::successors(Some(first), step).map(|pair| pair[1]).take_while(|pair| pair.0 != 0)
}

/// One term, or none.
fn rational(system: &System, residue: u64) -> Vec<Term> {
    let is_short = |&(numerator, denominator): &(i64, i64)| {
        numerator.ilog2() + denominator.unsigned_abs().ilog2() < MAX_BITS
    };
    let short = fractions(system, residue).find(is_short);
    short.map(|(numerator, denominator)| fraction(numerator, denominator)).into_iter().collect()
}

/// The terms of a polynomial in t with a small denominator, or none.
fn laurent(system: &System, residue: u64) -> Vec<Term> {
    fractions(system, residue)
        .take_while(|pair| pair.1.abs() <= MAX_LAURENT_DENOMINATOR)
        .filter_map(|(numerator, denominator)| digits(numerator, denominator))
        .min_by_key(|terms| bits(terms))
        .unwrap_or_default()
}

/// The balanced digits of the numerator in base t, if all are small.
fn digits(mut numerator: i64, denominator: i64) -> Option<Vec<Term>> {
    const BASE: i64 = T as i64;
    // A fifth digit fills the residue, so it would make any residue readable.
    const MAX_POWER: i32 = 3;
    let mut terms = Vec::new();
    for power in 0..=MAX_POWER {
        let digit = (numerator + BASE / 2).rem_euclid(BASE) - BASE / 2;
        if digit.unsigned_abs() > MAX_DIGIT {
            return None;
        }
        terms.extend((digit != 0).then(|| Term { power, ..fraction(digit, denominator) }));
        numerator = (numerator - digit) / BASE;
    }
    (numerator == 0).then_some(terms)
}
