//! Traces an event again in the table as it was, to learn which earlier events it rests on.

use super::contexts::{Context, Contexts, NO_CONTEXT};
use super::event::{Cause, Event, EventId, NEVER};
use super::relations::{Form, Relations};
use super::table::{Node, Origin, ROOT, Table};
use sigcert_format::{Letter, Word};

/// An equation that an argument uses. That of an event says that its edge, or its merged node,
/// equals its target.
#[derive(Clone, Copy)]
pub enum Cited {
    Relation(Form),
    Event(EventId),
}

/// ± the word of `left`, times an equation's first side less its second, times `right`.
#[derive(Clone, Copy)]
pub struct Citation {
    pub left: Node,
    pub cited: Cited,
    pub right: Context,
    pub is_negative: bool,
}

/// A node's word, and one more letter if a path ends in an edge that is still missing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct End {
    pub node: Node,
    pub letter: Option<Letter>,
}

pub struct History<'a> {
    pub table: &'a Table,
    pub relations: &'a Relations,
    pub contexts: Contexts,
    /// Each argument adds its own.
    pub citations: Vec<Citation>,
    sides: [Word; 2],
    /// The events of one path, each with the number of letters that come after it.
    passed: Vec<(EventId, usize)>,
}

impl<'a> History<'a> {
    pub fn new(table: &'a Table, relations: &'a Relations) -> Self {
        Self {
            table,
            relations,
            contexts: Contexts::new(relations.letters()),
            citations: Vec::new(),
            sides: Default::default(),
            passed: Vec::new(),
        }
    }

    /// Adds citations whose sum is the first word less the second. Both lead to one node.
    pub fn explain_words(&mut self, [first, second]: [&[Letter]; 2]) {
        self.walk(ROOT, first, NEVER, false);
        self.walk(ROOT, second, NEVER, true);
    }

    /// Adds citations whose sum is an event's equation, and gives the first side of that.
    pub fn explain(&mut self, time: EventId) -> End {
        let Event { start, cause, target } = self.table.event(time);
        let first = self.citations.len();
        let cite = |cited| Citation { left: start, cited, right: NO_CONTEXT, is_negative: false };
        let ends = match cause {
            Cause::Relation(form) => {
                self.citations.push(cite(Cited::Relation(form)));
                let (relation, cut) = self.relations.of_form(form);
                self.walk_both(start, relation.sides(cut), time)
            }
            Cause::Rule(lead) => {
                let rule = self.table.death(lead);
                self.citations.push(cite(Cited::Event(rule)));
                let [mut own, mut tail] = std::mem::take(&mut self.sides);
                self.table.spell(lead, &mut own);
                self.table.spell(self.table.event(rule).target, &mut tail);
                let ends = self.walk_both(start, [&own, &tail], time);
                self.sides = [own, tail];
                ends
            }
            Cause::Merger(letter) => {
                let own_end = self.walk(start, &[letter], time, true);
                let survivor = self.survivor(start, 1, time);
                [own_end, self.walk(survivor, &[letter], time, false)]
            }
        };
        if ends[0] != (End { node: target, letter: None }) {
            return ends[0];
        }
        self.citations[first..].iter_mut().for_each(|citation| citation.is_negative ^= true);
        ends[1]
    }

    /// With the difference of the two words, its citations add up to that of the two ends.
    fn walk_both(&mut self, start: Node, sides: [&[Letter]; 2], time: EventId) -> [End; 2] {
        [self.walk(start, sides[0], time, true), self.walk(start, sides[1], time, false)]
    }

    /// Cites a path: the word at its start less that of its end.
    fn walk(&mut self, node: Node, path: &[Letter], time: EventId, is_negative: bool) -> End {
        let mut end = End { node, letter: None };
        for (&letter, after) in path.iter().zip((0..path.len()).rev()) {
            let target = match self.table.origin(end.node, letter) {
                Origin::Definition(child) => child,
                Origin::Deduction(event) if event < time => {
                    self.passed.push((event, after));
                    self.table.event(event).target
                }
                Origin::Deduction(_) => {
                    end.letter = Some(letter);
                    break;
                }
            };
            end.node = self.survivor(target, after, time);
        }
        let (mut right, mut length) = (NO_CONTEXT, 0);
        while let Some((event, after)) = self.passed.pop() {
            while length < after {
                length += 1;
                right = self.contexts.prepend(path[path.len() - length], right);
            }
            let cited = Cited::Event(event);
            self.citations.push(Citation { left: ROOT, cited, right, is_negative });
        }
        end
    }

    /// What a node had been merged into by some time. The mergers join the path that is cited next.
    fn survivor(&mut self, mut node: Node, after: usize, time: EventId) -> Node {
        while self.table.death(node) < time {
            self.passed.push((self.table.death(node), after));
            node = self.table.event(self.table.death(node)).target;
        }
        node
    }
}
