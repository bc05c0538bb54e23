//! Finds shorter derivations for a certificate's members.
//!
//! The search works modulo a prime, and chooses only which multiples of the generators to use. Their
//! multipliers are then found exactly, in the certificate's field.

mod arithmetic;
mod attempt;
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
use attempt::Attempt;
use lemmas::Lemmas;
use member::Member;
use relations::Relations;
use sigcert_format::Certificate;
use std::sync::atomic::AtomicBool;
use work::Work;

/// The search for all members together. It takes a few seconds.
const WORK: u64 = 50_000_000;
/// The exact multipliers of all members together, which are found after a stop too.
const WORK_FOR_MULTIPLIERS: u64 = 20_000_000;
/// Each of these is a share of the work that is left at the time.
const SHARE_TO_WRITE_OUT: f64 = 0.6;
const SHARE_OF_FIRST_TURN: f64 = 0.1;
const SHARE_OF_LEMMAS: f64 = 0.2;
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
    let mut attempts = Vec::new();
    for member in members {
        if !work.is_spent() {
            attempts.push(Attempt::new(algebra, relations, certificate, member, work));
        }
    }
    // This comes first, so that an early stop finds every member somewhat shortened.
    work.lend_share(SHARE_OF_FIRST_TURN, |work| in_turn(&mut attempts, work, Attempt::improve));
    let lemmas = work
        .lend_share(SHARE_OF_LEMMAS, |work| Lemmas::shorten(relations, certificate, &long, work));
    in_turn(&mut attempts, work, |attempt, work| {
        if attempt.member.length > LONG {
            attempt.try_other_starts(&lemmas, work);
        }
        attempt.improve(work);
    });
    let never = AtomicBool::new(false);
    let work = &mut Work::new(WORK_FOR_MULTIPLIERS, &never);
    attempts.iter().filter_map(|it| Some((it.member.position, it.shorter_sum(work)?))).collect()
}

/// Shares the work out. What an attempt leaves goes to the later ones.
fn in_turn<'a>(
    attempts: &mut [Attempt<'a>],
    work: &mut Work,
    turn: impl Fn(&mut Attempt<'a>, &mut Work),
) {
    let weight = |attempt: &Attempt| u64::from(attempt.member.length.ilog2().min(MOST_WEIGHT));
    let mut weight_left: u64 = attempts.iter().map(weight).sum();
    for attempt in attempts {
        let share = work.left() * weight(attempt) / weight_left;
        weight_left -= weight(attempt);
        if share > 0 {
            work.lend(share, |work| turn(attempt, work));
        }
    }
}

/// Those that may be shortened, the shortest first, since these are the likeliest to leave work over.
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
