//! Normal forms built a letter at a time, and remembered.
//!
//! The table holds the normal form of a normal word with one letter put at either end. For a normal
//! y·u and a reducible u·x, that of y·u·x is y times that of u·x. So each entry is one product of a
//! vector and the table, and in a finite-dimensional algebra the dimension bounds their number.

use super::End;
use crate::algebra::words::{Edges, Monomial, NONE, ROOT};
use crate::engine::search::kernel::{NodeId, Rules};
use crate::engine::search::rewriting::{Item, Rewriting};
use sigcert_format::Letter;

/// With longer entries than this on average, the kernel has been seen to be faster.
const MOST_TERMS_PER_ENTRY: usize = 64;
/// A small table costs little, however long its entries are.
const FREE_TERMS: usize = 1 << 20;
/// A third of what a run with no bound may use by default.
const MOST_BYTES: usize = 1300 << 20;
/// A word is extended by few of so many letters.
const MOST_DENSE_LABELS: usize = 32;
/// What a word or an entry costs, against a product's 1: mostly waits for memory.
const ENTRY_WORK: u64 = 24;
/// Entries nest at least once for each letter of a word.
const STACK_RESERVE: usize = 64 << 10;
const STACK_GROWTH: usize = 2 << 20;

/// A product below this is a normal word. The others are entries, numbered from here.
const FIRST_ENTRY: u32 = 1 << 31;
const EMPTY_WORD: u32 = 0;

/// Normal words, each with its nonzero coefficient.
pub type Vector = Vec<(u32, u64)>;

#[derive(Clone, Copy)]
struct NormalWord {
    without_last: u32,
    without_first: u32,
    first: Letter,
    last: Letter,
    /// Where the automaton of the leading words is after it.
    state: u32,
    degree: u64,
}

pub struct Table {
    words: Vec<NormalWord>,
    /// For a word, and a letter with an end, their product.
    products: Edges,
    /// Entry `i` is `starts[i]..starts[i + 1]` of the two lists after it.
    starts: Vec<usize>,
    entry_words: Vec<u32>,
    entry_values: Vec<u64>,
    /// A sum for each word, which is zero between uses.
    sums: Vec<u128>,
    work: u64,
}

impl Table {
    pub fn new(rewriting: &Rewriting<impl Monomial>) -> Self {
        let mut products =
            Edges::new(2 * rewriting.setting.task.alphabet.size(), MOST_DENSE_LABELS);
        products.grow(1);
        let empty = NormalWord {
            without_last: EMPTY_WORD,
            without_first: EMPTY_WORD,
            first: 0,
            last: 0,
            state: ROOT,
            degree: 0,
        };
        Self {
            words: vec![empty],
            products,
            starts: vec![0],
            entry_words: Vec::new(),
            entry_values: Vec::new(),
            sums: vec![0],
            work: 0,
        }
    }

    /// Forgets the products that new rules of this degree or more can have changed.
    pub fn forget(&mut self, rewriting: &Rewriting<impl Monomial>, least_degree: u64) {
        let alphabet = &rewriting.setting.task.alphabet;
        let is_kept = |word: &NormalWord| word.degree + 1 < least_degree;
        let kept = self.words.iter().filter(|word| is_kept(word)).count();
        rewriting.nodes().count_work(self.words.len() as u64);
        // A word whose product with a light letter stays must not get a second number, so with
        // weights it is simpler to start again. So it is where little would be kept.
        if !alphabet.is_by_length() || 8 * kept < self.words.len() {
            *self = Self::new(rewriting);
            return;
        }
        self.products.retain(|word| is_kept(&self.words[word as usize]));
        for index in 1..self.words.len() {
            let NormalWord { without_last, last, .. } = self.words[index];
            self.words[index].state =
                rewriting.leads.step(self.words[without_last as usize].state, last);
        }
    }

