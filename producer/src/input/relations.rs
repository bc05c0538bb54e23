//! The polynomials that a relation stands for in an algebra, a monoid or a group.

use super::deferral::Arithmetic;
use super::error::{Fault, Parsed};
use super::expression::Parser;
use super::names::Names;
use super::outline::Object;
use super::tokens::Token;
use crate::algebra::combination::Combination;
use num_traits::One;
use sigcert_format::Polynomial;

/// In a chain such as `a^2 = b^3 = 1`, each member equals the last.
pub fn read(
    tokens: &[Token],
    object: Object,
    names: &Names,
    arithmetic: &mut Arithmetic,
) -> Parsed<Vec<Polynomial>> {
    let at = tokens[0].at;
    let mut members = Parser::new(tokens, names, arithmetic).chain()?;
    let is_word = |member: &Polynomial| member.len() == 1 && member.values().all(One::is_one);
    if object != Object::Algebra && !members.iter().all(is_word) {
        let message = "in a group or a monoid, each side of a relation is a word or 1";
        return Err(Fault::new(at, message, "for sums, coefficients and 0, write algebra <…>"));
    }
    let last = match object {
        _ if members.len() > 1 => members.pop().unwrap_or_default(),
        Object::Algebra => return Ok(members),
        Object::Group => Combination::one().into_numbers(),
        Object::Monoid => {
            let help = "write an equation, such as a^2 = 1";
            return Err(Fault::ambiguous(at, "this word", "equal to 1", "to 0", help));
        }
    };
    members.into_iter().map(|member| arithmetic.difference(member, &last, at)).collect()
}
