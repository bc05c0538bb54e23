//! Lays terms out in rows that fit a page, and rows in displays that fit TeX's memory.

use std::io::{self, Write};

/// The characters that fit beside a label in the text width of the class `article`.
const ROW_WIDTH: usize = 54;
/// A longer number or name is cut into pieces, so that a row can end inside it.
pub const PIECE_WIDTH: usize = 24;
/// A sign with the space around it.
const SIGN_WIDTH: usize = 3;
/// TeX holds a whole display in memory, and breaks no page inside it.
const ROWS_PER_DISPLAY: usize = 16;

/// Mathematics that stays on one row, and about how many characters wide it is.
#[derive(Clone)]
pub struct Piece {
    pub tex: String,
    pub width: usize,
}

impl Piece {
    pub fn new(tex: impl Into<String>, width: usize) -> Self {
        Self { tex: tex.into(), width }
    }
}

/// A number, or a power of a variable.
pub type Factor = Vec<Piece>;

pub struct Rows<'a> {
    out: &'a mut dyn Write,
    dots_between_factors: bool,
    started: usize,
    /// How much of the current row is taken.
    width: usize,
}

impl<'a> Rows<'a> {
    pub fn new(out: &'a mut dyn Write, dots_between_factors: bool) -> Self {
        Self { out, dots_between_factors, started: 0, width: 0 }
    }

    pub fn start(&mut self, label: &str) -> io::Result<()> {
        let opening = match self.started {
            0 => "\\begin{align*}",
            rows if rows % ROWS_PER_DISPLAY == 0 => "\n\\end{align*}\n\\begin{align*}",
            _ => " \\\\",
        };
        self.started += 1;
        self.width = 0;
        write!(self.out, "{opening}\n{label}")
    }

    /// A row that ends inside a term ends in a dot, or inside a factor in a backslash.
    pub fn add_term(&mut self, sign: &str, factors: &[Factor]) -> io::Result<()> {
        let (times, times_width) =
            if self.dots_between_factors { (" \\cdot ", 2) } else { (" ", 0) };
        let width = |factor: &Factor| factor.iter().map(|piece| piece.width).sum::<usize>();
        let term_width: usize = factors.iter().map(|factor| width(factor) + times_width).sum();
        self.make_room(SIGN_WIDTH + term_width, "")?;
        write!(self.out, "{sign} ")?;
        self.width += SIGN_WIDTH;
        for (index, factor) in factors.iter().enumerate() {
            if index > 0 && !self.make_room(width(factor) + times_width, " \\cdot {}")? {
                write!(self.out, "{times}")?;
                self.width += times_width;
            }
            for (place, piece) in factor.iter().enumerate() {
                if place > 0 {
                    self.make_room(piece.width, " \\backslash")?;
                }
                write!(self.out, "{}", piece.tex)?;
                self.width += piece.width;
            }
        }
        Ok(())
    }

    /// Ends the row with `mark` if it is too full, and says whether it did.
    fn make_room(&mut self, needed: usize, mark: &str) -> io::Result<bool> {
        let is_full = self.width > 0 && self.width + needed > ROW_WIDTH;
        if is_full {
            write!(self.out, "{mark}")?;
            self.start("  &\\quad{}")?;
        }
        Ok(is_full)
    }

    pub fn finish(self) -> io::Result<()> {
        writeln!(self.out, "\n\\end{{align*}}")
    }
}
