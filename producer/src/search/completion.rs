//! Buchberger's procedure with interreduction, for runs with no bound.
//!
//! Without signatures a short member is used at once, however long its derivation was.

use super::kernel::{
    NodeId, Nodes, Reduction, Remainder, Row, Rules, query_remainders, reduce_tail,
};
use super::record::Found;
use super::rewriting::{Overlap, Rewriting};
use super::setting::{Halt, Setting};
use crate::task::Goal;
use crate::trace::Claims;
use crate::words::Monomial;
use rayon::prelude::*;
use sigcert_format::Confluence;
use std::collections::{BTreeMap, VecDeque};

/// So many items are reduced side by side. It is fixed, so that threads do not change the result.
const BATCH: usize = 32;
/// Once the queries are decided, this much more work may go into finishing the basis.
const WORK_AFTER_ANSWERS: u64 = 30_000_000;

/// A member of the ideal that the basis must come to reduce to zero.
#[derive(Clone, Copy)]
enum Item {
    Member(NodeId),
    Overlap(Overlap),
}

struct Completion<'a, W> {
    rewriting: Rewriting<'a, W>,
    by_degree: BTreeMap<u64, VecDeque<Item>>,
    /// The rules from this number on have not had their overlaps queued.
    first_new: u32,
}

/// An interreduced basis that resolves everything up to a degree.
struct Snapshot {
    basis: Vec<NodeId>,
    /// `None` when nothing is left to resolve.
    degree: Option<u64>,
}

pub fn search<W: Monomial>(setting: Setting, top_degree: u64) -> Result<Found<W>, Halt> {
    let (task, nodes) = (setting.task, Nodes::new());
    let mut latest = None;
    let result = Completion::new(setting, &nodes)?.run(top_degree, &mut latest);
    let cut_short = result == Err(Halt::Stopped);
    if !cut_short {
        result?;
    }
    let Snapshot { basis, degree } = latest.ok_or(Halt::Stopped)?;
    let remainders = query_remainders(&Rewriting::new(setting.winding_up(), &nodes, &basis))?;
    let confluence = match degree {
        None => Confluence::Complete,
        Some(degree) if task.alphabet.blocks == 1 => {
            Confluence::UpTo(degree - task.alphabet.tag_degree)
        }
        Some(_) => Confluence::Unclaimed,
    };
    let goal = Goal::Completion { degree: degree.unwrap_or(u64::MAX) };
    let claims = Claims { goal, confluence, cut_short, work: nodes.work() };
    Ok(Found { nodes, pairs: Vec::new(), basis, remainders, claims })
}

impl<'a, W: Monomial> Completion<'a, W> {
    fn new(setting: Setting<'a>, nodes: &'a Nodes<W>) -> Result<Self, Halt> {
        let task = setting.task;
        let basis = nodes.prior_facts(setting, task.prior.map_or(&[], |prior| &prior.basis))?;
        let rewriting = Rewriting::new(setting, nodes, &basis);
        let mut completion = Self { rewriting, by_degree: BTreeMap::new(), first_new: 0 };
        for generator in 0..task.generator_count() {
            let member = Item::Member(nodes.input(setting, generator)?);
            completion.queue(task.alphabet.degree(task.lead(generator)), member);
        }
        completion.queue_overlaps();
        if let Some(resolved) = completion.resolved_before() {
            completion.by_degree.retain(|&degree, _| degree > resolved);
        }
        Ok(completion)
    }

    /// The degree up to which the prior certificate shows that its basis resolves everything.
    fn resolved_before(&self) -> Option<u64> {
        let task = self.rewriting.setting.task;
        let prior = task.prior?;
        let by_pairs =
            prior.signature_basis.as_ref().filter(|_| task.homogeneous).map(|claim| claim.bound);
        let degree = match (prior.confluence, by_pairs) {
            (Confluence::Complete, _) => u64::MAX,
            (Confluence::UpTo(degree), _) | (_, Some(sigcert_format::Bound::Degree(degree))) => {
                degree
            }
            _ => return None,
        };
        Some(degree.saturating_add(task.alphabet.tag_degree))
    }

