//! Division for products that meet too many words to keep them all.
//!
//! The multiples of the basis are merged as falling lists of terms, and only the next word of each
//! is held. This is only a shortcut: where a word or an integer is too long, it gives up.

use super::Fast;
use super::automaton::Automaton;
use crate::definitions::Product;
use crate::machinery::WordIndex;
use sigcert_format::{Letter, Word};
use std::collections::{BTreeMap, BinaryHeap};

/// Where so many terms meet in each word, ordinary division is far faster, and needs few words.
const MOST_TERMS_PER_WORD: usize = 64;
const FREE_TERMS: usize = 1 << 20;

/// A word, as the bit 1 followed by its letters' bits. These compare by length, then from the left.
type Name = u128;

pub struct Merger<'a> {
    fast: &'a Fast<'a>,
    leads: &'a Automaton<'a>,
    letter_bits: u32,
    /// The terms of each basis element after its first, which has the coefficient 1.
    tails: BTreeMap<usize, Vec<(Name, i64)>>,
}

/// The multiple `multiplier·left·terms·right`, whose first term has the word `head`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cursor<'t> {
    head: Name,
    left: Name,
    right: Name,
    multiplier: i64,
    terms: &'t [(Name, i64)],
}

impl<'a> Merger<'a> {
    /// `None` unless the basis is monic, with short words and integers.
    pub fn new(fast: &'a Fast, basis: &[usize], leads: &'a Automaton) -> Option<Self> {
        let letter_bits = fast.sources.order.letters().next_power_of_two().ilog2().max(1);
        let mut merger = Self { fast, leads, letter_bits, tails: BTreeMap::new() };
        for &element in basis {
            let mut terms = merger.terms(element)?;
            (terms.first()?.1 == 1).then_some(())?;
            merger.tails.insert(element, terms.split_off(1));
        }
        Some(merger)
    }

    /// `Some` if the product reduces to zero. Under another order than that of the names, the terms
    /// of a word may come apart, but each part is then cancelled by itself or ends the attempt.
    pub fn reduce_to_zero(&self, product: Product) -> Option<()> {
        let start = self.terms(product.source)?;
        let mut cursors = BinaryHeap::new();
        push(&mut cursors, 1, self.name(product.left)?, &start, self.name(product.right)?)?;
        let mut terms_left = FREE_TERMS;
        while let Some(&Cursor { head: word, .. }) = cursors.peek() {
            self.fast.meter.poll().ok()?;
            terms_left = terms_left.saturating_add(MOST_TERMS_PER_WORD);
            let mut sum = 0;
            while cursors.peek().is_some_and(|cursor| cursor.head == word) {
                let Cursor { left, right, multiplier, terms, .. } = cursors.pop()?;
                sum = self.multiply_add(sum, multiplier, terms[0].1)?;
                terms_left = terms_left.checked_sub(1)?;
                push(&mut cursors, multiplier, left, &terms[1..], right)?;
            }
            if sum != 0 {
                let letters = self.letters(word);
                let Product { left, source, right } =
                    self.leads.first_inside(&letters).ok()??.in_word(&letters);
                let tail = self.tails.get(&source)?;
                push(&mut cursors, sum.checked_neg()?, self.name(left)?, tail, self.name(right)?)?;
            }
        }
        Some(())
    }

    fn terms(&self, source: usize) -> Option<Vec<(Name, i64)>> {
        let sources = self.fast.sources;
        let terms = sources[source].words.iter().zip(sources[source].coefficients.values());
        terms
            .map(|(&id, value)| Some((self.name(sources.word(id))?, value.try_into().ok()?)))
            .collect()
    }

    /// `sum + a·b`, or its residue over GF(p).
    fn multiply_add(&self, sum: i64, a: i64, b: i64) -> Option<i64> {
        let exact = i128::from(sum) + i128::from(a) * i128::from(b);
        let prime = self.fast.sources.view.characteristic.prime();
        prime.map_or(exact, |prime| exact % i128::from(prime)).try_into().ok()
    }

    fn name(&self, word: &[Letter]) -> Option<Name> {
        word.iter().try_fold(1, |name, &x| join(name, 1 << self.letter_bits | Name::from(x)))
    }

    fn letters(&self, name: Name) -> Word {
        let places = (0..name.ilog2() / self.letter_bits).rev();
        let mask = (1 << self.letter_bits) - 1;
        places.map(|place| (name >> (place * self.letter_bits) & mask) as Letter).collect()
    }
}

/// Adds a cursor, unless there are no terms.
fn push<'t>(
    cursors: &mut BinaryHeap<Cursor<'t>>,
    multiplier: i64,
    left: Name,
    terms: &'t [(Name, i64)],
    right: Name,
) -> Option<()> {
    if let Some(&(middle, _)) = terms.first() {
        let head = join(join(left, middle)?, right)?;
        cursors.push(Cursor { head, left, right, multiplier, terms });
    }
    Some(())
}

/// The product of two words, if it has a name.
fn join(u: Name, v: Name) -> Option<Name> {
    let bits = v.ilog2();
    (bits <= u.leading_zeros()).then(|| u << bits | (v ^ 1 << bits))
}
