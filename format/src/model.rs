//! Matrices at which the relations vanish. They prove what needs no basis: that a query is no
//! member, or that the dimension is infinite or no less than their size.

use crate::{Coefficient, Extension, Word, sum_text};
use num_rational::BigRational;

/// A square matrix for each variable, with entries that are polynomials in t and 1/t.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Model {
    /// The number of rows, and of columns.
    pub size: u32,
    /// For each variable, the terms of its entries, rising by row, column and power.
    pub matrices: Vec<Vec<MatrixTerm>>,
    /// The positions, rising, of queries that do not vanish at the matrices.
    pub refutes: Vec<u32>,
    /// The proof that the dimension is infinite, if the model has one.
    pub infinite: Option<Eigenvector>,
}

/// The term `coefficient`·t^`power` of an entry. Rows and columns count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixTerm {
    /// The entry's row.
    pub row: u32,
    /// The entry's column.
    pub column: u32,
    /// The exponent of t.
    pub power: i32,
    /// Not zero. It is written as a coefficient of a generator is.
    pub coefficient: BigRational,
}

/// The claim that a vector v is not zero, and that v·`word` = t^`power`·v. For a left module the
/// vector is a column, and the word acts from the left.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Eigenvector {
    /// The vector is this row, or for a left module this column, of the matrix of `start`.
    pub line: u32,
    /// A word of the quotient: in a module, one with a generator of the module.
    pub start: Word,
    /// A word of the algebra, whose powers are then independent.
    pub word: Word,
    /// Not zero.
    pub power: i32,
}

impl MatrixTerm {
    /// A term with these fields.
    pub fn new(row: u32, column: u32, power: i32, coefficient: BigRational) -> Self {
        Self { row, column, power, coefficient }
    }

    /// What the terms of a matrix rise by.
    pub fn place(&self) -> (u32, u32, i32) {
        (self.row, self.column, self.power)
    }
}

impl Eigenvector {
    /// A claim with these fields.
    pub fn new(line: u32, start: Word, word: Word, power: i32) -> Self {
        Self { line, start, word, power }
    }
}

impl Model {
    /// One that proves nothing yet.
    pub fn new(size: u32, matrices: Vec<Vec<MatrixTerm>>) -> Self {
        Self { size, matrices, refutes: Vec::new(), infinite: None }
    }

    /// Whether t occurs in it.
    pub fn has_indeterminate(&self) -> bool {
        self.matrices.iter().flatten().any(|term| term.power != 0)
    }

    /// The name of t in texts. It is another if a parameter is called t.
    pub fn indeterminate(extension: Option<&Extension>) -> String {
        let mut name = "t".to_string();
        while extension.is_some_and(|it| it.parameters.contains(&name)) {
            name.push('_');
        }
        name
    }

    /// A power of t as text, such as `1`, `t` or `t^-2`.
    pub fn power_text(extension: Option<&Extension>, power: i32) -> String {
        match power {
            0 => "1".into(),
            1 => Self::indeterminate(extension),
            _ => format!("{}^{power}", Self::indeterminate(extension)),
        }
    }

    /// The row, the column and the text of each nonzero entry of a variable's matrix.
    pub fn entries(
        &self,
        variable: usize,
        extension: Option<&Extension>,
    ) -> impl Iterator<Item = (u32, u32, String)> {
        let term = move |term: &MatrixTerm| {
            let number = term.coefficient.clone();
            let coefficient = match extension {
                Some(extension) => extension.coefficient(number),
                None => Coefficient::from(number),
            };
            (coefficient, Self::power_text(extension, term.power))
        };
        let terms = self.matrices.get(variable).map_or(&[][..], Vec::as_slice);
        let entries = terms.chunk_by(|a, b| (a.row, a.column) == (b.row, b.column));
        entries.map(move |own| (own[0].row, own[0].column, sum_text(own.iter().rev().map(term))))
    }

    /// All rows of a variable's matrix as text. There are `size`² entries, however few are nonzero.
    pub fn rows(&self, variable: usize, extension: Option<&Extension>) -> Vec<Vec<String>> {
        let size = self.size as usize;
        let mut rows = vec![vec!["0".to_string(); size]; size];
        for (row, column, text) in self.entries(variable, extension) {
            let entry = rows.get_mut(row as usize).and_then(|row| row.get_mut(column as usize));
            entry.into_iter().for_each(|entry| entry.clone_from(&text));
        }
        rows
    }

    /// A variable's matrix by its rows, such as `[[1, 0], [t, 1/2]]`.
    pub fn matrix_text(&self, variable: usize, extension: Option<&Extension>) -> String {
        let rows = self.rows(variable, extension).into_iter();
        format!("[{}]", Vec::from_iter(rows.map(|row| format!("[{}]", row.join(", ")))).join(", "))
    }
}
