//! The lines that declare inverses, adjoints or a quiver, and the letters and relations they add.

use super::quiver::Declared;
use crate::algebra::budget::Budget;
use crate::algebra::combination::Combination;
use crate::algebra::conventions::marks::{ADJOINT, INVERSE, Marks, marked, unmarked};
use crate::algebra::conventions::{Conjugation, Conventions, Object};
use crate::algebra::field::Field;
use crate::algebra::presentation::Presentation;
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::meaning::suffixes::unconjugated;
use crate::input::syntax::settings::{Line, Row, Setting};
use crate::input::tokens::Token;
use sigcert_format::{Letter, Problem, Side};
use std::collections::HashSet;

#[derive(Default)]
pub struct Letters {
    /// The variables that these lines name, as they come.
    mentioned: Vec<Token>,
    invertible: HashSet<String>,
    with_adjoint: HashSet<String>,
    hermitian: HashSet<String>,
    pub quiver: Declared,
    is_group: bool,
    /// Where the first of these lines starts.
    pub at: Option<usize>,
}

impl Letters {
    pub fn read(&mut self, line: Line, row: &Row) -> Parsed<()> {
        let keyword = row.name;
        self.at.get_or_insert(line.at());
        let value = line.without_last(";");
        if value.last().is_none_or(|last| last.is(",")) {
            let help = format!("end the list on this line, and start another with {keyword}:");
            return Err(Fault::new(line.at(), "a name is missing at the end of this line", help));
        }
        let listed = match row.setting {
            Setting::Vertices => return self.quiver.read_vertices(value),
            Setting::Arrows => {
                self.mentioned.extend(self.quiver.read_arrows(value)?);
                return Ok(());
            }
            Setting::Invertible => &mut self.invertible,
            Setting::Adjoints => &mut self.with_adjoint,
            _ => &mut self.hermitian,
        };
        for token in value.iter().filter(|token| !token.is(",")) {
            let help = || format!("list variables without primes: {keyword}: a, b");
            let is_fit =
                |name: &&str| row.setting == Setting::Invertible || !name.contains(ADJOINT);
            let name = token.name().filter(is_fit);
            listed.insert(
                name.ok_or_else(|| Fault::new(token.at, "expected a name", help()))?.into(),
            );
            self.mentioned.push(token.clone());
        }
        Ok(())
    }

    /// The line of variables that these lines stand for.
    pub fn variables(&self) -> Vec<Token> {
        let mut seen = HashSet::new();
        let named = if self.mentioned.is_empty() { &self.quiver.vertices } else { &self.mentioned };
        named.iter().filter(|token| seen.insert(token.name())).cloned().collect()
    }

    fn has_adjoints(&self) -> bool {
        !self.with_adjoint.is_empty() || !self.hermitian.is_empty()
    }

    /// Adds the vertices, and after each variable its inverse and its adjoint.
    pub fn add_to(&mut self, problem: &mut Problem, object: Object, field: &Field) -> Parsed<()> {
        self.quiver.refuse_lone_composition()?;
        self.is_group = object == Object::Group;
        if self.is_group {
            self.invertible.extend(problem.variables.iter().cloned());
        } else if self.at.is_none() {
            return Ok(());
        }
        let at = self.at.unwrap_or(0);
        if object == Object::Semigroup && !self.invertible.is_empty() {
            return Err(Fault::new(
                at,
                "a semigroup has no 1, and so no inverses",
                "write monoid <…> or group <…>",
            ));
        }
        self.refuse_unfit(problem, at)?;
        self.quiver.add_vertices(problem)?;
        let declared: HashSet<_> = problem.variables.iter().cloned().collect();
        let mut old = std::mem::take(&mut problem.variables)
            .into_iter()
            .zip(std::mem::take(&mut problem.weights));
        for block in &mut problem.blocks {
            let before = problem.variables.len();
            for (name, weight) in old.by_ref().take(*block as usize) {
                problem.variables.extend(self.letters_for(name, &declared));
                problem.weights.resize(problem.variables.len(), weight);
            }
            *block = (problem.variables.len() - before) as u32;
        }
        let help = "use fewer variables, or other names";
        if let Some(name) = field.parameters().iter().find(|it| problem.variables.contains(it)) {
            return Err(Fault::new(at, format!("{} is a parameter too", shortened(name)), help));
        } else if problem.variables.len() + field.parameters().len() > Letter::MAX.into() {
            return Err(Fault::new(at, "there are too many names", help));
        }
        problem.validate().map_err(|error| Fault::new(at, error.to_string(), help))
    }

