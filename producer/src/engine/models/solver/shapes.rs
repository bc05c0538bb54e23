//! Patterns of zeros, which bring the matrices near a normal form and so leave few guesses.

use super::relations::Relations;
use fastrand::Rng;

#[derive(Clone, Copy)]
pub enum Shape {
    Full,
    Triangular,
    Nilpotent,
    /// Each letter raises the level of a basis vector by one.
    Graded,
    /// Each letter lowers, keeps or raises the level, in a cycle.
    Cyclic,
    LowRank,
    FirstDiagonal,
    FirstBidiagonal,
    /// The letters with a relation of their own, such as idempotents, are diagonal.
    AlgebraicDiagonal,
}

/// A shape is drawn as often as it stands here.
pub const SHAPES: [Shape; 12] = {
    use Shape::*;
    [
        Full,
        Full,
        Triangular,
        Triangular,
        Nilpotent,
        Nilpotent,
        Graded,
        Cyclic,
        LowRank,
        FirstDiagonal,
        FirstBidiagonal,
        AlgebraicDiagonal,
    ]
};

impl Shape {
    /// For each letter, a bit for each cell that is 0. `order` has the letters in use.
    pub fn blanks(
        self,
        relations: &Relations,
        order: &[usize],
        size: usize,
        random: &mut Rng,
    ) -> Vec<u64> {
        let rank = random.usize(1..=size);
        let mut levels = vec![0; size];
        for index in 1..size {
            levels[index] = levels[index - 1] + usize::from(random.u32(..3) > 0);
        }
        let period = levels[size - 1] + 1;
        let mut blanks = vec![0; relations.holding.len()];
        for &letter in order {
            let step = random.usize(..3);
            let is_first = letter == order[0];
            let is_blank = |row: usize, column: usize| match self {
                Self::Full => false,
                Self::Triangular => column < row,
                Self::Nilpotent => column <= row,
                Self::Graded => levels[column] != levels[row] + 1,
                Self::Cyclic => (levels[column] + 1) % period != (levels[row] + step) % period,
                Self::LowRank => row >= rank,
                Self::FirstDiagonal => is_first && column != row,
                Self::FirstBidiagonal => is_first && column != row && column != row + 1,
                Self::AlgebraicDiagonal => relations.is_algebraic[letter] && column != row,
            };
            let bit = |cell| u64::from(is_blank(cell / size, cell % size)) << cell;
            blanks[letter] = (0..size * size).map(bit).sum();
        }
        blanks
    }
}
