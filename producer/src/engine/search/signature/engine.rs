//! Goes through the candidate signatures in rising order, a degree at a time.

use super::basis::Basis;
use super::candidates::{Scratch, Start};
use super::regular::Regular;
use crate::algebra::signature::Signature;
use crate::algebra::words::Monomial;
use crate::engine::search::kernel::{Key, NodeId, Reduction, Remainder, Row};
use crate::engine::search::setting::{Halt, Setting};
use crate::run::goal::Goal;
use rayon::prelude::*;
use sigcert_format::ModuleOrder;
use std::collections::BTreeMap;

/// So many candidates are reduced side by side, ahead of their turn. It is fixed, so that the
/// number of threads does not change the derivations.
const BATCH: usize = 16;
/// Lemmas are kept once the pairs have taken this many steps for each of their terms.
const STEPS_PER_TERM_FOR_LEMMAS: usize = 4;
/// What handling an ambiguity costs, against a product's 1.
const AMBIGUITY_WORK: u64 = 20;
/// Fewer steps than this say nothing about the length of the chains.
const LEAST_STEPS_FOR_LEMMAS: usize = 1000;
/// A look at one signature or rule takes about as long as handing it to a thread, so they go in
/// shares of at least these sizes.
const SIGNATURES_PER_SHARE: usize = 64;
const RULES_PER_SHARE: usize = 32;
/// Reporting takes a lock, and is done once for so many pairs.
const PAIRS_PER_REPORT: u32 = 64;

/// A candidate reduced by the first `pairs` pairs.
struct Prepared<W> {
    remainder: Option<Remainder<W>>,
    pairs: usize,
}

type Queue<W> = BTreeMap<Key<W>, Option<Prepared<W>>>;

pub struct Engine<'a, W> {
    basis: Basis<'a, W>,
    generators: Vec<NodeId>,
    top_degree: u64,
    below: Option<Key<W>>,
    by_degree: BTreeMap<u64, Vec<Key<W>>>,
    steps: usize,
    terms: usize,
}

impl<'a, W: Monomial> Engine<'a, W> {
    pub fn new(
        setting: Setting<'a>,
        order: ModuleOrder,
        top_degree: u64,
        below: Option<&Signature>,
    ) -> Result<Self, Halt> {
        let basis = Basis::new(setting, order);
        let count = setting.task.generator_count();
        let generators = basis.nodes.inputs(setting, 0..count)?;
        let below = below.map(|bound| basis.key(&bound.left, bound.generator, &bound.right));
        let mut engine = Self {
            basis,
            generators,
            top_degree,
            below,
            by_degree: BTreeMap::new(),
            steps: 0,
            terms: 0,
        };
        engine.queue((0..count).map(|generator| engine.basis.key(&[], generator, &[])).collect());
        engine.adopt_prior_pairs()?;
        Ok(engine)
    }

    /// The prior certificate's pairs are under the same order. Their ambiguities are queued again,
    /// and those that the pairs already cover fall out at no arithmetic.
    fn adopt_prior_pairs(&mut self) -> Result<(), Halt> {
        let setting = self.basis.setting;
        let Some(prior) = setting.task.prior else { return Ok(()) };
        for &pair in prior.signature_basis.iter().flat_map(|claim| &claim.pairs) {
            let (fact, words) = (&prior.facts[pair as usize], &prior.words);
            let own = fact.signature.unwrap_or_default();
            let signature =
                self.basis.key(words.get(own.left), own.source as usize, words.get(own.right));
            if self.is_inside_bound(&signature) {
                let node = self
                    .basis
                    .nodes
                    .input(setting, setting.task.generator_count() + pair as usize)?;
                self.steps +=
                    fact.derivation.as_ref().map_or(0, |derivation| derivation.steps.len());
                self.terms += fact.words.len();
                self.basis.add(node, signature);
            }
        }
        let reached = self.basis.pairs.last().map_or(0, |pair| pair.signature.degree);
        self.settle(reached)?;
        self.by_degree = self.by_degree.split_off(&reached);
        Ok(())
    }

