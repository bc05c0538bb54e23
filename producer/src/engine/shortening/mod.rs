//! Finds shorter derivations for a certificate's members.
//!
//! The search works modulo a prime, and chooses only which multiples of the generators to use. Their
//! multipliers are then found exactly, in the certificate's field.

mod arithmetic;
mod denominators;
mod exact;
mod fingerprint;
mod lemmas;
mod member;
mod relations;
mod search;
mod sum;
mod work;
mod writing;

pub use exact::ExactSum;
pub use writing::Writing;

use crate::algebra::Algebra;
use denominators::Denominators;
use lemmas::Lemmas;
use member::Member;
use relations::Relations;
use search::Search;
use sigcert_format::Certificate;
use std::sync::atomic::AtomicBool;
use sum::Sum;
use work::Work;

/// The search for all members together. It takes a few seconds.
const WORK: u64 = 50_000_000;
/// The exact multipliers of all members together, which are found after a stop too.
const WORK_FOR_MULTIPLIERS: u64 = 20_000_000;
/// Each of these is a share of the work that is left at the time.
const SHARE_TO_WRITE_OUT: f64 = 0.6;
const SHARE_OF_LEMMAS: f64 = 0.25;
const SHARE_AFRESH: f64 = 0.15;
const SHARE_OF_TRIALS: f64 = 0.4;
/// A derivation with more terms is also built from shortened lemmas, and sought afresh.
const LONG: usize = 24;
/// A member's share of the work grows with the binary digits of its length, up to so many.
const MOST_WEIGHT: u32 = 10;

/// For some of the queries at these positions, which are members, a sum with fewer terms than their
/// derivation has when it is written out. After a stop it gives what it has found so far.
pub fn shorter_sums(
    algebra: &Algebra,
    certificate: &Certificate,
    positions: &[usize],
    stop: &AtomicBool,
) -> Vec<(usize, ExactSum)> {
    let work = &mut Work::new(WORK, stop);
    let relations = &Relations::new(algebra);
    let members = work
        .lend_share(SHARE_TO_WRITE_OUT, |work| members(relations, certificate, positions, work));
    let long = Vec::from_iter(members.iter().filter(|it| it.length > LONG).map(|it| it.derivation));
    let lemmas = work
        .lend_share(SHARE_OF_LEMMAS, |work| Lemmas::shorten(relations, certificate, &long, work));

    let never = AtomicBool::new(false);
    let for_multipliers = &mut Work::new(WORK_FOR_MULTIPLIERS, &never);
    let weight = |member: &Member| u64::from(member.length.ilog2().min(MOST_WEIGHT));
    let mut weight_left: u64 = members.iter().map(weight).sum();
    let mut found = Vec::new();
    for member in &members {
        let share = work.left() * weight(member) / weight_left;
        weight_left -= weight(member);
        if work.is_spent() {
            break;
        }
        let denominators = &member.denominators(relations, certificate, work);
        let attempt = Attempt { algebra, relations, member, denominators };
        let sum = work.lend(share, |work| attempt.shorter_sum(&lemmas, work));
        let exact = sum.and_then(|sum| attempt.exact(&sum, for_multipliers));
        found.extend(exact.map(|sum| (member.position, sum)));
    }
    found
}

/// Those that may be shortened, the shortest first, since the work that these leave goes to the others.
fn members<'a>(
    relations: &Relations,
    certificate: &'a Certificate,
    positions: &[usize],
    work: &mut Work,
) -> Vec<Member<'a>> {
    // Each first gets an equal part, so that one vast derivation does not keep out all the others.
    let part = work.left() / positions.len().max(1) as u64;
    let mut members = Vec::new();
    let mut put_off = Vec::new();
    for &position in positions {
        match work.lend(part, |work| Member::measure(relations, certificate, position, work)) {
            Some(member) => members.push(member),
            None => put_off.push(position),
        }
    }
    members.extend(
        put_off.into_iter().filter_map(|it| Member::measure(relations, certificate, it, work)),
    );
    members.retain(|member| member.length > 1);
    members.sort_by_key(|member| member.length);
    members
}

struct Attempt<'a> {
    algebra: &'a Algebra,
    relations: &'a Relations<'a>,
    member: &'a Member<'a>,
    denominators: &'a Denominators,
}

impl Attempt<'_> {
    /// A search stays near its start. So each start gets a trial, and the best result gets the rest.
    fn shorter_sum(&self, lemmas: &Lemmas, work: &mut Work) -> Option<Sum> {
        let Member { query, derivation, factor, length, .. } = *self.member;
        let is_admitted = |sum: &Sum, work: &mut Work| self.is_admitted(sum, work);
        let mut search = Search::new(self.relations, self.denominators);
        let mut starts = Vec::new();
        if length > LONG {
            let polynomial = self.relations.residues(&query.polynomial);
            starts.extend(lemmas.write_out(derivation, factor, work));
            starts.extend(work.lend_share(SHARE_AFRESH, |work| search.afresh(&polynomial, work)));
            starts.retain(|sum| is_admitted(sum, work));
        }
        starts.extend(self.member.sum.clone());
        let share = (SHARE_OF_TRIALS * work.left() as f64) as u64 / starts.len().max(1) as u64;
        let trial = |start| work.lend(share, |work| search.shorten(start, work, is_admitted));
        let best = starts.into_iter().map(trial).min_by_key(Sum::len)?;
        Some(search.shorten(best, work, is_admitted)).filter(|sum| sum.len() < length)
    }

    /// Residues show only short fractions, so other multipliers are worked out.
    fn is_admitted(&self, sum: &Sum, work: &mut Work) -> bool {
        self.denominators.allow_residues(&self.relations.image, sum)
            || self.exact(sum, work).is_some()
    }

    /// `None` also where the field cannot do the arithmetic, since the old derivation then serves.
    fn exact(&self, sum: &Sum, work: &mut Work) -> Option<ExactSum> {
        let exact = exact::solve(self.algebra, &self.member.query.polynomial, sum, work).ok()??;
        let is_allowed =
            exact.iter().all(|term| self.denominators.allow(self.algebra.field(), &term.1));
        is_allowed.then_some(exact)
    }
}
