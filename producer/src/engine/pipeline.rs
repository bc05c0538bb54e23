//! The paper's Algorithm 1: bases modulo primes, the vote, lifting and the final test, with more
//! primes until the test passes.

use crate::algebra::field::Recovery;
use crate::algebra::primes::{PrimeField, Primes};
use crate::engine::assemble::{assemble, from_search, start_at_signatures};
use crate::engine::job::Job;
use crate::engine::lift::{Lifter, Unlifted, draw_batch};
use crate::engine::proof::Reached;
use crate::engine::replay::{Kernel, LANES, Replay, replay, replay_exactly};
use crate::engine::request::Request;
use crate::engine::search::{Halt, Role, Setting, search};
use crate::engine::task::Task;
use crate::engine::trace::{Claims, Lifted, Trace};
use crate::engine::vote::Election;
use crate::error::Error;
use crate::run::control::{Control, Phase};
use crate::run::goal::Goal;
use crate::run::hints::release_freed_memory;
use crate::run::ladder::Ladder;
use crate::run::progress::{Stage, Stop};
use sigcert_format::Certificate;
use std::sync::atomic::Ordering::Relaxed;

/// Each round draws new primes, so that this many can fail only through a fault.
const ROUNDS: usize = 6;
/// After this much work, memory matters more than the page faults of getting it back.
const LARGE_SEARCH: u64 = 400_000_000;
/// An unlucky prime may never finish, and a lucky one works about as much as the scout. So a voter
/// may do this many times the scout's work, and a few milliseconds' more.
const VOTER_WORK_FACTOR: u64 = 4;
const VOTER_WORK: u64 = 1_000_000;
/// A search in echelon form does without the scout's lemmas. Where that costs this many times the
/// work, it loses more in steps than it gains in digits.
const ECHELON_WORK_FACTOR: u64 = 2;

/// What one round has proved.
struct Round<T> {
    reached: Reached<T>,
    /// That of its goal or milestone, as goals count it.
    degree: u64,
    cut_short: bool,
}

pub struct Pipeline<'a> {
    task: &'a Task<'a>,
    request: &'a Request,
    control: &'a Control,
    primes: Primes,
}

impl<'a> Pipeline<'a> {
    pub fn new(Job { request, control, .. }: Job<'a>, task: &'a Task<'a>) -> Self {
        Self { task, request, control, primes: Primes::new(request.seed, &request.primes) }
    }

    /// Proves the goal; or, after a stop, the highest milestone that there is time and memory for.
    ///
    /// `conclude` makes the result from a draft, whose numbers are those of the algebra's field. If
    /// it finds the draft [`Unverified`](Error::Unverified), another round starts.
    pub fn run<T>(
        mut self,
        goal: Goal,
        conclude: impl Fn(Certificate) -> Result<Reached<T>, Error>,
    ) -> Result<Reached<T>, Error> {
        let asked = goal.degree();
        let mut best = match self.rounds(goal, &conclude) {
            Ok(done) if !done.cut_short => return Ok(done.reached),
            Ok(done) => Some(done).filter(|done| done.degree >= self.task.prior_degree()),
            Err(Error::Stopped) if !self.task.is_overtaken() => None,
            Err(error) => return Err(error),
        };
        let mut ladder = self.ladder(asked);
        best.iter().for_each(|done| ladder.start_at(done.degree));
        while let Some(attempt) = ladder.next(self.control.time_left()) {
            self.control.begin(Phase::FallBack { seconds: attempt.seconds });
            match self.rounds(ladder.goal(attempt), &conclude) {
                Ok(done) if !done.cut_short => {
                    ladder.succeeded(attempt, &self.control.cost());
                    best = Some(done);
                }
                Ok(_) | Err(Error::Stopped) => ladder.failed(attempt, &self.control.cost()),
                // A higher degree would be too large as well.
                Err(Error::TooLarge(_)) if best.is_some() => break,
                Err(error) => return Err(error),
            }
        }
        let Round { reached, degree, .. } = best.ok_or(Error::Stopped)?;
        Ok(Reached { cut_at: Some(degree - self.task.alphabet.tag_degree), ..reached })
    }