    /// The normal form of an item, or `None` if the table is not worth going on with.
    pub fn remainder<W: Monomial>(
        &mut self,
        rewriting: &Rewriting<W>,
        item: Item,
    ) -> Option<Vector> {
        if rewriting.leads.ends_in_match(ROOT) {
            return Some(Vector::new());
        }
        let mut filler = Filler { table: self, rewriting };
        let remainder = filler.of_item(item);
        rewriting.nodes().count_work(std::mem::take(&mut self.work));
        remainder
    }

    pub fn bytes(&self) -> usize {
        let per_word = size_of::<NormalWord>() + size_of::<u128>();
        let per_term = size_of::<u32>() + size_of::<u64>();
        self.products.bytes() + self.words.len() * per_word + self.entry_words.len() * per_term
    }

    fn is_overgrown(&self) -> bool {
        let most_terms = FREE_TERMS + MOST_TERMS_PER_ENTRY * self.starts.len();
        self.bytes() > MOST_BYTES || self.entry_words.len() > most_terms
    }

    /// The terms of a product.
    #[inline(always)]
    fn row<'t>(&'t self, product: &'t u32) -> (&'t [u32], &'t [u64]) {
        let Some(entry) = product.checked_sub(FIRST_ENTRY) else {
            return (std::slice::from_ref(product), &[1]);
        };
        let range = self.starts[entry as usize]..self.starts[entry as usize + 1];
        (&self.entry_words[range.clone()], &self.entry_values[range])
    }

    fn vector(&self, product: u32) -> Vector {
        let (words, values) = self.row(&product);
        words.iter().copied().zip(values.iter().copied()).collect()
    }

    /// The sum of products, each with its coefficient.
    fn combine(&mut self, terms: &[(u32, u64)], prime: u64) -> Vector {
        // A product is below 2^124, so a sum stays in range if this is taken off at 2^127.
        let multiple = u128::from(prime) << (u128::from(prime).leading_zeros() - 1);
        let mut sums = std::mem::take(&mut self.sums);
        let mut result = Vector::new();
        for (product, multiplier) in terms {
            let (words, values) = self.row(product);
            let count = words.len() as u64;
            for (&word, &value) in words.iter().zip(values) {
                let sum = &mut sums[word as usize];
                if *sum == 0 {
                    result.push((word, 0));
                }
                *sum += u128::from(*multiplier) * u128::from(value);
                *sum -= if *sum >> 127 == 1 { multiple } else { 0 };
            }
            self.work += 1 + count;
        }
        result.retain_mut(|(word, value)| {
            *value = (std::mem::take(&mut sums[*word as usize]) % u128::from(prime)) as u64;
            *value != 0
        });
        self.sums = sums;
        result
    }

    fn add_entry(&mut self, vector: &[(u32, u64)]) -> u32 {
        self.entry_words.extend(vector.iter().map(|term| term.0));
        self.entry_values.extend(vector.iter().map(|term| term.1));
        self.starts.push(self.entry_words.len());
        FIRST_ENTRY + (self.starts.len() - 2) as u32
    }
}

/// A table with the rules that it is filled by. `None` means giving up.
struct Filler<'a, W> {
    table: &'a mut Table,
    rewriting: &'a Rewriting<'a, W>,
}

