//! Chinese remaindering of a whole column of fractions to coprime integers.
//!
//! With M the product of the primes and y_i = x·(M/p_i)^(−1) mod p_i, the integer x is
//! Σ y_i·M/p_i − q·M, and x/M is the distance of Σ y_i/p_i from the nearest integer q. So a few
//! word operations tell whether x is small, and only a new factor of the denominator costs more.

use super::group::{BATCHES_PER_GROUP, Batch, Group};
use super::rational;
use crate::primes::Field;
use crate::replay::{LANES, Lanes, Moduli};
use num_bigint::BigInt;
use rayon::prelude::*;
use sigcert_format::{Integers, from_digits, to_digits};

/// An integer is believed once it is this many bits shorter than the modulus.
const MARGIN: u32 = 40;

type Residues = Lanes<LANES>;

pub struct Remainders {
    batches: Vec<Moduli<LANES>>,
    groups: Vec<Group>,
    /// The moduli of the groups, their products in twos, and so on until M alone is left.
    levels: Vec<Vec<BigInt>>,
    /// (M/p_i)^(−1) modulo p_i; 0 in a lane that is not used.
    inverses: Vec<Residues>,
    /// The upper and lower words of 2^94/p_i.
    reciprocals: Vec<[Residues; 2]>,
}

impl Remainders {
    /// There is at least one batch. The primes are above 2^30.
    pub fn new(batches: &[Batch]) -> Self {
        let groups: Vec<_> = batches.par_chunks(BATCHES_PER_GROUP).map(Group::new).collect();
        let moduli: Vec<_> = groups.iter().map(|group| group.modulus.clone()).collect();
        let in_twos = |level: &Vec<BigInt>| {
            (level.len() > 1).then(|| level.chunks(2).map(|two| two.iter().product()).collect())
        };
        let levels: Vec<_> = std::iter::successors(Some(moduli), in_twos).collect();
        let modulus = &levels[levels.len() - 1][0];
        let inverses = |(batches, group): (&[Batch], &Group)| {
            let others = to_digits(&(modulus / &group.modulus % &group.modulus));
            let primes = batches.iter().flat_map(|batch| batch.0.primes);
            let invert = |(prime, &own): (u32, &u64)| {
                let field = Field { prime: prime.into() };
                field.inverse(field.multiply(own, field.residue(&others))) as u32
            };
            primes.zip(&group.own_residues).map(invert).collect::<Vec<_>>()
        };
        let inverses: Vec<_> =
            batches.par_chunks(BATCHES_PER_GROUP).zip(&groups).flat_map_iter(inverses).collect();
        let reciprocal = |moduli: &Moduli<LANES>| {
            [32, 0]
                .map(|shift| moduli.primes.map(|p| (((1 << 94) / u128::from(p)) >> shift) as u32))
        };
        Self {
            reciprocals: batches.iter().map(|batch| reciprocal(&batch.0)).collect(),
            batches: batches.iter().map(|batch| batch.0).collect(),
            groups,
            levels,
            inverses: inverses.as_chunks().0.to_vec(),
        }
    }

