//! Todd–Coxeter enumeration, for the algebra of a finite monoid or group, and modules over it.
//!
//! It runs beside a completion, whose work decides how much it may do, and starts from that
//! completion's rules. It ends the run with the reduced basis, or hands over rules that it has found.

mod allowance;
mod arguments;
mod by_length;
mod by_relations;
mod contexts;
mod cosets;
mod event;
mod forecast;
mod history;
mod normal_words;
mod proof;
mod relations;
mod shares;
mod sweep;
mod table;
#[cfg(test)]
mod tests;
mod writing;

pub use cosets::Cosets;

use super::kernel::{NodeId, Nodes, Rules};
use super::rewriting::Rewriting;
use super::setting::{Halt, Setting};
use crate::algebra::words::Monomial;
use allowance::{Allowance, MOST_BYTES};
use by_length::ByLength;
use forecast::Forecast;
use proof::Findings;
use relations::Relations;
use shares::{LEAST_WORK, OVERRUN};
use sigcert_format::Word;
use table::Table;

/// Rows for more letters would be most of the cost, and the completion needs none.
const MOST_LETTERS: usize = 256;
/// A table may have only a part of the memory limit, since the process can need twice as much for
/// it, and must not be stopped by it.
const PARTS_OF_MEMORY_BY_LENGTH: u64 = 4;
const PARTS_OF_MEMORY_BY_RELATIONS: u64 = 10;
/// A rule that is handed to the completion is at most one part in so many of the longest relation,
/// or within its level. A longer one is seldom more than that relation again.
const PARTS_OF_RELATION: u64 = 4;
/// Nor has it more letters than this, since the search for it spells out each shorter word.
const LONGEST_HANDED_OVER: u64 = 32;
/// A table that is dropped for its size is tried again when the completion has done so many times as much.
const WAIT_AFTER_A_LOSS: u64 = 4;
/// A waiting table starts again, from the completion's newer rules, with so many times its first work.
const GROWTH_TO_START_AGAIN: u64 = 8;
/// A citation in a proof costs about this much, by the time that it is checked.
const CITATION_WORK: u64 = 128;
/// A proof with so few is not worth a search for a shorter one.
const FREE_CITATIONS: u64 = 50_000;
/// Taking a letter of one of the completion's rules into a table costs at most about this much.
const RULE_LETTER_WORK: u64 = 256;

/// What a turn has given.
pub enum Outcome {
    /// Members of the ideal that the completion lacks. Mostly there are none.
    Members(Vec<NodeId>),
    /// The reduced basis, by rising leading word.
    Basis(Vec<NodeId>),
}

pub struct Enumeration<'a> {
    setting: Setting<'a>,
    relations: Relations,
    /// The letters of the longest relation.
    longest: u64,
    /// It waits here while it has had its share, with the work that it was first allowed.
    by_length: Option<(ByLength, u64)>,
    /// The completion's work at which that is next considered.
    next_by_length: u64,
    /// What tracing by relations was last allowed. It starts afresh each time, with twice as much.
    last_by_relations: u64,
    /// Whether the short relations will run ahead in that. They do so every other time.
    runs_ahead: bool,
}

/// `None` if the problem is not of this kind.
fn equations(setting: Setting, nodes: &Nodes<impl Monomial>) -> Result<Option<Relations>, Halt> {
    let task = setting.task;
    let problem = task.algebra.problem();
    let is_binomial = problem.generators.iter().all(|generator| generator.len() <= 2);
    let may_be_of_monoid = is_binomial || task.algebra.structure().module.is_some();
    if !may_be_of_monoid || problem.tag().is_some() || task.alphabet.size() > MOST_LETTERS {
        return Ok(None);
    }
    let generators = nodes.inputs(setting, 0..task.generator_count())?;
    Ok(Relations::new(setting, nodes, &generators))
}

impl<'a> Enumeration<'a> {
    /// `None` if the problem is not of this kind, or is plainly infinite.
    pub fn new<W: Monomial>(setting: Setting<'a>, nodes: &Nodes<W>) -> Result<Option<Self>, Halt> {
        let Some(relations) = equations(setting, nodes)? else { return Ok(None) };
        Ok(forecast::may_be_finite(&relations, setting)?.then(|| Self {
            setting,
            longest: relations.list.iter().map(|it| it.length as u64).max().unwrap_or(0),
            relations,
            by_length: None,
            next_by_length: LEAST_WORK,
            last_by_relations: 0,
            runs_ahead: true,
        }))
    }

    /// Does what the completion's work so far allows. That has come to the items of this level.
    pub fn turn<W: Monomial>(
        &mut self,
        rewriting: &Rewriting<W>,
        level: u64,
    ) -> Result<Outcome, Halt> {
        let done = rewriting.nodes().work();
        let task = self.setting.task;
        let weights = &task.algebra.problem().weights;
        let mean_weight =
            weights.iter().map(|&it| u64::from(it)).sum::<u64>() / weights.len() as u64;
        let length = level / mean_weight;
        if done >= self.next_by_length {
            self.next_by_length = done + done / 2;
            if let Some(basis) = self.turn_by_length(rewriting, length)? {
                return Ok(self.end_with(basis));
            }
        }
        let work = shares::by_relations(done, self.longest, length, task.alphabet.blocks > 1);
        if work / 2 <= self.last_by_relations {
            return Ok(Outcome::Members(Vec::new()));
        }
        self.last_by_relations = work;
        let wanted = length.max(self.longest / PARTS_OF_RELATION);
        self.turn_by_relations(rewriting, work, wanted.min(LONGEST_HANDED_OVER) as usize)
    }

