//! What a theorem says. This is the only part of the file that Lean cannot check.

use super::formula::{Binding, Formula};
use super::lemmas::Assumption;
use super::names::Names;
use super::poly::Poly;
use crate::algebra::Algebra;
use crate::algebra::words::{Monomial, Spelled};
use num_bigint::BigUint;
use num_traits::One;
use sigcert_format::{Letter, Word};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Lean has no class for the powers in a monoid, so up to this length a word is spelled out.
const LONGEST_SPELLED: usize = 40;

pub type Equation = [Formula; 2];

#[derive(Clone, Copy, PartialEq)]
pub enum Structure {
    Monoid,
    Ring,
}

pub enum Hypothesis {
    Equal(Equation),
    Cancels(Formula),
}

pub struct Statement<'a> {
    pub names: &'a Names,
    pub structure: Structure,
    /// Whether the parameters and the root are among its variables.
    pub has_parameters: bool,
    /// Any that only the proof has.
    pub more_letters: BTreeSet<Letter>,
    /// A number that can be cancelled.
    pub divisor: BigUint,
    pub hypotheses: Vec<(Assumption, Hypothesis)>,
    pub conclusion: Equation,
}

impl Structure {
    pub fn word(self, word: &[Letter]) -> Formula {
        let is_spelled = self == Self::Monoid && word.len() <= LONGEST_SPELLED;
        if is_spelled { Formula::spelled(word) } else { Formula::word(word) }
    }

    pub fn equation(self, sides: &[Word; 2]) -> Equation {
        sides.each_ref().map(|side| self.word(side))
    }
}

/// An equation whose left side less its right is the polynomial. The words go to the side on which
/// their scalar starts with a plus, largest first.
pub fn equation(algebra: &Algebra, poly: &Poly) -> Equation {
    let mut terms = Vec::from_iter(poly.by_word());
    let untagged = |word| algebra.problem().untagged(word);
    terms.sort_by_cached_key(|term| Reverse(Spelled::new(algebra.alphabet(), untagged(term.0))));
    let mut sides = [Vec::new(), Vec::new()];
    for (word, scalar) in terms {
        let (is_negative, size) = scalar.sign_and_size();
        let term = Formula::product([Formula::scalar(&size), Formula::word(word)]);
        sides[usize::from(is_negative)].push((false, term));
    }
    sides.map(Formula::sum)
}

impl Hypothesis {
    pub fn formulas(&self) -> &[Formula] {
        match self {
            Self::Equal(sides) => sides,
            Self::Cancels(scalar) => std::slice::from_ref(scalar),
        }
    }
}

