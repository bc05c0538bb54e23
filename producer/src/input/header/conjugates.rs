//! The line that says what an adjoint does to the parameters and the root.

use crate::algebra::budget::Budget;
use crate::algebra::combination::Combination;
use crate::algebra::conventions::{Conjugation, Conventions};
use crate::algebra::field::Field;
use crate::algebra::presentation::Presentation;
use crate::input::error::{Fault, Notes, Parsed, shortened};
use crate::input::meaning::Reader;
use crate::input::meaning::scope::{Scope, each};
use crate::input::meaning::suffixes::unconjugated;
use crate::input::syntax::clause;
use crate::input::syntax::settings::Line;
use crate::input::tokens::{ARROW, without_breaks};

const FORM: &str =
    "give the image of each parameter or root that is not real: conjugates: q -> 1/q";

pub fn read(
    line: Line,
    presentation: &Presentation,
    conventions: &Conventions,
    scope: &Scope,
) -> Parsed<Conjugation> {
    if conventions.marks.adjoints.is_empty() {
        let help = "declare each variable under adjoints: or hermitian:";
        return Err(Fault::new(line.at(), "conjugates need adjoints, and none is declared", help));
    }
    let field = &presentation.field;
    let mut reader =
        Reader::new(presentation, conventions, Scope::with_numbers(&scope.numbers()), 0);
    reader.scope.others.clone_from(&scope.others);
    let mut conjugation = Conjugation::usual(field);
    let mut given = Vec::new();
    let value = without_breaks(line.without_last(";"));
    for (entry, _) in clause::entries(&value) {
        let (template, clause) = clause::split(entry)?;
        let malformed = || {
            Fault::new(
                entry.first().map_or(line.at(), |it| it.at),
                "expected a name, -> and a scalar",
                FORM,
            )
        };
        let arrow = template
            .iter()
            .position(|token| token.is(ARROW))
            .filter(|&at| at > 0)
            .ok_or_else(malformed)?;
        let at = template[0].at;
        each(&mut reader, &clause, template.len(), |reader| {
            let source = reader.equation(&template[..arrow], at)?.into_expanded(at)?;
            let is_source = |&position: &usize| {
                field.generator(position).is_ok_and(|it| source == Combination::constant(it))
            };
            let position = (0..field.parameters().len()).find(is_source);
            let position =
                position.ok_or_else(|| Fault::new(at, "this is no parameter and no root", FORM))?;
            let image =
                reader.equation(&template[arrow + 1..], template[arrow].end)?.into_expanded(at)?;
            if template.iter().any(|token| token.is("=")) || !image.keys().all(Vec::is_empty) {
                return Err(Fault::new(
                    template[arrow].at,
                    "the conjugate of a scalar is a scalar",
                    FORM,
                ));
            } else if given.iter().any(|&(earlier, _)| earlier == position) {
                return Err(Fault::new(at, "this has a conjugate already", "keep one"));
            }
            conjugation.set(position, image.constant_term());
            given.push((position, at));
            Ok(())
        })?;
    }
    given
        .into_iter()
        .try_for_each(|(position, at)| validate(&conjugation, presentation, position, at))?;
    Ok(conjugation)
}

/// The images give an automorphism of order at most 2 if the root goes to a root, and each name
/// comes back when it is conjugated twice.
fn validate(
    conjugation: &Conjugation,
    presentation: &Presentation,
    position: usize,
    at: usize,
) -> Parsed<()> {
    let field = &presentation.field;
    let budget = &mut Budget::new(field, 0);
    let failed = |reason| unconjugated(reason, field, at);
    let name = shortened(&field.parameters()[position]);
    let root =
        field.extension().and_then(|extension| extension.root.as_ref()).filter(|_| position == 0);
    if let Some(root) = root
        && !conjugation.polynomial(root, budget).map_err(failed)?.is_empty()
    {
        let message = format!("the conjugate of {name} is not a root of its polynomial");
        return Err(Fault::new(
            at,
            message,
            format!("give a root, such as {name} itself or 1/{name}"),
        ));
    }
    let own = field.generator(position).map_err(Fault::of(at))?;
    let once = conjugation.scalar(&own, budget).map_err(failed)?;
    let twice = conjugation.scalar(&once, budget).map_err(failed)?;
    if !field.add(&twice, &-own).map_err(Fault::of(at))?.is_zero() {
        let text = shortened(&field.text(twice.number()));
        let message = format!("conjugated twice, {name} becomes {text}, and not itself");
        return Err(Fault::new(
            at,
            message,
            "give both directions, as in conjugates: s -> t, t -> s",
        ));
    }
    Ok(())
}

/// A parameter `q'` looks like the conjugate of `q`, and is not unless a line says so.
pub fn note_lookalikes(field: &Field, at: usize, notes: &mut Notes) {
    let names = field.parameters();
    let partner = |name: &String| {
        let is_partner = |other: &&String| {
            ["'", "bar", "_bar"].iter().any(|mark| **other == format!("{name}{mark}"))
        };
        Some((shortened(name), shortened(names.iter().find(is_partner)?)))
    };
    if let Some((name, other)) = names.iter().find_map(partner) {
        let line = format!("conjugates: {name} -> {other}, {other} -> {name}");
        notes.add(at, "conjugates", || {
            format!(
                "{name} and {other} are each taken to be real; if they are conjugate, add {line}"
            )
        });
    }
}
