//! The table of a Todd–Coxeter enumeration, which remembers why it holds each thing.
//!
//! A node stands for the word that defined it. An edge n·x = m says that the word of n, times x,
//! equals that of m. Nothing of the history is overwritten, so each deduction can be traced again
//! in the table as it was.

use super::event::{Cause, Event, EventId, NEVER, Record};
use super::relations::Relation;
use sigcert_format::{Letter, Word};
use std::collections::VecDeque;

pub type Node = u32;

/// Where a missing edge leads. All of its own edges are missing.
pub const NOWHERE: Node = 0;
/// The node of the empty word.
pub const ROOT: Node = 1;
const DEDUCED: u32 = 1 << 31;

/// What a node and an event cost, against the 1 of following an edge: mostly fresh memory.
const CELL_WORK: u64 = 4;
const NODE_WORK: u64 = 20;
const EVENT_WORK: u64 = 10;

/// Beside its edges.
const BYTES_PER_NODE: usize = size_of::<Definition>() + size_of::<Node>() + size_of::<EventId>();

#[derive(Clone, Copy)]
pub struct Cost {
    pub work: u64,
    pub bytes: u64,
}

/// How an edge came to be.
pub enum Origin {
    Definition(Node),
    Deduction(EventId),
}

#[derive(Clone, Copy, Default)]
pub struct Definition {
    pub parent: Node,
    pub letter: Letter,
    pub length: u32,
}

/// How far a path could be followed.
#[derive(Clone, Copy)]
pub struct Reach {
    pub node: Node,
    pub letters: usize,
}

pub struct Table {
    letters: usize,
    /// A row for each node. A target may have been merged since.
    targets: Vec<Node>,
    /// For each edge, the node that it defined, or its event plus `DEDUCED`.
    origins: Vec<u32>,
    definitions: Vec<Definition>,
    /// Each node itself while it lives, and then one on the way to its survivor.
    heirs: Vec<Node>,
    deaths: Vec<EventId>,
    events: Vec<Record>,
    /// The merged nodes whose edges are still to be handed on.
    dying: VecDeque<Node>,
    /// The oldest node that was merged since this was last taken.
    pub oldest_merged: Option<Node>,
    pub living: usize,
    pub work: u64,
}

impl Table {
    pub fn new(letters: usize) -> Self {
        Self {
            letters,
            targets: vec![NOWHERE; 2 * letters],
            origins: vec![0; 2 * letters],
            definitions: vec![Definition::default(); 2],
            heirs: vec![NOWHERE, ROOT],
            deaths: vec![NEVER; 2],
            events: Vec::new(),
            dying: VecDeque::new(),
            oldest_merged: None,
            living: 1,
            work: 0,
        }
    }

    /// If each of its edges is deduced.
    pub fn cost_of_node(letters: usize) -> Cost {
        let per_edge = size_of::<Node>() + size_of::<u32>() + size_of::<Record>();
        Cost {
            work: NODE_WORK + letters as u64 * (CELL_WORK + EVENT_WORK),
            bytes: (BYTES_PER_NODE + letters * per_edge) as u64,
        }
    }

    pub fn bytes(&self) -> usize {
        2 * size_of_val(&self.targets[..])
            + self.definitions.len() * BYTES_PER_NODE
            + size_of_val(&self.events[..])
    }

    /// Frees what only an enumeration needs. No edge can be followed afterwards.
    pub fn keep_only_history(&mut self) {
        self.targets = Vec::new();
        self.heirs = Vec::new();
    }

    /// The number that the next node gets.
    pub fn end(&self) -> Node {
        self.definitions.len() as Node
    }

    #[inline(always)]
    fn cell(&self, node: Node, letter: Letter) -> usize {
        node as usize * self.letters + usize::from(letter)
    }

    #[inline(always)]
    pub fn is_alive(&self, node: Node) -> bool {
        self.heirs[node as usize] == node
    }

    /// Where an edge leads, which may be a merged node unless the edge was [redirected](Self::redirect).
    #[inline(always)]
    pub fn target(&self, node: Node, letter: Letter) -> Node {
        self.targets[self.cell(node, letter)]
    }

    /// Moves each node along its edge for a letter.
    #[inline(always)]
    pub fn move_all(&self, nodes: &mut [Node], letter: Letter) {
        let column = &self.targets[usize::from(letter)..];
        nodes.iter_mut().for_each(|node| *node = column[*node as usize * self.letters]);
    }

    #[inline(always)]
    pub fn survivor(&mut self, mut node: Node) -> Node {
        while !self.is_alive(node) {
            let further = self.heirs[self.heirs[node as usize] as usize];
            self.heirs[node as usize] = further;
            node = further;
        }
        node
    }

    /// The living node that an edge leads to.
    #[inline(always)]
    pub fn follow(&mut self, node: Node, letter: Letter) -> Node {
        let cell = self.cell(node, letter);
        let target = self.targets[cell];
        if self.is_alive(target) {
            return target;
        }
        self.targets[cell] = self.survivor(target);
        self.targets[cell]
    }

