//! Texts that fit a few lines. Each is either whole, or ends in the mark of a cut.

use crate::algebra::notation::Notation;
use crate::algebra::terms::Terms;
use sigcert_format::{Extension, IntegerPolynomial, Letter, Operation, expression_text, sum_text};

/// Characters in one item: two or three lines of a terminal.
pub const LONGEST_TEXT: usize = 200;
const CUT: &str = " ...";
/// A coefficient that takes more products than this to multiply out would be cut anyway.
const MOST_PRODUCTS: usize = 1_000_000;

fn is_long(text: &str) -> bool {
    text.chars().nth(LONGEST_TEXT).is_some()
}

/// A cut falls between two factors or items if it can, so that no number or name looks shorter.
pub fn clipped(text: String) -> String {
    let Some((end, _)) = text.char_indices().nth(LONGEST_TEXT) else { return text };
    let kept = &text[..end];
    let boundary = kept.rfind([' ', '*']).filter(|&at| at > end / 2);
    kept[..boundary.map_or(end, |at| at + 1)].trim_end().to_string() + CUT
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A text with one of these in it is cut before that name ends, so the rest of it is not needed.
fn short_names(names: &[String]) -> Vec<String> {
    names.iter().map(|name| name.chars().take(LONGEST_TEXT + 1).collect()).collect()
}

/// Spells out no more than it takes to be sure of a cut.
pub fn polynomial(notation: Notation, terms: Terms) -> String {
    let names = &short_names(notation.parameters);
    let mut length = 0;
    let spelled = terms.into_iter().map_while(|(word, value)| {
        (length <= LONGEST_TEXT).then(|| {
            let coefficient = notation.field.factors_within(names, value, MOST_PRODUCTS);
            let word = notation.word(start_of(notation, word));
            // A sum leaves out the word 1 only beside factors, and puts a sign between two terms.
            length += coefficient.factors.chars().count().max(word.chars().count());
            (coefficient, word)
        })
    });
    clipped(sum_text(spelled))
}

/// All of a word, or enough of it for a text that is too long.
fn start_of<'w>(notation: Notation, word: &'w [Letter]) -> &'w [Letter] {
    let (mut letters, mut length) = (0, 0);
    for power in word.chunk_by(Letter::eq) {
        if length > LONGEST_TEXT {
            break;
        }
        letters += power.len();
        length += notation.word(power).chars().count();
    }
    &word[..letters]
}

pub fn expression(notation: Notation, expression: &[Operation]) -> String {
    let mut length = 0;
    let leaf = |leaf: &_| {
        // The leaves come from left to right, so this one lies beyond the cut.
        if length > LONGEST_TEXT {
            return String::new();
        }
        let text = polynomial(notation, notation.sorted(leaf));
        length += text.chars().count();
        text
    };
    let text = expression_text(expression, leaf);
    // What follows a leaf that is cut would look like its continuation.
    clipped(text.split_inclusive(CUT).next().unwrap_or_default().into())
}

/// Where the claims hold. A part of the conditions would claim too much, so many are only counted.
pub fn validity(extension: &Extension) -> String {
    let Extension { parameters, root, conditions, .. } = extension;
    let short = Extension::new(short_names(parameters), None);
    let digits = |it: &IntegerPolynomial| it.coefficients.count() * it.coefficients.width();
    if root.iter().chain(conditions).map(digits).sum::<usize>() <= LONGEST_TEXT {
        let whole = extension.validity(|polynomial| short.text(polynomial));
        if !is_long(&whole) {
            return whole;
        }
    }
    let (name, others) = extension.names();
    let at_roots = name.zip(root.as_ref()).map(|(name, root)| {
        format!(
            "for every root {} of a polynomial of degree {}",
            clipped(name.into()),
            root.degree()
        )
    });
    let at_values = (!others.is_empty()).then(|| {
        let count = counted(conditions.len(), "condition");
        format!("for all {} that meet {count}", clipped(others.join(", ")))
    });
    let places = Vec::from_iter(at_roots.into_iter().chain(at_values)).join(" and ");
    format!("{places}; sigcert-check and --json print this in full")
}
