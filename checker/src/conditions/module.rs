//! Each relation and each basis element belongs to the algebra or to the module. So the basis takes
//! elements of the module to such, and the module's normal words span it.

use super::Context;
use super::basis::Basis;
use crate::failure::{Checked, Condition::ModuleElement};
use crate::machinery::Machinery;
use sigcert_format::{Letter, Module, Side};

pub fn check<M: Machinery>(cx: &Context<M>, module: Module, basis: &Basis<M>) -> Checked {
    let sources = cx.sources;
    let generators = sources.view.structure().generators(&sources.certificate.problem);
    let is_of_algebra = |word: &[Letter]| !word.iter().any(|letter| generators.contains(letter));
    let is_of_module = |word: &[Letter]| {
        let split = if module.side == Side::Right { word.split_first() } else { word.split_last() };
        split.is_some_and(|(letter, rest)| generators.contains(letter) && is_of_algebra(rest))
    };
    cx.loops.each(sources.generators().chain(basis.list.iter().copied()), |source| {
        let words = || sources[source].words.iter().map(|&id| sources.word(id));
        let belongs = words().all(is_of_algebra) || words().all(is_of_module);
        ModuleElement.unless(belongs, || sources.text(source))
    })
}
