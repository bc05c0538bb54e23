//! Adds products of integers to a cell, with no carries: place k gains Σ a_i·b_j over i + j = k.

/// So many products are summed in registers before a place is touched. More would not fit there.
const BLOCK: usize = 6;

#[inline(always)]
pub fn multiply_add(cell: &mut [i128], a: &[i64], b: &[i64]) {
    for (shift, &a) in a.iter().enumerate() {
        for (place, &b) in cell[shift..shift + b.len()].iter_mut().zip(b) {
            *place += i128::from(a) * i128::from(b);
        }
    }
}

/// An integer of many digits that is to multiply many others.
pub struct LongFactor {
    /// Its digits, between two runs of `BLOCK` zeros.
    padded: Vec<i64>,
}

impl LongFactor {
    pub fn new(digits: &[i64]) -> Self {
        Self { padded: [&[0; BLOCK], digits, &[0; BLOCK]].concat() }
    }

    /// Does what [`multiply_add`] does, a block of the other's digits at a time.
    pub fn multiply_add(&self, cell: &mut [i128], other: &[i64]) {
        for (number, block) in other.chunks(BLOCK).enumerate() {
            let cell = &mut cell[number * BLOCK..];
            match *block {
                [a] => self.add_block(cell, [a]),
                [a, b] => self.add_block(cell, [a, b]),
                [a, b, c] => self.add_block(cell, [a, b, c]),
                [a, b, c, d] => self.add_block(cell, [a, b, c, d]),
                [a, b, c, d, e] => self.add_block(cell, [a, b, c, d, e]),
                _ => self.add_block::<BLOCK>(cell, std::array::from_fn(|j| block[j])),
            }
        }
    }

    #[inline(always)]
    fn add_block<const N: usize>(&self, cell: &mut [i128], block: [i64; N]) {
        // With N − 1 zeros left on each side, window k holds the digits k − N + 1 to k.
        let spare = BLOCK - (N - 1);
        let windows = self.padded[spare..self.padded.len() - spare].windows(N);
        for (place, window) in cell[..windows.len()].iter_mut().zip(windows) {
            let product = |j: usize| i128::from(window[N - 1 - j]) * i128::from(block[j]);
            *place += (0..N).map(product).sum::<i128>();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_give_the_places_of_the_schoolbook_product() {
        let digits: Vec<i64> =
            (1..=40).map(|n| ((1 << 48) - n * n) * (n % 3 - 1) + n % 2).collect();
        for (long, other) in (1..=20).flat_map(|long| (1..=20).map(move |other| (long, other))) {
            let mut expected = vec![5; long + other - 1];
            let mut found = expected.clone();
            multiply_add(&mut expected, &digits[..long], &digits[40 - other..]);
            LongFactor::new(&digits[..long]).multiply_add(&mut found, &digits[40 - other..]);
            assert_eq!(found, expected, "{long} by {other} digits");
        }
    }
}
