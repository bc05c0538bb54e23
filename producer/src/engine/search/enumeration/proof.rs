//! From the rules that a table holds to nodes with derivations.

use super::arguments::Arguments;
use super::history::History;
use super::normal_words::TableRules;
use super::relations::Relations;
use super::table::{ROOT, Table};
use super::writing::{Store, Writer};
use crate::algebra::words::Monomial;
use crate::engine::search::kernel::{Chain, NodeId, Nodes};
use crate::engine::search::setting::{Halt, Setting};
use sigcert_format::{Word, WordTable};

pub struct Findings<'a> {
    setting: Setting<'a>,
    /// Only its history is left.
    table: Table,
    relations: &'a Relations,
    /// By rising leading word.
    rules: Vec<[Word; 2]>,
}

impl<'a> Findings<'a> {
    /// The table's rules that are wanted, among those of at most so many letters in their leading word.
    pub fn chosen(
        setting: Setting<'a>,
        mut table: Table,
        relations: &'a Relations,
        longest: usize,
        is_wanted: impl Fn(&[Word; 2]) -> bool,
    ) -> Self {
        table.redirect(ROOT);
        let rules =
            TableRules::new(setting, &table, relations, longest).filter(is_wanted).collect();
        table.keep_only_history();
        Self { setting, table, relations, rules }
    }

    pub fn all(setting: Setting<'a>, table: Table, relations: &'a Relations) -> Self {
        Self::chosen(setting, table, relations, usize::MAX, |_| true)
    }

    pub fn count(&self) -> usize {
        self.rules.len()
    }

    pub fn prove_all(&self, nodes: &Nodes<impl Monomial>) -> Result<Vec<NodeId>, Halt> {
        self.prove_first(nodes, u64::MAX)
    }

    /// The first rules that so many citations suffice for.
    pub fn prove_first(
        &self,
        nodes: &Nodes<impl Monomial>,
        most_citations: u64,
    ) -> Result<Vec<NodeId>, Halt> {
        let setting = self.setting;
        // After a stop, the list of rules may have ended early.
        setting.poll()?;
        let mut arguments = Arguments::new(History::new(&self.table, self.relations));
        match self.rules.iter().try_for_each(|rule| arguments.add(rule, setting, most_citations)) {
            Err(Halt::OverBudget) => {}
            result => result?,
        }
        let store = &InNodes { setting, nodes };
        let words = &mut nodes.chain_words();
        Writer::new(&setting.task.alphabet, arguments, store, words).write(setting)
    }
}

/// With this, the writer is compiled once and not for each form of words.
struct InNodes<'a, W> {
    setting: Setting<'a>,
    nodes: &'a Nodes<W>,
}

impl<W: Monomial> Store for InNodes<'_, W> {
    fn add_chain(&self, chain: Chain, words: &WordTable) -> NodeId {
        self.nodes.add_chain(self.setting, chain, words)
    }

    fn is_derived(&self, node: NodeId) -> bool {
        self.nodes.get(node).input.is_none()
    }
}