impl<W: Monomial> Filler<'_, W> {
    fn prime(&self) -> u64 {
        self.rewriting.setting.field.prime
    }

    fn of_item(&mut self, item: Item) -> Option<Vector> {
        let overlap = match item {
            Item::Member(node) => return self.of_terms(node, 0),
            Item::Overlap(overlap) => overlap,
        };
        let (left, right) = self.rewriting.margins(overlap);
        let mut first = self.of_lead(overlap.first)?;
        for &letter in right {
            first = self.multiply(first, End::Right, letter)?;
        }
        let mut second = self.of_lead(overlap.second)?;
        for &letter in left.iter().rev() {
            second = self.multiply(second, End::Left, letter)?;
        }
        first.extend(second.into_iter().map(|(word, value)| (word, self.prime() - value)));
        Some(self.table.combine(&first, self.prime()))
    }

    fn of_lead(&mut self, rule: u32) -> Option<Vector> {
        self.of_word(&self.rewriting.rules[rule as usize].lead)
    }

    fn of_word(&mut self, mut letters: &[Letter]) -> Option<Vector> {
        let mut product = EMPTY_WORD;
        while product < FIRST_ENTRY
            && let Some(&letter) = letters.split_off_first()
        {
            product = self.product(product, End::Right, letter)?;
        }
        let vector = self.table.vector(product);
        letters.iter().try_fold(vector, |vector, &letter| self.multiply(vector, End::Right, letter))
    }

    /// The normal form of a node without its first `skipped` terms.
    fn of_terms(&mut self, node: NodeId, skipped: usize) -> Option<Vector> {
        let setting = self.rewriting.setting;
        let node = self.rewriting.nodes().get(node);
        let mut terms = Vector::new();
        let mut letters = Vec::new();
        for (word, &coefficient) in node.words.iter().zip(&node.values).skip(skipped) {
            word.spell(&setting.task.alphabet, &mut letters);
            self.table.work += letters.len() as u64;
            let vector = self.of_word(&letters)?.into_iter();
            terms.extend(
                vector.map(|(word, value)| (word, setting.field.multiply(value, coefficient))),
            );
        }
        Some(self.table.combine(&terms, self.prime()))
    }

    fn multiply(&mut self, mut vector: Vector, end: End, letter: Letter) -> Option<Vector> {
        for term in &mut vector {
            term.0 = self.product(term.0, end, letter)?;
        }
        Some(self.table.combine(&vector, self.prime()))
    }

    #[inline(always)]
    fn product(&mut self, word: u32, end: End, letter: Letter) -> Option<u32> {
        let label = 2 * u32::from(letter) + end as u32;
        let mut product = self.table.products.get(word, label);
        if product == NONE {
            product =
                stacker::maybe_grow(STACK_RESERVE, STACK_GROWTH, || self.fill(word, end, letter))?;
            self.table.products.set(word, label, product);
        }
        Some(product)
    }

    fn fill(&mut self, word: u32, end: End, letter: Letter) -> Option<u32> {
        let setting = self.rewriting.setting;
        if self.table.is_overgrown() || self.table.work > setting.budget || setting.poll().is_err()
        {
            return None;
        }
        self.table.work += ENTRY_WORK;
        let own = self.table.words[word as usize];
        match end {
            _ if word == EMPTY_WORD && end == End::Left => self.product(word, End::Right, letter),
            _ if word == EMPTY_WORD => self.append(word, letter, EMPTY_WORD),
            End::Left => match self.product(own.without_last, End::Left, letter)? {
                inner @ ..FIRST_ENTRY => self.product(inner, End::Right, own.last),
                entry => self.extend_entry(entry, End::Right, own.last),
            },
            End::Right => match self.product(own.without_first, End::Right, letter)? {
                inner @ ..FIRST_ENTRY => self.append(word, letter, inner),
                entry => self.extend_entry(entry, End::Left, own.first),
            },
        }
    }

    fn extend_entry(&mut self, entry: u32, end: End, letter: Letter) -> Option<u32> {
        let vector = self.multiply(self.table.vector(entry), end, letter)?;
        Some(self.table.add_entry(&vector))
    }

    /// A word whose proper subwords are normal is a leading word, or else a new normal word.
    fn append(&mut self, word: u32, last: Letter, without_first: u32) -> Option<u32> {
        let Rewriting { leads, rules, setting, .. } = self.rewriting;
        let own = self.table.words[word as usize];
        let state = leads.step(own.state, last);
        if let Some(rule) = leads.ending(state) {
            let mut tail = self.of_terms(rules[rule as usize].node, 1)?;
            tail.iter_mut().for_each(|term| term.1 = self.prime() - term.1);
            return Some(self.table.add_entry(&tail));
        }
        let first = if word == EMPTY_WORD { last } else { own.first };
        let degree = own.degree + setting.task.alphabet.weight(last);
        let table = &mut *self.table;
        table.words.push(NormalWord {
            without_last: word,
            without_first,
            first,
            last,
            state,
            degree,
        });
        table.sums.push(0);
        table.products.grow(table.words.len());
        Some(table.words.len() as u32 - 1)
    }
}
