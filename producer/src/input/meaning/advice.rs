//! What to say of a name that is not declared. To list it as a variable would often make the
//! problem into another, so that is advised only for what can be little else.

use super::Reader;
use super::names::bare;
use super::numbers::literal_call;
use crate::algebra::conventions::Object;
use crate::algebra::conventions::marks::{ADJOINT, INVERSE, stem_and_indices};
use crate::input::ambiguity::powers;
use crate::input::error::{Fault, shortened};

const IDENTITIES: [&str; 12] =
    ["e", "E", "ε", "ϵ", "eps", "epsilon", "id", "Id", "ID", "IdWord", "one", "One"];
const IMAGINARY_UNITS: [&str; 6] = ["i", "I", "j", "im", "ii", "ℐ"];
/// The letters that are more often scalars than operators.
const SCALARS: &str = "q t h k n N m ħ ℏ hbar α alpha β beta γ gamma δ delta ζ zeta η eta θ theta κ \
                       kappa λ lambda μ mu ν nu ξ xi π pi ρ rho ω omega";

impl Reader<'_> {
    /// `is_computed` says that the name has an index that was worked out, and `is_called` that a
    /// round bracket follows it.
    pub(super) fn undeclared(
        &self,
        name: &str,
        is_computed: bool,
        is_called: bool,
        at: usize,
    ) -> Fault {
        let (stem, _) = stem_and_indices(name);
        let has_family = self.names.has_family(stem);
        let help = if is_computed && (has_family || !name.contains('(')) {
            "keep the index within the declared range, or declare more".into()
        } else if name.contains('(') && self.names.is_word(stem) {
            format!("this is read as one name; for a product, write * after {}", shortened(stem))
        } else if (is_called && name.chars().count() > 1 || name.contains('(')) && !has_family {
            self.of_function(name, stem)
        } else {
            self.of_spelling(name)
                .or_else(|| self.of_part(name))
                .unwrap_or_else(|| self.of_new_name(name))
        };
        Fault::new(at, format!("{} is not declared", shortened(name)), help)
    }

    fn of_function(&self, name: &str, function: &str) -> String {
        let argument = literal_call(name).map(|call| call.1[0]);
        match (function, argument) {
            ("E", Some(order)) => format!(
                "GAP's E({order}) is a root of unity. Name it with its minimal polynomial, as in \
                 root: z^2 + z + 1 = 0 for E(3), and write z in its place"
            ),
            ("sqrt" | "Sqrt" | "ER", _) => powers::ROOT.into(),
            ("Comm" | "comm" | "LieBracket", _) => "write a commutator as [a, b]. That is \
                a^-1*b^-1*a*b in group <…>, and a*b - b*a elsewhere"
                .into(),
            ("One" | "Identity" | "Id", _) => "write 1 for the identity".into(),
            ("Inverse" | "inv" | "inverse", _) => {
                "write a^-1, in group <…> or after the line invertible: a".into()
            }
            ("Dagger" | "adj" | "adjoint", _) => "write a', after the line adjoints: a".into(),
            _ => format!(
                "there is no function {}. There are sum, prod, delta, abs, min, max and binomial; {}",
                shortened(function),
                self.listed()
            ),
        }
    }

    /// For a name that is a declared one, written in another way.
    fn of_spelling(&self, name: &str) -> Option<String> {
        let names = &self.names;
        let has_inverses = !self.conventions.marks.inverses.is_empty();
        let is_word_without = |left_out: fn(char) -> bool| {
            name.contains(left_out) && names.is_word(&name.replace(left_out, ""))
        };
        let with_number = |variable: &String| {
            let stem = stem_of(variable);
            let index = name.strip_prefix(stem).filter(|it| self.scope.value(it).is_some())?;
            Some((shortened(stem), shortened(index)))
        };
        let wanted = bare(name);
        let mut declared = names.variables.iter().chain(names.parameters);
        Some(if name.contains(ADJOINT) && is_word_without(|c| c == '\'') {
            match has_inverses {
                true => "write an inverse as a^-1. A prime marks an adjoint, and none is declared"
                    .into(),
                false => "declare the variable under adjoints: or hermitian:".into(),
            }
        } else if has_inverses && names.is_word(&name.to_lowercase()) {
            "a capital is no inverse here: write the inverse of a as a^-1".into()
        } else if let Some(near) = declared.find(|known| bare(known) == wanted) {
            format!("did you mean {}?", shortened(near))
        } else if let Some(member) = names.variables.iter().find(|it| stem_of(it) == name) {
            format!("give it an index, as in {}, and put any prime after that", shortened(member))
        } else if let Some((stem, index)) = names.variables.iter().find_map(with_number) {
            format!(
                "for an index, declare {stem}[1..n] and write {stem}[{index}]; for a factor, write \
                 {stem}*{index}"
            )
        } else if self.scope.others.contains(name) {
            "what let defines may be used in relations, in queries and in later lines with let"
                .into()
        } else if is_word_without(|c| c.is_ascii_digit()) {
            format!("write a power with ^, as in x^2; {}", self.listed())
        } else {
            return None;
        })
    }

    /// For a run of declared names with one other letter in it.
    fn of_part(&self, name: &str) -> Option<String> {
        let left = self.names.undeclared_in(name);
        let is_known =
            is_scalar(name) || IDENTITIES.contains(&name) || IMAGINARY_UNITS.contains(&name);
        let advice = match self.scope.value(&left) {
            _ if left == name || left.chars().count() != 1 => return None,
            Some(_) => format!("write * beside the number {left}"),
            None if is_known || !left.starts_with(char::is_alphabetic) => return None,
            None => format!("{left} is not declared either: {}", self.of_new_name(&left)),
        };
        Some(format!("if this is a product, {advice}"))
    }

    fn of_new_name(&self, name: &str) -> String {
        let stem = stem_of(name);
        let is_algebra = self.conventions.object == Object::Algebra;
        let name = shortened(name);
        let otherwise = format!(
            "Declare it as a variable only if it is a further generator; {}",
            self.listed()
        );
        if IDENTITIES.contains(&&*name) || !is_algebra && name == "λ" {
            format!("write 1 for the identity or the empty word. {otherwise}")
        } else if name.starts_with('_') {
            "a subscript must follow a name. Write a repeated commutator in full, as in [a, b, b]"
                .into()
        } else if IMAGINARY_UNITS.contains(&&*name) && is_algebra {
            format!(
                "for the imaginary unit, add the line root: {name}^2 + 1 = 0, and for an index, end \
                 the relation with for {name} in 1..n. Write 1 for the identity. {otherwise}"
            )
        } else if is_scalar(stem) && is_algebra {
            format!(
                "for a scalar, add the line parameters: {name}, or give it a value as in let {name} \
                 = 2. A variable would not commute with the others; {}",
                self.listed()
            )
        } else if stem.chars().count() > 1 {
            format!("check its spelling, and start a comment with #; {}", self.listed())
        } else if self.conventions.quiver.is_some() {
            "declare it under vertices: or arrows:".into()
        } else if !self.presentation.problem.generators.is_empty() {
            self.listed()
        } else {
            format!("add it to the line of variables, which has {}", self.variables())
        }
    }

    fn listed(&self) -> String {
        format!("the variables are {}", self.variables())
    }

    fn variables(&self) -> String {
        let own = self.names.variables.iter().filter(|name| !name.contains(INVERSE));
        shortened(&own.map(String::as_str).collect::<Vec<_>>().join(", "))
    }
}

fn is_scalar(name: &str) -> bool {
    SCALARS.split(' ').any(|scalar| scalar == name)
}

/// A name without its index.
fn stem_of(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_numeric() || "_[](),".contains(c))
}
