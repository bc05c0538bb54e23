//! Another presentation of the same quotient, in which a basis may be finite.

use crate::{Certificate, Word};

/// A certificate for the problem with its variables in another order, with other weights, with
/// added letters that name words, or with every word read from the right.
///
/// It has the field and the module of the document around it. Only its dimension and its
/// non-members carry over to that document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Restatement {
    /// For each of its variables, the word that it names in the variables of the document. Each of
    /// those is named once. An added letter names a longer word.
    pub letters: Vec<Word>,
    /// Every word is read from the right.
    pub reversed: bool,
    /// For each of its queries, the position of the document's query that it restates. They rise.
    pub refutes: Vec<u32>,
    /// Its blocks are the levels of a wreath order.
    pub wreath: bool,
    /// Its generators are those of the document, and then one for each added letter.
    pub certificate: Certificate,
}

impl Restatement {
    /// One that refutes nothing yet.
    pub fn new(letters: Vec<Word>, reversed: bool, wreath: bool, certificate: Certificate) -> Self {
        Self { letters, reversed, refutes: Vec::new(), wreath, certificate }
    }

    /// The name of each added letter, with the word that it names.
    pub fn added(&self) -> impl Iterator<Item = (&String, &Word)> {
        let named = self.certificate.problem.variables.iter().zip(&self.letters);
        named.filter(|(_, word)| word.len() > 1)
    }
}