    fn is_inside_bound(&self, signature: &Key<W>) -> bool {
        signature.degree <= self.top_degree
            && self.below.as_ref().is_none_or(|bound| signature < bound)
    }

    fn queue(&mut self, signatures: Vec<Key<W>>) {
        self.basis.nodes.count_work(AMBIGUITY_WORK * signatures.len() as u64);
        for signature in signatures {
            if self.is_inside_bound(&signature) {
                self.by_degree.entry(signature.degree).or_default().push(signature);
            }
        }
    }

    pub fn next_degree(&self) -> Option<u64> {
        self.by_degree.keys().next().copied()
    }

    /// The highest degree of a pair that will be kept, or 0.
    pub fn settled_degree(&self) -> u64 {
        self.basis.pairs[..self.basis.settled].last().map_or(0, |pair| pair.signature.degree)
    }

    pub fn work(&self) -> u64 {
        self.basis.nodes.work()
    }

    /// Reports the degree before the next as finished.
    pub fn report(&self) {
        let setting = self.basis.setting;
        if let Some(next) =
            self.next_degree().filter(|&next| next > setting.task.alphabet.tag_degree)
        {
            let order = Some(self.basis.order.kind);
            let goal = Goal::Signatures { degree: next - 1, below: None, order };
            setting.finished(goal, self.basis.pairs.len());
        }
    }

