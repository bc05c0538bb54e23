//! Shortens a derivation by adding *syzygies* to it: sums of multiples that are zero.

use super::super::denominators::Denominators;
use super::super::work::Work;
use super::echelon::{Echelon, Sparse};
use super::incidence::Incidence;
use super::pool::Pool;

/// An exchange that gains nothing may open the way for one that an earlier sweep passed over.
const SWEEPS: usize = 6;
/// The rows, and then the syzygies, take memory in step with the work that they take.
const MOST_WORK_TO_KEEP: u64 = 3_000_000;

/// The columns that can be in a derivation of the target, or in a syzygy. No other column has a word
/// that nothing cancels. That leaves out most of a pool.
fn usable_columns(pool: &Pool, work: &mut Work) -> Vec<u32> {
    work.spend(pool.entry_count() / 2);
    let columns = 0..pool.column_count() as u32;
    let pairs =
        || columns.clone().flat_map(|it| pool.words_of(it).iter().map(move |&word| (word, it)));
    let incidence = Incidence::new(pool.word_count(), pairs);
    let words = 0..pool.word_count() as u32;
    let mut uses = Vec::from_iter(words.clone().map(|word| incidence.at(word).len()));
    pool.target_terms().for_each(|(word, _)| uses[word as usize] += 1);
    let mut lone = Vec::from_iter(words.filter(|&word| uses[word as usize] == 1));
    let mut is_usable = vec![true; pool.column_count()];
    while let Some(word) = lone.pop() {
        for &column in incidence.at(word) {
            if !std::mem::take(&mut is_usable[column as usize]) {
                continue;
            }
            for &other in pool.words_of(column) {
                uses[other as usize] -= 1;
                lone.extend((uses[other as usize] == 1).then_some(other));
            }
        }
    }
    columns.filter(|&column| is_usable[column as usize]).collect()
}

/// A derivation of the target from the earliest columns that give one, after the exchanges that
/// the later ones offer.
pub fn derive(
    pool: &Pool,
    denominators: &Denominators,
    random: &mut fastrand::Rng,
    work: &mut Work,
) -> Option<Sparse> {
    let columns = usable_columns(pool, work);
    let mut echelon = Echelon::new(pool);
    let mut dependent = Vec::new();
    work.lend(work_to_keep(work), |work| {
        for column in columns {
            if work.is_spent() {
                break;
            }
            dependent.extend(echelon.add(column, work).map(|rows| (column, rows)));
        }
    });
    let mut multipliers = vec![0; pool.column_count()];
    for (column, value) in echelon.solve(work)? {
        multipliers[column as usize] = value;
    }
    let mut syzygies = Vec::new();
    work.lend(work_to_keep(work), |work| {
        for (column, rows) in dependent {
            if work.is_spent() {
                break;
            }
            let mut syzygy = echelon.over_columns(rows, work);
            syzygy.push((column, pool.relations.image.negative(1)));
            syzygies.push(syzygy);
        }
    });
    let image = &pool.relations.image;
    // A residue does not show the denominator of a scalar. So some attempts take any, and are tested later.
    let takes_any = image.field.renumbers() && random.bool();
    let is_allowed = |factor| takes_any || denominators.allow_residue(image, factor);
    for _ in 0..SWEEPS {
        for syzygy in &syzygies {
            work.spend(1 + syzygy.len() / 16);
            exchange(pool, &mut multipliers, syzygy, is_allowed, random, work);
        }
        if work.is_spent() {
            break;
        }
    }
    Some((0..).zip(multipliers).filter(|term| term.1 != 0).collect())
}

/// It leaves some work for the sweeps.
fn work_to_keep(work: &Work) -> u64 {
    MOST_WORK_TO_KEEP.min(work.left() / 4 * 3)
}

/// Subtracts the multiple of the syzygy that cancels most terms, unless that brings in more. If it
/// brings in as many, a coin decides.
fn exchange(
    pool: &Pool,
    multipliers: &mut [u64],
    syzygy: &Sparse,
    is_allowed: impl Fn(u64) -> bool,
    random: &mut fastrand::Rng,
    work: &mut Work,
) {
    let image = &pool.relations.image;
    let shared = || syzygy.iter().filter(|entry| multipliers[entry.0 as usize] != 0);
    let brought = syzygy.len() - shared().count();
    if 2 * brought > syzygy.len() {
        return;
    }
    work.spend(syzygy.len());
    let factor = |&(column, value): &(u32, u64)| {
        let factor = image.product(multipliers[column as usize], image.inverse(value));
        (image.is_sign(value) || is_allowed(factor)).then_some(factor)
    };
    let mut factors = Vec::from_iter(shared().filter_map(factor));
    factors.sort_unstable();
    let best = factors.chunk_by(|a, b| a == b).max_by_key(|same| (same.len(), random.u32(..)));
    let Some(best) = best else { return };
    if best.len() > brought || best.len() == brought && random.bool() {
        for &(column, value) in syzygy {
            let multiplier = &mut multipliers[column as usize];
            *multiplier = image.less_product(*multiplier, best[0], value);
        }
    }
}
