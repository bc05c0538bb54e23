//! Foresees multipliers that are far longer than the polynomials which they multiply.
//!
//! A derivation has one denominator, and the leading integers of its sources mostly divide it. Those
//! are known long before the multipliers are. The verdict rests on exact integers alone, so it is the
//! same whichever primes are drawn.

use super::entry::Lifting;
use crate::algebra::digits::integer_of;
use crate::engine::trace::Trace;
use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};

/// The longest derivation in each of so many parts of the trace is watched.
const WATCHED: usize = 32;
/// A common multiple of fewer bits is lifted in less time than a second search takes.
const LEAST_BITS: usize = 3000;
/// It must also be this many times as long as the longest of the integers.
const LEAST_FACTOR: usize = 8;

/// The derivations that are watched, and whose sources are not all lifted yet.
pub struct Watched {
    /// The distinct sources of each.
    open: Vec<Vec<u32>>,
}

impl Watched {
    pub fn of(trace: &Trace) -> Self {
        let parts = trace.entries.chunks(trace.entries.len() / WATCHED + 1);
        let longest = parts.filter_map(|part| part.iter().max_by_key(|entry| entry.rows.len()));
        let open = longest.map(|entry| {
            let mut sources: Vec<_> = entry.rows.iter().map(|row| row.source).collect();
            sources.sort_unstable();
            sources.dedup();
            sources
        });
        Self { open: open.collect() }
    }

    /// Whether the terms that are lifted so far show that some multipliers will be long.
    pub fn any_found(&mut self, entries: &[Lifting]) -> bool {
        let mut is_found = false;
        self.open.retain(|sources| {
            let lists = sources.iter().map(|&source| entries[source as usize].coefficients());
            let Some(lists) = lists.collect::<Option<Vec<_>>>() else { return true };
            let leads = lists.iter().filter_map(|list| list.iter().next());
            is_found = is_found || have_long_multiple(&Vec::from_iter(leads.map(size)));
            false
        });
        is_found
    }
}

fn size(digits: &[i64]) -> UBig {
    integer_of(digits).unsigned_abs()
}

fn have_long_multiple(leads: &[UBig]) -> bool {
    let longest = leads.iter().map(UBig::bit_len).max().unwrap_or(0);
    let enough = LEAST_BITS.max(LEAST_FACTOR * longest);
    if leads.iter().map(UBig::bit_len).sum::<usize>() < enough {
        return false;
    }
    let mut multiple = UBig::ONE;
    leads.iter().filter(|lead| !lead.is_zero()).any(|lead| {
        multiple *= lead / lead.gcd(&multiple % lead);
        multiple.bit_len() >= enough
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_multiple_takes_many_long_integers_that_share_little() {
        let leads = |count: u32, shared: usize, own: usize| {
            let lead = |n: u32| ((UBig::from(n) << own) + 1u8) << shared;
            Vec::from_iter((1..=count).map(lead))
        };
        assert!(have_long_multiple(&leads(20, 0, 300)));
        assert!(!have_long_multiple(&leads(20, 0, 100)), "the multiple is short");
        assert!(!have_long_multiple(&leads(6, 0, 3000)), "they are few");
        assert!(!have_long_multiple(&leads(20, 3000, 300)), "they share most of their length");
    }
}
