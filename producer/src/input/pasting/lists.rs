//! Lists of relations as GAP, Sage, Magma and Singular print them.

use crate::input::ambiguity::lists::is_commutator;
use crate::input::families::clause;
use crate::input::names::Names;
use crate::input::tokens::{Token, bracketed};

/// How GAP prints the empty word.
pub const IDENTITIES: [&str; 2] = ["<identity ...>", "<identity> of ..."];

/// The relations without the brackets of a list around them, and without Singular's labels.
pub fn unwrapped(relations: Vec<Vec<Token>>, names: &Names) -> Vec<Vec<Token>> {
    if let [only] = &relations[..]
        && let Some(entries) = sage_ideal(only).or_else(|| list(only, names))
    {
        return entries.into_iter().map(Vec::from).collect();
    }
    let mut count = 0;
    let unlabelled = |mut relation: Vec<Token>| {
        if let Some(number) = label(&relation, names).filter(|&it| it == 1 || it == count + 1) {
            count = number;
            relation.drain(..2);
        }
        relation
    };
    relations.into_iter().map(unlabelled).collect()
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

/// The entries, if there is something in each. A comma may follow the last.
fn entries(inside: &[Token]) -> Option<Vec<&[Token]>> {
    let mut entries: Vec<_> = clause::entries(inside).into_iter().map(|entry| entry.0).collect();
    entries.pop_if(|last| last.is_empty());
    entries.iter().all(|entry| !entry.is_empty()).then_some(entries)
}

/// `Twosided Ideal (…) of … over Rational Field`. Any other field would be lost.
fn sage_ideal(tokens: &[Token]) -> Option<Vec<&[Token]>> {
    let [side, ideal, rest @ .., rational, field] = tokens else { return None };
    let words = [side, ideal, rational, field].map(Token::name);
    if words != ["Twosided", "Ideal", "Rational", "Field"].map(Some) {
        return None;
    }
    let inside = bracketed(rest)?;
    let ring: Vec<_> = rest[inside.len() + 2..].iter().filter_map(Token::name).collect();
    let is_free = ring.starts_with(&["of", "Free"]);
    let is_over_q = ring.iter().filter(|&&word| word == "over").count() == 1;
    entries(inside).filter(|_| is_free && is_over_q)
}

/// The entries of `[…]`, unless it may be a commutator.
fn list<'t>(tokens: &'t [Token], names: &Names) -> Option<Vec<&'t [Token]>> {
    let [open, .., close] = tokens else { return None };
    let inside = bracketed(tokens).filter(|inside| inside.len() + 2 == tokens.len())?;
    let entries = entries(inside).filter(|_| open.is("[") && close.is("]"))?;
    let is_list = match entries[..] {
        [a, b] if is_commutator(a, b, names) || is_commutator(b, a, names) => false,
        [first, second] => {
            let is_magma = first[0].starts_line && second[0].starts_line && close.starts_line;
            let is_gap = has_gap_coefficient(first) && has_gap_coefficient(second);
            is_magma || is_gap || inside.iter().any(|token| token.is("="))
        }
        // Some write [x, y, z] for [[x, y], z].
        [first, second, _, ..] => first.len() > 1 || second.len() > 1,
        _ => true,
    };
    is_list.then_some(entries)
}

/// Whether an entry starts as `(1)*` or `(-1/2)*` does.
fn has_gap_coefficient(entry: &[Token]) -> bool {
    let is_number = |inside: &[Token]| inside.iter().all(|it| it.digits().is_some() || it.is("-/"));
    let is_factor = |inside: &[Token]| entry.get(inside.len() + 2).is_some_and(|it| it.is("*"));
    entry[0].is("(") && bracketed(entry).is_some_and(|it| is_number(it) && is_factor(it))
}
