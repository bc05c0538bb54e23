//! Division for products that meet too many words to keep them all.
//!
//! The multiples of the basis are merged as falling lists of terms, and only the next word of each
//! is held. This is only a shortcut: where a word or an integer is too long, it gives up.

use super::Fast;
use super::automaton::Automaton;
use crate::definitions::Product;
use crate::machinery::WordIndex;
use sigcert_format::{Letter, Word};
use std::collections::binary_heap::PeekMut;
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

/// The multiple `multiplier·left·terms·right`.
struct Cursor<'t> {
    left: Name,
    right: Name,
    multiplier: i64,
    terms: &'t [(Name, i64)],
}

/// A sum of multiples.
#[derive(Default)]
struct Cursors<'t> {
    list: Vec<Cursor<'t>>,
    /// The first word of each that has terms left, with its place in the list.
    heads: BinaryHeap<(Name, usize)>,
    /// The places of the others.
    vacant: Vec<usize>,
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
        let mut cursors = Cursors::default();
        cursors.add(self.cursor(1, product, &start)?)?;
        let mut terms_left = FREE_TERMS;
        while let Some(word) = cursors.first_word() {
            self.fast.meter.poll().ok()?;
            terms_left = terms_left.saturating_add(MOST_TERMS_PER_WORD);
            let mut sum = 0;
            while cursors.first_word() == Some(word) {
                let (multiplier, coefficient) = cursors.take_first()?;
                sum = self.fast.multiply_add(sum, multiplier, coefficient)?;
                terms_left = terms_left.checked_sub(1)?;
            }
            if sum != 0 {
                let letters = self.letters(word);
                let reducer = self.leads.first_inside(&letters).ok()??.in_word(&letters);
                let tail = self.tails.get(&reducer.source)?;
                cursors.add(self.cursor(sum.checked_neg()?, reducer, tail)?)?;
            }
        }
        Some(())
    }

    fn cursor<'t>(
        &self,
        multiplier: i64,
        at: Product,
        terms: &'t [(Name, i64)],
    ) -> Option<Cursor<'t>> {
        Some(Cursor { left: self.name(at.left)?, right: self.name(at.right)?, multiplier, terms })
    }

    fn terms(&self, source: usize) -> Option<Vec<(Name, i64)>> {
        let sources = self.fast.sources;
        let terms = sources[source].words.iter().zip(sources[source].coefficients.values());
        terms
            .map(|(&id, value)| Some((self.name(sources.word(id))?, value.try_into().ok()?)))
            .collect()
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

impl Cursor<'_> {
    /// `None` if it has no terms, or the word has no name.
    fn head(&self) -> Option<Name> {
        join(join(self.left, self.terms.first()?.0)?, self.right)
    }
}

impl<'t> Cursors<'t> {
    fn first_word(&self) -> Option<Name> {
        self.heads.peek().map(|head| head.0)
    }

    fn add(&mut self, cursor: Cursor<'t>) -> Option<()> {
        if cursor.terms.is_empty() {
            return Some(());
        }
        let place = self.vacant.pop().unwrap_or(self.list.len());
        self.heads.push((cursor.head()?, place));
        match self.list.get_mut(place) {
            Some(finished) => *finished = cursor,
            None => self.list.push(cursor),
        }
        Some(())
    }

    /// Takes a term of the first word out of the sum, and gives the two factors of its coefficient.
    fn take_first(&mut self) -> Option<(i64, i64)> {
        let mut head = self.heads.peek_mut()?;
        let cursor = &mut self.list[head.1];
        let &(_, coefficient) = cursor.terms.split_off_first()?;
        if cursor.terms.is_empty() {
            self.vacant.push(PeekMut::pop(head).1);
        } else {
            head.0 = cursor.head()?;
        }
        Some((cursor.multiplier, coefficient))
    }
}

/// The product of two words, if it has a name.
fn join(u: Name, v: Name) -> Option<Name> {
    let bits = v.ilog2();
    (bits <= u.leading_zeros()).then(|| u << bits | (v ^ 1 << bits))
}