impl Statement<'_> {
    fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.hypotheses.iter().flat_map(|it| it.1.formulas()).chain(&self.conclusion)
    }

    pub fn letters(&self) -> BTreeSet<Letter> {
        let mut letters = self.more_letters.clone();
        self.formulas().for_each(|formula| formula.note_letters(&mut letters));
        letters
    }

    pub fn parameters(&self) -> &[String] {
        if self.has_parameters { self.names.parameters() } else { &[] }
    }

    /// Whether it is about a monoid with powers, whose laws it then assumes.
    pub fn has_power_laws(&self) -> bool {
        self.structure == Structure::Monoid && self.formulas().any(Formula::has_power)
    }

    pub fn carrier(&self) -> String {
        self.names.fresh(if self.structure == Structure::Monoid { "M" } else { "R" })
    }

    pub fn name_of(&self, assumption: Assumption) -> String {
        self.names.fresh(&match assumption {
            Assumption::Modulus if self.has_parameters => "root".into(),
            Assumption::Modulus => "characteristic".into(),
            Assumption::Condition(position) => format!("condition{}", position + 1),
            Assumption::Relation(position) => format!("h{}", position + 1),
        })
    }

    pub fn central(&self, parameter: usize) -> String {
        self.names.fresh(&format!("central{}", parameter + 1))
    }

    /// The name of the hypothesis on the divisor, if there is one.
    pub fn cancel(&self) -> Option<String> {
        (!self.divisor.is_one()).then(|| self.names.fresh("cancel"))
    }

    pub fn power_laws(&self) -> [String; 2] {
        ["power_zero", "power_succ"].map(|name| self.names.fresh(name))
    }

    pub fn text_of(&self, formula: &Formula) -> String {
        formula.text(self.names, Binding::Sum)
    }

    /// The text of a formula that stands first, where Lean must be able to tell its type.
    pub fn typed(&self, formula: &Formula) -> String {
        let text = self.text_of(formula);
        if formula.has_only_numbers() { format!("({text} : {})", self.carrier()) } else { text }
    }

    pub fn equation_text(&self, [left, right]: &Equation) -> String {
        format!("{} = {}", self.typed(left), self.text_of(right))
    }

    /// The start of the theorem that the hypotheses imply the conclusion.
    pub fn implication(&self, name: &str) -> String {
        let binders = self.binders("").join("\n    ");
        let conclusion = self.equation_text(&self.conclusion);
        format!("theorem {name} {{{} : Type _}} {binders} :\n    {conclusion}", self.carrier())
    }

    /// The start of the theorem that they do not, even where no number is a zero divisor.
    pub fn denial(&self, name: &str, is_torsion_free: bool) -> String {
        let carrier = self.carrier();
        let class = format!(" [Lean.Grind.NoNatZeroDivisors {carrier}]");
        let binders = self.binders(if is_torsion_free { &class } else { "" }).join("\n    ");
        let conclusion = self.equation_text(&self.conclusion);
        format!("theorem {name} : ¬ ∀ ({carrier} : Type) {binders},\n    {conclusion}")
    }

    /// A line each, for all but the carrier.
    fn binders(&self, more_classes: &str) -> Vec<String> {
        let carrier = self.carrier();
        let r = self.names.fresh("r");
        let cancels = |scalar: &Formula| {
            format!(
                "∀ {r} : {carrier}, {} * {r} = 0 → {r} = 0",
                scalar.text(self.names, Binding::Product)
            )
        };
        let mut lines = self.classes();
        lines[0] += more_classes;
        let letters = self.letters().into_iter().map(|letter| self.names.letter(letter));
        let variables = Vec::from_iter(self.parameters().iter().map(String::as_str).chain(letters));
        lines.extend(
            (!variables.is_empty()).then(|| format!("({} : {carrier})", variables.join(" "))),
        );
        for (position, q) in self.parameters().iter().enumerate() {
            lines.push(format!(
                "({} : ∀ {r} : {carrier}, {q} * {r} = {r} * {q})",
                self.central(position)
            ));
        }
        let divisor = Formula::Number(self.divisor.clone());
        lines.extend(self.cancel().map(|name| format!("({name} : {})", cancels(&divisor))));
        for (assumption, hypothesis) in &self.hypotheses {
            let text = match hypothesis {
                Hypothesis::Equal(equation) => self.equation_text(equation),
                Hypothesis::Cancels(scalar) => cancels(scalar),
            };
            lines.push(format!("({} : {text})", self.name_of(*assumption)));
        }
        lines
    }

    fn classes(&self) -> Vec<String> {
        let m = self.carrier();
        if self.structure == Structure::Ring {
            return vec![format!("[Lean.Grind.Ring {m}]")];
        }
        let mut lines = vec![
            format!("[Mul {m}] [OfNat {m} 1]"),
            format!(
                "[Std.Associative (α := {m}) (· * ·)] [Std.LawfulIdentity (α := {m}) (· * ·) 1]"
            ),
        ];
        if self.has_power_laws() {
            let [zero, succ] = self.power_laws();
            lines.push(format!("[HPow {m} Nat {m}] ({zero} : ∀ m : {m}, m ^ 0 = 1)"));
            lines.push(format!("({succ} : ∀ (m : {m}) (n : Nat), m ^ (n + 1) = m ^ n * m)"));
        }
        lines
    }
}
