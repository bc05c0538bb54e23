//! The multiples that one attempt chooses from. They are grown outwards from some words: a word is
//! *opened* by adding each multiple that has it, and these bring further words.

use super::super::fingerprint::Fingerprint;
use super::super::relations::{Relations, Term};
use super::super::sum::Product;
use super::super::work::Work;
use super::plan::{COST_OF_STEP, Plan};
use foldhash::{HashMap, HashSet};
use sigcert_format::{Letter, Word};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// These two keep a pool to about 150 MB.
const MOST_ENTRIES: usize = 2_000_000;
const MOST_LETTERS: usize = 16_000_000;
/// Taking a word from the frontier and spelling it.
const WORK_TO_OPEN: usize = 4;

#[derive(Clone)]
enum Spelling {
    Letters(Range<u32>),
    /// The word of the entry at this place in a column. Most words are never opened, or spelled.
    Entry {
        column: u32,
        place: u32,
    },
}

/// The multiple in which a term of a generator becomes a word, by standing at a position of that.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Occurrence {
    word: u32,
    position: u32,
    term: u32,
}

/// A matrix, with a row for each word and a column for each multiple.
pub struct Pool<'a> {
    pub relations: &'a Relations<'a>,
    by_fingerprint: HashMap<u64, u32>,
    spellings: Vec<Spelling>,
    is_open: Vec<bool>,
    letters: Vec<Letter>,
    columns: Vec<Occurrence>,
    /// The words of each column, in the order of its generator's terms.
    entries: Vec<u32>,
    starts: Vec<u32>,
    /// The polynomial to derive, by its coefficients at the first words.
    target: Vec<u64>,
}

impl<'a> Pool<'a> {
    fn new(relations: &'a Relations) -> Self {
        Self {
            relations,
            by_fingerprint: HashMap::default(),
            spellings: Vec::new(),
            is_open: Vec::new(),
            letters: Vec::new(),
            columns: Vec::new(),
            entries: Vec::new(),
            starts: vec![0],
            target: Vec::new(),
        }
    }

    pub fn for_polynomial(
        relations: &'a Relations,
        terms: &[(Word, u64)],
        work: &mut Work,
    ) -> Self {
        let mut pool = Self::new(relations);
        for (word, value) in terms {
            pool.add_to_target(word, *value, work);
        }
        pool
    }

    /// The multiples are the first columns, and their sum is the target.
    pub fn for_sum(relations: &'a Relations, terms: &[(Product, u64)], work: &mut Work) -> Self {
        let mut pool = Self::new(relations);
        for (product, multiplier) in terms {
            let start = pool.entries.len();
            for term in relations.of(product.generator) {
                let value = relations.image.product(*multiplier, term.value);
                let word = pool.add_to_target(&product.around(&term.word), value, work);
                pool.entries.push(word);
            }
            let Some(&word) = pool.entries.get(start) else { continue };
            let term = relations.first_term(product.generator) as u32;
            pool.end_column(Occurrence { word, position: product.left.len() as u32, term });
        }
        pool
    }

    fn add_to_target(&mut self, word: &[Letter], value: u64, work: &mut Work) -> u32 {
        work.spend_on_letters(2 * word.len());
        let next = self.spellings.len() as u32;
        let id = *self.by_fingerprint.entry(Fingerprint::of(word).value).or_insert(next);
        if id == next {
            let spelling = self.store(word);
            self.spellings.push(spelling);
            self.target.push(0);
        }
        let total = &mut self.target[id as usize];
        *total = self.relations.image.modulo.add(*total, value);
        id
    }

    fn store(&mut self, word: &[Letter]) -> Spelling {
        let start = self.letters.len() as u32;
        self.letters.extend_from_slice(word);
        Spelling::Letters(start..self.letters.len() as u32)
    }

    fn end_column(&mut self, occurrence: Occurrence) {
        self.columns.push(occurrence);
        self.starts.push(self.entries.len() as u32);
    }

    pub fn word_count(&self) -> usize {
        self.spellings.len()
    }

    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    pub fn words_of(&self, column: u32) -> &[u32] {
        &self.entries
            [self.starts[column as usize] as usize..self.starts[column as usize + 1] as usize]
    }

    /// Each word of a column, with its coefficient.
    pub fn entries_of(&self, column: u32) -> impl Iterator<Item = (u32, u64)> {
        let terms = self.relations.of(self.term_of(column).generator);
        self.words_of(column).iter().copied().zip(terms.iter().map(|term| term.value))
    }

    pub fn target_terms(&self) -> impl Iterator<Item = (u32, u64)> {
        (0..).zip(self.target.iter().copied()).filter(|term| term.1 != 0)
    }