    /// The basis of a complete table is the problem's, unless the table left relations out.
    fn end_with(&mut self, basis: Vec<NodeId>) -> Outcome {
        (self.next_by_length, self.last_by_relations) = (u64::MAX, u64::MAX);
        if self.relations.are_all { Outcome::Basis(basis) } else { Outcome::Members(basis) }
    }

    /// The relations, and as many of some rules as a table with this much work can take in.
    fn with_rules(&self, nodes: &Nodes<impl Monomial>, rules: &[NodeId], work: u64) -> Relations {
        let most_letters = (work.min(MOST_BYTES) / RULE_LETTER_WORK) as usize;
        self.relations.with_rules(self.setting, nodes, rules, most_letters)
    }

    fn turn_by_length<W: Monomial>(
        &mut self,
        rewriting: &Rewriting<W>,
        length: u64,
    ) -> Result<Option<Vec<NodeId>>, Halt> {
        let nodes = rewriting.nodes();
        let forecast = Forecast::new(rewriting, &self.relations, length)?;
        let node = ByLength::cost_of_node(&self.relations);
        let room = Allowance::new(self.setting, 0, PARTS_OF_MEMORY_BY_LENGTH);
        let work = shares::by_length(nodes.work(), forecast, node, room.bytes);
        if work == 0 {
            return Ok(None);
        }
        let waiting = self.by_length.take().filter(|it| work / GROWTH_TO_START_AGAIN < it.1);
        let fresh = || (ByLength::new(self.with_rules(nodes, &rewriting.basis(), work)), work);
        let (mut own, first_work) = waiting.unwrap_or_else(fresh);
        match own.run(Allowance { work, ..room }) {
            Ok(true) => return self.basis_of(own, nodes).map(Some),
            Ok(false) => self.by_length = Some((own, first_work)),
            Err(Halt::OverBudget) => {
                self.next_by_length = self.next_by_length.saturating_mul(WAIT_AFTER_A_LOSS);
            }
            Err(halt) => return Err(halt),
        }
        Ok(None)
    }

    fn basis_of(&self, own: ByLength, nodes: &Nodes<impl Monomial>) -> Result<Vec<NodeId>, Halt> {
        let (table, relations) = own.into_parts();
        Findings::all(self.setting, table, &relations).prove_all(nodes)
    }

    /// Of a table that is not complete, the new rules up to a length are handed over.
    fn turn_by_relations<W: Monomial>(
        &mut self,
        rewriting: &Rewriting<W>,
        work: u64,
        length: usize,
    ) -> Result<Outcome, Halt> {
        let relations = &self.with_rules(rewriting.nodes(), &rewriting.basis(), work);
        let mut table = Table::new(relations.letters());
        let allowance = Allowance::new(self.setting, work, PARTS_OF_MEMORY_BY_RELATIONS);
        let result = by_relations::enumerate(&mut table, relations, allowance, self.runs_ahead);
        self.runs_ahead = !self.runs_ahead;
        if result != Err(Halt::OverBudget) {
            result?;
            let basis = self.basis_with_short_proofs(rewriting, table, relations)?;
            return Ok(self.end_with(basis));
        }
        if table.bytes() > allowance.bytes {
            self.last_by_relations = u64::MAX;
        }
        let is_new = |rule: &[Word; 2]| !rewriting.leads.holds_any(&relations.as_written(&rule[0]));
        let findings = Findings::chosen(self.setting, table, relations, length, is_new);
        Ok(Outcome::Members(findings.prove_first(rewriting.nodes(), work / CITATION_WORK)?))
    }

    /// The basis of a table that tracing by relations has completed. Its proofs know nothing of rules
    /// inside words, and can be long. A table by length then gives far shorter ones, if it closes.
    fn basis_with_short_proofs<W: Monomial>(
        &mut self,
        rewriting: &Rewriting<W>,
        table: Table,
        relations: &Relations,
    ) -> Result<Vec<NodeId>, Halt> {
        self.by_length = None;
        let nodes = rewriting.nodes();
        let least_work = table.living as u64 * ByLength::cost_of_node(relations).work;
        let work = table.work.max(least_work).saturating_mul(OVERRUN);
        let most_citations = FREE_CITATIONS + table.work / CITATION_WORK;
        let findings = Findings::all(self.setting, table, relations);
        let first = findings.prove_first(nodes, most_citations)?;
        if first.len() == findings.count() {
            return Ok(first);
        }
        let known = [rewriting.basis(), first].concat();
        let mut own = ByLength::new(self.with_rules(nodes, &known, work));
        match own.run(Allowance::new(self.setting, work, PARTS_OF_MEMORY_BY_LENGTH)) {
            Ok(true) => {
                drop(findings);
                self.basis_of(own, nodes)
            }
            Ok(false) | Err(Halt::OverBudget) => {
                drop(own);
                findings.prove_all(nodes)
            }
            Err(halt) => Err(halt),
        }
    }
}