    fn queue(&mut self, degree: u64, item: Item) {
        self.by_degree.entry(degree).or_default().push_back(item);
    }

    /// Keeps in `latest` the best basis to certify so far.
    fn run(&mut self, top_degree: u64, latest: &mut Option<Snapshot>) -> Result<(), Halt> {
        let setting = self.rewriting.setting;
        let mut reached = self.resolved_before().unwrap_or(setting.task.alphabet.tag_degree);
        let mut give_up_at = None;
        while let Some(&degree) = self.by_degree.keys().next() {
            let work = self.rewriting.nodes().work();
            if give_up_at.is_some_and(|limit| work >= limit) {
                return Ok(());
            } else if work > setting.budget {
                return Err(Halt::OverBudget);
            }
            if degree > reached {
                let finished = (degree - 1).min(top_degree).max(reached);
                if give_up_at.is_none() {
                    let basis = self.rewriting.basis();
                    setting.finished(Goal::Completion { degree: finished }, basis.len());
                    *latest = Some(Snapshot { basis, degree: Some(finished) });
                    if setting.task.ends_at_answers && self.decides_queries(finished)? {
                        give_up_at = Some(
                            work + if setting.task.witness_only { 0 } else { WORK_AFTER_ANSWERS },
                        );
                    }
                }
                if degree > top_degree {
                    return Ok(());
                }
                reached = degree;
                continue;
            }
            match self.reduce_degree(degree, give_up_at.unwrap_or(u64::MAX)) {
                // The queries have their answers, so the run has done what was asked.
                Err(Halt::Stopped) if give_up_at.is_some() => return Ok(()),
                result => result?,
            }
        }
        *latest = Some(Snapshot { basis: self.rewriting.basis(), degree: None });
        Ok(())
    }

    fn decides_queries(&self, finished: u64) -> Result<bool, Halt> {
        let (task, nodes) = (self.rewriting.setting.task, self.rewriting.nodes());
        let exact = task.homogeneous && task.alphabet.blocks == 1;
        let is_low = |word: &W| task.alphabet.degree(&word.letters(&task.alphabet)) <= finished;
        let decided =
            |&node: &NodeId| nodes.get(node).words.last().is_none_or(|word| exact && is_low(word));
        Ok(query_remainders(&self.rewriting)?.iter().all(decided))
    }

    /// Works on one degree until it is done, or until a new rule may simplify the older ones.
    fn reduce_degree(&mut self, degree: u64, work_limit: u64) -> Result<(), Halt> {
        let alphabet = &self.rewriting.setting.task.alphabet;
        let mut items = self.by_degree.remove(&degree).unwrap_or_default();
        let mut simplifies = false;
        while !simplifies && !items.is_empty() && self.rewriting.nodes().work() < work_limit {
            let batch: Vec<_> = items.drain(..items.len().min(BATCH)).collect();
            let remainders: Vec<_> =
                batch.par_iter().map(|&item| self.reduce(item)).collect::<Result<_, _>>()?;
            let mut remainders: Vec<_> = remainders.into_iter().flatten().collect();
            remainders.sort_by(|a, b| a.lead().cmp(&b.lead()));
            let before = self.rewriting.rules.len();
            remainders.into_iter().try_for_each(|remainder| self.adopt(remainder, degree))?;
            let new = &self.rewriting.rules[before..];
            simplifies =
                new.iter().any(|rule| alphabet.blocks > 1 || alphabet.degree(&rule.lead) < degree);
        }
        if !items.is_empty() {
            self.by_degree.insert(degree, items);
        }
        self.interreduce()
    }

