//! How far one turn of an enumeration may go.

use super::table::Table;
use crate::engine::search::setting::{Halt, Setting};

/// A table may have this much, so that its numbers have 30 bits.
pub const MOST_BYTES: u64 = 2 << 30;

#[derive(Clone, Copy)]
pub struct Allowance<'a> {
    pub setting: Setting<'a>,
    pub work: u64,
    pub bytes: usize,
}

impl<'a> Allowance<'a> {
    pub fn new(setting: Setting<'a>, work: u64, parts_of_memory: u64) -> Self {
        let share = setting.control.memory_limit().map_or(u64::MAX, |it| it / parts_of_memory);
        Self { setting, work, bytes: share.min(MOST_BYTES) as usize }
    }

    pub fn check(&self, table: &Table) -> Result<(), Halt> {
        self.setting.poll()?;
        let is_within = table.work <= self.work && table.bytes() <= self.bytes;
        if is_within { Ok(()) } else { Err(Halt::OverBudget) }
    }
}
