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
mod quiver;
mod relations;
mod structure;
mod title;
mod tokens;
mod variables;

pub use error::InputError;
pub(crate) use families::Scope;

use crate::field::Field;
use crate::marks::Marks;
use crate::presentation::{MIXED, Presentation, is_mixed};
use crate::signature::Signature;
use deferral::{Arithmetic, Value};
use error::{Fault, Parsed};
use expression::Parser;
use header::{Fields, Header};
use names::Names;
use num_traits::One;
use outline::{Object, Outline};
use sigcert_format::{
    Characteristic, Expression, Operation, Polynomial, Problem, Side, Structure, Word,
};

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

/// Reads a problem file over Q, in UTF-8 or UTF-16.
///
/// ```
/// let problem = sigcert::parse_problem("x, d\n[d, x] = 1", &Default::default())?;
/// assert_eq!(sigcert::plain_problem(&problem), "x,d\n0\nd*x - x*d - 1\n");
/// # Ok::<(), sigcert::InputError>(())
/// ```
pub fn parse_problem(
    file: impl AsRef<[u8]>,
    options: &ParseOptions,
) -> Result<Problem, InputError> {
    read(file.as_ref(), options, Fields::OnlyQ, &[]).map(|read| read.problem)
}

impl Presentation {
    /// Reads any problem file, in UTF-8 or UTF-16. Over GF(p) the coefficients are reduced.
    pub fn parse(file: impl AsRef<[u8]>, options: &ParseOptions) -> Result<Self, InputError> {
        Self::parse_with(file, options, &[])
    }

    /// As [`Self::parse`], with other values for names that the file defines with `let`.
    ///
    /// ```
    /// let file = "let n = 2\nx[1..n]\nx[i]^2 for i in 1..n";
    /// let read = sigcert::Presentation::parse_with(file, &Default::default(), &[("n".into(), 5)])?;
    /// assert_eq!(read.problem.generators.len(), 5);
    /// # Ok::<(), sigcert::InputError>(())
    /// ```
    pub fn parse_with(
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
        values: &[(String, i64)],
    ) -> Result<Self, InputError> {
        read(file.as_ref(), options, Fields::Any, values)
    }

    /// Reads a query as [`parse_polynomial`] does, and gives that polynomial alone. Where it is too
    /// large to multiply out and the ideal is two-sided, its products and powers are left as they are.
    pub fn parse_query(&self, text: &str) -> Result<Expression, InputError> {
        let query = parse_query(self, text)?;
        match &query[..] {
            [Operation::Polynomial(only)] if is_mixed(&self.problem, self.structure, only) => {
                Err(Fault::new(0, format!("this {MIXED}"), "put a generator in each term")
                    .in_text(text))
            }
            _ => Ok(query),
        }
    }
}

fn read(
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
    let Header { mut problem, field, structure, declaration, letters, body } =
        header::read(&outline, options, fields)?;
    let marks = letters.marks(&problem, structure);
    let names = Names::with_parameters(&problem.variables, field.parameters()).with_marks(marks);
    scope.refuse_declared(&names)?;
    let mut arithmetic = Arithmetic::expanding(text, &field);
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
                refuse_misplaced(&problem, structure, &relation, is_outside, at)?;
                problem.generators.push(relation);
                places.push(at);
            }
        }
    }
    let marks = names.marks;
    letters.add_relations(&mut problem, &field, &marks, &places)?;
    declaration.refuse_keywords(&problem)?;
    Ok(Presentation { problem, field, structure, scope })
}

/// Only the relations of a module may stand outside the brackets of `group <…>`.
fn refuse_misplaced(
    problem: &Problem,
    structure: Structure,
    relation: &Polynomial,
    is_outside: bool,
    at: usize,
) -> Parsed<()> {
    let of_module = structure.generators(problem);
    if is_mixed(problem, structure, relation) {
        Err(Fault::new(at, format!("this {MIXED}"), "put a generator in each term"))
    } else if is_outside && !relation.keys().flatten().any(|letter| of_module.contains(letter)) {
        Err(Fault::new(at, "this relation stands outside the brackets", "put it before the >"))
    } else {
        Ok(())
    }
}

/// The names in a query, with the inverses and adjoints that the problem shows.
fn names_in<'a>(problem: &'a Problem, field: &'a Field, structure: Structure) -> Names<'a> {
    let marks = Marks::recognise(problem, field, structure);
    Names::with_parameters(&problem.variables, field.parameters()).with_marks(marks)
}

