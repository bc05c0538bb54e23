//! The lines before the polynomials: variables, the field, weights and the side.

use super::ParseOptions;
use super::error::{Fault, Parsed, shortened};
use super::extension;
use super::letters::{self, Letters};
use super::names::Names;
use super::outline::{Object, Outline};
use super::structure::Declared;
use super::tokens::{Kind, Token, next_line};
use super::variables::{Declaration, VARIABLES_FIRST};
use crate::algebra::presentation::Presentation;
use sigcert_format::{Characteristic, Problem, Side};
use std::collections::HashSet;

const SETTINGS: [&str; 4] = ["weights", "side", "parameters", "root"];
const READ_OVER: &str = "read the file with Presentation::parse";

/// A caller that knows only Q must not be given a problem over another field.
#[derive(Clone, Copy, PartialEq)]
pub enum Fields {
    OnlyQ,
    Any,
}

pub struct Header<'t> {
    /// It has no relations yet.
    pub presentation: Presentation,
    pub declaration: Declaration<'t>,
    pub letters: Letters,
    /// The tokens that are left.
    pub body: &'t [Token],
}

pub fn read<'t>(
    outline: &'t Outline,
    options: &ParseOptions,
    fields: Fields,
) -> Parsed<Header<'t>> {
    let mut problem = Problem::default();
    let mut rest = outline.rest;
    let mut in_place = outline.variables.as_deref();
    let variables = in_place.as_mut().unwrap_or(&mut rest);
    let start = next_line(variables).0.first().map_or(0, |token| token.at);
    let declaration = Declaration::read(&mut problem, variables)?;
    problem.weights = vec![1; problem.variables.len()];
    problem.validate().map_err(|error| Fault::new(start, error.to_string(), VARIABLES_FIRST))?;
    let mut seen = HashSet::new();
    let mut stated = (Characteristic::ZERO, start);
    let mut extended = None;
    let mut declared = Declared::default();
    let mut letters = Letters::default();
    let mut early = outline.early.iter();
    loop {
        let early_line = early.next();
        let (line, after) = early_line.map_or_else(|| next_line(rest), |line| (*line, rest));
        if letters.read(line)? {
            rest = after;
            continue;
        }
        let content =
            &line[..line.len() - usize::from(line.last().is_some_and(|end| end.is(",;")))];
        let structural = declared.read(content)?;
        let setting = match content {
            _ if structural.is_some() => structural.unwrap_or_default().into(),
            [Token { kind: Kind::Name(name), at, .. }, colon, value @ ..] if colon.is(":") => {
                match extension::read(name, *at, value, &problem)? {
                    Some(field) if extended.is_none() => extended = Some((field, *at)),
                    Some(_) => return Err(extension::second_line(*at)),
                    None => read_setting(&mut problem, name, *at, value)?,
                }
                name.to_lowercase()
            }
            [first, ..] if !seen.contains("characteristic") => {
                let Some(found) = characteristic_in(&problem, content)? else {
                    early_line.map_or(Ok(()), |line| Err(early_relation(line)))?;
                    break;
                };
                stated = (found, first.at);
                "characteristic".into()
            }
            _ if early_line.is_some() => return Err(early_relation(line)),
            _ => break,
        };
        if !seen.insert(setting.clone()) {
            return Err(Fault::new(line[0].at, format!("{setting} is set twice"), "keep one line"));
        }
        rest = after;
    }
    let characteristic = options.characteristic.unwrap_or(stated.0);
    refuse_unfit(characteristic, fields, stated.1)?;
    let field = match extended {
        None => characteristic.into(),
        Some((_, at)) if fields == Fields::OnlyQ => {
            return Err(Fault::new(at, "only Q is supported here", READ_OVER));
        }
        Some((_, at)) if characteristic.prime().is_some() => {
            let message = format!("parameters and roots over {characteristic} are not supported");
            return Err(Fault::new(at, message, "use the characteristic 0, or put in a value"));
        }
        Some((field, _)) => field,
    };
    let names = Names::new(&problem.variables);
    // A characteristic or a setting shows where the variables end.
    if seen.is_empty() && letters.at.is_none() {
        declaration.refuse_relations(&names, !next_line(rest).0.is_empty())?;
    }
    refuse_stray_settings(rest, &names)?;
    if options.largest_first {
        problem.variables.reverse();
        problem.weights.reverse();
        problem.blocks.reverse();
    }
    if let Some(at) = declared.at.filter(|_| fields == Fields::OnlyQ) {
        return Err(Fault::new(at, "a module or a wreath order is not supported here", READ_OVER));
    }
    problem.side = options.side.unwrap_or(problem.side);
    if declared.wreath && outline.object == Object::Group {
        problem.blocks = vec![1; problem.variables.len()];
    }
    letters.add_to(&mut problem, outline.object, &field)?;
    let structure = declared.apply(&mut problem, field.parameters())?;
    let presentation = Presentation { field, structure, ..problem.into() };
    Ok(Header { presentation, declaration, letters, body: rest })
}

