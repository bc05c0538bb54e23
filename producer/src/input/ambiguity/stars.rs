//! A star that marks an adjoint, which would be read as a product.

use crate::input::error::{Fault, Parsed};
use crate::input::tokens::{Token, spelled};

const HELP: &str =
    "write a product as a*b or a*(-b). For an adjoint, declare a variable such as a'";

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
