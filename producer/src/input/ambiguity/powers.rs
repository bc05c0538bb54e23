//! A fraction in an exponent with no brackets, which would be read as a quotient.

use crate::input::error::{Fault, Notes, Parsed, shortened};
use crate::input::meaning::names::Names;
use crate::input::syntax::tree::{Factor, Shape, Suffix};
use crate::input::tokens::spelled;

pub const ROOT: &str = "for the square root of a parameter q, declare parameters: v and write let \
                        q = v^2. For that of a number, declare root: r^2 = 2";

/// Refuses `q^1/2`, as nobody writes a first power, and notes `q^3/2`.
pub fn check(factors: &[Factor], names: &Names, notes: &mut Notes) -> Parsed<()> {
    for pair in factors.windows(2).filter(|pair| pair[1].follows("/") && pair[1].is_attached) {
        let (Some(Suffix::Power(power)), Shape::Number(divisor, _)) =
            (pair[0].suffixes.last(), &pair[1].atom.shape)
        else {
            continue;
        };
        let is_scalar = matches!(pair[0].atom.shape, Shape::Name(it) if names.ends_in_a_scalar(it));
        let sign = if power.is_negated { "-" } else { "" };
        let (base, exponent) = (spelled(pair[0].atom.span), spelled(power.exponent.span));
        let written = format!("{base}^{sign}{exponent}");
        let divisor = shortened(divisor);
        let (root, quotient) =
            (format!("{base}^({sign}{exponent}/{divisor})"), format!("({written})/{divisor}"));
        if exponent == "1" && (is_scalar || !power.is_negated) {
            let help = format!("write {quotient} for the quotient; {ROOT}");
            let what = format!("{written}/{divisor}");
            return Err(Fault::ambiguous(
                power.caret.at,
                &what,
                &format!("the root {root}"),
                &quotient,
                &help,
            ));
        } else if is_scalar && power.exponent.span.len() == 1 {
            let text = || format!("{written}/{divisor} is read as {quotient}, and not as {root}");
            notes.add(power.caret.at, "exponent", text);
        }
    }
    Ok(())
}
