//! A whole problem file, from its tokens to its presentation.

use super::ParseOptions;
use super::error::{Fault, Notes, Parsed};
use super::header::{self, Fields, Header, ranges};
use super::meaning::Reader;
use super::meaning::definitions::Lets;
use super::meaning::lists::Purpose;
use super::syntax::outline::Outline;
use super::syntax::settings::Line;
use super::tokens::{self, Token, without_breaks};
use crate::algebra::conventions::marks::{ADJOINT, INVERSE};
use crate::algebra::conventions::{Conventions, Object};
use crate::algebra::presentation::Presentation;
use sigcert_format::{Letter, Polynomial};
use std::ops::Range;

/// How a file is to be read.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub options: &'a ParseOptions,
    pub fields: Fields,
    /// Other values for the whole numbers that it defines.
    pub values: &'a [(String, i64)],
    /// Its relations are a basis that is to be confirmed.
    pub is_claim: bool,
}

pub struct Read {
    pub presentation: Presentation,
    pub conventions: Conventions,
    pub notes: Notes,
}

pub fn read(text: &str, request: Request) -> Parsed<Read> {
    let mut lets = Lets::new(request.values);
    let tokens = ranges::written_out(&tokens::split(text)?, &mut lets)?;
    lets.refuse_unused_overrides()?;
    let Lets { mut scope, waiting, .. } = lets;
    let outline = Outline::of(&tokens)?;
    let in_place = header::variables_in_place(&outline)?;
    let Header { mut presentation, mut conventions, declaration, letters, subgroup, body } =
        header::read(&outline, in_place.as_deref(), request.options, request.fields, &mut scope)?;

    let mut reader = Reader::new(&presentation, &conventions, scope, text.len());
    reader.define_all(&waiting)?;

    header::refuse_stray_settings(body, &reader.names, &reader.scope)?;
    let of_module = presentation.structure.generators(&presentation.problem);
    let purpose = |object| match object {
        Object::Algebra if request.is_claim => Purpose::Claimed,
        _ => Purpose::Relations(object),
    };
    let mut relations =
        reader.list(outline.enclosed.unwrap_or_default(), purpose(outline.object))?;
    if let Some(line) = subgroup {
        relations.extend(reader.list(&generators(line)?, Purpose::Subgroup(of_module.start))?);
    }
    let others = reader.list(body, purpose(Object::Algebra))?;
    if outline.enclosed.is_some() {
        refuse_outside(&others, of_module, subgroup.is_some())?;
    }
    relations.extend(others);
    let is_direction_known = reader.judge_direction()?;

    let Reader { scope, definitions, has_zero, .. } = reader;
    conventions.definitions = definitions.into_owned();
    conventions.numbers = scope.numbers();
    conventions.has_zero = has_zero;
    conventions.quiver.iter_mut().for_each(|quiver| quiver.is_direction_known = is_direction_known);
    let places: Vec<_>;
    (presentation.problem.generators, places) = relations.into_iter().unzip();
    header::add_relations(&mut presentation, &conventions, &places)?;
    declaration.refuse_keywords(&presentation.problem)?;
    if letters.at.is_none() && outline.object != Object::Group {
        recognise_marked_names(&presentation, &mut conventions);
    }
    Ok(Read { presentation, conventions, notes: scope.notes })
}

/// The list after `subgroup:`, which may stand in `<` and `>`.
fn generators(line: Line) -> Parsed<Vec<Token>> {
    let listed = match line.without_last(";") {
        [open, inside @ .., close] if open.is("<") && close.is(">") => inside,
        listed => listed,
    };
    if listed.is_empty() {
        let help = "list words on this line, as in subgroup: a, b^2. The trivial subgroup is 1";
        return Err(Fault::new(line.at(), "the subgroup has no generators", help));
    }
    let mut tokens = without_breaks(listed);
    tokens.iter_mut().for_each(|token| token.starts_line = false);
    Ok(tokens)
}

/// Only the relations of a module may stand outside the brackets of `group <…>`.
fn refuse_outside(
    relations: &[(Polynomial, usize)],
    of_module: Range<Letter>,
    has_subgroup: bool,
) -> Parsed<()> {
    let is_of_algebra =
        |it: &&(Polynomial, _)| !it.0.keys().flatten().any(|x| of_module.contains(x));
    let help = match has_subgroup {
        true => {
            "put a relation before the >. To go on with the subgroup, end its line with a comma"
        }
        false => "put it before the >",
    };
    relations.iter().find(is_of_algebra).map_or(Ok(()), |&(_, at)| {
        Err(Fault::new(at, "this relation stands outside the brackets", help))
    })
}

/// A file that `sigcert plain` printed declares nothing, but its names show inverses and adjoints.
fn recognise_marked_names(presentation: &Presentation, conventions: &mut Conventions) {
    let is_marked = |name: &String| name.contains(INVERSE) || name.contains(ADJOINT);
    if !presentation.problem.variables.iter().any(is_marked) {
        return;
    }
    let guessed = Conventions::guessed(presentation);
    conventions.marks = guessed.marks;
    if conventions.marks.adjoints.moves_a_letter() {
        (conventions.adjoints, conventions.conjugation) = (guessed.adjoints, guessed.conjugation);
    } else {
        conventions.marks.adjoints = Default::default();
    }
}