    fn reduce(&self, item: Item) -> Result<Option<Remainder<W>>, Halt> {
        let rewriting = &self.rewriting;
        rewriting.setting.poll()?;
        rewriting.nodes().count_work(10);
        let (first, second) = match item {
            Item::Member(node) => (Row::whole(rewriting.setting, node), None),
            Item::Overlap(overlap) if !rewriting.is_needed(overlap) => return Ok(None),
            Item::Overlap(overlap) => {
                rewriting.sides(overlap).map(|(first, second)| (first, Some(second)))?
            }
        };
        let space = &mut rewriting.nodes().workspace();
        let remainder =
            Reduction::of_difference(rewriting, space, first, second, false).finish()?;
        rewriting.nodes().count_work(remainder.work());
        Ok(remainder.lead().is_some().then_some(remainder))
    }

    /// Makes a rule of a remainder, unless the rules added beside it reduce it to zero.
    fn adopt(&mut self, remainder: Remainder<W>, degree: u64) -> Result<(), Halt> {
        let (rewriting, work_before) = (&self.rewriting, remainder.work());
        let remainder =
            Reduction::resume(rewriting, &mut rewriting.nodes().workspace(), remainder, |word| {
                rewriting.is_fresh(word)
            })?;
        rewriting.nodes().count_work(remainder.work() - work_before);
        if remainder.lead().is_none() {
            return Ok(());
        }
        // Under a block order a reduction can raise the degree. Such a remainder waits its turn:
        // used at once, it starts chains in which the coefficients grow exponentially.
        let alphabet = &rewriting.setting.task.alphabet;
        let may_rise = if alphabet.blocks > 1 { &remainder.terms[..] } else { &[] };
        let degrees = may_rise.iter().map(|term| alphabet.degree(&term.0.letters(alphabet)));
        let risen = degrees.max().filter(|&top| top > degree);
        let node = remainder.store(rewriting.setting, rewriting.nodes(), None);
        match risen {
            Some(top) => self.queue(top, Item::Member(node)),
            None => self.rewriting.add(node),
        }
        Ok(())
    }

    /// Retires the rules whose leading word has become reducible, and reduces the others' tails.
    fn interreduce(&mut self) -> Result<(), Halt> {
        let lead = |node: NodeId| self.rewriting.nodes().get(node).words[0].clone();
        let new_rules = &self.rewriting.rules[self.first_new as usize..];
        let Some(least_new) = new_rules.iter().map(|rule| lead(rule.node)).min() else {
            return Ok(());
        };
        let affected = self.rewriting.in_use().filter(|(_, rule)| lead(rule.node) > least_new);
        let mut affected: Vec<_> =
            affected.map(|(number, rule)| (lead(rule.node), number)).collect();
        affected.sort();
        self.rewriting.rebuild();
        let Rewriting { leads, rules, setting, .. } = &self.rewriting;
        let (alphabet, numbers) = (&setting.task.alphabet, affected.into_iter().map(|rule| rule.1));
        let (retired, kept): (Vec<_>, Vec<_>) =
            numbers.partition(|&n| leads.holds_other(&rules[n as usize].lead, n));
        for &number in &retired {
            let rule = &mut self.rewriting.rules[number as usize];
            rule.retired = true;
            let (degree, member) = (alphabet.degree(&rule.lead), Item::Member(rule.node));
            self.by_degree.entry(degree).or_default().push_front(member);
        }
        if !retired.is_empty() {
            self.rewriting.rebuild();
        }
        // Smaller rules first, so that larger ones are reduced by rules that are already reduced.
        for batch in kept.chunks(BATCH) {
            let reduce = |&number: &u32| {
                reduce_tail(&self.rewriting, self.rewriting.rules[number as usize].node)
            };
            let reduced: Vec<_> = batch.par_iter().map(reduce).collect::<Result<_, _>>()?;
            self.rewriting.replace(batch, reduced);
        }
        self.queue_overlaps();
        Ok(())
    }

    fn queue_overlaps(&mut self) {
        let rewriting = &self.rewriting;
        for (first, _) in rewriting.in_use() {
            let from = if first < self.first_new { self.first_new } else { 0 };
            for (degree, overlap) in rewriting.overlaps(first, from) {
                rewriting.nodes().count_work(1);
                self.by_degree.entry(degree).or_default().push_back(Item::Overlap(overlap));
            }
        }
        self.first_new = rewriting.rules.len() as u32;
    }
}