    fn letters_for(&self, name: String, declared: &HashSet<String>) -> Vec<String> {
        let primed = marked(&name, ADJOINT);
        let partner = match self.with_adjoint.contains(&name) {
            true => Some(primed.clone()),
            false => unmarked(&name, ADJOINT).filter(|base| self.with_adjoint.contains(base)),
        };
        let is_invertible = partner.iter().chain([&name]).any(|it| self.invertible.contains(it));
        let added = partner.filter(|partner| !declared.contains(partner));
        let with_inverse = |name: String| {
            let inverse = is_invertible.then(|| marked(&name, INVERSE));
            std::iter::once(name).chain(inverse)
        };
        std::iter::once(name).chain(added).flat_map(with_inverse).collect()
    }

    fn refuse_unfit(&self, problem: &Problem, at: usize) -> Parsed<()> {
        let refuse = |message: String, help: &str| Err(Fault::new(at, message, help));
        let declared: HashSet<_> = problem.variables.iter().map(String::as_str).collect();
        for token in &self.mentioned {
            if let Some(name) = token.name().filter(|name| !declared.contains(name)) {
                let message = format!("{} is not declared", shortened(name));
                return Err(Fault::new(token.at, message, "add it to the variables"));
            }
        }
        if problem.side != Side::TwoSided {
            let message = "the relations of inverses, adjoints and quivers need a two-sided ideal";
            return refuse(message.into(), "for a one-sided ideal, write right module: m");
        } else if !self.quiver.is_empty() && !self.invertible.is_empty() {
            let help = "add an arrow in the other direction, and its relations";
            return refuse("a quiver goes with no inverses".into(), help);
        }
        for name in &problem.variables {
            let shown = shortened(name);
            let is_adjoint =
                unmarked(name, ADJOINT).is_some_and(|it| self.with_adjoint.contains(&it));
            let is_hermitian = self.hermitian.contains(name) || self.quiver.is_vertex(name);
            let has_adjoint = is_adjoint || self.with_adjoint.contains(name);
            if name.contains(INVERSE) {
                return refuse(format!("the name {shown} is kept for an inverse"), "rename it");
            } else if has_adjoint && is_hermitian {
                return refuse(format!("{shown} is hermitian and has an adjoint"), "keep one");
            } else if self.has_adjoints() && !has_adjoint && !is_hermitian {
                let help = "list each variable under adjoints: or hermitian:";
                return refuse(format!("the adjoint of {shown} is not declared"), help);
            } else if !self.quiver.is_empty() && !is_adjoint && !self.quiver.has(name) {
                let help = "in a path algebra each variable is one of the two";
                return refuse(format!("{shown} is neither a vertex nor an arrow"), help);
            }
        }
        Ok(())
    }

    /// What the relations may be written with, once the letters are added.
    pub fn conventions(
        &self,
        Presentation { problem, field, structure, .. }: &Presentation,
    ) -> Conventions {
        let marks = match self.invertible.is_empty() {
            true => Marks::default(),
            false => Marks::with_inverses(problem, self.is_group),
        };
        Conventions {
            marks: if self.has_adjoints() {
                marks.with_adjoints(problem, *structure)
            } else {
                marks
            },
            conjugation: Conjugation::usual(field),
            quiver: self.quiver.in_letters_of(problem),
            ..Conventions::default()
        }
    }
}

/// Appends the relations of the quiver, the adjoints and those of the inverses. A certificate's
/// notation is recognised by this order. `places` has the start of each relation that is there.
pub fn add_relations(
    presentation: &mut Presentation,
    conventions: &Conventions,
    places: &[usize],
) -> Parsed<()> {
    let Presentation { problem, field, .. } = presentation;
    let Conventions { marks, conjugation, quiver, .. } = conventions;
    problem.generators.extend(quiver.iter().flat_map(|quiver| quiver.relations(field)));
    if !marks.adjoints.is_empty() {
        let budget =
            &mut Budget::for_terms(field, problem.generators.iter().map(|it| it.len()).sum());
        let mut adjoints = Vec::new();
        for (index, relation) in problem.generators.iter().enumerate() {
            let is_of_algebra = relation.keys().all(|word| marks.adjoints.word(word).is_some());
            if is_of_algebra {
                let at = places.get(index).copied().unwrap_or(0);
                let adjoint = conjugation.adjoint(
                    &Combination::numbered(relation.clone()),
                    &marks.adjoints,
                    budget,
                );
                adjoints.push(
                    adjoint.map_err(|reason| unconjugated(reason, field, at))?.into_numbers(),
                );
            }
        }
        problem.generators.extend(adjoints);
    }
    if !marks.inverses.is_empty() {
        problem.generators.extend(marks.inverse_relations(problem, field));
    }
    Ok(())
}
