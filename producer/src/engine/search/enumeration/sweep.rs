//! Traces the relations from the nodes where they are not yet known to hold, with no new node.
//!
//! Many nodes go along one relation side by side, so that their waits for memory overlap.

use super::allowance::Allowance;
use super::relations::{Relation, Relations};
use super::table::{NOWHERE, Node, ROOT, Table};
use crate::engine::search::setting::Halt;
use rayon::prelude::*;
use sigcert_format::Letter;
use std::ops::Range;

/// A bit for each node of a block.
type Mask = u64;
const BLOCK: usize = Mask::BITS as usize;
/// So many blocks are looked at before their mergers are made. It is fixed, so that threads do not
/// change the result.
const BLOCKS_PER_BATCH: usize = 64;
/// A longer relation is tried at every cut. For a short one that costs more than waiting for edges.
const LONGEST_AT_ONE_CUT: usize = 6;
/// Edges that are followed side by side cost a part of what a single one does.
const EDGES_PER_WORK: u64 = 2;

struct Block {
    nodes: Vec<Node>,
    /// The numbers of relations, each with the nodes where it is open.
    open: Vec<(u32, Mask)>,
}

/// What looking at a block has shown.
#[derive(Default)]
struct Look {
    /// The nodes from which the sides of a relation end apart.
    failures: Vec<(Node, u32)>,
    work: u64,
}

pub struct Sweep {
    blocks: Vec<Block>,
}

impl Sweep {
    pub fn new(relations: &Relations) -> Self {
        let numbers = relations.everywhere as u32..relations.list.len() as u32;
        let root = Block { nodes: vec![ROOT], open: numbers.map(|number| (number, 1)).collect() };
        Self { blocks: vec![root] }
    }

    pub fn is_done(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn add(&mut self, table: &Table, relations: &Relations, nodes: Range<Node>) {
        let living: Vec<_> = nodes.filter(|&node| table.is_alive(node)).collect();
        self.blocks.extend(living.chunks(BLOCK).map(|nodes| {
            let all = Mask::MAX >> (BLOCK - nodes.len());
            let open = (0..relations.everywhere as u32).map(|number| (number, all));
            Block { nodes: nodes.to_vec(), open: open.collect() }
        }));
    }

    pub fn run(
        &mut self,
        table: &mut Table,
        relations: &Relations,
        allowance: Allowance,
    ) -> Result<(), Halt> {
        for batch in self.blocks.chunks_mut(BLOCKS_PER_BATCH) {
            let look = |block: &mut Block| block.look(table, relations, allowance);
            for seen in batch.par_iter_mut().map(look).collect::<Result<Vec<_>, _>>()? {
                table.work += seen.work;
                for (node, number) in seen.failures {
                    let start = table.survivor(node);
                    let relation = &relations.list[number as usize];
                    let reaches = relation.paths.each_ref().map(|path| table.walk(start, path));
                    table.close(start, relation, reaches);
                }
                allowance.check(table)?;
            }
        }
        self.blocks.retain(|block| !block.open.is_empty());
        Ok(())
    }
}

impl Block {
    fn look(
        &mut self,
        table: &Table,
        relations: &Relations,
        allowance: Allowance,
    ) -> Result<Look, Halt> {
        // Whatever holds at a survivor holds at the nodes that were merged into it.
        let is_alive = |&(_, &node): &(usize, &Node)| table.is_alive(node);
        let living: Mask = self.nodes.iter().enumerate().filter(is_alive).map(|it| 1 << it.0).sum();
        let mut seen = Look::default();
        for (number, open) in &mut self.open {
            allowance.setting.poll()?;
            let relation = &relations.list[*number as usize];
            *open = seen.trace(table, (*number, relation), &self.nodes, *open & living);
        }
        self.open.retain(|&(_, open)| open != 0);
        Ok(seen)
    }
}

fn places(mut mask: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(place)
    })
}

impl Look {
    /// Gives the nodes where the relation stays open.
    fn trace(
        &mut self,
        table: &Table,
        (number, relation): (u32, &Relation),
        nodes: &[Node],
        open: Mask,
    ) -> Mask {
        let count = open.count_ones() as usize;
        let mut lanes = [[NOWHERE; BLOCK]; 2];
        let [ends, other_ends] = lanes.each_mut().map(|lanes| &mut lanes[..count]);
        if count == nodes.len() {
            ends.copy_from_slice(nodes);
        } else {
            ends.iter_mut().zip(places(open)).for_each(|(end, place)| *end = nodes[place]);
        }
        other_ends.copy_from_slice(ends);
        let longest = relation.paths.each_ref().map(Vec::len);
        let [side, other_side] = relation.sides(relation.cut_within(longest, relation.length / 2));
        side.iter().for_each(|&letter| table.move_all(ends, letter));
        other_side.iter().for_each(|&letter| table.move_all(other_ends, letter));
        self.work += (1 + count * (relation.length + 1)) as u64 / EDGES_PER_WORK;

        let mut still_open = 0;
        for (place, (&end, &other_end)) in places(open).zip(ends.iter().zip(&*other_ends)) {
            let is_traced = (end != NOWHERE) & (other_end != NOWHERE);
            if is_traced & (end != other_end) {
                self.failures.push((nodes[place], number));
            }
            still_open |= Mask::from(!is_traced) << place;
        }
        let has_other_cuts =
            relation.length > LONGEST_AT_ONE_CUT && longest[0] + longest[1] > relation.length;
        for place in places(if has_other_cuts { still_open } else { 0 }) {
            if let Some(holds) = self.holds_at_some_cut(table, relation, nodes[place]) {
                still_open ^= 1 << place;
                self.failures.extend((!holds).then_some((nodes[place], number)));
            }
        }
        still_open
    }

    /// `None` if the paths do not meet.
    fn holds_at_some_cut(
        &mut self,
        table: &Table,
        relation: &Relation,
        start: Node,
    ) -> Option<bool> {
        let mut walk = |path: &[Letter]| {
            let step = |node: &mut Node, &letter: &Letter| {
                *node = table.target(*node, letter);
                Some(*node).filter(|&node| node != NOWHERE)
            };
            let (letters, end) =
                (1..).zip(path.iter().scan(start, step)).last().unwrap_or((0, start));
            self.work += 1 + letters as u64;
            (letters, end)
        };
        let (cut, end) = walk(&relation.paths[0]);
        let other_side = relation.paths[1].get(..relation.length - cut)?;
        let (letters, other_end) = walk(other_side);
        (letters == other_side.len()).then_some(end == other_end)
    }
}
