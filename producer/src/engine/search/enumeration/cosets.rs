//! Enumeration of a module alone. It can end where the monoid is infinite, as it does for a subgroup
//! of finite index, and then gives the rules of the module and none of the monoid.

use super::allowance::Allowance;
use super::proof::Findings;
use super::relations::Relations;
use super::table::Table;
use super::{PARTS_OF_MEMORY_BY_RELATIONS, by_relations, equations, shares};
use crate::algebra::words::Monomial;
use crate::engine::search::kernel::{NodeId, Nodes};
use crate::engine::search::setting::{Halt, Setting};

pub struct Cosets<'a> {
    setting: Setting<'a>,
    relations: Relations,
    /// What it was last allowed. It starts afresh each time, with twice as much.
    last_work: u64,
    /// Whether the short relations will run ahead. They do so every other time.
    runs_ahead: bool,
}

impl<'a> Cosets<'a> {
    /// `None` unless the task asks only about a module, and all relations are equations of words.
    pub fn new<W: Monomial>(setting: Setting<'a>, nodes: &Nodes<W>) -> Result<Option<Self>, Halt> {
        if !setting.task.module_suffices {
            return Ok(None);
        }
        let relations = equations(setting, nodes)?.filter(|relations| relations.are_all);
        Ok(relations.map(|all| Self {
            setting,
            relations: all.of_module_alone(),
            last_work: 0,
            runs_ahead: false,
        }))
    }

    /// Does what the completion's work so far allows. A complete table gives its rules, rising.
    pub fn turn<W: Monomial>(&mut self, nodes: &Nodes<W>) -> Result<Option<Vec<NodeId>>, Halt> {
        let work = shares::for_cosets(nodes.work());
        if work / 2 <= self.last_work {
            return Ok(None);
        }
        let mut table = Table::new(self.relations.letters());
        let allowance = Allowance::new(self.setting, work, PARTS_OF_MEMORY_BY_RELATIONS);
        match by_relations::enumerate(&mut table, &self.relations, allowance, self.runs_ahead) {
            Ok(()) => {
                Findings::all(self.setting, table, &self.relations).prove_all(nodes).map(Some)
            }
            Err(Halt::OverBudget) => {
                self.last_work = if table.bytes() > allowance.bytes { u64::MAX } else { work };
                self.runs_ahead = !self.runs_ahead;
                Ok(None)
            }
            Err(halt) => Err(halt),
        }
    }
}
