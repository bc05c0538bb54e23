//! Division with remainder, without fractions: the sum is scaled wherever it must be.

use super::gcd::gcd;
use super::sum::Sum;
use super::{Fast, modular};
use crate::definitions::{Occurrence, Product, WordKey};
use crate::failure::Checked;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use sigcert_format::{Letter, Limit, Word, WordId, to_digits};
use std::collections::BinaryHeap;

struct Division<'a, R> {
    fast: &'a Fast<'a>,
    sum: Sum<'a>,
    reducer: R,
    /// The reducible words, each with its cell and the leading word that is to cancel it.
    queue: BinaryHeap<(WordKey<Word>, usize, Occurrence)>,
    new_words: Vec<(usize, WordId)>,
    /// Room to spell a word in.
    word: Word,
    target: Option<usize>,
    /// The cell of the target's leading word, once that has turned up.
    target_cell: Option<usize>,
}

pub fn reduces_to<'a>(
    fast: &'a Fast,
    sum: Sum<'a>,
    start: Product,
    reducer: impl Fn(&[Letter]) -> Checked<Option<Occurrence>>,
    target: Option<usize>,
) -> Checked<bool> {
    let target = target.filter(|&target| !fast.sources[target].is_zero());
    let mut division = Division {
        fast,
        sum,
        reducer,
        queue: BinaryHeap::new(),
        new_words: Vec::new(),
        word: Word::new(),
        target,
        target_cell: None,
    };
    division.add(&[1], start)?;
    // Largest word first: a step brings in only smaller words, so none comes back.
    while let Some((key, cell, at)) = division.queue.pop() {
        let product = at.in_word(&key.word);
        // Nearly always the cell is short and the reducer monic, and no long integer need be made.
        match division.sum.short_value(cell).filter(|_| fast.is_monic(at.source)) {
            Some(0) => {}
            Some(value) => division.add(&modular::digits(-value), product)?,
            None => {
                if let Some(multiplier) = division.cancelling_multiplier(cell, at.source)? {
                    division.add(&multiplier, product)?;
                }
            }
        }
    }
    if let Some(target) = target {
        let Some(cell) = division.target_cell else { return Ok(false) };
        let Some(multiplier) = division.cancelling_multiplier(cell, target)? else {
            return Ok(false);
        };
        division.sum.add(&multiplier, Product::of(target), |_, _| ())?;
    }
    Ok(division.sum.is_zero())
}

impl<R: Fn(&[Letter]) -> Checked<Option<Occurrence>>> Division<'_, R> {
    fn add(&mut self, multiplier: &[i64], product: Product) -> Checked {
        let sources = self.fast.sources;
        self.sum.add(multiplier, product, |cell, id| self.new_words.push((cell, id)))?;
        for (cell, id) in self.new_words.drain(..) {
            self.fast.meter.poll()?;
            let word = &mut self.word;
            word.clear();
            [product.left, sources.word(id), product.right]
                .iter()
                .for_each(|part| word.extend_from_slice(part));
            if self.target.is_some_and(|target| sources.lead(target) == word) {
                self.target_cell = Some(cell);
            }
            if let Some(at) = (self.reducer)(word)? {
                self.queue.push((sources.order.key(word.clone()), cell, at));
            }
        }
        Ok(())
    }

    /// The multiplier with which a source's leading term cancels a cell, unless the cell is zero.
    fn cancelling_multiplier(
        &mut self,
        cell: usize,
        source: usize,
    ) -> Result<Option<Vec<i64>>, Limit> {
        let value = self.sum.value(cell);
        let lead = self.fast.coefficients[source].values().next();
        let Some(lead) = lead.filter(|_| !value.is_zero()) else { return Ok(None) };
        if let Some(prime) = self.fast.prime.map(BigInt::from) {
            // With no inverse the cell stays, and the check fails on the safe side.
            return Ok(lead.modinv(&prime).map(|inverse| to_digits(&(-value * inverse % prime))));
        }
        let (mut multiplier, remainder) = value.div_rem(&lead);
        if !remainder.is_zero() {
            let common = gcd(self.fast.meter, &lead, &remainder)?;
            self.sum.scale(&to_digits(&(lead / &common)), 1)?;
            multiplier = value / common;
        }
        self.fast.meter.admit_integer(multiplier.bits())?;
        Ok(Some(to_digits(&-multiplier)))
    }
}
