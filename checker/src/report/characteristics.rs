//! The words for where else a result over Q holds. Both programs print them.

use crate::{Characteristics, Unlisted};
use num_bigint::BigUint;
use sigcert_format::Characteristic;
use std::borrow::Borrow;

impl Characteristics {
    /// Such as `in every characteristic but 2 and 3`. Numbers that do not fit into about `room` bytes
    /// are only counted, and `lister` names the flags that print them.
    pub fn text(&self, room: usize, lister: &str) -> String {
        let reason = match self {
            Self::Avoiding(numbers) => return avoiding(numbers, room, lister),
            Self::AlmostAll(Unlisted::UnreadDerivations) => {
                "not listed without the derivations of the pairs"
            }
            Self::AlmostAll(Unlisted::TooCostly) => "too costly to list",
        };
        format!("in all but finitely many characteristics ({reason})")
    }
}

fn avoiding(numbers: &[BigUint], mut room: usize, lister: &str) -> String {
    let fits = |number: &&BigUint| {
        // Three bits make about a decimal digit.
        let bytes = number.bits() as usize / 3 + ", ".len();
        room.checked_sub(bytes).map(|left| room = left).is_some()
    };
    let mut items = Vec::from_iter(numbers.iter().take_while(fits).map(BigUint::to_string));
    let left_out = numbers.len() - items.len();
    if left_out > 0 {
        let kind = if items.is_empty() { "long" } else { "larger" };
        let noun = if left_out == 1 { "number" } else { "numbers" };
        items.push(format!("{left_out} {kind} {noun} (see {lister})"));
    }
    let Some(list) = listed(&items) else {
        return "over Z, and in every characteristic".into();
    };
    if left_out == 0 && numbers.iter().all(is_known_prime) {
        format!("in every characteristic but {list}")
    } else if numbers.len() == 1 {
        format!("in every characteristic that does not divide {list}")
    } else {
        format!("in every characteristic that divides none of {list}")
    }
}

/// Such as `a, b and c`, unless there are no items.
pub(super) fn listed(items: &[impl Borrow<str>]) -> Option<String> {
    let (last, others) = items.split_last()?;
    let last = last.borrow();
    Some(if others.is_empty() { last.into() } else { format!("{} and {last}", others.join(", ")) })
}

fn is_known_prime(number: &BigUint) -> bool {
    u64::try_from(number).is_ok_and(|number| Characteristic::new(number).is_valid())
}
