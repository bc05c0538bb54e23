//! The wreath order, as a list of numbers for each word.

use sigcert_format::Letter;
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub type Ranking = SmallVec<[u64; 2]>;

/// Each letter's rank, where 0 is the highest level, and its weight; or nothing under another
/// order. A word carries this, and it plays no part in comparing words.
#[derive(Clone, Debug, Default)]
pub struct Levels(Option<Arc<Vec<(usize, u64)>>>);

impl Levels {
    pub fn new(ranks: &[usize], weights: &[u64]) -> Self {
        Self(Some(Arc::new(ranks.iter().copied().zip(weights.iter().copied()).collect())))
    }

    pub fn are_set(&self) -> bool {
        self.0.is_some()
    }

    /// Under a wreath order, what words compare by.
    #[inline]
    pub fn ranking(&self, word: &[Letter]) -> Option<Ranking> {
        let of_letter = self.0.as_ref()?;
        let rank = |letter: Letter| of_letter[usize::from(letter)].0;
        let mut ranking = Ranking::new();
        let mut open: SmallVec<[&[Letter]; 16]> = smallvec::smallvec![word];
        while let Some(piece) = open.pop() {
            let Some(highest) = piece.iter().copied().map(rank).min() else {
                ranking.push(0);
                continue;
            };
            // The level and the degree on it share a number, which has room for 2^16 letters of any weight.
            let head = ranking.len();
            ranking.push(((u16::MAX as usize - highest) as u64) << 48);
            for &letter in piece.iter().filter(|&&letter| rank(letter) == highest) {
                ranking[head] += of_letter[usize::from(letter)].1;
                ranking.push(letter.into());
            }
            open.extend(piece.rsplit(|&letter| rank(letter) == highest));
        }
        Some(ranking)
    }

    /// Compares two words as their rankings would, without making those.
    pub fn compare<'w>(&self, mut u: &'w [Letter], mut v: &'w [Letter]) -> Option<Ordering> {
        let of_letter = self.0.as_ref()?;
        let rank = |letter: &Letter| of_letter[usize::from(*letter)].0;
        let weight = |letter: &Letter| of_letter[usize::from(*letter)].1;
        let shared = u.iter().zip(v).take_while(|(x, y)| x == y).count();
        (u, v) = (&u[shared..], &v[shared..]);
        // The words now start differently, so if they agree on a level, their first pieces differ.
        while let Some(highest) = u.iter().chain(v).map(rank).min() {
            let is_highest = |letter: &&Letter| rank(letter) == highest;
            let [top_u, top_v] = [u, v].map(|word| word.iter().filter(is_highest));
            let [degree_u, degree_v] =
                [&top_u, &top_v].map(|top| top.clone().map(weight).sum::<u64>());
            let order = degree_u.cmp(&degree_v).then_with(|| top_u.cmp(top_v));
            if order.is_ne() {
                return Some(order);
            }
            [u, v] = [u, v].map(|word| &word[..word.iter().take_while(|x| !is_highest(x)).count()]);
        }
        Some(Ordering::Equal)
    }
}

impl PartialEq for Levels {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Levels {}

impl PartialOrd for Levels {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Levels {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl Hash for Levels {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
