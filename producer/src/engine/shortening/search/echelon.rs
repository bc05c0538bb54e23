//! Gaussian elimination of a pool's columns, one at a time. A column that depends on the earlier ones
//! is written as their sum.

use super::super::arithmetic::Image;
use super::super::work::Work;
use super::pool::Pool;
use std::collections::BinaryHeap;

const NONE: u32 = u32::MAX;

/// Positions with their values.
pub type Sparse = Vec<(u32, u64)>;

/// A column, less multiples of earlier rows.
struct Row {
    column: u32,
    /// The inverse of the coefficient at its pivot.
    inverse: u64,
    /// Its other entries.
    tail: Sparse,
    subtracted: Sparse,
}

pub struct Echelon<'a> {
    pool: &'a Pool<'a>,
    /// Words are ranked as they first come, and the newest is the pivot. So a column that brings a
    /// word takes no elimination.
    ranks: Vec<u32>,
    /// For each rank, the row that has its pivot there.
    pivots: Vec<u32>,
    rows: Vec<Row>,
    accumulator: Accumulator,
}

impl<'a> Echelon<'a> {
    pub fn new(pool: &'a Pool) -> Self {
        let words = pool.word_count();
        let accumulator = Accumulator { values: vec![0; words], touched: BinaryHeap::new() };
        Self { pool, ranks: vec![NONE; words], pivots: Vec::new(), rows: Vec::new(), accumulator }
    }

    /// Gives the column as a sum of rows, or else makes a row of it.
    pub fn add(&mut self, column: u32, work: &mut Work) -> Option<Sparse> {
        let image = &self.pool.relations.image;
        let (subtracted, lead) = self.reduce(self.pool.entries_of(column), work);
        let Some((pivot, value)) = lead else { return Some(subtracted) };
        let tail = self.accumulator.drain();
        work.spend(2 + tail.len());
        self.pivots[pivot as usize] = self.rows.len() as u32;
        self.rows.push(Row { column, inverse: image.inverse(value), tail, subtracted });
        None
    }

    /// The pool's target as a sum of the columns so far, if it is one.
    pub fn solve(&mut self, work: &mut Work) -> Option<Sparse> {
        let (subtracted, lead) = self.reduce(self.pool.target_terms(), work);
        self.accumulator.drain();
        lead.is_none().then(|| self.over_columns(subtracted, work))
    }

    /// The rows that were subtracted, and the first entry that none cancels. Those below it stay in
    /// the accumulator.
    fn reduce(
        &mut self,
        entries: impl Iterator<Item = (u32, u64)>,
        work: &mut Work,
    ) -> (Sparse, Option<(u32, u64)>) {
        let image = &self.pool.relations.image;
        for (word, value) in entries {
            let rank = &mut self.ranks[word as usize];
            if *rank == NONE {
                *rank = self.pivots.len() as u32;
                self.pivots.push(NONE);
            }
            self.accumulator.add(image, *rank, value);
        }
        let mut subtracted = Sparse::new();
        while let Some((rank, value)) = self.accumulator.pop() {
            let index = self.pivots[rank as usize];
            let Some(row) = self.rows.get(index as usize) else {
                return (subtracted, Some((rank, value)));
            };
            let factor = image.product(value, row.inverse);
            self.accumulator.subtract(image, factor, &row.tail, work);
            subtracted.push((index, factor));
        }
        (subtracted, None)
    }

    /// A sum of rows as a sum of columns.
    pub fn over_columns(&mut self, rows: Sparse, work: &mut Work) -> Sparse {
        let image = &self.pool.relations.image;
        rows.into_iter().for_each(|(index, factor)| self.accumulator.add(image, index, factor));
        let mut columns = Sparse::new();
        while let Some((index, factor)) = self.accumulator.pop() {
            let row = &self.rows[index as usize];
            self.accumulator.subtract(image, factor, &row.subtracted, work);
            columns.push((row.column, factor));
        }
        columns
    }
}

/// A sparse vector that is worked off from its highest position.
struct Accumulator {
    values: Vec<u64>,
    touched: BinaryHeap<u32>,
}

impl Accumulator {
    fn add(&mut self, image: &Image, position: u32, value: u64) {
        let total = &mut self.values[position as usize];
        if *total == 0 {
            self.touched.push(position);
        }
        *total = image.modulo.add(*total, value);
    }

    fn subtract(&mut self, image: &Image, factor: u64, entries: &Sparse, work: &mut Work) {
        work.spend(1 + entries.len() / 2);
        let factor = image.negative(factor);
        for &(position, value) in entries {
            self.add(image, position, image.product(factor, value));
        }
    }

    fn pop(&mut self) -> Option<(u32, u64)> {
        loop {
            let position = self.touched.pop()?;
            let value = std::mem::take(&mut self.values[position as usize]);
            if value != 0 {
                return Some((position, value));
            }
        }
    }

    fn drain(&mut self) -> Sparse {
        std::iter::from_fn(|| self.pop()).collect()
    }
}
