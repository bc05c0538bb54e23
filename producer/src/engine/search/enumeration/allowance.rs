//! How far one turn of an enumeration may go.

use super::table::Table;
use crate::engine::search::setting::{Halt, Setting};

#[derive(Clone, Copy)]
pub struct Allowance<'a> {
    pub setting: Setting<'a>,
    pub work: u64,
    pub bytes: usize,
}

impl Allowance<'_> {
    pub fn check(&self, table: &Table) -> Result<(), Halt> {
        self.setting.poll()?;
        let is_within = table.work <= self.work && table.bytes() <= self.bytes;
        if is_within { Ok(()) } else { Err(Halt::OverBudget) }
    }
}
