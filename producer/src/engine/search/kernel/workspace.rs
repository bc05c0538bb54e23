//! What one thread remembers between reductions by the same rules.
//!
//! The reductions of a degree use the same rows over and over. So a word is classified once, and
//! the words of its row are looked up once. Nothing here can change a result.

use super::columns::{Column, Columns};
use super::key::Key;
use super::nodes::{Node, Row};
use crate::algebra::words::{Match, Monomial};
use crate::run::hints::prefetch;
use sigcert_format::Word;
use std::collections::BinaryHeap;
use std::ops::Range;

/// A workspace starts afresh when it has grown beyond this.
const MOST_BYTES: usize = 400 << 20;
/// Beyond this, it is worth its memory only if it has seen so many products for each of its words.
const FREE_BYTES: usize = 48 << 20;
const LEAST_PRODUCTS_PER_WORD: usize = 16;

pub const UNCLASSIFIED: u32 = u32::MAX;
pub const IRREDUCIBLE: u32 = u32::MAX - 1;

#[derive(Clone, Copy)]
pub struct Cell {
    /// The word's slot plus the base of the reduction that has it; 0 if none has.
    pub slot: u32,
    /// A position among the reducers, or one of the two values above.
    pub reducer: u32,
    /// Where the columns of the reducer's row start, once it has been used.
    pub row_start: u32,
}

/// The best rule for a word.
pub struct Reducer<W> {
    pub at: Match,
    /// The rule serves only reductions at a higher signature than this.
    pub signature: Option<Key<W>>,
    /// Once it has been used: its row, and where the row's columns are.
    pub row: Option<(Row<W>, Range<usize>)>,
}

/// The lists of one reduction, which the next one takes over.
pub struct Buffers<W> {
    /// The columns that were given a slot, each with what its cell held before.
    pub taken: Vec<(Column, u32)>,
    pub values: Vec<u64>,
    /// The slots of words that were cancelled, and so hold zero modulo every prime.
    pub spare: Vec<u32>,
    pub queue: BinaryHeap<(W, Column)>,
    pub row_slots: Vec<u32>,
}

impl<W: Ord> Default for Buffers<W> {
    fn default() -> Self {
        let (taken, values, spare, row_slots) = Default::default();
        Self { taken, values, spare, queue: BinaryHeap::new(), row_slots }
    }
}

pub struct Workspace<W> {
    pub columns: Columns<W>,
    pub cells: Vec<Cell>,
    pub reducers: Vec<Reducer<W>>,
    pub row_columns: Vec<Column>,
    /// Slots below this belong to the reductions that wait for a lemma.
    pub base: u32,
    pub letters: Word,
    pub buffers: Vec<Buffers<W>>,
    /// The products of all its reductions.
    pub products: usize,
}

impl<W> Default for Workspace<W> {
    fn default() -> Self {
        let (columns, cells, reducers, row_columns, letters, buffers) = Default::default();
        Self { columns, cells, reducers, row_columns, base: 1, letters, buffers, products: 0 }
    }
}

impl<W: Monomial> Workspace<W> {
    /// Appends the columns of some words to `row_columns`, and says where.
    pub fn place<T>(&mut self, items: &[T], word_of: impl Fn(&T) -> W) -> Range<usize> {
        let start = self.row_columns.len();
        self.columns.extend(items, word_of, &mut self.row_columns);
        self.cells.resize(
            self.columns.words.len(),
            Cell { slot: 0, reducer: UNCLASSIFIED, row_start: 0 },
        );
        start..self.row_columns.len()
    }

    pub fn place_row(&mut self, row: &Row<W>, source: &Node<W>) -> Range<usize> {
        self.place(&source.words, |word| word.between(&row.left, &row.right))
    }

    #[inline(always)]
    pub fn prefetch_row(&self, column: Column) {
        let cell = self.cells[column as usize];
        let reducer = self.reducers.get(cell.reducer as usize);
        prefetch(reducer.map(|reducer| &reducer.signature));
        prefetch(reducer.map(|reducer| &reducer.row));
        prefetch(self.row_columns.get(cell.row_start as usize));
    }

    /// A new rule has this leading word.
    pub fn reconsider(&mut self, word: &W) {
        if let Some(column) = self.columns.find(word) {
            self.cells[column as usize].reducer = UNCLASSIFIED;
        }
    }

    pub fn is_full(&self) -> bool {
        self.bytes() > MOST_BYTES
    }

    /// Starts afresh if it is large, and its reductions have had few words in common.
    pub fn drop_if_seldom_reused(&mut self) {
        if self.bytes() > FREE_BYTES && self.products < LEAST_PRODUCTS_PER_WORD * self.cells.len() {
            *self = Self::default();
        }
    }

    fn bytes(&self) -> usize {
        let per_word = self.cells.len() * (size_of::<W>() + 32);
        per_word + size_of_val(&self.reducers[..]) + size_of_val(&self.row_columns[..])
    }
}
