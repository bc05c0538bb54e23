//! A multiple of a binomial joins two words, and that of a monomial joins a word to zero. So the
//! best derivation of a binomial from a pool of these is a shortest path.

use super::super::work::Work;
use super::incidence::Incidence;
use super::pool::Pool;
use std::collections::{BTreeMap, VecDeque};

const ENTRIES_PER_UNIT: usize = 6;
const UNREACHED: u32 = u32::MAX;

/// The columns and multipliers of a shortest path, drawn at random.
pub fn shortest(
    pool: &Pool,
    random: &mut fastrand::Rng,
    work: &mut Work,
) -> Option<Vec<(u32, u64)>> {
    work.spend(pool.entry_count() / ENTRIES_PER_UNIT);
    let graph = Graph::new(pool);
    let (from, to) = match Vec::from_iter(pool.target_terms())[..] {
        [] => return Some(Vec::new()),
        [(only, _)] => (only, graph.zero()),
        [(from, _), (to, _)] => (from, to),
        _ => return None,
    };
    let distances = graph.distances(to, from);
    let mut path = Vec::new();
    let mut word = from;
    while word != to {
        let is_nearer = |&column: &u32| {
            distances[graph.across(column, word) as usize] < distances[word as usize]
        };
        let nearer = Vec::from_iter(graph.incidence.at(word).iter().copied().filter(is_nearer));
        let column = random.choice(nearer)?;
        path.push(column);
        word = graph.across(column, word);
    }
    multipliers(pool, &path)
}

struct Graph<'a> {
    pool: &'a Pool<'a>,
    incidence: Incidence,
}

impl<'a> Graph<'a> {
    fn new(pool: &'a Pool) -> Self {
        let columns = 0..pool.column_count() as u32;
        let pairs =
            || columns.clone().flat_map(|column| ends(pool, column).map(|word| (word, column)));
        Self { pool, incidence: Incidence::new(pool.word_count() + 1, pairs) }
    }

    fn zero(&self) -> u32 {
        self.pool.word_count() as u32
    }

    fn across(&self, column: u32, word: u32) -> u32 {
        let [one, other] = ends(self.pool, column);
        if word == one { other } else { one }
    }

    /// From one word, as far as another.
    fn distances(&self, from: u32, until: u32) -> Vec<u32> {
        let mut distances = vec![UNREACHED; self.pool.word_count() + 1];
        distances[from as usize] = 0;
        let mut queue = VecDeque::from([from]);
        while let Some(word) = queue.pop_front().filter(|&word| word != until) {
            for &column in self.incidence.at(word) {
                let next = self.across(column, word);
                if distances[next as usize] == UNREACHED {
                    distances[next as usize] = distances[word as usize] + 1;
                    queue.push_back(next);
                }
            }
        }
        distances
    }
}

/// Zero is numbered after the words.
fn ends(pool: &Pool, column: u32) -> [u32; 2] {
    let words = pool.words_of(column);
    [words[0], words.get(1).copied().unwrap_or(pool.word_count() as u32)]
}

/// Each column cancels what is left at its word. A path through zero is walked from both of its ends.
/// With coefficients in the relations, a path may lead to another multiple of the last word.
fn multipliers(pool: &Pool, path: &[u32]) -> Option<Vec<(u32, u64)>> {
    let image = &pool.relations.image;
    let to_zero = path.iter().position(|&column| pool.words_of(column).len() == 1);
    let (forwards, backwards) = path.split_at(to_zero.map_or(path.len(), |last| last + 1));
    let mut rest = BTreeMap::from_iter(pool.target_terms());
    let mut found = Vec::new();
    for &column in forwards.iter().chain(backwards.iter().rev()) {
        let left_at = |(word, value)| Some((*rest.get(&word)?, value));
        let (left, value) = pool.entries_of(column).find_map(left_at)?;
        let multiplier = image.product(left, image.inverse(value));
        for (word, value) in pool.entries_of(column) {
            let left = image.less_product(rest.remove(&word).unwrap_or(0), multiplier, value);
            rest.extend((left != 0).then_some((word, left)));
        }
        found.push((column, multiplier));
    }
    rest.is_empty().then_some(found)
}
