//! Numbers that hold a comma or an `e`, which are also a separator and a name.

use crate::input::error::{Fault, Parsed, shortened};
use crate::input::meaning::names::Names;
use crate::input::tokens::{Token, spelled};

/// Refuses a comma between two relations that may be inside a number: `1,5` or `1,000`.
pub fn check_comma(before: &[Token], comma: &Token, after: &[Token]) -> Parsed<()> {
    let ([rest @ .., left], [right, ..]) = (before, after) else { return Ok(()) };
    let Some((whole, part)) = left.digits().zip(right.digits()) else { return Ok(()) };
    let is_exponent = rest.last().is_some_and(|token| token.is("^"));
    let is_equation = |tokens: &[Token]| tokens.iter().any(|token| token.is("="));
    // A number has a point beside its comma only as in 1.000,5 and 1,000.5.
    let points_fit = whole.split_once('.').is_none_or(|(_, group)| group.len() == 3)
        && part.split_once('.').is_none_or(|(group, _)| group.len() == 3);
    let is_one_number = comma.is(",") && left.touches(comma) && comma.touches(right) && points_fit;
    if !is_one_number || is_exponent || is_equation(before) && is_equation(after) {
        return Ok(());
    }
    let number = shortened(&format!("{whole},{part}"));
    let one = "one number, with a decimal comma or a thousands separator";
    let two = format!("the end of {} and the start of {}", spelled(before), spelled(after));
    let help = "write numbers as 1.5 and 1000, or put a space after a comma between relations";
    Err(Fault::ambiguous(comma.at, &number, one, &two, help))
}

/// What may be a number such as `2e6` or `1.5E-3`.
pub struct Scientific<'t> {
    /// The mantissa, then `e6`, or then `E`, the sign and the digits.
    pub tokens: &'t [Token],
    pub exponent: i64,
}

impl<'t> Scientific<'t> {
    pub fn at_start(tokens: &'t [Token]) -> Option<Self> {
        let [mantissa, letter, after @ ..] = tokens else { return None };
        let digits =
            letter.name().filter(|_| mantissa.touches(letter))?.strip_prefix(['e', 'E'])?;
        match after {
            [sign, number, ..] if digits.is_empty() => {
                let size: i64 = number.digits()?.parse().ok()?;
                let exponent = if sign.is("-") { -size } else { size };
                let is_joined = sign.is("+-") && letter.touches(sign) && sign.touches(number);
                is_joined.then(|| Self { tokens: &tokens[..4], exponent })
            }
            _ => Some(Self { tokens: &tokens[..2], exponent: digits.parse().ok()? }),
        }
    }

    /// Whether it is a number, and not a multiple of a variable.
    pub fn is_number(&self, names: &Names, relation_spaces_signs: bool) -> Parsed<bool> {
        let mantissa = self.tokens[0].digits().unwrap_or_default();
        let name = self.tokens[1].name().unwrap_or_default();
        let signed_digits = self.tokens.get(3).and_then(Token::digits);
        if !names.is_word(name) {
            return match names.like_a_power_of_ten(signed_digits.is_some()) {
                Some(variable) => {
                    Err(self.ambiguous(&format!("a slip for the variable {variable}")))
                }
                None => Ok(true),
            };
        }
        // Nobody writes a coefficient 1, a term 03, or just one sign of a sum without spaces.
        let looks_like_number = mantissa.contains('.')
            || mantissa == "1"
            || signed_digits.is_some_and(|digits| digits.starts_with('0') || relation_spaces_signs);
        if looks_like_number {
            return Err(
                self.ambiguous(&format!("an expression in the variable {}", shortened(name)))
            );
        }
        Ok(false)
    }

    fn ambiguous(&self, other: &str) -> Fault {
        let number = format!("the number {}*10^{}", spelled(&self.tokens[..1]), self.exponent);
        let help = "write * before a variable, and 10^3 for a power of ten";
        Fault::ambiguous(self.tokens[0].at, &spelled(self.tokens), &number, other, help)
    }
}
