//! Enumeration in Felsch's manner: the words of each length are defined together, and the relations
//! are then traced wherever that takes no new node.
//!
//! The older of two nodes survives, so each living node has the least word that the table knows for
//! it. And since the ideal is two-sided, a merged node is a rule for every word that ends in its
//! own. Such rules give most edges, with no node to be merged and a proof of few steps.

use super::allowance::Allowance;
use super::event::{Cause, Event, NEVER};
use super::relations::Relations;
use super::sweep::Sweep;
use super::table::{Cost, Node, Origin, ROOT, Table};
use crate::engine::search::setting::Halt;
use sigcert_format::{Letter, Word};

pub struct ByLength {
    table: Table,
    relations: Relations,
    /// For each node, that of its word without the first letter.
    suffixes: Vec<Node>,
    /// The first node of each length. Those of the last length have no edges yet.
    starts: Vec<Node>,
    sweep: Sweep,
    tail: Word,
}

impl ByLength {
    pub fn new(relations: Relations) -> Self {
        Self {
            table: Table::new(relations.letters()),
            suffixes: vec![ROOT; 2],
            starts: vec![ROOT],
            sweep: Sweep::new(&relations),
            relations,
            tail: Word::new(),
        }
    }

    fn first_without_edges(&self) -> Node {
        self.starts[self.starts.len() - 1]
    }

    fn is_complete(&self) -> bool {
        self.first_without_edges() == self.table.end() && self.sweep.is_done()
    }

    /// With the tracing of the relations from it.
    pub fn cost_of_node(relations: &Relations) -> Cost {
        let own = Table::cost_of_node(relations.letters());
        let tracing: usize = relations.of_every_node().iter().map(|it| it.length).sum();
        Cost { work: own.work + tracing as u64, ..own }
    }

    /// An estimate.
    fn work_after_next_length(&self) -> u64 {
        let nodes = self.first_without_edges()..self.table.end();
        let living = nodes.filter(|&node| self.table.is_alive(node)).count();
        self.table.work + living as u64 * Self::cost_of_node(&self.relations).work
    }

    pub fn into_parts(self) -> (Table, Relations) {
        (self.table, self.relations)
    }

    /// Whether the table is complete. If not, its next length is expected to exceed the allowance, and
    /// it can go on with a larger one. After a halt it is of no more use.
    pub fn run(&mut self, allowance: Allowance) -> Result<bool, Halt> {
        while !self.is_complete() {
            if self.work_after_next_length() > allowance.work {
                return Ok(false);
            }
            // A length that is given up loses the table, so it may overrun.
            self.lengthen(Allowance { work: allowance.work.saturating_mul(2), ..allowance })?;
        }
        Ok(true)
    }

    fn lengthen(&mut self, allowance: Allowance) -> Result<(), Halt> {
        let nodes = self.first_without_edges()..self.table.end();
        self.starts.push(nodes.end);
        for node in nodes.clone() {
            if self.table.is_alive(node) {
                allowance.check(&self.table)?;
                self.fill_row(node);
            }
        }
        self.sweep.add(&self.table, &self.relations, nodes);
        self.sweep.run(&mut self.table, &self.relations, allowance)?;
        self.apply_new_rules(allowance)
    }

    fn fill_row(&mut self, node: Node) {
        if node == ROOT {
            for letter in 0..self.relations.letters() as Letter {
                self.table.define(ROOT, letter);
                self.suffixes.push(ROOT);
            }
            return;
        }
        let suffix = self.suffixes[node as usize];
        for letter in 0..self.relations.algebra_letters as Letter {
            let lead = match self.table.origin(suffix, letter) {
                Origin::Definition(child) if self.table.death(child) == NEVER => {
                    self.table.define(node, letter);
                    self.suffixes.push(child);
                    continue;
                }
                Origin::Definition(child) => self.rule_for(child),
                Origin::Deduction(event) => match self.table.event(event).cause {
                    Cause::Rule(lead) => lead,
                    _ => unreachable!("rows are whole, so only a rule deduces an edge"),
                },
            };
            let event = self.rewrite(node, 1, lead);
            self.table.deduce(node, letter, event);
        }
    }

    /// The merged node whose word is the shortest known end of this merged node's.
    fn rule_for(&self, merged: Node) -> Node {
        match self.table.event(self.table.death(merged)).cause {
            Cause::Rule(lead) => lead,
            _ => merged,
        }
    }

    /// Applies a rule at the end of a node's word and so many more letters. The new word is smaller,
    /// so all its edges are there.
    fn rewrite(&mut self, node: Node, more_letters: u32, lead: Node) -> Event {
        let table = &mut self.table;
        let length = table.definition(lead).length;
        let start = (more_letters..length).fold(node, |node, _| table.definition(node).parent);
        table.spell(table.event(table.death(lead)).target, &mut self.tail);
        table.work += u64::from(length) + self.tail.len() as u64;
        Event { start, cause: Cause::Rule(lead), target: table.walk(start, &self.tail).node }
    }

    /// Merges each node whose word ends in that of a merged one.
    fn apply_new_rules(&mut self, allowance: Allowance) -> Result<(), Halt> {
        let Some(mut oldest) = self.table.oldest_merged else { return Ok(()) };
        while let Some(first) = self.table.oldest_merged.take() {
            allowance.check(&self.table)?;
            oldest = oldest.min(first);
            self.table.work += u64::from(self.table.end() - first);
            for node in first..self.table.end() {
                let suffix = self.suffixes[node as usize];
                if self.table.is_alive(node) && !self.table.is_alive(suffix) {
                    let Event { start, cause, target } =
                        self.rewrite(node, 0, self.rule_for(suffix));
                    self.table.merge([node, target], start, cause);
                }
            }
        }
        // No edge leads up by more than one letter.
        let length = self.table.definition(oldest).length as usize;
        self.table.redirect(self.starts[length - 1]);
        Ok(())
    }
}
