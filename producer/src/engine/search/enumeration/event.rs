//! The deductions and mergers of a table, each with its cause.

use super::relations::Form;
use super::table::Node;
use sigcert_format::Letter;

/// Events are numbered in the order in which they happen.
pub type EventId = u32;
/// Later than every event.
pub const NEVER: EventId = u32::MAX;

/// Why two paths from a node have equal words.
#[derive(Clone, Copy)]
pub enum Cause {
    /// They are the sides of a relation.
    Relation(Form),
    /// They are the words of this node, and of the one that it was merged into.
    Rule(Node),
    /// The node was merged. They are its edge for this letter, and that of the survivor.
    Merger(Letter),
}

/// One of the two paths ends in `target`. The other ends in a missing edge, which then leads
/// there, or in another node, which is then merged into it.
#[derive(Clone, Copy)]
pub struct Event {
    pub start: Node,
    pub cause: Cause,
    pub target: Node,
}

/// An event in the least room, as events are most of a table.
#[derive(Clone, Copy)]
pub struct Record {
    start: Node,
    /// Its number, followed by two bits for its kind.
    cause: u32,
    target: Node,
}

impl From<Event> for Record {
    #[inline(always)]
    fn from(Event { start, cause, target }: Event) -> Self {
        let cause = match cause {
            Cause::Relation(form) => form << 2,
            Cause::Rule(lead) => lead << 2 | 1,
            Cause::Merger(letter) => u32::from(letter) << 2 | 2,
        };
        Self { start, cause, target }
    }
}

impl From<Record> for Event {
    #[inline(always)]
    fn from(Record { start, cause, target }: Record) -> Self {
        let number = cause >> 2;
        let cause = match cause & 3 {
            0 => Cause::Relation(number),
            1 => Cause::Rule(number),
            _ => Cause::Merger(number as Letter),
        };
        Self { start, cause, target }
    }
}
