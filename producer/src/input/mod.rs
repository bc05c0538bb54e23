//! Problems as people write them. The checker reads only the plain syntax, so none of this is trusted.

mod ambiguity;
mod deferral;
mod encoding;
mod error;
mod expansion;
mod expression;
mod extension;
mod families;
mod header;
mod layout;
mod names;
mod pasting;
mod structure;
mod title;
mod tokens;
mod variables;

pub use error::InputError;
pub(crate) use expansion::product_within_limits;

use crate::field::Field;
use crate::options::Signature;
use crate::presentation::{MIXED, Presentation, is_mixed};
use deferral::{Arithmetic, Value};
use error::{Fault, Parsed};
use expression::Parser;
use header::{Fields, Header};
use names::Names;
use num_traits::One;
use sigcert_format::{Characteristic, Expression, Operation, Polynomial, Problem, Side, Word};

/// How to read a problem file. Start from `ParseOptions::default()`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ParseOptions {
    /// The file lists its variables largest first, as Singular and Sage do.
    pub largest_first: bool,
    /// Overrides the file's.
    pub characteristic: Option<Characteristic>,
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
        let query = parse_query(&self.problem, &self.field, text)?;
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
    let Header { mut problem, field, structure, declaration, body } =
        header::read(&tokens, options, fields)?;
    let names = Names::with_parameters(&problem.variables, field.parameters());
    let mut arithmetic = Arithmetic::expanding(text, &field);
    let read = |tokens: Vec<tokens::Token>| {
        let relation = Parser::new(&tokens, &names, &mut arithmetic).polynomial()?;
        if is_mixed(&problem, structure, &relation) {
            return Err(Fault::new(
                tokens[0].at,
                format!("this {MIXED}"),
                "put a generator in each term",
            ));
        }
        Ok(relation)
    };
    scope.refuse_declared(&names)?;
    let mut relations = Vec::new();
    for family in layout::polynomials(body, &names)? {
        relations.extend(families::members(&family, &names, &mut scope)?);
    }
    problem.generators = relations.into_iter().map(read).collect::<Parsed<_>>()?;
    declaration.refuse_keywords(&problem)?;
    Ok(Presentation { problem, field, structure })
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
    polynomial_in(problem, &Field::default(), text, 0..text.len())
        .map_err(|fault| fault.in_text(text))
}

fn parse_query(problem: &Problem, field: &Field, text: &str) -> Result<Expression, InputError> {
    let deferred = || {
        let names = Names::with_parameters(&problem.variables, field.parameters());
        Parser::new(&one_line(text, &names)?, &names, &mut Arithmetic::deferring(text, field))
            .equation()
    };
    match polynomial_in(problem, field, text, 0..text.len()).map_err(|fault| fault.in_text(text)) {
        Ok(polynomial) => Ok(vec![Operation::Polynomial(polynomial)]),
        Err(error) if problem.side != Side::TwoSided => Err(error),
        // Any fault but the size is met again.
        Err(_) => deferred().map(Value::into_expression).map_err(|fault| fault.in_text(text)),
    }
}

fn one_line(text: &str, names: &Names) -> Parsed<Vec<tokens::Token>> {
    let mut tokens = tokens::split(text)?;
    tokens.retain(|token| token.kind != tokens::Kind::LineBreak);
    ambiguity::stars::check(&tokens, false)?;
    families::single(&tokens, names, &mut families::Scope::default())
}

/// Reads a signature such as `x*y*[1]*y`, where generators count from 1.
pub fn parse_signature(problem: &Problem, text: &str) -> Result<Signature, InputError> {
    signature(problem, text).map_err(|fault| fault.in_text(text))
}

fn polynomial_in(
    problem: &Problem,
    field: &Field,
    text: &str,
    part: std::ops::Range<usize>,
) -> Parsed<Polynomial> {
    let read = || {
        let names = Names::with_parameters(&problem.variables, field.parameters());
        let tokens = one_line(&text[part.clone()], &names)?;
        Parser::new(&tokens, &names, &mut Arithmetic::expanding(text, field)).polynomial()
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
    let word = |part: std::ops::Range<usize>| {
        if part.is_empty() {
            return Ok(Word::new());
        }
        let mut terms = polynomial_in(problem, &Field::default(), text, part.clone())?.into_iter();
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