    fn modulus(&self) -> &BigInt {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The least integer multiple of a column that starts with 1, given for each batch; or `None`
    /// if that needs more primes.
    #[inline(always)]
    pub fn lift(&self, columns: &[&[Residues]]) -> Option<Integers> {
        let count = columns.first()?.len();
        let (mut factors, mut shares) = (self.inverses.clone(), self.inverses.clone());
        let mut digits = vec![0; self.groups[0].digit_count()];
        // The last entries are the longest, so a column that cannot be lifted fails at once.
        for index in (0..count).rev() {
            let (nearest, is_small) = self.locate(columns, index, &factors, &mut shares);
            if !is_small {
                self.combine(&shares, nearest, &mut digits);
                let more = to_digits(&rational::denominator(
                    from_digits(&digits),
                    self.modulus(),
                    MARGIN.into(),
                )?);
                for (factor, moduli) in factors.iter_mut().zip(&self.batches) {
                    *factor = moduli.multiply(factor, &moduli.residue(&more));
                }
            }
        }
        let mut integers = Integers::default();
        for index in 0..count {
            let (nearest, is_small) = self.locate(columns, index, &factors, &mut shares);
            if !is_small {
                return None;
            }
            self.combine(&shares, nearest, &mut digits);
            integers.push(&digits);
        }
        integers.shrink_to_fit();
        Some(integers)
    }

    /// Sets `shares` to the y_i of an entry times the denominator so far. Gives q, and whether the
    /// integer is small enough to believe.
    #[inline(always)]
    fn locate(
        &self,
        columns: &[&[Residues]],
        index: usize,
        factors: &[Residues],
        shares: &mut [Residues],
    ) -> (i64, bool) {
        // Σ y_i/p_i, as its fraction to 64 bits and as a whole to 32 bits after the point.
        let (mut fraction, mut whole) = ([0u64; LANES], [0u64; LANES]);
        for (batch, share) in shares.iter_mut().enumerate() {
            let y = self.batches[batch].multiply(&columns[batch][index], &factors[batch]);
            let [upper, lower] = &self.reciprocals[batch];
            for lane in 0..LANES {
                let high = u64::from(y[lane]) * u64::from(upper[lane]);
                let low = u64::from(y[lane]) * u64::from(lower[lane]);
                fraction[lane] = fraction[lane].wrapping_add(high << 2).wrapping_add(low >> 30);
                whole[lane] = whole[lane].wrapping_add(high >> 30);
            }
            *share = y;
        }
        let [fraction, whole] =
            [fraction, whole].map(|sums| sums.into_iter().fold(0, u64::wrapping_add));
        (((whole + (1 << 31)) >> 32) as i64, (fraction as i64).unsigned_abs() < 1 << (64 - MARGIN))
    }

    /// Sets `digits` to those of Σ y_i·M/p_i − q·M, each with the sign of the whole.
    #[inline(always)]
    fn combine(&self, shares: &[Residues], nearest: i64, digits: &mut Vec<i64>) {
        if let [group] = &self.groups[..] {
            return group.combine(shares, nearest, digits);
        }
        let mut sums = Vec::new();
        for (group, shares) in self.groups.iter().zip(shares.chunks(BATCHES_PER_GROUP)) {
            sums.push(group.sum(shares));
        }
        for moduli in &self.levels[..self.levels.len() - 1] {
            let join = |two: (&[BigInt], &[BigInt])| match two {
                ([a, b], [of_a, of_b]) => a * of_b + b * of_a,
                (lone, _) => lone[0].clone(),
            };
            sums = sums.chunks(2).zip(moduli.chunks(2)).map(join).collect();
        }
        *digits = to_digits(&(&sums[0] - self.modulus() * nearest));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lift::draw_batch;
    use crate::primes::Primes;

    #[test]
    fn lifts_fractions_from_any_number_of_groups_with_lanes_left_out() {
        let mut primes = Primes::new(Some(1), &[]);
        for count in [1, 64, 65, 128, 3 * 64 + 1, 5 * 64] {
            let mut batch = |number: usize| {
                let used = std::array::from_fn(|lane| lane != number % 11);
                (Moduli::new(draw_batch(&mut primes)), used)
            };
            let batches: Vec<Batch> = (0..count).map(&mut batch).collect();
            let power = |base: i32, share: u32| BigInt::from(base).pow(share * count as u32);
            let integers = [power(3, 20), -power(7, 20), BigInt::ZERO, 1.into(), power(5, 30)];
            let fractions = |(moduli, _): &Batch| {
                let residues = integers.each_ref().map(|value| moduli.residue(&to_digits(value)));
                residues.map(|value| moduli.multiply(&value, &moduli.inverse(&residues[0])))
            };
            let columns: Vec<_> = batches.iter().map(fractions).collect();
            let columns: Vec<_> = columns.iter().map(|column| &column[..]).collect();
            let lifted = Remainders::new(&batches).lift(&columns).unwrap();
            assert!(lifted.values().eq(integers), "{count} batches");
        }
    }
}
