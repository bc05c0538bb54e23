//! An ideal as Singular prints it, with a label such as `_[1]=` before each generator.

use crate::input::meaning::names::Names;
use crate::input::tokens::Token;

pub fn remove_labels(relations: &mut [Vec<Token>], names: &Names) {
    let mut count = 0;
    for relation in relations {
        if let Some(number) = label(relation, names).filter(|&it| it == 1 || it == count + 1) {
            count = number;
            relation.drain(..2);
        }
    }
}

/// The number in `_[1]=` or `G[1]=`, where nothing like that name is declared.
fn label(relation: &[Token], names: &Names) -> Option<usize> {
    let [name, equals, first, rest @ ..] = relation else { return None };
    let (stem, number) = name.name()?.strip_suffix(']')?.split_once('[')?;
    let is_tight = name.touches(equals) && equals.touches(first);
    let is_label = equals.is("=") && (is_tight || stem == "_") && !rest.iter().any(|it| it.is("="));
    let number: usize = number.parse().ok().filter(|_| is_label)?;
    let is_declared = |index: usize| names.is_word(&format!("{stem}[{index}]"));
    let is_name = names.is_word(stem) || [0, 1, 2, number].into_iter().any(is_declared);
    (!is_name).then_some(number)
}
