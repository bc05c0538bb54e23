//! What a restatement claims. The checker translates the file into it, and the oracle goes back.

use crate::algebra::{Algebra, Element};
use crate::field::Field;
use sigcert_format::{Document, Letter, Polynomial, Query, Restatement, Side, Word};

/// The restated certificate as a file of its own.
pub fn standing_alone(document: &Document) -> Option<Document> {
    let restatement = document.restatement.as_ref()?;
    let mut alone = Document::from(restatement.certificate.clone());
    alone.characteristic = document.characteristic;
    alone.extension = document.extension.clone();
    alone.structure.module = document.structure.module;
    alone.structure.wreath = restatement.wreath;
    Some(alone)
}

/// Panics unless putting each letter's word for it is an isomorphism of the quotients, or one onto
/// the opposite, that takes the restated queries to those that they refute.
pub fn confirm<F: Field>(restatement: &Restatement, algebra: &Algebra<F>, queries: &[Query]) {
    let Restatement { letters, reversed, refutes, certificate, .. } = restatement;
    let (problem, field) = (&certificate.problem, &algebra.field);
    assert_eq!([problem.side, algebra.problem.side], [Side::TwoSided; 2]);
    assert_eq!(letters.len(), problem.variables.len());
    let named = |letter: &Letter| &letters[usize::from(*letter)];
    let back = |word: &Word| -> Word {
        match reversed {
            true => word.iter().rev().flat_map(named).copied().collect(),
            false => word.iter().flat_map(named).copied().collect(),
        }
    };
    let image = |polynomial: &Polynomial| -> Element<F> {
        algebra.element(polynomial.iter().map(|(word, value)| (back(word), field.fraction(value))))
    };
    let is_old = |word: &Word| word.iter().all(|letter| named(letter).len() == 1);

    // The map is onto, and is one to one on the words in the old letters.
    let mut old = Vec::from_iter(letters.iter().filter(|word| word.len() == 1).map(|it| it[0]));
    old.sort_unstable();
    assert!(old.into_iter().eq(0..algebra.problem.variables.len() as Letter));
    // It takes the one ideal into the other, and the relations in the old letters onto the file's.
    let images = problem.generators.iter().map(image);
    assert!(images.into_iter().all(|it| it.is_empty() || algebra.generators.contains(&it)));
    let in_old_letters = problem.generators.iter().filter(|it| it.keys().all(is_old));
    let images = Vec::from_iter(in_old_letters.map(image));
    assert!(algebra.generators.iter().all(|relation| images.contains(relation)));
    // Each other letter is congruent to a word in the old ones.
    for letter in (0..letters.len() as Letter).filter(|letter| named(letter).len() != 1) {
        let defines = |relation: &Polynomial| {
            relation.get(&vec![letter]).is_some_and(|value| field.fraction(value) == field.one())
                && relation.keys().all(|word| *word == [letter] || is_old(word))
                && image(relation).is_empty()
        };
        assert!(problem.generators.iter().any(defines), "letter {letter} is not defined");
    }
    if let Some(module) = algebra.structure.module {
        let first = (algebra.problem.variables.len() - module.rank as usize) as Letter;
        let (own, generators) = letters.split_at(letters.len() - module.rank as usize);
        assert!(!reversed && own.iter().flatten().all(|&letter| letter < first));
        assert!(generators.iter().all(|word| word.len() == 1));
    }

    assert_eq!(refutes.len(), certificate.queries.len());
    for (&position, query) in refutes.iter().zip(&certificate.queries) {
        assert_eq!(query.member, Some(false));
        assert!(image(&query.polynomial) == algebra.stated(&queries[position as usize].polynomial));
    }
}
