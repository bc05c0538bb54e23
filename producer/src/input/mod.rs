//! Problems as people write them. The checker reads only the plain syntax, so none of this is trusted.

mod ambiguity;
mod deferral;
mod encoding;
mod error;
mod expression;
mod extension;
mod families;
mod header;
mod layout;
mod letters;
mod listed;
mod names;
mod outline;
mod pasting;
mod queries;
mod quiver;
mod relations;
mod structure;
mod title;
mod tokens;
mod variables;

pub use error::InputError;
pub use header::Fields;

use crate::algebra::Algebra;
use crate::algebra::presentation::{MIXED, Presentation};
use crate::error::Error;
use deferral::Arithmetic;
use error::{Fault, Parsed};
use header::Header;
use names::Names;
use outline::{Object, Outline};
use sigcert_format::{Characteristic, Polynomial, Side};

/// How to read a problem file. Start from `ParseOptions::default()`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ParseOptions {
    /// The file lists its variables largest first, as Singular and Sage do.
    pub largest_first: bool,
    /// Overrides the file's.
    pub characteristic: Option<Characteristic>,
    /// Overrides the file's.
    pub side: Option<Side>,
}

impl Algebra {
    /// Reads a problem file, in UTF-8 or UTF-16. Over GF(p) the coefficients are reduced.
    ///
    /// ```
    /// let weyl = sigcert::Algebra::parse("x, d\n[d, x] = 1", &Default::default())?;
    /// assert_eq!(weyl.notation().plain(), "x,d\n0\nd*x - x*d - 1\n");
    /// # Ok::<(), sigcert::InputError>(())
    /// ```
    pub fn parse(file: impl AsRef<[u8]>, options: &ParseOptions) -> Result<Self, InputError> {
        Self::parse_with(file, options, &[])
    }

    /// As [`Self::parse`], with other values for names that the file defines with `let`.
    ///
    /// ```
    /// let file = "let n = 2\nx[1..n]\nx[i]^2 for i in 1..n";
    /// let read = sigcert::Algebra::parse_with(file, &Default::default(), &[("n".into(), 5)])?;
    /// assert_eq!(read.problem().generators.len(), 5);
    /// # Ok::<(), sigcert::InputError>(())
    /// ```
    pub fn parse_with(
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
        values: &[(String, i64)],
    ) -> Result<Self, InputError> {
        let presentation = read(file.as_ref(), options, Fields::Any, values)?;
        let invalid =
            |error: Error| Fault::new(0, error.to_string(), "correct the settings").in_text("");
        Self::new(presentation).map_err(invalid)
    }
}

pub fn read(
    file: &[u8],
    options: &ParseOptions,
    fields: Fields,
    values: &[(String, i64)],
) -> Result<Presentation, InputError> {
    let text = encoding::decode(file)?;
    problem_in(&text, options, fields, values).map_err(|fault| {
        let is_problem = |rest: &str| {
            problem_in(rest, options, fields, values)
                .is_ok_and(|read| !read.problem.generators.is_empty())
        };
        let cause = pasting::declarations::find(&text).or_else(|| title::find(&text, is_problem));
        cause.unwrap_or(fault).in_text(&text)
    })
}

fn problem_in(
    text: &str,
    options: &ParseOptions,
    fields: Fields,
    values: &[(String, i64)],
) -> Parsed<Presentation> {
    let (tokens, mut scope) = families::declare(&tokens::split(text)?, values)?;
    let outline = Outline::of(&tokens)?;
    let Header { mut presentation, declaration, letters, body } =
        header::read(&outline, options, fields)?;
    let Presentation { problem, field, structure, .. } = &presentation;
    let marks = letters.marks(problem, *structure);
    let names = Names::with_parameters(&problem.variables, field.parameters()).with_marks(marks);
    scope.refuse_declared(&names)?;
    let mut arithmetic = Arithmetic::expanding(text, field);
    let mut generators = Vec::new();
    let mut places = Vec::new();
    let enclosed = outline.enclosed.unwrap_or_default();
    for (part, object, is_outside) in
        [(enclosed, outline.object, false), (body, Object::Algebra, outline.enclosed.is_some())]
    {
        let mut members = Vec::new();
        for family in layout::polynomials(part, &names)? {
            members.extend(families::members(&family, &names, &mut scope)?);
        }
        for tokens in members {
            let at = tokens[0].at;
            for relation in relations::read(&tokens, object, &names, &mut arithmetic)? {
                refuse_misplaced(&presentation, &relation, is_outside, at)?;
                generators.push(relation);
                places.push(at);
            }
        }
    }
    let marks = names.marks;
    presentation.problem.generators = generators;
    letters.add_relations(&mut presentation.problem, &presentation.field, &marks, &places)?;
    declaration.refuse_keywords(&presentation.problem)?;
    presentation.constants = scope.into_constants();
    Ok(presentation)
}

/// Only the relations of a module may stand outside the brackets of `group <…>`.
fn refuse_misplaced(
    presentation: &Presentation,
    relation: &Polynomial,
    is_outside: bool,
    at: usize,
) -> Parsed<()> {
    let of_module = presentation.structure.generators(&presentation.problem);
    if presentation.is_mixed(relation) {
        Err(Fault::new(at, format!("this {MIXED}"), "put a generator in each term"))
    } else if is_outside && !relation.keys().flatten().any(|letter| of_module.contains(letter)) {
        Err(Fault::new(at, "this relation stands outside the brackets", "put it before the >"))
    } else {
        Ok(())
    }
}