    /// Proves the goal, or nothing.
    pub fn run_whole<T>(
        mut self,
        goal: Goal,
        conclude: impl Fn(Certificate) -> Result<Reached<T>, Error>,
    ) -> Result<T, Error> {
        let done = self.rounds(goal, conclude)?;
        if done.cut_short { Err(Error::Stopped) } else { Ok(done.reached.result) }
    }

    /// The milestones below the degree asked that lose nothing of the prior certificate.
    fn ladder(&self, asked: u64) -> Ladder {
        let mut milestones = self.control.take_milestones();
        let worthwhile = self.task.prior_degree()..asked;
        milestones.retain(|milestone| worthwhile.contains(&milestone.goal.degree()));
        let reached = milestones.last().map_or(0, |milestone| milestone.goal.degree());
        let mut ladder = Ladder::new(milestones);
        // Any excess in the bound costs memory. It costs much time only once words are twice as wide.
        if self.control.progress().stop == Some(Stop::MemoryLimit) || asked / 2 >= reached {
            ladder.extend_below(asked);
        }
        ladder
    }

    fn rounds<T>(
        &mut self,
        mut goal: Goal,
        conclude: impl Fn(Certificate) -> Result<Reached<T>, Error>,
    ) -> Result<Round<T>, Error> {
        let task = self.task;
        let abort = &self.control.abort;
        let mut election = Election::default();
        let mut refusal = "every prime was unlucky".to_string();
        for round in 0..ROUNDS {
            let found = match task.algebra.field().recovery() {
                Recovery::Lifting => self.lifted(&mut goal, round, &mut election)?,
                Recovery::Residues => self.by_one_search(&goal, |trace, prime| {
                    Ok(Some(from_search(task, trace, PrimeField { prime })))
                })?,
                Recovery::Replay(table) => {
                    self.by_one_search(&goal, |trace, _| replay_exactly(task, table, trace, abort))?
                }
            };
            let Some((trace, lifted)) = found else { continue };
            self.control.enter(Stage::Assemble);
            let cut_short = trace.claims.cut_short;
            let degree = trace.claims.goal.degree().max(task.alphabet.tag_degree);
            match conclude(assemble(task, trace, lifted, self.request.representations, abort)?) {
                Ok(reached) => return Ok(Round { reached, degree, cut_short }),
                Err(_) if abort.load(Relaxed) => return Err(Error::Stopped),
                Err(Error::Unverified(reason)) => refusal = reason,
                Err(error) => return Err(error),
            }
        }
        Err(Error::Unverified(refusal))
    }

    /// Over any field but Q there is no vote. `None` if the round's point was unlucky.
    fn by_one_search(
        &mut self,
        goal: &Goal,
        exact_numbers: impl FnOnce(&mut Trace, u64) -> Result<Option<Vec<Lifted>>, Error>,
    ) -> Result<Option<(Trace, Vec<Lifted>)>, Error> {
        self.control.update(|progress| progress.primes = 1);
        let (prime, point) = self.task.algebra.field().draw_point(&mut self.primes);
        let Some(mut trace) = self.search(goal, prime, &point, Role::Scout)? else {
            return Ok(None);
        };
        self.control.enter(Stage::Replay);
        let numbers = exact_numbers(&mut trace, prime)?;
        Ok(numbers.map(|numbers| (trace, numbers)))
    }

    /// `None` if the round's primes were unlucky.
    fn lifted(
        &mut self,
        goal: &mut Goal,
        round: usize,
        election: &mut Election,
    ) -> Result<Option<(Trace, Vec<Lifted>)>, Error> {
        let listed = if round == 0 { &self.request.primes[..] } else { &[] };
        let Some((trace, first_batch)) = self.elect(goal, listed, election)? else {
            return Ok(None);
        };
        match self.lift(trace, first_batch, 1 << round) {
            Ok(found) => Ok(Some(found)),
            Err(Unlifted::Outvoted) => Ok(None),
            Err(Unlifted::Aborted) => Err(Error::Stopped),
        }
    }

