//! Changes to a document: those to its certificate, and those that only its field gives a meaning.

use super::extension_mutations as extension;
use super::fields::{CHARACTERISTICS, rewrite_numbers};
use super::mutations::{Mutation, any_derivation, any_fact, pick};
use super::table::Change;
use fastrand::Rng;
use num_bigint::BigInt;
use sigcert_format::{Characteristic, Document, Integers};
use std::fmt;

const CHANGES: &[(&str, Change)] = &[
    ("name another field", name_another_field),
    ("name no field", name_no_field),
    ("write a number as another of its class", shift_by_characteristic),
    ("hide a zero as the characteristic", hide_zero),
    ("drop a condition", extension::drop_condition),
    ("change a condition", extension::change_condition),
    ("change a scalar", extension::change_scalar),
    ("change the root", extension::change_root),
    ("swap a root and a parameter", extension::swap_root_and_parameter),
];

/// Besides 1 and small ones: a Carmichael number, the square of a prime, and a number that passes
/// Miller–Rabin for the first nine primes.
const NOT_PRIME: [u64; 7] =
    [1, 4, 6, 32_003 * 7, 561, (i32::MAX as u64).pow(2), 3_825_123_056_546_413_051];

/// One in this many mutations is about the field.
const FIELD_SHARE: u8 = 4;

/// One change, which can be applied to any document.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct DocumentMutation {
    target: Target,
    /// Whether the numbers are then written as the field wants. If they are not, most changes fail
    /// for that alone, and never reach the arithmetic.
    rewrites: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Certificate(Mutation),
    Field { kind: usize, seed: u64 },
}

impl fmt::Debug for DocumentMutation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.target {
            Target::Certificate(mutation) => write!(out, "{mutation:?}")?,
            Target::Field { kind, seed } => write!(out, "{} ({seed})", CHANGES[kind].0)?,
        }
        out.write_str(if self.rewrites { ", and rewrite the numbers" } else { "" })
    }
}

impl DocumentMutation {
    /// The mutation that a fuzzer's bytes stand for. The first two pick the kind.
    pub fn from_bytes([choice, kind, a, b, c]: [u8; 5]) -> Self {
        let target = if choice.is_multiple_of(FIELD_SHARE) {
            let seed = u32::from_le_bytes([a, b, c, 0]).into();
            Target::Field { kind: usize::from(kind) % CHANGES.len(), seed }
        } else {
            Target::Certificate(Mutation::from_bytes([kind, a, b, c]))
        };
        Self { target, rewrites: choice >= u8::MAX / 3 }
    }

    /// Makes the change; or the next kind of change, where this one has nothing to act on.
    pub fn apply(self, document: &mut Document) {
        match self.target {
            Target::Certificate(mutation) => mutation.apply(&mut document.certificate),
            Target::Field { kind, seed } => {
                let random = &mut Rng::with_seed(seed);
                let mut changes = CHANGES.iter().cycle().skip(kind).take(CHANGES.len());
                changes.find_map(|change| change.1(document, random));
            }
        }
        if self.rewrites {
            rewrite_numbers(document);
        }
    }
}

fn name_another_field(document: &mut Document, random: &mut Rng) -> Option<()> {
    let mut others = CHARACTERISTICS.map(Characteristic::new).to_vec();
    others.retain(|&other| other != document.characteristic);
    document.characteristic = random.choice(others)?;
    Some(())
}

fn name_no_field(document: &mut Document, random: &mut Rng) -> Option<()> {
    document.characteristic = Characteristic::new(random.choice(NOT_PRIME)?);
    Some(())
}

fn shift_by_characteristic(document: &mut Document, random: &mut Rng) -> Option<()> {
    let prime = document.characteristic.prime()?;
    change_number(document, random, |value| *value += prime)
}

/// The number is then zero in the field, but not as an integer.
fn hide_zero(document: &mut Document, random: &mut Rng) -> Option<()> {
    let prime = document.characteristic.prime()?;
    change_number(document, random, |value| *value = prime.into())
}

fn change_number(
    document: &mut Document,
    random: &mut Rng,
    change: impl Fn(&mut BigInt),
) -> Option<()> {
    let certificate = &mut document.certificate;
    let change_one_of = |list: &mut Integers, random: &mut Rng| {
        let mut values: Vec<_> = list.values().collect();
        change(pick(&mut values, random)?);
        *list = values.into_iter().collect();
        Some(())
    };
    match random.u8(..4) {
        0 => change(&mut any_derivation(certificate, random)?.scale),
        1 => change(&mut pick(&mut certificate.queries, random)?.multiplier),
        2 => change_one_of(&mut any_derivation(certificate, random)?.multipliers, random)?,
        _ => change_one_of(&mut any_fact(certificate, random)?.coefficients, random)?,
    }
    Some(())
}
