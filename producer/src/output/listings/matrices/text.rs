//! The matrices for people: each row or column as a sum of normal words.

use super::{Matrices, MatrixEntry};
use sigcert_format::{Coefficient, Side, sum_text};
use std::io::{self, Write};

impl Matrices {
    /// Writes what `sigcert show --matrices` prints. Give it a buffered writer.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let names = self.field.parameters();
        let coefficients: Vec<_> =
            self.elements().map(|value| self.field.factors_in(names, value)).collect();
        let is_left = self.side == Side::Left;
        let source = |entry: &MatrixEntry| if is_left { entry.column } else { entry.row };
        let term = |entry: &MatrixEntry| {
            let Coefficient { is_negative, factors } = &coefficients[entry.coefficient];
            let target = if is_left { entry.row } else { entry.column };
            let coefficient = Coefficient { is_negative: *is_negative, factors: factors.clone() };
            (coefficient, self.basis[target].clone())
        };
        let line = if is_left { "column" } else { "row" };
        writeln!(out, "{}", self.heading().join("\n"))?;
        for matrix in &self.matrices {
            writeln!(out, "Matrix of {}:", matrix.name)?;
            let mut entries = matrix.entries.iter().peekable();
            for (position, word) in self.basis.iter().enumerate() {
                let own = std::iter::from_fn(|| entries.next_if(|it| source(it) == position));
                writeln!(out, "  {line} {word}: {}", sum_text(own.map(term)))?;
            }
        }
        Ok(())
    }
}
