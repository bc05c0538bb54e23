//! The normal words of an algebra, a one-sided ideal or a module, spelled out.

use crate::algebra::{Algebra, Element, lead, position};
use crate::field::Field;
use sigcert_format::{Letter, Side, Word};

/// Normal words are counted one by one, up to this many.
pub const MOST_WORDS: usize = 3000;

/// Words are read away from the tag or the module's generator, so that each prefix of a normal word
/// is normal.
pub struct NormalWords {
    pub leads: Vec<Word>,
    /// Those of degree 0.
    pub starts: Vec<Word>,
    /// Of the letters that may follow.
    pub weights: Vec<u32>,
}

impl NormalWords {
    /// Panics if a relation or an element belongs neither to the algebra nor to the module.
    pub fn new<F: Field>(algebra: &Algebra<F>, basis: &[Element<F>]) -> Self {
        let problem = &algebra.problem;
        let module = algebra.structure.module;
        let side = module.map_or(problem.side, |module| module.side);
        let read = |word: &[Letter]| match side {
            Side::Left => word.iter().rev().copied().collect(),
            _ => word.to_vec(),
        };
        let mut weights = problem.weights.clone();
        let mut starts = vec![problem.tagged(&[])];
        if let Some(module) = module {
            assert!(problem.side == Side::TwoSided && side != Side::TwoSided);
            let own = weights.split_off(weights.len() - module.rank as usize);
            assert!(!own.is_empty() && own.iter().all(|&weight| weight == 1));
            let first = weights.len() as Letter;
            starts = (first..).take(own.len()).map(|letter| vec![letter]).collect();
            let places =
                |word: Word| Vec::from_iter((0..word.len()).filter(|&at| word[at] >= first));
            for element in algebra.generators.iter().chain(basis) {
                let all_at = |at: &[usize]| element.keys().all(|key| places(read(&key.1)) == at);
                assert!(all_at(&[]) || all_at(&[0]));
            }
        }
        let leads: Vec<_> = basis.iter().map(|g| read(lead(g))).collect();
        starts.retain(|start| avoids(&leads, start));
        Self { leads, starts, weights }
    }

    /// The normal words with one more letter, each with the weight of that letter.
    pub fn longer(&self, word: &[Letter]) -> Vec<(Word, u64)> {
        let letters = (0..).zip(&self.weights);
        let longer = letters.map(|(letter, &weight)| ([word, &[letter]].concat(), weight.into()));
        longer.filter(|(word, _)| avoids(&self.leads, word)).collect()
    }

    /// All of them, as they are read, unless they are too many.
    pub fn all(&self) -> Option<Vec<Word>> {
        let mut words = self.starts.clone();
        let mut done = 0;
        while let Some(word) = words.get(done) {
            (done < MOST_WORDS).then_some(())?;
            words.extend(self.longer(word).into_iter().map(|longer| longer.0));
            done += 1;
        }
        Some(words)
    }

    /// The degree of each normal word up to a degree, unless they are too many.
    pub fn degrees(&self, top: u64) -> Option<Vec<u64>> {
        let mut open: Vec<_> = self.starts.iter().map(|start| (start.clone(), 0)).collect();
        let mut degrees = Vec::new();
        while let Some((word, degree)) = open.pop() {
            degrees.push(degree);
            (degrees.len() <= MOST_WORDS).then_some(())?;
            let longer =
                self.longer(&word).into_iter().map(|(word, weight)| (word, degree + weight));
            open.extend(longer.filter(|longer| longer.1 <= top));
        }
        Some(degrees)
    }
}

fn avoids(leads: &[Word], word: &[Letter]) -> bool {
    leads.iter().all(|lead| position(lead, word).is_none())
}