    /// Has the edges of the living nodes from `first` on lead to living nodes.
    pub fn redirect(&mut self, first: Node) {
        for node in first..self.end() {
            if self.is_alive(node) {
                (0..self.letters).for_each(|letter| _ = self.follow(node, letter as Letter));
                self.work += self.letters as u64;
            }
        }
    }

    /// Goes on along a path until it ends, or an edge is missing.
    #[inline(always)]
    pub fn advance(&mut self, mut reach: Reach, path: &[Letter]) -> Reach {
        let before = reach.letters;
        while let Some(&letter) = path.get(reach.letters) {
            match self.follow(reach.node, letter) {
                NOWHERE => break,
                node => reach = Reach { node, letters: reach.letters + 1 },
            }
        }
        self.work += 1 + (reach.letters - before) as u64;
        reach
    }

    #[inline]
    pub fn walk(&mut self, node: Node, path: &[Letter]) -> Reach {
        self.advance(Reach { node, letters: 0 }, path)
    }

    /// Makes a new node for a missing edge.
    pub fn define(&mut self, parent: Node, letter: Letter) -> Node {
        let node = self.end();
        let length = self.definition(parent).length + 1;
        self.definitions.push(Definition { parent, letter, length });
        self.heirs.push(node);
        self.deaths.push(NEVER);
        self.targets.resize(self.targets.len() + self.letters, NOWHERE);
        self.origins.resize(self.targets.len(), 0);
        let cell = self.cell(parent, letter);
        self.targets[cell] = node;
        self.origins[cell] = node;
        self.living += 1;
        self.work += NODE_WORK + CELL_WORK * self.letters as u64;
        node
    }

    fn record(&mut self, event: Event) -> EventId {
        self.work += EVENT_WORK;
        self.events.push(event.into());
        self.events.len() as EventId - 1
    }

    /// Fills in a missing edge.
    #[inline]
    pub fn deduce(&mut self, node: Node, letter: Letter, event: Event) {
        let cell = self.cell(node, letter);
        self.targets[cell] = event.target;
        self.origins[cell] = self.record(event) | DEDUCED;
    }

    /// Makes one node of two living ones, and then of all that this shows to be equal.
    pub fn merge(&mut self, nodes: [Node; 2], start: Node, cause: Cause) {
        self.unite(nodes, start, cause);
        while let Some(start) = self.dying.pop_front() {
            self.work += self.letters as u64;
            for letter in 0..self.letters as Letter {
                let target = self.follow(start, letter);
                if target == NOWHERE {
                    continue;
                }
                let survivor = self.survivor(start);
                let cause = Cause::Merger(letter);
                match self.follow(survivor, letter) {
                    NOWHERE => self.deduce(survivor, letter, Event { start, cause, target }),
                    other => self.unite([target, other], start, cause),
                }
            }
        }
    }

    /// The older node survives.
    fn unite(&mut self, [a, b]: [Node; 2], start: Node, cause: Cause) {
        if a == b {
            return;
        }
        let (target, merged) = (a.min(b), a.max(b));
        self.heirs[merged as usize] = target;
        self.deaths[merged as usize] = self.record(Event { start, cause, target });
        self.dying.push_back(merged);
        self.oldest_merged = Some(self.oldest_merged.map_or(merged, |it| it.min(merged)));
        self.living -= 1;
    }

    /// Merges the ends of a relation's sides, given that its paths reach far enough to meet.
    pub fn close(&mut self, start: Node, relation: &Relation, reaches: [Reach; 2]) {
        let cut = relation.cut_within(reaches.map(|reach| reach.letters), relation.own_cut);
        let sides = relation.sides(cut);
        let ends = [0, 1].map(|side| match reaches[side] {
            Reach { node, letters } if letters == sides[side].len() => node,
            _ => self.walk(start, sides[side]).node,
        });
        self.merge(ends, start, Cause::Relation(relation.form(cut)));
    }

    #[inline(always)]
    pub fn definition(&self, node: Node) -> Definition {
        self.definitions[node as usize]
    }

    /// Of an edge that is not missing.
    #[inline(always)]
    pub fn origin(&self, node: Node, letter: Letter) -> Origin {
        match self.origins[self.cell(node, letter)] {
            child @ ..DEDUCED => Origin::Definition(child),
            marked => Origin::Deduction(marked - DEDUCED),
        }
    }

    /// The event that merged a node, or `NEVER`.
    #[inline(always)]
    pub fn death(&self, node: Node) -> EventId {
        self.deaths[node as usize]
    }

    #[inline(always)]
    pub fn event(&self, event: EventId) -> Event {
        self.events[event as usize].into()
    }

    pub fn event_count(&self) -> usize {
        self.events.len()
    }

    /// Replaces the contents of `word` by a node's word.
    #[inline]
    pub fn spell(&self, mut node: Node, word: &mut Word) {
        word.clear();
        word.resize(self.definition(node).length as usize, 0);
        for place in word.iter_mut().rev() {
            let Definition { parent, letter, .. } = self.definition(node);
            *place = letter;
            node = parent;
        }
    }
}
