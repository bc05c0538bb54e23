//! Redoes the arithmetic of one trace entry, with the best instructions that the processor has.

use super::lanes::{Lanes, Moduli, Sums};
use crate::engine::trace::{Entry, slot_number, with_slots};
use crate::run::hints::prefetch;

/// A sum is fetched this many products ahead of its use, which is about one wait for memory.
const AHEAD: usize = 24;
/// In bytes, on every processor that has a vector kernel here.
const CACHE_LINE: usize = 64;

/// One entry modulo the primes of a batch.
pub struct Image<const N: usize> {
    /// The monic polynomial.
    pub terms: Vec<Lanes<N>>,
    /// The multiplier of each row, and then the leading coefficient of their sum, if it has one.
    pub multipliers: Vec<Lanes<N>>,
    /// Not zero in the lanes whose prime would have taken another course.
    pub departures: Lanes<N>,
}

/// The instructions that a replay uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Kernel {
    /// The kernels that this processor can run, the best last. There is no other way to get one.
    pub fn available() -> Vec<Self> {
        #[allow(unused_mut)]
        let mut kernels = vec![Self(Instructions::Portable)];
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            kernels.push(Self(Instructions::Avx2));
            if is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl") {
                kernels.push(Self(Instructions::Avx512));
            }
        }
        kernels
    }

    #[inline(always)]
    pub(super) fn instructions(self) -> Instructions {
        self.0
    }

    pub fn best() -> Self {
        Self::available().pop().unwrap_or(Self(Instructions::Portable))
    }

    /// Runs `work`, which must be inlined to profit, compiled for this kernel's instructions.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,avx512f,avx512vl")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        match self.0 {
            Instructions::Portable => work(),
            // SAFETY: `available` makes this value only where the processor has the feature.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { with_avx2(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { with_avx512(work) },
        }
    }

    /// `None` if a source's terms are not to be had.
    pub fn replay<'i, const N: usize>(
        self,
        moduli: &Moduli<N>,
        entry: &Entry,
        scratch: &mut Vec<u64>,
        terms_of: impl Fn(u32) -> Option<&'i [Lanes<N>]>,
    ) -> Option<Image<N>> {
        let sums = zeroed_sums(scratch, entry.program.width);
        with_slots!(&entry.program.slots, slots => self.run(
            #[inline(always)]
            || replay(*moduli, entry, slots, sums, terms_of),
        ))
    }
}

/// The sums start on a cache line, since one that straddled two would wait for memory twice.
fn zeroed_sums<const N: usize>(scratch: &mut Vec<u64>, count: usize) -> &mut [Sums<N>] {
    scratch.clear();
    scratch.resize(count * N + CACHE_LINE / size_of::<u64>(), 0);
    let start = scratch.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<u64>();
    scratch[start..][..count * N].as_chunks_mut().0
}

#[inline(always)]
fn replay<'i, const N: usize, const BYTES: usize>(
    moduli: Moduli<N>,
    entry: &Entry,
    mut slots: &[[u8; BYTES]],
    sums: &mut [Sums<N>],
    terms_of: impl Fn(u32) -> Option<&'i [Lanes<N>]>,
) -> Option<Image<N>> {
    let index = |slot: [u8; BYTES]| slot_number(&slot) as usize;
    let mut multipliers = Vec::with_capacity(entry.rows.len() + 1);
    for row in &entry.rows {
        let terms = terms_of(row.source)?;
        let coming = slots.get(AHEAD..).unwrap_or_default();
        let (own, rest) = slots.split_at(terms.len());
        slots = rest;
        let multiplier = if multipliers.is_empty() {
            moduli.one
        } else {
            moduli.negate(&moduli.reduce(&sums[index(own[0])]))
        };
        for (position, (&slot, term)) in own.iter().zip(terms).enumerate() {
            prefetch(coming.get(position).and_then(|&slot| sums.get(index(slot))));
            moduli.multiply_add(&mut sums[index(slot)], &multiplier, term);
        }
        multipliers.push(multiplier);
    }
    let mut terms = Vec::with_capacity(slots.len());
    let mut departures = [0; N];
    if let Some(&first) = slots.first() {
        let lead = moduli.reduce(&sums[index(first)]);
        departures = lead.map(|value| u32::from(value == 0));
        multipliers.push(lead);
        let inverse = moduli.inverse(&lead);
        for &slot in slots {
            let sum = std::mem::replace(&mut sums[index(slot)], [0; N]);
            terms.push(moduli.multiply(&moduli.reduce(&sum), &inverse));
        }
    }
    // Whatever is left vanished modulo the prime of the search, and must do so here.
    for sum in sums {
        let left = moduli.reduce(sum);
        departures = std::array::from_fn(|i| departures[i] | left[i]);
    }
    Some(Image { terms, multipliers, departures })
}