fn early_relation(line: &[Token]) -> Fault {
    let help = "put the relations after the settings, and give the characteristic once";
    Fault::new(line[0].at, "this line stands among the settings, but is none", help)
}

/// Refuses a setting that comes after a relation, or lacks its colon.
fn refuse_stray_settings(body: &[Token], names: &Names) -> Parsed<()> {
    for pair in body.windows(2).filter(|pair| pair[0].starts_line) {
        let Some(name) = pair[0].name() else { continue };
        let Some(setting) =
            SETTINGS.iter().chain(&letters::KEYWORDS).find(|it| name.eq_ignore_ascii_case(it))
        else {
            continue;
        };
        let message = if pair[1].is(":") {
            format!("the {setting}: line comes after a relation")
        } else if !names.is_word(name) {
            format!("a colon is missing after {setting}")
        } else {
            continue;
        };
        let help = format!("put the {setting}: line between the variables and the relations");
        return Err(Fault::new(pair[0].at, message, help));
    }
    Ok(())
}

/// The characteristic that a line states, if it is a line of that kind.
fn characteristic_in(problem: &Problem, line: &[Token]) -> Parsed<Option<Characteristic>> {
    let [only] = line else { return Ok(None) };
    let digits = match &only.kind {
        Kind::Number(digits) => digits.as_str(),
        Kind::Name(name) => {
            let spelled = |c: char| problem.variables.iter().any(|known| known.starts_with(c));
            let order = name.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')'));
            match order {
                Some(order) if !Names::new(&problem.variables).is_word(name) && order != "0" => {
                    order
                }
                None if ["Q", "QQ", "ℚ"].contains(&name.as_str()) && !name.starts_with(spelled) => {
                    "0"
                }
                _ => return Ok(None),
            }
        }
        _ => return Ok(None),
    };
    let found = digits.parse().ok().map(Characteristic::new).filter(|found| found.is_valid());
    found.map(Some).ok_or_else(|| not_a_prime(only.at, digits))
}

fn not_a_prime(at: usize, digits: &str) -> Fault {
    let message =
        format!("the characteristic is {}, which is not a prime below 2^62", shortened(digits));
    Fault::new(
        at,
        message,
        "write 0 or a prime here. If this number is a generator, put a line with 0 before it",
    )
}

fn refuse_unfit(characteristic: Characteristic, fields: Fields, at: usize) -> Parsed<()> {
    let number = characteristic.number();
    if !characteristic.is_valid() {
        return Err(not_a_prime(at, &number.to_string()));
    } else if fields == Fields::OnlyQ && number != 0 {
        let message = format!("the characteristic is {number}, but only Q is supported here");
        return Err(Fault::new(at, message, READ_OVER));
    }
    Ok(())
}

fn read_setting(problem: &mut Problem, name: &str, at: usize, value: &[Token]) -> Parsed<()> {
    match name.to_lowercase().as_str() {
        "weights" => {
            let help = "give a positive whole number for each variable: weights: 2,3";
            let weight = |token: &Token| {
                let weight = token.digits().and_then(|digits| digits.parse().ok());
                let not_a_weight = || Fault::new(token.at, "this is not a weight", help);
                weight.filter(|&weight| weight > 0).ok_or_else(not_a_weight)
            };
            let listed = value.iter().filter(|token| !token.is(","));
            problem.weights = listed.map(weight).collect::<Parsed<_>>()?;
            let (weights, variables) = (problem.weights.len(), problem.variables.len());
            if weights != variables {
                let message = format!("there are {weights} weights for {variables} variables");
                return Err(Fault::new(at, message, help));
            }
        }
        "side" => {
            let spelled = |token: &Token| match &token.kind {
                Kind::Name(name) => name.to_lowercase(),
                _ => if token.is("-") { "-" } else { "?" }.into(),
            };
            let text: String = value.iter().map(spelled).collect();
            let unknown = || Fault::new(at, "unknown side", "write left, right or two-sided");
            problem.side = Side::NAMES.iter().find(|side| side.1 == text).ok_or_else(unknown)?.0;
        }
        _ => {
            let message = format!("unknown setting {}", shortened(name));
            let help = "the settings are weights:, side:, order:, parameters:, root:, invertible:, \
                        adjoints:, hermitian:, vertices: and arrows:. Remove a label or a heading, \
                        or move it behind a #";
            return Err(Fault::new(at, message, help));
        }
    }
    Ok(())
}
