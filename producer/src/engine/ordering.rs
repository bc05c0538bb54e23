//! Picks the order of the variables by short searches. The judge is counted work and the prime is
//! fixed, so the choice is the same on every run and machine, unless a limit cuts it short.

use crate::algebra::Algebra;
use crate::algebra::primes::Primes;
use crate::algebra::stopping::is_aborted;
use crate::engine::restating::{Closing, Moves, Restating};
use crate::engine::search::{Probe, Role, Setting, probe};
use crate::engine::task::Task;
use crate::error::Error;
use crate::run::control::Control;
use crate::run::resources::Resources;
use rayon::prelude::*;
use sigcert_format::{Letter, Side};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A problem that takes less work than this, a few tenths of a second, is left as it is.
const EASY_WORK: u64 = 10_000_000;
/// The work, at most as long as that, which goes into looking for an order in which the basis is finite.
const CLOSING_WORK: u64 = 10_000_000;
/// The work of one trial and of all together, in turn. Many short trials find a good region, and
/// a few longer ones choose within it.
const STAGES: [(u64, u64); 2] = [(60_000, 12_000_000), (400_000, 12_000_000)];
/// So many orders are tried side by side. It is fixed, so that threads do not change the choice.
const BATCH: usize = 4;
/// What setting up a trial costs for each term of the problem, against a product's 1.
const TERM_WORK: u64 = 100;

/// The variables, smallest first, by their positions in the given problem.
type Permutation = Vec<Letter>;

/// Where the trials are run.
struct Judge<'a> {
    algebra: &'a Algebra,
    control: &'a Control,
    prime: u64,
    point: Vec<u64>,
}

/// The algebra with the variables of each block in an order that is likely to be cheap: one in
/// which the basis is finite, or else the one that gets furthest.
pub fn choose_order(algebra: &Algebra, control: &Control) -> Algebra {
    let (prime, point) = algebra.field().draw_point(&mut Primes::new(Some(0), &[]));
    let judge = &Judge { algebra, control, prime, point };
    let mut best: Permutation = (0..algebra.problem().variables.len() as Letter).collect();
    let is_easy = &AtomicBool::new(false);
    let try_own = || is_easy.store(run(judge, &best, u64::MAX, EASY_WORK).ended, Relaxed);
    let ((), closing) = rayon::join(try_own, || closing_order(algebra, control, is_easy));
    if is_easy.load(Relaxed) {
        return algebra.clone();
    } else if let Some(order) = closing {
        return algebra.permuted(&order);
    }
    let mut random = fastrand::Rng::with_seed(0);
    for (trial_work, stage_work) in STAGES {
        best = climb(judge, best, trial_work, stage_work, &mut random);
    }
    algebra.permuted(&best)
}

/// The same, or the best order so far at a limit or an interrupt.
pub fn choose_order_within(algebra: &Algebra, resources: &Resources) -> Result<Algebra, Error> {
    let resources = &resources.for_preparation();
    let control = &Control::with_limits(resources);
    control.supervise(resources, || choose_order(algebra, control))
}

/// One in which the basis is finite, if a short search finds one before it is known to be needless.
fn closing_order(
    algebra: &Algebra,
    control: &Control,
    is_needless: &AtomicBool,
) -> Option<Permutation> {
    // A one-sided ideal has a finite basis in any order.
    (algebra.problem().side == Side::TwoSided).then_some(())?;
    let mut search = Restating::new(algebra, &[], control, Moves::Order);
    while search.work() < CLOSING_WORK && !is_aborted() && !is_needless.load(Relaxed) {
        if let Some(Closing { layout, .. }) = search.try_next() {
            let of_module = algebra.structure().generators(algebra.problem());
            return Some(layout.variables.iter().map(|it| it.word[0]).chain(of_module).collect());
        }
    }
    None
}

/// Looks for the order that takes the least work to the degree which `best` reaches in a trial.
fn climb(
    judge: &Judge,
    mut best: Permutation,
    trial_work: u64,
    stage_work: u64,
    random: &mut fastrand::Rng,
) -> Permutation {
    let Probe { degree, mut work, .. } = run(judge, &best, u64::MAX, trial_work);
    let relations = &judge.algebra.problem().generators;
    let setting_up = TERM_WORK * relations.iter().map(|f| f.len() as u64 + 1).sum::<u64>();
    let mut spent = 0;
    while spent < stage_work && !is_aborted() {
        let candidates: Vec<_> =
            (0..BATCH).map(|_| neighbour(judge.algebra, &best, random)).collect();
        spent += BATCH as u64 * (work + setting_up).max(trial_work / 8);
        let probes: Vec<_> =
            candidates.par_iter().map(|order| run(judge, order, degree, work)).collect();
        for (candidate, probe) in candidates.into_iter().zip(probes) {
            // An equal order is taken too, to get across level ground.
            if probe.ended && probe.work <= work {
                best = candidate;
                work = probe.work;
            }
        }
    }
    best
}

/// The order with one variable moved, two swapped, or a run reversed, within a block.
fn neighbour(algebra: &Algebra, order: &[Letter], random: &mut fastrand::Rng) -> Permutation {
    // A module's generators stay last.
    let movable = algebra.variables().len() as u32;
    let from = random.u32(..movable);
    let mut block = 0..0;
    for &size in &algebra.problem().blocks {
        if block.end <= from {
            block = block.end..block.end + size;
        }
    }
    let to = random.u32(block.start..block.end.min(movable));
    let mut order = order.to_vec();
    let run = &mut order[from.min(to) as usize..=from.max(to) as usize];
    match random.u8(..4) {
        0 => run.rotate_left(1),
        1 => run.rotate_right(1),
        2 => run.swap(0, run.len() - 1),
        _ => run.reverse(),
    }
    order
}

fn run(judge: &Judge, order: &[Letter], degree: u64, budget: u64) -> Probe {
    let algebra = judge.algebra.permuted(order);
    let task = Task::new(&algebra, &[], None);
    let setting = Setting::new(&task, judge.prime, judge.control, Role::Voter { budget });
    probe(setting.at(&judge.point), degree)
}
