//! A star that marks an adjoint, which would be read as a product.

use crate::input::error::{Fault, Notes, Parsed};
use crate::input::meaning::names::Names;
use crate::input::tokens::{Token, spelled};

const HELP: &str = "write a product as a*b or a*(-b). Write an adjoint as a' or a^*, and declare \
                    it with the line adjoints: a";

/// Refuses a star that may be postfix. `lines_separate` says that a line end may end a relation.
pub fn check(relation: &[Token], lines_separate: bool) -> Parsed<()> {
    let is_infix = |three: &[Token]| {
        three[1].is_asterisk() && three[0].touches(&three[1]) && three[1].touches(&three[2])
    };
    let may_end_early = lines_separate && !relation.windows(3).any(is_infix);
    for (index, star) in relation.iter().enumerate().filter(|(_, token)| token.is_asterisk()) {
        let (before, after) = (&relation[..index], &relation[index + 1..]);
        let operand = match before {
            [.., caret, _] if caret.is("^") && !after.first().is_some_and(|next| next.is("+-")) => {
                continue;
            }
            [.., caret, exponent] if caret.is("^") => exponent,
            [.., last] if last.ends_operand() && last.digits().is_none() => last,
            _ => continue,
        };
        let is_attached = operand.touches(star);
        let is_postfix = match after {
            [sign, term, ..] if sign.is("+-") => is_attached || !sign.touches(term),
            [next, ..] if next.starts_line => {
                is_attached && may_end_early && next.indent <= star.indent
            }
            [next, ..] => is_attached && (!star.touches(next) || next.is("=)],")),
            [] => is_attached,
        };
        if is_postfix {
            let product = format!("a product with what follows{}", following(after));
            return Err(Fault::ambiguous(star.at, "this *", "an adjoint", &product, HELP));
        }
    }
    Ok(())
}

fn following(tokens: &[Token]) -> String {
    match tokens.iter().position(Token::is_atom) {
        Some(end) if !tokens[0].is("=)],") => format!(", {}", spelled(&tokens[..=end])),
        _ => ", which is missing".into(),
    }
}

/// A star between two factors, after a letter that has an adjoint of its own.
pub struct Between {
    at: usize,
    letter: String,
    /// The relation has other products with no star, so this one may be no product.
    pub is_mixed: bool,
}

impl Between {
    /// The first that may be an adjoint, in a relation that has no other mark for one.
    pub fn find(relation: &[Token], names: &Names) -> Option<Self> {
        if marks_an_adjoint(relation) {
            return None;
        }
        let is_run = |token: &Token| token.name().is_some_and(|it| names.letters_in(it).len() > 1);
        let has_letter =
            |token: &Token| token.name().is_some_and(|it| !names.letters_in(it).is_empty());
        let is_mixed = relation.iter().any(is_run)
            || relation.windows(2).any(|pair| pair.iter().all(has_letter));
        let at_star = |three: &[Token]| {
            let [before, star, after] = three else { return None };
            let name = before.name().filter(|_| star.is_asterisk() && before.touches(star))?;
            let letter = names.starrable(*names.letters_in(name).last()?)?;
            let is_doubled = before.kind == after.kind;
            (is_mixed || is_doubled).then(|| Self { at: star.at, letter: letter.into(), is_mixed })
        };
        relation.windows(3).find_map(at_star)
    }

    pub fn fault(&self) -> Fault {
        let letter = &self.letter;
        let help =
            format!("write {letter}' for the adjoint, or else * between all factors or none");
        let adjoint = format!("the adjoint of {letter}");
        Fault::ambiguous(self.at, "this *", &adjoint, "a product", &help)
    }

    pub fn note(&self, notes: &mut Notes) {
        let letter = &self.letter;
        let text =
            || format!("the * after {letter} is a product; its adjoint is written {letter}'");
        notes.add(self.at, "star", text);
    }
}

pub fn marks_an_adjoint(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.is("'†") || token.name().is_some_and(|it| it.contains('\'')))
}
