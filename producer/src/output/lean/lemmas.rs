//! Lemmas that cite earlier ones, and the assumptions that each rests on. Queries share them.

use foldhash::HashMap;
use num_bigint::BigUint;
use std::collections::BTreeSet;

/// A proof of up to so many steps is also tried with its lemmas written out.
pub const MOST_WRITTEN_OUT: usize = 500;

/// In the order in which a theorem states them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Assumption {
    /// The characteristic is zero, or the root is one.
    Modulus,
    /// The condition at this position can be cancelled.
    Condition(usize),
    /// The generator at this position is zero.
    Relation(usize),
}

pub struct Lemma<Claim, Step> {
    pub claim: Claim,
    pub reason: Reason<Step>,
    /// Has the bit of each assumption that it rests on.
    pub used: BigUint,
}

pub enum Reason<Step> {
    Assumed(Assumption),
    Steps(Vec<Step>),
}

pub trait Citing {
    /// The position of a lemma.
    fn cited(&self) -> usize;
}

pub struct Lemmas<Claim, Step> {
    pub list: Vec<Lemma<Claim, Step>>,
    /// By their bits.
    pub assumptions: Vec<Assumption>,
    bits: HashMap<Assumption, usize>,
}

impl<Claim, Step> Default for Lemmas<Claim, Step> {
    fn default() -> Self {
        Self { list: Vec::new(), assumptions: Vec::new(), bits: HashMap::default() }
    }
}

impl<Claim, Step> Lemma<Claim, Step> {
    pub fn steps(&self) -> &[Step] {
        if let Reason::Steps(steps) = &self.reason { steps } else { &[] }
    }
}

impl<Claim, Step: Citing> Lemmas<Claim, Step> {
    pub fn assume(&mut self, assumption: Assumption, claim: Claim) -> usize {
        self.push(claim, Reason::Assumed(assumption), [assumption])
    }

    /// Besides what it cites, it rests on `own`.
    pub fn derive(
        &mut self,
        claim: Claim,
        steps: Vec<Step>,
        own: impl IntoIterator<Item = Assumption>,
    ) -> usize {
        self.push(claim, Reason::Steps(steps), own)
    }

    fn push(
        &mut self,
        claim: Claim,
        reason: Reason<Step>,
        own: impl IntoIterator<Item = Assumption>,
    ) -> usize {
        let mut used = BigUint::ZERO;
        for assumption in own {
            let bit = *self.bits.entry(assumption).or_insert_with(|| {
                self.assumptions.push(assumption);
                self.assumptions.len() - 1
            });
            used.set_bit(bit as u64, true);
        }
        if let Reason::Steps(steps) = &reason {
            steps.iter().for_each(|step| used |= &self.list[step.cited()].used);
        }
        self.list.push(Lemma { claim, reason, used });
        self.list.len() - 1
    }

    /// Of an assumption that some lemma rests on.
    pub fn bit(&self, assumption: Assumption) -> usize {
        self.bits[&assumption]
    }

    pub fn assumptions_of(&self, lemma: usize) -> BTreeSet<Assumption> {
        let is_used = |bit: &usize| self.list[lemma].used.bit(*bit as u64);
        (0..self.assumptions.len()).filter(is_used).map(|bit| self.assumptions[bit]).collect()
    }

    /// These lemmas and all that they lead to. `None` if those have over `most` steps in all.
    pub fn cone(&self, roots: &[usize], most: usize) -> Option<BTreeSet<usize>> {
        let mut cone = BTreeSet::new();
        let mut open = roots.to_vec();
        let mut left = most;
        while let Some(lemma) = open.pop() {
            if cone.insert(lemma) {
                let steps = self.list[lemma].steps();
                left = left.checked_sub(steps.len())?;
                open.extend(steps.iter().map(Step::cited));
            }
        }
        Some(cone)
    }
}
