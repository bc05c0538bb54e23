//! Enumeration after Haselgrove, Leech and Trotter: at each node in turn, every relation is traced
//! to its end, with new nodes where edges are missing. So a long relation counts from the start.
//!
//! A long relation makes many nodes that the short ones would merge. So the short ones may also
//! run ahead, with half of the work. That makes some tables far smaller, and others far larger.

use super::allowance::Allowance;
use super::event::{Cause, Event};
use super::relations::{Relation, Relations};
use super::table::{NOWHERE, Node, ROOT, Reach, Table};
use crate::engine::search::setting::Halt;
use sigcert_format::Letter;
use std::ops::Range;

/// A relation is short if the longest is this many times as long.
const LONG_PER_SHORT: usize = 4;

struct Enumeration<'a> {
    table: &'a mut Table,
    relations: &'a Relations,
    /// For each node, a bit for each of the first powers that is known to hold there.
    closed: Vec<u32>,
}

/// A relation wᵏ = 1. If it holds at a node, it holds at that node times w.
#[derive(Clone, Copy)]
struct Power {
    bit: u32,
    period: usize,
}

/// Completes the table, unless the allowance ends first.
pub fn enumerate(
    table: &mut Table,
    relations: &Relations,
    allowance: Allowance,
    runs_ahead: bool,
) -> Result<(), Halt> {
    let powers = powers(relations.of_every_node());
    let mut enumeration = Enumeration { table, relations, closed: Vec::new() };
    for relation in relations.of_root() {
        allowance.check(enumeration.table)?;
        enumeration.trace(ROOT, relation);
    }
    let short = if runs_ahead { short_relations(relations) } else { Vec::new() };
    let (mut node, mut ahead) = (ROOT, ROOT);
    // The work that running ahead may still do.
    let mut credit = 0i64;
    while node < enumeration.table.end() {
        let before = enumeration.table.work;
        ahead = ahead.max(node + 1);
        if credit > 0 && ahead < enumeration.table.end() && !short.is_empty() {
            enumeration.run_ahead(ahead, &short, allowance)?;
            credit -= (enumeration.table.work - before) as i64;
            ahead += 1;
        } else {
            enumeration.visit(node, &powers, allowance)?;
            credit += (enumeration.table.work - before) as i64;
            node += 1;
        }
    }
    Ok(())
}

/// Not those of the inverses, which each new edge sees to.
fn short_relations(relations: &Relations) -> Vec<&Relation> {
    let all = relations.of_every_node();
    let longest = all.iter().map(|relation| relation.length).max().unwrap_or(0);
    all.iter()
        .filter(|relation| (3..=longest / LONG_PER_SHORT).contains(&relation.length))
        .collect()
}

/// The longest relations are last, and gain most.
fn powers(relations: &[Relation]) -> Vec<Option<Power>> {
    let mut bits = (0..u32::BITS).map(|place| 1 << place);
    let power = |relation: &Relation| {
        let [word, []] = relation.sides(relation.own_cut) else { return None };
        let mut periods = (1..word.len() / 2).filter(|&period| word.len().is_multiple_of(period));
        let period = periods.find(|&period| word[period..] == word[..word.len() - period])?;
        Some(Power { bit: bits.next()?, period })
    };
    let mut powers: Vec<_> = relations.iter().rev().map(power).collect();
    powers.reverse();
    powers
}

impl Enumeration<'_> {
    fn run_ahead(
        &mut self,
        node: Node,
        relations: &[&Relation],
        allowance: Allowance,
    ) -> Result<(), Halt> {
        for relation in relations {
            if self.table.is_alive(node) {
                allowance.check(self.table)?;
                self.trace(node, relation);
            }
        }
        Ok(())
    }

    fn visit(
        &mut self,
        node: Node,
        powers: &[Option<Power>],
        allowance: Allowance,
    ) -> Result<(), Halt> {
        if !self.table.is_alive(node) {
            return Ok(());
        }
        let Relations { algebra_letters, is_module_alone, .. } = *self.relations;
        if node == ROOT && is_module_alone {
            self.fill(node, algebra_letters..self.relations.letters());
            return Ok(());
        }
        let closed = self.closed.get(node as usize).copied().unwrap_or(0);
        for (relation, power) in self.relations.of_every_node().iter().zip(powers) {
            if power.is_some_and(|power| closed & power.bit != 0) {
                continue;
            }
            allowance.check(self.table)?;
            self.trace(node, relation);
            if !self.table.is_alive(node) {
                return Ok(());
            }
            power.iter().for_each(|&power| self.mark(node, relation, power));
        }
        let letters = if node == ROOT { self.relations.letters() } else { algebra_letters };
        self.fill(node, 0..letters);
        allowance.check(self.table)
    }

    fn fill(&mut self, node: Node, letters: Range<usize>) {
        for letter in letters.start as Letter..letters.end as Letter {
            if self.table.target(node, letter) == NOWHERE {
                self.define(node, letter);
            }
        }
    }

    /// Makes a relation hold at a living node.
    fn trace(&mut self, start: Node, relation: &Relation) {
        let Relation { paths, length, .. } = relation;
        let mut reaches = [Reach { node: start, letters: 0 }; 2];
        loop {
            reaches[0] = self.table.advance(reaches[0], &paths[0]);
            let wanted = paths[1].len().min(length - reaches[0].letters);
            reaches[1] =
                self.table.advance(reaches[1], &paths[1][..wanted.max(reaches[1].letters)]);
            let gap = length.saturating_sub(reaches[0].letters + reaches[1].letters);
            if gap == 0 {
                return self.table.close(start, relation, reaches);
            }
            let side = usize::from(reaches[0].letters == paths[0].len());
            let Reach { node, letters } = reaches[side];
            let letter = paths[side][letters];
            if gap > 1 {
                self.define(node, letter);
                continue;
            }
            let cause = Cause::Relation(relation.form(reaches[0].letters + 1 - side));
            self.table.deduce(node, letter, Event { start, cause, target: reaches[1 - side].node });
            return self.invert(node, letter);
        }
    }

    fn define(&mut self, node: Node, letter: Letter) {
        self.table.define(node, letter);
        self.invert(node, letter);
    }

    /// Adds the way back along a new edge.
    fn invert(&mut self, start: Node, letter: Letter) {
        let Some(inverse) = self.relations.inverses[usize::from(letter)] else { return };
        let relation = &self.relations.list[inverse.relation];
        let cause = Cause::Relation(relation.form(relation.own_cut));
        let end = self.table.follow(start, letter);
        match self.table.follow(end, inverse.letter) {
            NOWHERE => {
                self.table.deduce(end, inverse.letter, Event { start, cause, target: start })
            }
            other => self.table.merge([start, other], start, cause),
        }
    }

    fn mark(&mut self, mut node: Node, relation: &Relation, Power { bit, period }: Power) {
        self.closed.resize(self.table.end() as usize, 0);
        for _ in 1..relation.length / period {
            let reach = self.table.walk(node, &relation.paths[0][..period]);
            if reach.letters < period {
                return;
            }
            node = reach.node;
            self.closed[node as usize] |= bit;
        }
    }
}
