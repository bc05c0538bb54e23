//! Sums of rows of eight numbers, each row times a scalar, for several lists of scalars at once.
//!
//! This is the inner loop of Chinese remaindering. The compiler's own vector code for it took nearly
//! three times as long.

use super::LANES;
use super::kernel::{Instructions, Kernel};

/// The numbers in a row. Their sums fill the widest vector register.
pub const ROW: usize = 8;

type Scalars<const LISTS: usize> = [[u32; LANES]; LISTS];
type Rows = [[u32; ROW]; LANES];

impl Kernel {
    /// For each list, the sum over batches and lanes of its scalar times the row, modulo 2^64.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn dot<const LISTS: usize>(
        self,
        scalars: &[Scalars<LISTS>],
        rows: &[Rows],
    ) -> [[u64; ROW]; LISTS] {
        match self.instructions() {
            Instructions::Portable => portable(scalars, rows),
            // SAFETY: a kernel has these instructions only where the processor has the feature.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { x86::avx2(scalars, rows) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { x86::avx512(scalars, rows) },
        }
    }
}

fn portable<const LISTS: usize>(scalars: &[Scalars<LISTS>], rows: &[Rows]) -> [[u64; ROW]; LISTS] {
    let mut sums = [[0u64; ROW]; LISTS];
    for (scalars, rows) in scalars.iter().zip(rows) {
        for (sums, scalars) in sums.iter_mut().zip(scalars) {
            for (&scalar, row) in scalars.iter().zip(rows) {
                let product = |i: usize| u64::from(scalar) * u64::from(row[i]);
                *sums = std::array::from_fn(|i| sums[i].wrapping_add(product(i)));
            }
        }
        // Storing the sums side by side is what leads the compiler to use vector registers.
        std::hint::black_box(&mut sums);
    }
    sums
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86 {
    use super::{ROW, Rows, Scalars};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn avx2<const LISTS: usize>(
        scalars: &[Scalars<LISTS>],
        rows: &[Rows],
    ) -> [[u64; ROW]; LISTS] {
        let mut sums = [[_mm256_setzero_si256(); 2]; LISTS];
        for (scalars, rows) in scalars.iter().zip(rows) {
            for (lane, &row) in rows.iter().enumerate() {
                // SAFETY: the sizes agree, and any bits make a vector.
                let [low, high] = unsafe { transmute::<[u32; ROW], [__m128i; 2]>(row) };
                let halves = [_mm256_cvtepu32_epi64(low), _mm256_cvtepu32_epi64(high)];
                for (sums, scalars) in sums.iter_mut().zip(scalars) {
                    let scalar = _mm256_set1_epi32(scalars[lane] as i32);
                    for (sum, half) in sums.iter_mut().zip(halves) {
                        *sum = _mm256_add_epi64(*sum, _mm256_mul_epu32(half, scalar));
                    }
                }
            }
        }
        // SAFETY: the sizes agree, and any bits make an integer.
        sums.map(|sum| unsafe { transmute::<[__m256i; 2], [u64; ROW]>(sum) })
    }

    #[inline]
    #[target_feature(enable = "avx2,avx512f,avx512vl")]
    pub fn avx512<const LISTS: usize>(
        scalars: &[Scalars<LISTS>],
        rows: &[Rows],
    ) -> [[u64; ROW]; LISTS] {
        let mut sums = [_mm512_setzero_si512(); LISTS];
        for (scalars, rows) in scalars.iter().zip(rows) {
            for (lane, &row) in rows.iter().enumerate() {
                // SAFETY: the sizes agree, and any bits make a vector.
                let row = _mm512_cvtepu32_epi64(unsafe { transmute::<[u32; ROW], __m256i>(row) });
                for (sum, scalars) in sums.iter_mut().zip(scalars) {
                    let scalar = _mm512_set1_epi32(scalars[lane] as i32);
                    *sum = _mm512_add_epi64(*sum, _mm512_mul_epu32(row, scalar));
                }
            }
        }
        // SAFETY: the sizes agree, and any bits make an integer.
        sums.map(|sum| unsafe { transmute::<__m512i, [u64; ROW]>(sum) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::array::from_fn;

    #[test]
    fn every_kernel_gives_the_sums_of_the_definition() {
        let mut random = fastrand::Rng::with_seed(4);
        let scalars: [Scalars<3>; 5] = from_fn(|_| from_fn(|_| from_fn(|_| random.u32(..))));
        let rows: [Rows; 5] = from_fn(|_| from_fn(|_| from_fn(|_| random.u32(..1 << 24))));
        let sum = |list: usize, place: usize| {
            let terms = (0..5).flat_map(|batch| (0..LANES).map(move |lane| (batch, lane)));
            let product = |(batch, lane): (usize, usize)| {
                u64::from(scalars[batch][list][lane]) * u64::from(rows[batch][lane][place])
            };
            terms.map(product).sum::<u64>()
        };
        let expected: [[u64; ROW]; 3] = from_fn(|list| from_fn(|place| sum(list, place)));
        for kernel in Kernel::available() {
            assert_eq!(kernel.dot(&scalars, &rows), expected, "{kernel:?}");
        }
    }
}