    /// Lifts the trace, or another with the same result if its multipliers turn out too long.
    fn lift(
        &mut self,
        trace: Trace,
        first: Replay<LANES>,
        least_batches: usize,
    ) -> Result<(Trace, Vec<Lifted>), Unlifted> {
        let Self { task, control, .. } = *self;
        let mut lifter =
            Lifter::new(task, &trace, first, least_batches, &mut self.primes, control)?;
        if is_mostly_pairs(&trace)
            && lifter.finds_long_multipliers(&mut self.primes)?
            && let Some(other) = self.search_in_echelon_form(&trace.claims)
        {
            drop(lifter);
            let other = Trace { claims: trace.claims, ..other };
            return self.lift_in_echelon_form(other, least_batches);
        }
        let lifted = lifter.finish(&mut self.primes)?;
        Ok((trace, lifted))
    }

    /// The same pairs and basis with other derivations, unless those take too much work to find.
    fn search_in_echelon_form(&mut self, claims: &Claims) -> Option<Trace> {
        self.control.enter(Stage::Search);
        let role = Role::Voter { budget: ECHELON_WORK_FACTOR * claims.work };
        let setting = Setting::new(self.task, self.primes.draw(62), self.control, role);
        let found = search(setting.winding_up().with_echelon(), &claims.goal);
        found.ok().filter(|trace| !trace.claims.cut_short)
    }

    fn lift_in_echelon_form(
        &mut self,
        mut trace: Trace,
        least_batches: usize,
    ) -> Result<(Trace, Vec<Lifted>), Unlifted> {
        let Self { task, control, .. } = *self;
        let batch = draw_batch(&mut self.primes);
        let first = self.replay(&trace, batch).map_err(|_| Unlifted::Aborted)?;
        let lifter = Lifter::new(task, &trace, first, least_batches, &mut self.primes, control)?;
        let mut lifted = lifter.finish(&mut self.primes)?;
        start_at_signatures(task, &mut trace, &mut lifted);
        Ok((trace, lifted))
    }

    /// One round of the vote. A large random prime searches in full, and a batch of smaller ones
    /// vote with it where its trace holds for them. Listed primes, and a batch that disagrees,
    /// search for themselves.
    fn elect(
        &mut self,
        goal: &mut Goal,
        listed: &[u64],
        election: &mut Election,
    ) -> Result<Option<(Trace, Replay<LANES>)>, Error> {
        election.next_round();
        let (scout, batch) = (self.primes.draw(62), draw_batch(&mut self.primes));
        self.control.update(|progress| progress.primes = self.primes.count());
        let Some(trace) = self.search(goal, scout, &[], Role::Scout)? else { return Ok(None) };
        // All voters must answer one question, so the first fixes the module order and the degree.
        let settled = trace.claims.goal.clone();
        let voter = Role::Voter { budget: VOTER_WORK_FACTOR * trace.claims.work + VOTER_WORK };
        if let (Goal::Signatures { order, .. }, Goal::Signatures { order: chosen, .. }) =
            (&mut *goal, &settled)
        {
            *order = *chosen;
        }
        if trace.claims.work > LARGE_SEARCH {
            release_freed_memory();
        }
        let replayed = self.replay(&trace, batch)?;
        let dissenters =
            (0..LANES).filter(|&lane| !replayed.agrees[lane]).map(|lane| u64::from(batch[lane]));
        let dissenters: Vec<_> = dissenters.collect();
        let own = election.cast(&trace, 1 + LANES - dissenters.len());
        let outvoted = 2 * dissenters.len() >= LANES;
        let mut rival: Option<(usize, Trace)> = None;
        for &prime in listed.iter().chain(dissenters.iter().filter(|_| outvoted)) {
            if self.control.stop_search.load(Relaxed) {
                break;
            }
            let Some(other) =
                self.search(&settled, prime, &[], voter)?.filter(|other| !other.claims.cut_short)
            else {
                continue;
            };
            let outcome = election.cast(&other, 1);
            let to_beat = election.weight(rival.as_ref().map_or(own, |rival| rival.0));
            if election.weight(outcome) > to_beat {
                rival = Some((outcome, other));
            }
        }
        match rival.filter(|rival| election.weight(rival.0) > election.weight(own)) {
            Some((_, trace)) => self.replay(&trace, batch).map(|replayed| Some((trace, replayed))),
            None => Ok(Some((trace, replayed))),
        }
    }

