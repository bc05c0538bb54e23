//! A restatement presents the same quotient, or its opposite, and asks the same queries. Its own
//! certificate is then checked like any other.

use super::module::is_of_algebra;
use super::shape::check_refutes;
use crate::failure::{Checked, Condition::*};
use crate::machinery::Loops;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Letter, Polynomial, Restatement, Side, View, Word};

const PLACE: &str = "the restatement";

/// The document's own certificate is well formed, and so is its field.
pub fn check(view: View, loops: Loops) -> Checked {
    let Some(restatement) = view.restatement else { return Ok(()) };
    let Restatement { refutes, certificate: inner, .. } = restatement;
    let outer = view.certificate;
    check_refutes(outer, refutes, PLACE)?;
    inner.problem.validate().map_err(|error| Statement.at(format!("{PLACE}, {error}")))?;
    let translation = Translation::new(view, restatement)?;

    let own = outer.problem.generators.iter().map(|it| translation.polynomial(it));
    let added = restatement.letters.iter().zip(0..).filter(|(word, _)| word.len() > 1);
    let minus_one = view.characteristic.reduced(-BigRational::one()).unwrap_or_default();
    let definitions = added.map(|(word, letter)| {
        let terms =
            [(vec![letter], BigRational::one()), (translation.word(word), minus_one.clone())];
        Polynomial::from(terms)
    });
    let mut found = inner.problem.generators.iter();
    loops.each(own.chain(definitions).zip(1..), |(expected, number)| {
        let place = || format!("{PLACE}, generator {number}");
        RestatedIdeal.unless(found.next() == Some(&expected), place)
    })?;
    let has_no_more = found.next().is_none() && inner.problem.side == Side::TwoSided;
    RestatedIdeal.unless(has_no_more, || PLACE.into())?;

    Refutes.unless(refutes.len() == inner.queries.len(), || PLACE.into())?;
    loops.each(refutes.iter().zip(&inner.queries), |(&position, query)| {
        let expected = translation.polynomial(&outer.queries[position as usize].polynomial);
        let holds = query.polynomial == expected && query.member == Some(false);
        RestatedQuery.unless(holds, || format!("{PLACE}, of query {}", position + 1))
    })
}

/// From the document's words to those of the restatement.
struct Translation {
    /// The letter that names each variable.
    letters: Vec<Letter>,
    reversed: bool,
}

impl Translation {
    fn new(view: View, restatement: &Restatement) -> Checked<Self> {
        let Restatement { letters: words, reversed, certificate, .. } = restatement;
        let (outer, inner) = (&view.certificate.problem, &certificate.problem);
        let generators = view.structure().generators(outer);
        let place = || PLACE.to_string();
        RestatedLetters.unless(words.len() == inner.variables.len(), place)?;
        let mut letters = vec![None; outer.variables.len()];
        for ((word, name), letter) in words.iter().zip(&inner.variables).zip(0..) {
            let is_declared = word.iter().all(|&own| own < generators.end);
            let holds = is_declared
                && match word[..] {
                    [] => false,
                    [own] => {
                        let is_first = letters[usize::from(own)].replace(letter).is_none();
                        is_first && outer.variables[usize::from(own)] == *name
                    }
                    _ => is_of_algebra(word, &generators),
                };
            RestatedLetters.unless(holds, || format!("{PLACE}, the letter {name}"))?;
        }
        let letters: Option<Vec<_>> = letters.into_iter().collect();
        let letters = letters.ok_or_else(|| RestatedLetters.at(place()))?;
        let kept = letters[generators.start.into()..].iter().copied();
        let keeps_module = kept.eq(view.structure().generators(inner));
        RestatedModule.unless(keeps_module && !(*reversed && view.module.is_some()), place)?;
        Ok(Self { letters, reversed: *reversed })
    }

    fn word(&self, word: &[Letter]) -> Word {
        let mut word = Word::from_iter(word.iter().map(|&own| self.letters[usize::from(own)]));
        if self.reversed {
            word.reverse();
        }
        word
    }

    /// Different words stay different, so no terms meet.
    fn polynomial(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.iter().map(|(word, value)| (self.word(word), value.clone())).collect()
    }
}
