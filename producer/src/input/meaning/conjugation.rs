//! An exponent that is no whole number. In a group, `a^b` is b⁻¹ab.

use super::Reader;
use super::kind::Kind;
use super::named::{Following, Named};
use super::suffixes::ADD_AN_ADJOINT;
use super::value::Value;
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::syntax::expression::{not_an_exponent, power_of_a_power};
use crate::input::syntax::tree::{Factor, Power, Shape};
use crate::input::tokens::{Token, spelled};

impl Reader<'_> {
    /// `rest` has the factors that follow, of which the first may be the index in `s[i]^s[j]`.
    pub(super) fn conjugate(
        &mut self,
        base: Value,
        power: &Power,
        rest: &mut &[Factor],
    ) -> Parsed<Value> {
        let at = power.exponent.at();
        self.refuse_all_but_letters(power)?;
        if power.is_negated {
            let text = spelled(power.exponent.span);
            let [what, one, other] =
                [format!("x^-{text}"), format!("(x^-1)^{text}"), format!("x^({text}^-1)")];
            return Err(Fault::ambiguous(at, &what, &one, &other, "put in the brackets"));
        }
        let by = self.expanded(|this| this.conjugator(power, rest))?;
        let is_word = match self.arithmetic.kind(&by) {
            Kind::Word => true,
            // As a word and as a number, 1 changes nothing. Modulo a prime, it may be another number.
            Kind::One => self.field().characteristic().prime().is_none(),
            _ => false,
        };
        if !is_word {
            let message = "an exponent must be a whole number, or in a group a word";
            return Err(Fault::new(
                at,
                message,
                "write a^3, a^(b*c), or (a^-1)^b for the inverse of a conjugate",
            ));
        }
        let left = self.arithmetic.multiply(self.inverse(&by, at)?, base, at)?;
        self.arithmetic.multiply(left, by, at)
    }

    /// Outside a group there are no conjugates. In one, an unknown letter is more likely a number.
    fn refuse_all_but_letters(&self, Power { caret, exponent, .. }: &Power) -> Parsed<()> {
        let is_group = self.conventions.marks.is_group && !exponent.span[0].is("|");
        let is_unknown = |name: &&str| {
            let may_take_more =
                is_group && (name.chars().count() > 1 || self.names.has_family(name));
            !self.names.is_word(name) && self.scope.value(name).is_none() && !may_take_more
        };
        let help = match exponent.span.iter().filter_map(Token::name).find(is_unknown) {
            None if is_group => return Ok(()),
            // As in `a^+ a`.
            None if !caret.touches(&exponent.span[0]) => ADD_AN_ADJOINT.into(),
            None => "only in group <…> is a^b the conjugate. Elsewhere write b^-1*a*b".into(),
            Some("T" | "H" | "dagger") => ADD_AN_ADJOINT.into(),
            Some(name) => format!("give {0} a value, as in let {0} = 3", shortened(name)),
        };
        Err(Fault { help, ..not_an_exponent(exponent.at()) })
    }

    fn conjugator(
        &mut self,
        Power { caret, exponent, .. }: &Power,
        rest: &mut &[Factor],
    ) -> Parsed<Value> {
        let at = exponent.at();
        let name = match &exponent.shape {
            Shape::Name(name) => name,
            Shape::Brackets('{', entries) if entries.len() == 1 => {
                return self.bracketed('(', entries, exponent);
            }
            Shape::Brackets(open, entries) => return self.bracketed(*open, entries, exponent),
            Shape::Number(..) => return Err(not_an_exponent(at)),
        };
        let mut following = Following { suffixes: &[], rest };
        match self.resolve(name, &exponent.span[0], &mut following)? {
            _ if !following.suffixes.is_empty() => Err(power_of_a_power(caret)),
            Named::Value(value) => Ok(value),
            Named::Run(pieces) if pieces.len() == 1 => self.run(&pieces, at),
            Named::Run(_) => {
                let name = shortened(name);
                let (what, by_all) = (format!("x^{name}"), format!("x^({name})"));
                let by_one = "a conjugate by its first letter, times the rest";
                let help = "put the exponent in brackets, or write * after it";
                Err(Fault::ambiguous(at, &what, &by_all, by_one, help))
            }
        }
    }
}
