//! Each relation and each basis element belongs to the algebra or to the module. So the basis takes
//! elements of the module to such, and the module's normal words span it.

use super::Context;
use super::basis::Basis;
use crate::failure::{Checked, Condition::ModuleElement};
use crate::machinery::Machinery;
use sigcert_format::{Letter, Module, Side};
use std::ops::Range;

pub fn check<M: Machinery>(cx: &Context<M>, module: Module, basis: &Basis<M>) -> Checked {
    let sources = cx.sources;
    let generators = sources.view.structure().generators(&sources.certificate.problem);
    cx.loops.each(sources.generators().chain(basis.list.iter().copied()), |source| {
        let words = || sources[source].words.iter().map(|&id| sources.word(id));
        let belongs = words().all(|word| is_of_algebra(word, &generators))
            || words().all(|word| is_of_module(word, &generators, module.side));
        ModuleElement.unless(belongs, || sources.text(source))
    })
}

/// Whether a word has none of the module's generators.
pub fn is_of_algebra(word: &[Letter], generators: &Range<Letter>) -> bool {
    !word.iter().any(|letter| generators.contains(letter))
}

/// Whether it has just one, at the fixed end.
pub fn is_of_module(word: &[Letter], generators: &Range<Letter>, side: Side) -> bool {
    let split = if side == Side::Right { word.split_first() } else { word.split_last() };
    split.is_some_and(|(letter, rest)| {
        generators.contains(letter) && is_of_algebra(rest, generators)
    })
}
