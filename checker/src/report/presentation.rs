//! The lines that name the group or monoid which a problem presents.

use super::polynomials::word_size;
use super::powers::Spelling;
use sigcert_format::monoid::{Equation, Monoid};
use sigcert_format::{Dimension, Letter, Problem, View};

/// A list that is longer than this has a line for each item.
const LONGEST_LINE: usize = 100;

/// About the bytes that [`lines`] takes.
pub fn size(problem: &Problem) -> usize {
    problem.generators.iter().flat_map(|it| it.keys()).map(|word| word_size(problem, word)).sum()
}

/// The presentation is written as `--problem` reads it.
pub fn lines(view: View, monoid: &Monoid) -> Vec<String> {
    let problem = &view.certificate.problem;
    let spelling = Spelling { problem, inverted: Some(&monoid.inverted) };
    let letters = 0..view.structure().generators(problem).start;
    let generators = letters.filter(|letter| !monoid.inverted.contains_key(letter));
    let generators = Vec::from_iter(generators.map(|letter: Letter| spelling.word(&[letter])));
    let equation = |&(left, right): &Equation| {
        format!("{} = {}", spelling.word(left), right.map_or("0".into(), |it| spelling.word(it)))
    };
    let relations = listed(monoid.equations.iter().map(equation).collect());
    let noun = monoid.noun();
    let label = if monoid.is_group() { "Group" } else { "Monoid" };
    let algebra = if view.module.is_some() { "the algebra" } else { "the quotient" };
    let zero = if monoid.has_zero() { ", whose zero is that of the algebra" } else { "" };
    let mut lines = vec![
        format!("{label}: {algebra} is the {noun} algebra of this {noun}{zero}"),
        format!("  {noun} <{} | {relations}>", generators.join(", ")),
    ];
    if let Some(words) = &monoid.subgroup {
        let words = listed(words.iter().map(|word| spelling.word(word)).collect());
        lines.push("Subgroup: the module has the right cosets of this subgroup as a basis".into());
        lines.push(format!("  subgroup: {}", if words.is_empty() { "1" } else { &words }));
    }
    lines
}

fn listed(items: Vec<String>) -> String {
    let is_short = items.iter().map(|item| item.len() + ", ".len()).sum::<usize>() <= LONGEST_LINE;
    items.join(if is_short { ", " } else { ",\n    " })
}

/// The order of the monoid or the index of the subgroup, if the dimension gives it.
pub fn count(view: View, monoid: &Monoid) -> Option<String> {
    let (label, count) = match monoid.subgroup {
        Some(_) => ("Index of the subgroup".into(), view.certificate.dimension.clone()),
        None => (format!("Order of the {}", monoid.noun()), monoid.order()),
    };
    match count {
        Dimension::Unknown => None,
        Dimension::Finite(count) => Some(format!("{label}: {count}")),
        Dimension::Infinite => Some(format!("{label}: infinite")),
    }
}
