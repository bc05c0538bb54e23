//! Looks for a derivation with few terms, modulo a prime.
//!
//! A *pass* cuts the derivation into pieces, grows a pool of multiples around each, and derives the
//! piece anew from its pool. A result of the same length is taken too, so the derivation wanders. Each
//! pass draws its own plan, and the pools grow while the passes gain little.

mod echelon;
mod exchange;
mod incidence;
mod path;
mod pieces;
mod plan;
mod pool;

use super::denominators::Denominators;
use super::relations::{MOST_BULK, Relations};
use super::sum::{self, Residues, Sum};
use super::work::Work;
use pieces::Piece;
use plan::Plan;
use pool::Pool;

/// The work of the first pass, for each term. Less would hardly open the derivation's own words.
const LEAST_EFFORT: u64 = 100;
/// The work of the first search afresh.
const LEAST_EFFORT_AFRESH: u64 = 1000;
/// More work for one pass gains less than more passes do.
const MOST_WORK_PER_PASS: u64 = 3_000_000;
/// A pass gains little if it saves less than one term in so many.
const LITTLE: usize = 50;
/// The next pass then gets one part in so many more work.
const PARTS_OF_EFFORT: u64 = 10;
/// The search ends once this much work, times the square of the length, has gained nothing.
const PATIENCE: u64 = 50_000;
/// The share of a piece's work in which its pool is grown. A path is quicker to find than exchanges are.
const SHARE_TO_GROW_FOR_PATH: f64 = 0.75;
const SHARE_TO_GROW_FOR_EXCHANGES: f64 = 0.3;

pub struct Search<'a> {
    relations: &'a Relations<'a>,
    denominators: &'a Denominators,
    random: fastrand::Rng,
}

impl<'a> Search<'a> {
    pub fn new(
        relations: &'a Relations,
        denominators: &'a Denominators,
        random: fastrand::Rng,
    ) -> Self {
        Self { relations, denominators, random }
    }

    /// A derivation that owes nothing to another, if one lies near the polynomial's own words.
    pub fn afresh(&mut self, polynomial: &Residues, work: &mut Work) -> Option<Sum> {
        let by_paths = polynomial.len() <= 2 && self.relations.are_binomial();
        let mut effort = LEAST_EFFORT_AFRESH;
        while !work.is_spent() {
            let plan = Plan::draw(by_paths, polynomial.len(), &mut self.random);
            let pool = Pool::for_polynomial(self.relations, polynomial, work);
            if let Some(found) = work.lend(effort, |work| self.derive(pool, plan, usize::MAX, work))
            {
                let mut sum = Sum::new();
                self.add(&mut sum, found);
                return Some(sum).filter(|sum| self.relations.bulk_of_sum(sum) <= MOST_BULK);
            }
            effort = effort.saturating_add(effort / 2);
        }
        None
    }

    /// The sum itself, or a better one of the same value that `is_admitted`.
    pub fn shorten(
        &mut self,
        mut best: Sum,
        work: &mut Work,
        is_admitted: impl Fn(&Sum, &mut Work) -> bool,
    ) -> Sum {
        let image = &self.relations.image;
        let rank = |sum: &Sum| sum::rank(image, sum);
        let mut sum = best.clone();
        let mut effort = LEAST_EFFORT;
        let mut last_gain = work.spent();
        loop {
            let length = sum.len();
            let bulk = self.relations.bulk_of_sum(&sum);
            let is_in_vain = work.spent() - last_gain > PATIENCE * (length as u64).pow(2);
            if length <= 1 || is_in_vain || bulk > MOST_BULK || work.left() < 2 * bulk as u64 {
                return best;
            }
            work.spend(bulk);
            let plan = self.draw_plan(&sum);
            sum = self.pass(&sum, plan, effort.min(work.left() / length as u64), work);
            let is_better = rank(&sum) < rank(&best);
            if is_better && is_admitted(&sum, work) {
                best.clone_from(&sum);
                last_gain = work.spent();
            } else if is_better {
                sum.clone_from(&best);
            }
            if (length - sum.len()) * LITTLE < length {
                let most = LEAST_EFFORT.max(MOST_WORK_PER_PASS / length as u64);
                effort = most.min(effort + effort / PARTS_OF_EFFORT);
            }
        }
    }

    /// If the sum is a walk between two words, a path within it. In a monoid its multipliers are signs.
    pub fn without_loops(&mut self, sum: &Sum, work: &mut Work) -> Option<Sum> {
        if !sum.keys().all(|product| self.relations.is_binomial(product.generator)) {
            return None;
        }
        let pool = Pool::for_sum(self.relations, &Vec::from_iter(sum.clone()), work);
        let path = path::shortest(&pool, &mut self.random, work)?;
        Some(path.into_iter().map(|(column, value)| (pool.product(column), value)).collect())
    }

    /// Paths are likely to help where most multiples are of binomials.
    fn draw_plan(&mut self, sum: &Sum) -> Plan {
        let binomials = sum.keys().filter(|it| self.relations.is_binomial(it.generator)).count();
        let share = binomials as f64 / sum.len() as f64;
        let by_paths = self.random.f64() < share * share * plan::MOST_CHANCE_OF_PATHS;
        Plan::draw(by_paths, sum.len(), &mut self.random)
    }

    /// The effort is the work for each term.
    fn pass(&mut self, sum: &Sum, plan: Plan, effort: u64, work: &mut Work) -> Sum {
        let mut new = Sum::new();
        for mut piece in pieces::cut(self.relations, sum, plan, &mut self.random) {
            if piece.len() > 1 && !work.is_spent() {
                let allowed = (effort * piece.len() as u64) >> plan.halvings;
                piece = work.lend(allowed, |work| self.shorten_piece(piece, plan, work));
            }
            self.add(&mut new, piece);
        }
        new
    }

    fn add(&self, sum: &mut Sum, piece: Piece) {
        for (product, value) in piece {
            sum::add(&self.relations.image, sum, product, value);
        }
    }

    fn shorten_piece(&mut self, mut piece: Piece, plan: Plan, work: &mut Work) -> Piece {
        let [start, end] = if plan.strips { pieces::strip(&mut piece) } else { Default::default() };
        let pool = Pool::for_sum(self.relations, &piece, work);
        let piece = self.derive(pool, plan, piece.len(), work).unwrap_or(piece);
        piece.into_iter().map(|(product, value)| (product.between(&start, &end), value)).collect()
    }

    /// The pool's target as a sum of at most so many terms.
    fn derive(
        &mut self,
        mut pool: Pool,
        plan: Plan,
        most: usize,
        work: &mut Work,
    ) -> Option<Piece> {
        let random = &mut self.random;
        let share =
            if plan.by_paths { SHARE_TO_GROW_FOR_PATH } else { SHARE_TO_GROW_FOR_EXCHANGES };
        work.lend_share(share, |work| pool.grow(plan, random, work));
        let found = match plan.by_paths {
            true => path::shortest(&pool, random, work),
            false => exchange::derive(&pool, self.denominators, random, work),
        };
        let found = found.filter(|found| found.len() <= most)?;
        Some(found.into_iter().map(|(column, value)| (pool.product(column), value)).collect())
    }
}
