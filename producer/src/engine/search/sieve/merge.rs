//! A zero test for items whose reduction meets too many words to keep them all.
//!
//! The rows are merged as falling lists of terms. Only the next word of each unfinished row is held,
//! so the memory goes with the rows and not with their words.

use crate::algebra::words::Monomial;
use crate::engine::search::kernel::{Row, Rules};
use crate::engine::search::rewriting::{Item, Rewriting};
use crate::engine::search::setting::Halt;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

/// What a term costs here, against a product's 1.
const TERM_WORK: u64 = 8;

/// A multiple of a row, from one of its terms on.
struct Cursor<W> {
    row: Row<W>,
    multiplier: u64,
    term: usize,
}

struct Merge<'a, W> {
    rewriting: &'a Rewriting<'a, W>,
    cursors: Vec<Cursor<W>>,
    /// The places of cursors that have reached their end.
    vacant: Vec<usize>,
    /// The word that each other cursor is at, with its place.
    heads: BinaryHeap<(W, usize)>,
    work: u64,
}

pub fn vanishes_by_merging<W: Monomial>(
    rewriting: &Rewriting<W>,
    item: Item,
) -> Result<bool, Halt> {
    let (first, second) = rewriting.rows(item)?;
    let (cursors, vacant) = Default::default();
    let mut merge = Merge { rewriting, cursors, vacant, heads: BinaryHeap::new(), work: 0 };
    merge.add(Cursor { row: first, multiplier: 1, term: 0 });
    if let Some(row) = second {
        merge.add(Cursor { row, multiplier: rewriting.setting.field.prime - 1, term: 0 });
    }
    let vanishes = merge.vanishes();
    rewriting.nodes().count_work(merge.work);
    vanishes
}

impl<W: Monomial> Merge<'_, W> {
    fn add(&mut self, cursor: Cursor<W>) {
        let source = self.rewriting.nodes().get(cursor.row.source);
        let Some(word) = source.words.get(cursor.term) else { return };
        let place = self.vacant.pop().unwrap_or(self.cursors.len());
        self.heads.push((word.between(&cursor.row.left, &cursor.row.right), place));
        match self.cursors.get_mut(place) {
            Some(finished) => *finished = cursor,
            None => self.cursors.push(cursor),
        }
    }

    fn vanishes(&mut self) -> Result<bool, Halt> {
        let setting = self.rewriting.setting;
        let mut letters = Vec::new();
        while let Some((word, _)) = self.heads.peek().cloned() {
            let value = self.take_coefficient(&word);
            if value == 0 {
                continue;
            }
            setting.poll()?;
            if self.work > setting.budget {
                return Err(Halt::OverBudget);
            }
            word.spell(&setting.task.alphabet, &mut letters);
            let Some(reducer) = self.rewriting.find(&word, &letters) else { return Ok(false) };
            let row = self.rewriting.row_at(&word, &letters, reducer.at);
            self.add(Cursor { row, multiplier: setting.field.prime - value, term: 1 });
        }
        Ok(true)
    }

    /// Adds up the terms of the largest word, and moves their cursors on.
    fn take_coefficient(&mut self, word: &W) -> u64 {
        let field = self.rewriting.setting.field;
        let mut sum = 0;
        while let Some(mut head) = self.heads.peek_mut().filter(|head| head.0 == *word) {
            let Cursor { row, multiplier, term } = &mut self.cursors[head.1];
            let source = self.rewriting.nodes().get(row.source);
            sum = (sum + field.multiply(*multiplier, source.values[*term])) % field.prime;
            *term += 1;
            self.work += TERM_WORK;
            match source.words.get(*term) {
                Some(next) => head.0 = next.between(&row.left, &row.right),
                None => self.vacant.push(PeekMut::pop(head).1),
            }
        }
        sum
    }
}