    fn term_of(&self, column: u32) -> &'a Term {
        &self.relations.terms[self.columns[column as usize].term as usize]
    }

    pub fn product(&self, column: u32) -> Product {
        let Occurrence { word, position, .. } = self.columns[column as usize];
        let term = self.term_of(column);
        let mut left = self.spelled(word);
        let right = left.split_off(left.len().min(position as usize + term.word.len()));
        left.truncate(position as usize);
        Product { generator: term.generator, left, right }
    }

    fn spelled(&self, word: u32) -> Word {
        match self.spellings[word as usize].clone() {
            Spelling::Letters(range) => {
                self.letters[range.start as usize..range.end as usize].to_vec()
            }
            Spelling::Entry { column, place } => {
                let product = self.product(column);
                product.around(&self.relations.of(product.generator)[place as usize].word)
            }
        }
    }

    /// Opens words until the work is spent, the pool is full, or no word is left.
    pub fn grow(&mut self, plan: Plan, random: &mut fastrand::Rng, work: &mut Work) {
        let mut frontier = Frontier {
            plan,
            random,
            waiting: BinaryHeap::new(),
            known: self.columns.iter().copied().collect(),
            starts: Vec::new(),
            ends: Vec::new(),
        };
        for word in 0..self.word_count() as u32 {
            if plan.from_all_words || self.target[word as usize] != 0 {
                let length = self.spelled(word).len() as i32;
                frontier.push(word, plan.cost_of_first_letter.saturating_mul(length));
            }
        }
        self.is_open = vec![false; self.word_count()];
        while !work.is_spent() && !self.is_full() {
            let Some(Reverse((cost, _, word))) = frontier.waiting.pop() else { return };
            if !self.is_open[word as usize] {
                self.open(word, cost, &mut frontier, work);
            }
        }
    }

    fn is_full(&self) -> bool {
        self.entries.len() > MOST_ENTRIES || self.letters.len() > MOST_LETTERS
    }

    fn open(&mut self, word: u32, cost: i32, frontier: &mut Frontier, work: &mut Work) {
        let letters = self.spelled(word);
        work.spend(WORK_TO_OPEN);
        work.spend_on_letters(2 * letters.len());
        self.spellings[word as usize] = self.store(&letters);
        frontier.read(&letters);
        let relations = self.relations;
        relations.each_occurrence(&letters, |term, place| {
            let generator = relations.terms[term].generator;
            work.spend(1);
            if relations.is_binomial(generator) || !frontier.plan.by_paths {
                work.spend(relations.of(generator).len().saturating_sub(2));
                let occurrence =
                    Occurrence { word, position: place.start as u32, term: term as u32 };
                self.add_column(occurrence, cost, frontier);
            }
            !work.is_spent() && !self.is_full()
        });
        self.is_open[word as usize] = true;
    }

    fn add_column(&mut self, occurrence: Occurrence, cost: i32, frontier: &mut Frontier) {
        let own = &self.relations.terms[occurrence.term as usize];
        let first_term = self.relations.first_term(own.generator) as u32;
        let before = frontier.starts[occurrence.position as usize];
        let after = frontier.ends[occurrence.position as usize + own.word.len()];
        let Plan { cost_of_letter, from_all_words, .. } = frontier.plan;
        let column = self.columns.len() as u32;
        let start = self.entries.len();
        let words_before = self.word_count();
        let mut is_repeated = false;
        for (place, term) in (0..).zip(self.relations.of(own.generator)) {
            if first_term + place == occurrence.term {
                self.entries.push(occurrence.word);
                continue;
            }
            let fingerprint = before.before(term.fingerprint.before(after));
            let next = self.spellings.len() as u32;
            let word = *self.by_fingerprint.entry(fingerprint).or_insert(next);
            if word == next {
                self.spellings.push(Spelling::Entry { column, place });
                self.is_open.push(false);
            }
            // An open word has brought all its multiples.
            is_repeated |= self.is_open[word as usize];
            if word == next || !from_all_words && (word as usize) < self.target.len() {
                let gain = term.word.len() as i32 - own.word.len() as i32;
                let added = cost_of_letter.saturating_mul(gain).saturating_add(COST_OF_STEP);
                frontier.push(word, cost.saturating_add(added));
            }
            self.entries.push(word);
        }
        let by_first_term =
            Occurrence { word: self.entries[start], term: first_term, ..occurrence };
        let may_be_known = (by_first_term.word as usize) < self.target.len();
        is_repeated |= may_be_known && frontier.known.contains(&by_first_term);
        let has_new_word = self.word_count() > words_before;
        if is_repeated && !has_new_word {
            self.entries.truncate(start);
        } else {
            self.end_column(occurrence);
        }
    }
}

/// The words that wait to be opened, and what is known of the one at hand.
struct Frontier<'a> {
    plan: Plan,
    random: &'a mut fastrand::Rng,
    /// By cost, and then at random.
    waiting: BinaryHeap<Reverse<(i32, u32, u32)>>,
    /// The columns that were there at the start.
    known: HashSet<Occurrence>,
    /// For each position, the fingerprints of the letters before it, and of those from it on.
    starts: Vec<Fingerprint>,
    ends: Vec<u64>,
}

impl Frontier<'_> {
    fn push(&mut self, word: u32, cost: i32) {
        self.waiting.push(Reverse((cost, self.random.u32(..), word)));
    }

    fn read(&mut self, word: &[Letter]) {
        self.starts.resize(word.len() + 1, Fingerprint::EMPTY);
        for (position, &letter) in word.iter().enumerate() {
            self.starts[position + 1] = self.starts[position].then(Fingerprint::of_letter(letter));
        }
        self.ends.clear();
        self.ends.resize(word.len() + 1, Fingerprint::EMPTY.value);
        for (position, &letter) in word.iter().enumerate().rev() {
            self.ends[position] = Fingerprint::of_letter(letter).before(self.ends[position + 1]);
        }
    }
}
