//! The best derivation so far of one member, and the ways to better it.

use super::denominators::Denominators;
use super::exact::{self, ExactSum};
use super::lemmas::Lemmas;
use super::member::Member;
use super::relations::Relations;
use super::search::Search;
use super::sum::{Sum, rank};
use super::work::Work;
use crate::algebra::Algebra;
use sigcert_format::Certificate;

/// Each of these is a share of the work that is left at the time.
const SHARE_AFRESH: f64 = 0.15;
const SHARE_AFRESH_WITH_NO_OTHER_START: f64 = 0.8;
const SHARE_OF_TRIAL: f64 = 0.15;

pub struct Attempt<'a> {
    algebra: &'a Algebra,
    relations: &'a Relations<'a>,
    pub member: Member<'a>,
    denominators: Denominators,
    best: Option<Sum>,
    /// Each search goes on from here, so that it does not repeat the one before.
    random: fastrand::Rng,
}

impl<'a> Attempt<'a> {
    pub fn new(
        algebra: &'a Algebra,
        relations: &'a Relations,
        certificate: &Certificate,
        mut member: Member<'a>,
        work: &mut Work,
    ) -> Self {
        let denominators = member.denominators(relations, certificate, work);
        let best = member.sum.take();
        Self { algebra, relations, member, denominators, best, random: fastrand::Rng::with_seed(0) }
    }

    pub fn improve(&mut self, work: &mut Work) {
        self.best = self.best.take().map(|sum| self.shortened(sum, work));
    }

    /// A search stays near its start. So two others get a trial: the derivation over shortened lemmas,
    /// and one that owes nothing to the certificate.
    pub fn try_other_starts(&mut self, lemmas: &Lemmas, work: &mut Work) {
        let by_lemmas = lemmas.write_out(self.member.derivation, self.member.factor, work);
        self.try_start(by_lemmas, work);
        let polynomial = self.relations.residues(&self.member.query.polynomial);
        let share =
            if self.best.is_some() { SHARE_AFRESH } else { SHARE_AFRESH_WITH_NO_OTHER_START };
        let mut search = Search::new(self.relations, &self.denominators, self.random.fork());
        let fresh = work.lend_share(share, |work| search.afresh(&polynomial, work));
        self.try_start(fresh, work);
    }

    fn try_start(&mut self, start: Option<Sum>, work: &mut Work) {
        let Some(start) = start.filter(|sum| self.admits(sum, work)) else { return };
        let sum = work.lend_share(SHARE_OF_TRIAL, |work| self.shortened(start, work));
        let both = self.best.take().into_iter().chain([sum]);
        self.best = both.min_by_key(|sum| rank(&self.relations.image, sum));
    }

    fn shortened(&mut self, sum: Sum, work: &mut Work) -> Sum {
        let mut search = Search::new(self.relations, &self.denominators, self.random.fork());
        search.shorten(sum, work, |sum, work| self.admits(sum, work))
    }

    /// Residues show only short fractions, so other multipliers are worked out.
    fn admits(&self, sum: &Sum, work: &mut Work) -> bool {
        self.denominators.allow_residues(&self.relations.image, sum)
            || self.exact(sum, work).is_some()
    }

    /// The best with its exact multipliers, if it is shorter than the old derivation.
    pub fn shorter_sum(&self, work: &mut Work) -> Option<ExactSum> {
        let best = self.best.as_ref().filter(|_| !work.is_spent())?;
        let mut search = Search::new(self.relations, &self.denominators, self.random.clone());
        let path = search.without_loops(best, work);
        let mut shorter = path.iter().chain([best]).filter(|sum| sum.len() < self.member.length);
        shorter.find_map(|sum| self.exact(sum, work))
    }

    /// `None` also where the field cannot do the arithmetic, since the old derivation then serves.
    fn exact(&self, sum: &Sum, work: &mut Work) -> Option<ExactSum> {
        if work.is_spent() {
            return None;
        }
        let exact = exact::solve(self.algebra, &self.member.query.polynomial, sum, work).ok()??;
        let is_allowed =
            exact.iter().all(|term| self.denominators.allow(self.algebra.field(), &term.1));
        is_allowed.then_some(exact)
    }
}
