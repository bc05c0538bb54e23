//! Chinese remaindering for a list of primes that grows.
//!
//! With M the product of the primes and y_i = x·(M/p_i)^(−1) mod p_i, the integer x is
//! Σ y_i·M/p_i − q·M, and x/M is the distance of Σ y_i/p_i from the nearest integer q. So a few
//! word operations tell whether x is small, and only its digits cost more.

use super::group::{BATCHES_PER_GROUP, Batch, Group, Shares};
use super::rational::MARGIN;
use crate::algebra::digits::{digits_of, integer_of, signed_digits_of};
use crate::engine::replay::{Kernel, LANES, Lanes};
use dashu_int::{IBig, UBig};
use rayon::prelude::*;

pub type Residues = Lanes<LANES>;

#[derive(Default)]
pub struct Remainders {
    pub batches: Vec<Batch>,
    groups: Vec<Group>,
    /// The moduli of the groups, their products in twos, and so on until M alone is left.
    levels: Vec<Vec<UBig>>,
    /// (M/p_i)^(−1) modulo p_i; 0 in a lane that is not used. A residue times this is y_i.
    pub weights: Vec<Residues>,
    /// The upper and lower words of 2^94/p_i.
    reciprocals: Vec<[Residues; 2]>,
}

/// Where Σ y_i/p_i lies.
pub struct Location {
    pub quotient: i64,
    /// Whether the integer is short enough to believe.
    pub is_small: bool,
}

impl Remainders {
    /// Takes in at least one more batch. The primes are above 2^30.
    pub fn extend(&mut self, more: &[Batch], kernel: Kernel) {
        self.groups.truncate(self.batches.len() / BATCHES_PER_GROUP);
        self.batches.extend(more);
        self.reciprocals.extend(more.iter().map(reciprocals));
        let ungrouped = &self.batches[self.groups.len() * BATCHES_PER_GROUP..];
        self.groups.par_extend(ungrouped.par_chunks(BATCHES_PER_GROUP).map(|batches| {
            kernel.run(
                #[inline(always)]
                || Group::new(batches, kernel),
            )
        }));
        let moduli: Vec<_> = self.groups.iter().map(|group| group.modulus.clone()).collect();
        let in_twos = |level: &Vec<UBig>| {
            (level.len() > 1).then(|| level.par_chunks(2).map(|two| two.iter().product()).collect())
        };
        self.levels = std::iter::successors(Some(moduli), in_twos).collect();
        let groups = self.batches.par_chunks(BATCHES_PER_GROUP).zip(&self.groups);
        let weights =
            groups.zip(self.other_groups()).flat_map_iter(|((batches, group), others)| {
                let others = digits_of(&others);
                batches.iter().zip(&group.own_residues).map(move |(Batch { moduli, .. }, own)| {
                    let cofactor = moduli.multiply(own, &moduli.residue(&others));
                    moduli.plain(&moduli.inverse(&cofactor))
                })
            });
        self.weights = weights.collect();
    }

    /// For each group, the product of all the others modulo its own, down the tree.
    fn other_groups(&self) -> Vec<UBig> {
        self.levels.iter().rev().skip(1).fold(vec![UBig::ONE], |above, level| {
            let outside = |(index, own): (usize, &UBig)| {
                let outside_parent = &above[index / 2] % own;
                match level.get(index ^ 1) {
                    Some(sibling) => outside_parent * sibling % own,
                    None => outside_parent,
                }
            };
            level.par_iter().enumerate().map(outside).collect()
        })
    }

    pub fn modulus(&self) -> &UBig {
        &self.levels[self.levels.len() - 1][0]
    }

    /// Locates the integer whose y_i come batch by batch.
    #[inline(always)]
    pub fn locate(&self, mut shares: impl FnMut(usize) -> Residues) -> Location {
        // Σ y_i/p_i, as its fraction to 64 bits and as a whole to 32 bits after the point.
        let mut fraction = [0u64; LANES];
        let mut whole = [0u64; LANES];
        for (batch, [upper, lower]) in self.reciprocals.iter().enumerate() {
            let y = shares(batch);
            for lane in 0..LANES {
                let high = u64::from(y[lane]) * u64::from(upper[lane]);
                let low = u64::from(y[lane]) * u64::from(lower[lane]);
                fraction[lane] = fraction[lane].wrapping_add(high << 2).wrapping_add(low >> 30);
                whole[lane] = whole[lane].wrapping_add(high >> 30);
            }
        }
        let [fraction, whole] =
            [fraction, whole].map(|sums| sums.into_iter().fold(0, u64::wrapping_add));
        Location {
            quotient: ((whole + (1 << 31)) >> 32) as i64,
            is_small: (fraction as i64).unsigned_abs() < 1 << (64 - MARGIN),
        }
    }

    /// Sets each list of digits to those of Σ y_i·M/p_i − q·M, each with the sign of the whole.
    #[inline(always)]
    pub fn combine<const TILE: usize>(
        &self,
        shares: &[Shares<TILE>],
        quotients: [i64; TILE],
        digits: &mut [Vec<i64>; TILE],
    ) {
        if let [group] = &self.groups[..] {
            return group.combine(shares, quotients, digits);
        }
        let mut sums = [const { Vec::new() }; TILE];
        for (group, shares) in self.groups.iter().zip(shares.chunks(BATCHES_PER_GROUP)) {
            group.combine(shares, [0; TILE], digits);
            sums.iter_mut().zip(&*digits).for_each(|(sums, digits)| sums.push(integer_of(digits)));
        }
        for ((digits, sums), quotient) in digits.iter_mut().zip(sums).zip(quotients) {
            *digits = signed_digits_of(self.join(sums) - self.modulus().as_ibig() * quotient);
        }
    }

    /// Σ y_i·M/p_i from the like sum of each group, up the tree.
    fn join(&self, mut sums: Vec<IBig>) -> IBig {
        for moduli in &self.levels[..self.levels.len() - 1] {
            let join = |two: (&[IBig], &[UBig])| match two {
                ([a, b], [of_a, of_b]) => a * of_b + b * of_a,
                (lone, _) => lone[0].clone(),
            };
            sums = sums.chunks(2).zip(moduli.chunks(2)).map(join).collect();
        }
        sums.swap_remove(0)
    }
}

fn reciprocals(batch: &Batch) -> [Residues; 2] {
    let whole = batch.moduli.primes.map(|prime| (1 << 94) / u128::from(prime));
    [32, 0].map(|shift| whole.map(|reciprocal| (reciprocal >> shift) as u32))
}