/// The variables of a valid problem that are in no generator, which often shows a slip.
pub(crate) fn unused_variables(problem: &Problem) -> impl Iterator<Item = &str> {
    let mut is_used = vec![false; problem.variables.len()];
    for &letter in problem.generators.iter().flat_map(Polynomial::keys).flatten() {
        is_used[usize::from(letter)] = true;
    }
    problem.variables.iter().zip(is_used).filter(|(_, used)| !used).map(|(name, _)| name.as_str())
}

/// Reads a polynomial or an equation in a problem's variables.
pub fn parse_polynomial(problem: &Problem, text: &str) -> Result<Polynomial, InputError> {
    let field = &Field::default();
    polynomial_in(
        &names_in(problem, field, Structure::default()),
        field,
        &Scope::default(),
        text,
        0..text.len(),
    )
    .map_err(|fault| fault.in_text(text))
}

fn parse_query(presentation: &Presentation, text: &str) -> Result<Expression, InputError> {
    let Presentation { problem, field, structure, scope } = presentation;
    let names = names_in(problem, field, *structure);
    let deferred = || {
        Parser::new(
            &one_line(text, &names, scope)?,
            &names,
            &mut Arithmetic::deferring(text, field),
        )
        .equation()
    };
    match polynomial_in(&names, field, scope, text, 0..text.len())
        .map_err(|fault| fault.in_text(text))
    {
        Ok(polynomial) => Ok(vec![Operation::Polynomial(polynomial)]),
        Err(error) if problem.side != Side::TwoSided => Err(error),
        // Any fault but the size is met again.
        Err(_) => deferred().map(Value::into_expression).map_err(|fault| fault.in_text(text)),
    }
}

fn one_line(text: &str, names: &Names, scope: &Scope) -> Parsed<Vec<tokens::Token>> {
    let mut tokens = tokens::split(text)?;
    tokens.retain(|token| token.kind != tokens::Kind::LineBreak);
    ambiguity::stars::check(&tokens, false)?;
    families::single(&tokens, names, &mut scope.fresh())
}

/// Reads a signature such as `x*y*[1]*y`, where generators count from 1.
pub fn parse_signature(problem: &Problem, text: &str) -> Result<Signature, InputError> {
    signature(problem, text).map_err(|fault| fault.in_text(text))
}

fn polynomial_in(
    names: &Names,
    field: &Field,
    scope: &Scope,
    text: &str,
    part: std::ops::Range<usize>,
) -> Parsed<Polynomial> {
    let read = || {
        let tokens = one_line(&text[part.clone()], names, scope)?;
        Parser::new(&tokens, names, &mut Arithmetic::expanding(text, field)).polynomial()
    };
    read().map_err(|fault| Fault { at: fault.at + part.start, ..fault })
}

fn signature(problem: &Problem, text: &str) -> Parsed<Signature> {
    let form = "a signature is a word, a generator's number in brackets, and a word: x*y*[1]*y";
    let number_at = |open: usize| {
        let length = text[open..].find(']')?;
        let through = &text[..=open + length];
        let in_name = problem.variables.iter().any(|name| through.ends_with(name.as_str()));
        let number = text[open + 1..open + length].trim().parse::<usize>().ok()?;
        (!in_name).then_some((open, number, open + length + 1))
    };
    let Some((open, number, close)) = text.match_indices('[').find_map(|at| number_at(at.0)) else {
        return Err(Fault::new(0, "the generator is missing", form));
    };
    let count = problem.generators.len();
    if !(1..=count).contains(&number) {
        let help = format!("generators count from 1, and the problem has {count}");
        return Err(Fault::new(open, format!("there is no generator {number}"), help));
    }
    let field = &Field::default();
    let names = names_in(problem, field, Structure::default());
    let word = |part: std::ops::Range<usize>| {
        if part.is_empty() {
            return Ok(Word::new());
        }
        let mut terms =
            polynomial_in(&names, field, &Scope::default(), text, part.clone())?.into_iter();
        match (terms.next(), terms.next()) {
            (Some((word, coefficient)), None) if coefficient.is_one() => Ok(word),
            _ => Err(Fault::new(part.start, "this is not a word", form)),
        }
    };
    let joins = |c: char| c.is_whitespace() || c == '*' || c == '·';
    let left = word(0..text[..open].trim_end_matches(joins).len())?;
    let right = word(text.len() - text[close..].trim_start_matches(joins).len()..text.len())?;
    Ok(Signature { left, generator: number - 1, right })
}
