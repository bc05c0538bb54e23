//! How much work each way of enumerating may do, given the work that the completion has `done`.

use super::forecast::Forecast;
use super::table::Cost;

/// A completion that ends within this much work meets no enumeration, unless a relation is long.
pub const LEAST_WORK: u64 = 200_000;
/// Nodes that are merged later can make a table so many times dearer than its elements alone.
pub const OVERRUN: u64 = 4;
/// A table does about so much work in the time that the completion takes for one unit of its own.
const WORK_IN_EQUAL_TIME: u64 = 4;
/// The completion is expected to need at most so many times the work that it has done.
const MOST_FORESIGHT: f64 = 16.0;
/// The words of a simple group multiply steadily until its table closes, which no forecast shows. So
/// in a long run a table by length may always do a part of the work, with a byte for so much of it.
const LONG_RUN: u64 = 50_000_000;
const PARTS_FOR_LENGTHS: u64 = 2;
const WORK_PER_BYTE: u64 = 8;
/// Tracing by relations gets one part in so many, unless it is favoured. Then it gets a start, and as
/// much as the completion for a second or two.
const PARTS_FOR_RELATIONS: u64 = 64;
const START: u64 = 1_000_000;
const MOST_FAVOURED_WORK: u64 = 128_000_000;
/// Under a block order one step of the completion may never end, so the start is so many times larger.
const START_UNDER_BLOCKS: u64 = 8;
/// The start leaves room to trace a relation, at about this much work for a letter.
const LETTER_WORK: u64 = 64;
/// From so many letters on, a relation has seldom been seen to suit the completion.
const LONG_RELATION: u64 = 48;
const LONG_RELATION_UNDER_BLOCKS: u64 = 16;
/// A complete basis says more than the table of a module, so the completion has this much work first.
const BEFORE_COSETS: u64 = 500_000;

/// Enough for a whole table, if that is expected to cost less than the completion will.
pub fn by_length(done: u64, forecast: Forecast, node: Cost, most_bytes: usize) -> u64 {
    let Forecast { words, rule_growth } = forecast;
    let expected = words * node.work as f64;
    let foresight = rule_growth.powi(2).min(MOST_FORESIGHT);
    let is_cheaper = expected <= (done * WORK_IN_EQUAL_TIME) as f64 * foresight;
    let fits = words * node.bytes as f64 <= most_bytes as f64;
    let for_whole = if is_cheaper && fits { expected as u64 * OVERRUN } else { 0 };
    let nodes_with_room = done / WORK_PER_BYTE / node.bytes;
    let in_any_case = (done / PARTS_FOR_LENGTHS).min(nodes_with_room * node.work);
    for_whole.max(if for_whole > 0 || done >= LONG_RUN { in_any_case } else { 0 })
}

/// The longest relation has `longest` letters, and the completion has come to words of about `length`.
pub fn by_relations(done: u64, longest: u64, length: u64, has_blocks: bool) -> u64 {
    let favoured = match has_blocks {
        true if longest >= LONG_RELATION_UNDER_BLOCKS => START * START_UNDER_BLOCKS + done,
        false if longest >= LONG_RELATION => START + LETTER_WORK * longest + done,
        _ if done < LEAST_WORK => return 0,
        _ if longest / 2 > length => done,
        _ => 0,
    };
    (done / PARTS_FOR_RELATIONS).max(favoured.min(MOST_FAVOURED_WORK))
}

pub fn for_cosets(done: u64) -> u64 {
    if done < BEFORE_COSETS { 0 } else { START + done }
}
