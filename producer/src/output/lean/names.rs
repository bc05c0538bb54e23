//! The user's names as identifiers of Lean, and further names that clash with none of them.

use crate::algebra::conventions::marks::INVERSE;
use foldhash::HashSet;
use sigcert_format::{Letter, View};

/// The words that Lean's parser reserves.
const KEYWORDS: &str = include_str!("keywords.txt");
/// A variable with one of these names would hide what the proofs refer to, even in «».
const IN_USE: [&str; 7] = ["_", "_root_", "Sigcert", "Lean", "Std", "Nat", "congrArg"];

pub struct Names {
    /// With one more for the tag of a one-sided ideal.
    letters: Vec<String>,
    parameters: Vec<String>,
    taken: HashSet<String>,
    /// A sentence for each name that is new, or is not just spelled another way.
    pub notes: Vec<String>,
}

impl Names {
    pub fn new(view: View) -> Self {
        let problem = &view.certificate.problem;
        let parameters = view.extension.map_or(&[][..], |extension| &extension.parameters);
        let mut taken: HashSet<_> = problem.variables.iter().chain(parameters).cloned().collect();
        taken.extend(IN_USE.map(String::from));
        let mut notes = Vec::new();
        let mut identifier = |name: &String| {
            let mut spelling = spelling(name);
            if IN_USE.contains(&&*spelling) {
                spelling = free(&taken, &spelling);
                notes.push(format!("the name {name} is written {spelling}"));
            } else if spelling != *name && taken.contains(&spelling) {
                spelling.clone_from(name);
            }
            taken.insert(spelling.clone());
            quoted(spelling)
        };
        let letters = problem.variables.iter().map(&mut identifier).collect();
        let parameters = parameters.iter().map(&mut identifier).collect();
        let mut names = Self { letters, parameters, taken, notes };
        let tag = names.fresh("v");
        if problem.tag().is_some() {
            names
                .notes
                .push(format!("the relations are said of {tag}, the element that they act on"));
        }
        names.taken.insert(tag.clone());
        names.letters.push(tag);
        names
    }

    pub fn letter(&self, letter: Letter) -> &str {
        &self.letters[usize::from(letter)]
    }

    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// This name, with primes if the user has it. It must not end in a prime.
    pub fn fresh(&self, name: &str) -> String {
        free(&self.taken, name)
    }
}

fn free(taken: &HashSet<String>, name: &str) -> String {
    let mut name = name.to_string();
    while taken.contains(&name) {
        name.push('\'');
    }
    name
}

/// `u_1_2` for `u[1,2]`, and `a_inv` for the inverse of `a`.
fn spelling(name: &str) -> String {
    name.replace(INVERSE, "_inv").replace(['[', '(', ','], "_").replace([']', ')'], "")
}

fn quoted(name: String) -> String {
    // Lean keeps λ, Π and Σ for itself.
    let is_greek = |c| matches!(c, 'α'..='ω' | 'Α'..='Ω') && !"λΠΣ".contains(c);
    let is_plain =
        |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '\'' | '₀'..='₉') || is_greek(c);
    let is_keyword = KEYWORDS.split_whitespace().any(|keyword| keyword == name);
    if name.chars().all(is_plain) && !is_keyword { name } else { format!("«{name}»") }
}