    /// The pairs of the finished degrees.
    pub fn into_basis(mut self) -> Basis<'a, W> {
        self.basis.drop_unsettled();
        self.basis.begin(u64::MAX);
        self.basis
    }

    /// Finishes the next degree. After an error, it stays the next, and only fails again.
    pub fn advance(&mut self, budget: u64) -> Result<(), Halt> {
        self.basis.setting.poll()?;
        let Some(mut entry) = self.by_degree.first_entry() else { return Ok(()) };
        let (degree, mut signatures) = (*entry.key(), std::mem::take(entry.get_mut()));
        self.basis.begin(degree);
        signatures.par_sort_unstable();
        signatures.dedup();
        let is_due = |scratch: &mut Scratch, key: Key<W>| {
            self.basis.start(&key, scratch).map(|_| (key, None))
        };
        let due = signatures
            .into_par_iter()
            .with_min_len(SIGNATURES_PER_SHARE)
            .map_init(Scratch::default, is_due);
        let mut queue: Queue<W> = due.flatten_iter().collect();
        while let Some(first) = queue.first_entry() {
            if self.work() > budget {
                return Err(Halt::OverBudget);
            } else if first.get().is_none() {
                self.prepare(&mut queue)?;
            } else {
                let (signature, prepared) = first.remove_entry();
                if let Some(remainder) = self.catch_up(&signature, prepared)? {
                    self.commit(signature, remainder, &mut queue);
                }
            }
        }
        self.by_degree.remove(&degree);
        let following = degree.saturating_add(1);
        if self.settle(following).is_err() {
            // This degree is finished. The stop is met again in the next, which lacks ambiguities.
            self.by_degree.entry(following).or_default();
        }
        Ok(())
    }

    fn prepare(&self, queue: &mut Queue<W>) -> Result<(), Halt> {
        self.basis.setting.poll()?;
        // Catching up with later pairs would bring in denominators that the echelon form avoids.
        let size = if self.basis.echelon.is_some() { 1 } else { BATCH };
        let batch: Vec<_> =
            queue.iter_mut().take(size).filter(|(_, prepared)| prepared.is_none()).collect();
        batch.into_par_iter().with_max_len(1).try_for_each(|(signature, prepared)| {
            let remainder = self.reduce(signature)?;
            *prepared = Some(Prepared { remainder, pairs: self.basis.pairs.len() });
            Ok(())
        })
    }

    fn reduce(&self, signature: &Key<W>) -> Result<Option<Remainder<W>>, Halt> {
        let basis = &self.basis;
        let (rules, space) =
            (Regular { basis, below: Some(signature) }, &mut basis.nodes.workspace());
        let start = match basis.start(signature, &mut Scratch::default()) {
            None => return Ok(None),
            Some(Start::Generator) => {
                Row { source: self.generators[signature.generator as usize], ..signature.row() }
            }
            Some(Start::Multiple(lead, at)) => {
                rules.row_at_signature(space, &lead, &lead.letters(basis.alphabet()), at)?
            }
        };
        let remainder = Reduction::of_row(&rules, space, start)?;
        basis.nodes.count_work(remainder.work());
        Ok(Some(remainder))
    }

    /// A candidate's remainder by all pairs so far; `None` if its signature needs no pair.
    fn catch_up(
        &self,
        signature: &Key<W>,
        prepared: Option<Prepared<W>>,
    ) -> Result<Option<Remainder<W>>, Halt> {
        let basis = &self.basis;
        let (remainder, since) = match prepared {
            Some(Prepared { remainder, pairs }) if pairs == basis.pairs.len() => {
                return Ok(remainder);
            }
            Some(Prepared { remainder: Some(remainder), pairs }) => {
                (remainder, &basis.pairs[pairs..])
            }
            _ => return self.reduce(signature),
        };
        if basis.start(signature, &mut Scratch::default()).is_none() {
            return Ok(None);
        }
        let leads = since.iter().filter_map(|pair| pair.lead.as_ref());
        let mut met: Vec<_> = leads.filter(|lead| remainder.contains(lead)).collect();
        if met.is_empty() {
            return Ok(Some(remainder));
        }
        met.sort_unstable();
        let (rules, work_before) = (Regular { basis, below: Some(signature) }, remainder.work());
        let is_met = |word: &W| met.binary_search(&word).is_ok();
        let remainder = Reduction::resume(&rules, &mut basis.nodes.workspace(), remainder, is_met)?;
        basis.nodes.count_work(remainder.work() - work_before);
        Ok(Some(remainder))
    }

    fn commit(&mut self, signature: Key<W>, remainder: Remainder<W>, queue: &mut Queue<W>) {
        let basis = &self.basis;
        self.steps += remainder.rows.len();
        self.terms += remainder.terms.len();
        // Nothing cites a syzygy, so without its derivation none of its work need be kept.
        let is_spent = basis.setting.task.bare_pairs && remainder.terms.is_empty();
        let remainder = if is_spent { Remainder::default() } else { remainder };
        let node = remainder.store(basis.setting, &basis.nodes, Some(signature.row()));
        let (number, degree) = (basis.pairs.len() as u32, signature.degree);
        self.basis.add(node, signature);
        if number.is_multiple_of(PAIRS_PER_REPORT) {
            self.basis.setting.control.update(|progress| progress.pairs = number as usize);
        }
        let mut same_degree = Vec::new();
        self.basis.inclusions(number, 0, &(degree..=degree), &mut same_degree);
        for signature in same_degree.into_iter().filter(|signature| self.is_inside_bound(signature))
        {
            queue.entry(signature).or_default();
        }
    }

    /// Queues the ambiguities, from a degree on, of the pairs that are not yet settled.
    fn settle(&mut self, least_degree: u64) -> Result<(), Halt> {
        let first_new = self.basis.settled as u32;
        let any_nonzero = !self.basis.fresh.is_empty();
        self.basis.settle();
        if self.basis.lemmas.is_none()
            && self.basis.echelon.is_none()
            && self.steps > STEPS_PER_TERM_FOR_LEMMAS * self.terms + LEAST_STEPS_FOR_LEMMAS
        {
            self.basis.lemmas = Some(Default::default());
        }
        let (basis, degrees) = (&self.basis, least_degree..=self.top_degree);
        if !any_nonzero || degrees.is_empty() {
            return Ok(());
        }
        let rules = (0..basis.pairs.len() as u32).into_par_iter().with_min_len(RULES_PER_SHARE);
        let found = rules.try_fold(Vec::new, |mut found, rule| {
            let from = if rule < first_new { first_new } else { 0 };
            basis.inclusions(rule, from, &degrees, &mut found);
            basis.overlaps(rule, from, &degrees, &mut found)?;
            Ok(found)
        });
        let shares: Vec<_> = found.collect::<Result<_, Halt>>()?;
        shares.into_iter().for_each(|signatures| self.queue(signatures));
        Ok(())
    }
}
