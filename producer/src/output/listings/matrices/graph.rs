//! The matrices as a graph for Graphviz. For a group, that is its Cayley graph.

use super::{Matrices, MatrixEntry};
use sigcert_format::Side;
use std::io::{self, Write};

/// The colours in Graphviz's scheme `dark28`.
const COLOURS: usize = 8;
/// Graphviz refuses a string of over 16 kB, but joins shorter ones.
const LONGEST_STRING: usize = 4000;

impl Matrices {
    /// Writes a file for Graphviz's `dot`, with a node for each normal word and an edge for each
    /// entry. The inverse of a variable has no edges of its own.
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        let is_left = self.side == Side::Left;
        let product = if is_left { "x*v" } else { "v*x" };
        writeln!(out, "// {}", self.heading()[0])?;
        writeln!(
            out,
            "// An edge x from v to w says that {product} has the term w, and x: c that it has c*w."
        )?;
        writeln!(out, "digraph sigcert {{\n  edge [colorscheme=dark28];")?;
        for (node, word) in self.basis.iter().enumerate() {
            writeln!(out, "  {node} [label={}];", string(word))?;
        }
        let coefficients = self.coefficient_texts();
        let variables = self.matrices.iter().filter(|matrix| !matrix.name.ends_with("^-1"));
        for (matrix, colour) in variables.zip((1..=COLOURS).cycle()) {
            for &MatrixEntry { row, column, coefficient } in &matrix.entries {
                let (from, to) = if is_left { (column, row) } else { (row, column) };
                let label = match &*coefficients[coefficient] {
                    "1" => string(&matrix.name),
                    value => string(&format!("{}: {value}", matrix.name)),
                };
                writeln!(
                    out,
                    "  {from} -> {to} [label={label}, color={colour}, fontcolor={colour}];"
                )?;
            }
        }
        writeln!(out, "}}")
    }
}

/// No name holds a double quote, a backslash or an ampersand.
fn string(text: &str) -> String {
    let characters: Vec<_> = text.chars().collect();
    let quoted = |part: &[char]| format!("\"{}\"", String::from_iter(part));
    Vec::from_iter(characters.chunks(LONGEST_STRING).map(quoted)).join(" + ")
}
