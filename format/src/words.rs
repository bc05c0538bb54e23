//! Words, and the table through which a certificate names them.

/// A variable, by its position in the problem's list.
pub type Letter = u16;
/// A product of variables. The empty word is 1.
pub type Word = Vec<Letter>;
/// A position in a [`WordTable`].
pub type WordId = u32;

/// A list of words in one allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WordTable {
    letters: Vec<Letter>,
    ends: Vec<usize>,
}

impl WordTable {
    /// Appends a word.
    pub fn push(&mut self, word: &[Letter]) {
        self.letters.extend_from_slice(word);
        self.ends.push(self.letters.len());
    }

    /// The number of words.
    pub fn count(&self) -> usize {
        self.ends.len()
    }

    /// The word at a position below [`count`](Self::count). Panics otherwise, as a slice does.
    #[inline]
    pub fn get(&self, id: WordId) -> &[Letter] {
        let start = if id == 0 { 0 } else { self.ends[id as usize - 1] };
        &self.letters[start..self.ends[id as usize]]
    }

    /// The words in order.
    pub fn iter(&self) -> impl Iterator<Item = &[Letter]> {
        (0..self.count()).map(|id| self.get(id as WordId))
    }
}
