//! The machinery that checks use by default: automata for words, and sums without fractions.

mod action;
mod automaton;
mod chain;
mod columns;
mod counting;
mod forms;
mod gcd;
mod merge;
mod modular;
mod product;
mod reduction;
mod resolution;
mod signatures;
mod sum;
mod table;
mod trie;

pub use gcd::gcd;
pub use modular::random_prime;

use super::Machinery;
use crate::definitions::{Occurrence, Product, Sources};
use crate::failure::Checked;
use crate::limits::Meter;
use automaton::Automaton;
use columns::{Columns, Packing};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use rayon::prelude::*;
use sigcert_format::{Derivation, Integers, Letter, to_digits};
use signatures::SignatureTrie;
use std::borrow::Cow;
use std::sync::{Mutex, PoisonError};
use sum::Sum;

pub struct Fast<'a> {
    sources: &'a Sources<'a>,
    meter: &'a Meter<'a>,
    /// The arithmetic is modulo this, if there is one.
    prime: Option<u64>,
    /// The coefficients of each source, or their residues.
    coefficients: Vec<Cow<'a, Integers>>,
    packing: Packing,
    /// What each thread keeps from one sum to the next.
    columns: Vec<Mutex<Columns>>,
}

impl<'a> Fast<'a> {
    pub fn new(sources: &'a Sources, meter: &'a Meter, prime: Option<u64>) -> Self {
        let lists = sources.all().par_iter().map(|source| &*source.coefficients);
        Self {
            sources,
            meter,
            prime,
            coefficients: lists.map(|list| modular::residues(list, prime)).collect(),
            packing: Packing::new(sources),
            columns: (0..rayon::current_num_threads()).map(|_| Mutex::default()).collect(),
        }
    }

    /// Works on a sum that starts as zero. The width is a guess that saves time.
    fn with_sum(&self, width: usize, work: impl FnOnce(Sum) -> Checked<bool>) -> Checked<bool> {
        let kept = &self.columns[rayon::current_thread_index().unwrap_or(0) % self.columns.len()];
        let lock = || kept.lock().unwrap_or_else(PoisonError::into_inner);
        let mut columns = std::mem::take(&mut *lock());
        // After a failure the columns may be half changed, and so they are not put back.
        let result = work(Sum::new(self, &mut columns, width))?;
        *lock() = columns;
        Ok(result)
    }

    fn is_monic(&self, source: usize) -> bool {
        let lead = self.coefficients[source].iter().next();
        matches!(lead, Some([1, higher @ ..]) if higher.iter().all(|&digit| digit == 0))
    }

    /// `sum + a·b`, or its residue over GF(p). `None` if it overflows.
    #[inline(always)]
    fn multiply_add(&self, sum: i64, a: i64, b: i64) -> Option<i64> {
        let exact = i128::from(sum) + i128::from(a) * i128::from(b);
        match (self.sources.view.characteristic.prime(), i64::try_from(exact)) {
            (None, short) => short.ok(),
            (Some(prime), Ok(short)) => Some(short % prime as i64),
            (Some(prime), Err(_)) => Some((exact % i128::from(prime)) as i64),
        }
    }

    fn digits(&self, value: &BigInt) -> Vec<i64> {
        self.prime.map_or_else(|| to_digits(value), |prime| to_digits(&(value % prime)))
    }
}

impl<'a> Machinery for Fast<'a> {
    type Words = Automaton<'a>;
    type Signatures = SignatureTrie<'a>;

    fn index_words(
        &self,
        words: impl Iterator<Item = (usize, impl AsRef<[Letter]>)>,
    ) -> Checked<Automaton<'a>> {
        Ok(Automaton::new(self.meter, self.sources.order.letters(), words)?)
    }

    fn index_signatures(&self, pairs: &[usize]) -> Checked<SignatureTrie<'a>> {
        Ok(SignatureTrie::new(self.meter, self.sources, pairs)?)
    }

    fn is_primitive(&self, source: usize) -> Checked<bool> {
        let mut values = self.sources[source].coefficients.values();
        let Some(mut divisor) = values.next() else { return Ok(true) };
        if !divisor.is_positive() {
            return Ok(false);
        }
        while !divisor.is_one() {
            self.meter.poll()?;
            let Some(value) = values.next() else { return Ok(false) };
            let remainder = value % &divisor;
            if !remainder.is_zero() {
                divisor = gcd(self.meter, &divisor, &remainder)?;
            }
        }
        Ok(true)
    }

    fn adds_up(
        &self,
        result: usize,
        derivation: &Derivation,
        extra: Option<(&BigInt, usize)>,
    ) -> Checked<bool> {
        let multipliers = modular::residues(&derivation.multipliers, self.prime);
        let cited = derivation.steps.iter().map(|step| &self.coefficients[step.source as usize]);
        let widest = cited.map(|list| list.width()).max().unwrap_or(1);
        self.with_sum(widest + multipliers.width() - 1, |mut sum| {
            sum.add(&self.digits(&-&derivation.scale), Product::of(result), |_, _| ())?;
            if let Some((multiplier, source)) = extra {
                sum.add(&self.digits(multiplier), Product::of(source), |_, _| ())?;
            }
            sum.add_steps(&multipliers, &derivation.steps)?;
            Ok(sum.is_zero())
        })
    }

    fn reduces_to(
        &self,
        start: Product,
        reducer: impl Fn(&[Letter]) -> Checked<Option<Occurrence>>,
        target: usize,
    ) -> Checked<bool> {
        self.with_sum(1, |sum| reduction::reduces_to(self, sum, start, reducer, Some(target)))
    }

    fn is_complete_by_action(&self, basis: &[usize], leads: &Automaton) -> Checked<bool> {
        action::shows_complete(self, basis, leads)
    }

    fn find_nonzero<'w>(
        &self,
        basis: &[usize],
        leads: &Automaton,
        products: &[Product<'w>],
    ) -> Checked<Option<Product<'w>>> {
        resolution::find_nonzero(self, basis, leads, products)
    }
}