    /// `None` where the prime is unfit and abstains.
    fn search(
        &self,
        goal: &Goal,
        prime: u64,
        point: &[u64],
        role: Role,
    ) -> Result<Option<Trace>, Error> {
        self.control.enter(Stage::Search);
        match search(Setting::new(self.task, prime, self.control, role).at(point), goal) {
            Err(Halt::Stopped) if role == Role::Scout => Err(Error::Stopped),
            result => Ok(result.ok()),
        }
    }

    fn replay(&self, trace: &Trace, batch: [u32; LANES]) -> Result<Replay<LANES>, Error> {
        self.control.enter(Stage::Replay);
        let all = vec![true; trace.entries.len()];
        replay(self.task, trace, Kernel::best(), batch, &all, &self.control.abort)
            .ok_or(Error::Stopped)
    }
}

/// Where the lemmas outnumber the pairs, the echelon form cannot do without them.
fn is_mostly_pairs(trace: &Trace) -> bool {
    let signed = trace.entries.iter().filter(|entry| entry.signature.is_some());
    signed.count() < 2 * trace.pairs.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Algebra, terms};
    use crate::engine::request::Bound;
    use sigcert_format::{ModuleOrder, Representations};

    /// Of any side and weights, and homogeneous or not.
    fn random_algebra(random: &mut fastrand::Rng) -> Algebra {
        let side = ["two-sided", "two-sided", "left", "right"][random.usize(..4)];
        let weights = ["1,1,1", "1,1,1", "1,1,2"][random.usize(..3)];
        let words = ["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz", "x", "y", "z"];
        let words = &words[..if random.bool() { 9 } else { 12 }];
        let mut term = || format!("{:+}*{}", random.i8(1..4), words[random.usize(..words.len())]);
        let relations = [(); 3].map(|()| [(); 4].map(|()| term()).concat()).join(",\n");
        let text = format!("x,y,z\nside: {side}\nweights: {weights}\n{relations}");
        Algebra::parse(text, &Default::default()).unwrap()
    }

    /// Checked, however short its multipliers would be without the echelon form.
    fn certificate(algebra: &Algebra, order: ModuleOrder, in_echelon_form: bool) -> Certificate {
        let bound = Some(Bound::Degree(5));
        let request = Request { bound, module_order: Some(order), ..Request::default() };
        let proof = Job::run(algebra, &request, |job| {
            let task = job.task(&[], None);
            let mut pipeline = Pipeline::new(job, &task);
            let prime = pipeline.primes.draw(62);
            let mut setting = Setting::new(&task, prime, job.control, Role::Scout);
            setting.uses_echelon = in_echelon_form;
            let trace = search(setting, &request.goal(&task)).unwrap();
            let (trace, lifted) = pipeline.lift_in_echelon_form(trace, 1).ok().unwrap();
            let abort = &job.control.abort;
            job.conclude(assemble(&task, trace, lifted, Representations::Recursive, abort)?)
        });
        proof.unwrap().certificate.certificate
    }

    #[test]
    fn the_echelon_form_changes_the_lemmas_and_not_the_result() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut changed = 0;
        for (order, _) in ModuleOrder::NAMES.repeat(20) {
            let algebra = random_algebra(&mut random);
            let [plain, echelon] = [false, true].map(|form| certificate(&algebra, order, form));
            assert_eq!(terms::basis(&plain), terms::basis(&echelon), "{algebra:?}");
            changed += usize::from(plain.facts.len() != echelon.facts.len());
        }
        assert!(changed > 20);
    }
}
