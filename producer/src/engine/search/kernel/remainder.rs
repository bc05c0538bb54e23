//! The outcome of a reduction, before it is stored as a node.

use super::nodes::{Node, NodeId, Nodes, Row, make_monic};
use crate::algebra::words::Monomial;
use crate::engine::search::setting::Setting;
use crate::engine::trace::{Program, Residues};

/// What a new word and a step cost, against a product's 1.
const WORD_WORK: u64 = 4;
const ROW_WORK: u64 = 8;

/// A remainder that is not yet monic, and that later rules may reduce further.
pub struct Remainder<W> {
    /// The word, slot and value of each term, largest first.
    pub terms: Vec<(W, u32, u64)>,
    pub rows: Vec<Row<W>>,
    /// One for each row over GF(p), and none over Q.
    pub multipliers: Vec<u64>,
    pub program: Program,
    /// The words that the rows brought in.
    pub words: usize,
}

impl<W> Default for Remainder<W> {
    fn default() -> Self {
        Self {
            terms: Vec::new(),
            rows: Vec::new(),
            multipliers: Vec::new(),
            program: Program::default(),
            words: 0,
        }
    }
}

impl<W: Monomial> Remainder<W> {
    pub fn lead(&self) -> Option<&W> {
        self.terms.first().map(|term| &term.0)
    }

    pub fn contains(&self, word: &W) -> bool {
        self.terms.binary_search_by(|term| word.cmp(&term.0)).is_ok()
    }

    pub fn work(&self) -> u64 {
        let (products, words, rows) = (self.program.length(), self.words, self.rows.len());
        products as u64 + WORD_WORK * words as u64 + ROW_WORK * rows as u64
    }

    /// The start row, if no step changed it.
    pub fn unchanged(&self) -> Option<&Row<W>> {
        self.rows.first().filter(|_| self.rows.len() == 1)
    }

    pub fn store(self, setting: Setting, nodes: &Nodes<W>, signature: Option<Row<W>>) -> NodeId {
        let Self { terms, mut rows, multipliers, mut program, .. } = self;
        let mut values: Vec<_> = terms.iter().map(|term| term.2).collect();
        let lead = values.first().copied().unwrap_or(1);
        let residues = (!multipliers.is_empty())
            .then(|| Box::new(Residues { values: Vec::new(), multipliers, lead }));
        make_monic(setting, &mut values);
        program.finish(terms.iter().map(|term| term.1));
        let words = terms.iter().map(|term| term.0.clone()).collect();
        rows.shrink_to_fit();
        nodes.add(Node {
            words,
            values,
            signature,
            input: None,
            rows,
            program,
            residues,
            chain: None,
        })
    }
}
