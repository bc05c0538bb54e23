//! Reads the rules off a table, by visiting words in the monomial order.
//!
//! The first word to reach a node is normal. A later one whose proper subwords are normal is a
//! leading word. So a complete table gives the reduced basis, under any order.

use super::relations::Relations;
use super::table::{NOWHERE, Node, ROOT, Table};
use crate::algebra::words::{Monomial, NONE, Spelled};
use crate::engine::search::setting::Setting;
use sigcert_format::{Letter, Word};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const EMPTY_WORD: u32 = 0;

#[derive(Clone, Copy)]
struct NormalWord {
    without_last: u32,
    without_first: u32,
    last: Letter,
    node: Node,
}

/// The rules by rising leading word. Each is that word and its normal form, as the table reads them.
/// They end early if the search is stopped.
pub struct TableRules<'a> {
    table: &'a Table,
    setting: Setting<'a>,
    is_mirrored: bool,
    /// Every word of the monoid then counts as normal.
    is_module_alone: bool,
    /// A letter is not used again once it has made a longer word.
    longest: usize,
    /// Rising.
    words: Vec<NormalWord>,
    word_of_node: Vec<u32>,
    /// For each letter, the next word to be multiplied by it. Its products rise as the words do.
    turns: Vec<u32>,
    /// The next product of each letter that has one.
    products: BinaryHeap<Reverse<(Spelled, Letter)>>,
    /// The letters that wait for a new word.
    waiting: Vec<Letter>,
    spelling: Word,
}

impl<'a> TableRules<'a> {
    /// The table's edges lead to living nodes.
    pub fn new(
        setting: Setting<'a>,
        table: &'a Table,
        relations: &Relations,
        longest: usize,
    ) -> Self {
        let mut rules = Self {
            table,
            setting,
            is_mirrored: relations.is_mirrored,
            is_module_alone: relations.is_module_alone,
            longest,
            words: Vec::with_capacity(table.living),
            word_of_node: vec![NONE; table.end() as usize],
            turns: vec![EMPTY_WORD; relations.letters()],
            products: BinaryHeap::new(),
            waiting: (0..relations.letters() as Letter).collect(),
            spelling: Word::new(),
        };
        rules.add(NormalWord { without_last: NONE, without_first: NONE, last: 0, node: ROOT });
        rules
    }

    fn add(&mut self, word: NormalWord) {
        self.word_of_node[word.node as usize] = self.words.len() as u32;
        self.words.push(word);
        std::mem::take(&mut self.waiting).into_iter().for_each(|letter| self.queue(letter));
    }

    /// Finds a letter's next product whose proper subwords are normal.
    fn queue(&mut self, letter: Letter) {
        let mut later = self.turns[usize::from(letter)]..self.words.len() as u32;
        let found = later.find(|&word| self.without_first(word, letter).is_some());
        self.turns[usize::from(letter)] = found.unwrap_or(later.end);
        let Some(word) = found else { return self.waiting.push(letter) };
        let mut spelling = std::mem::take(&mut self.spelling);
        spelling.clear();
        spelling.push(letter);
        spelling.extend(self.backwards(word));
        if spelling.len() > self.longest {
            return;
        } else if !self.is_mirrored {
            spelling.reverse();
        }
        let product = Spelled::new(&self.setting.task.alphabet, &spelling);
        self.products.push(Reverse((product, letter)));
        self.spelling = spelling;
    }

    /// What is left of a product without its first letter, if that is normal and the table has both.
    #[inline]
    fn without_first(&self, word: u32, last: Letter) -> Option<u32> {
        let NormalWord { without_first, node, .. } = self.words[word as usize];
        if self.table.target(node, last) == NOWHERE {
            return None;
        } else if word == EMPTY_WORD || self.is_module_alone {
            return Some(EMPTY_WORD);
        }
        let end = self.table.target(self.words[without_first as usize].node, last);
        let number = self.word_of_node[end as usize];
        let found = self.words.get(number as usize)?;
        (found.without_last == without_first && found.last == last).then_some(number)
    }

    fn backwards(&self, mut word: u32) -> impl Iterator<Item = Letter> {
        std::iter::from_fn(move || {
            let own = (word != EMPTY_WORD).then(|| self.words[word as usize])?;
            word = own.without_last;
            Some(own.last)
        })
    }

    fn spell(&self, word: u32, last: Option<Letter>) -> Word {
        let mut letters: Word = last.into_iter().chain(self.backwards(word)).collect();
        letters.reverse();
        letters
    }
}

impl Iterator for TableRules<'_> {
    type Item = [Word; 2];

    fn next(&mut self) -> Option<[Word; 2]> {
        loop {
            self.setting.poll().ok()?;
            let Reverse((_, last)) = self.products.pop()?;
            let word = self.turns[usize::from(last)];
            let node = self.table.target(self.words[word as usize].node, last);
            let known = self.word_of_node[node as usize];
            if known == NONE {
                let without_first = self.without_first(word, last)?;
                self.add(NormalWord { without_last: word, without_first, last, node });
            }
            self.turns[usize::from(last)] += 1;
            self.queue(last);
            if known != NONE {
                return Some([self.spell(word, Some(last)), self.spell(known, None)]);
            }
        }
    }
}
