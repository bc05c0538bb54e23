//! The lines before the polynomials: variables, the characteristic, weights and the side.

use super::ParseOptions;
use super::error::{Fault, Parsed, shortened};
use super::tokens::{Kind, Token};
use sigcert_format::{Problem, Side};
use std::collections::HashSet;

const VARIABLES_FIRST: &str = "the first line lists the variables, smallest first: x,y";

/// The problem without generators, and the tokens that are left.
pub fn read<'t>(tokens: &'t [Token], options: &ParseOptions) -> Parsed<(Problem, &'t [Token])> {
    let (mut problem, mut rest) = (Problem::default(), tokens);
    let start =
        tokens.iter().find(|token| token.kind != Kind::LineBreak).map_or(0, |token| token.at);
    read_variables(&mut problem, &mut rest)?;
    problem.weights = vec![1; problem.variables.len()];
    problem.validate().map_err(|error| Fault::new(start, error.to_string(), VARIABLES_FIRST))?;
    let mut seen = HashSet::new();
    loop {
        let (line, after) = next_line(rest);
        let content =
            &line[..line.len() - usize::from(line.last().is_some_and(|end| end.is(",;")))];
        let setting = match content {
            [Token { kind: Kind::Name(name), at, .. }, colon, value @ ..] if colon.is(":") => {
                read_setting(&mut problem, name, *at, value)?;
                name.to_lowercase()
            }
            [only] if !seen.contains("characteristic") && is_characteristic(&problem, only)? => {
                "characteristic".into()
            }
            _ => break,
        };
        if !seen.insert(setting.clone()) {
            return Err(Fault::new(line[0].at, format!("{setting} is set twice"), "keep one line"));
        }
        rest = after;
    }
    if options.largest_first {
        problem.variables.reverse();
        problem.weights.reverse();
        problem.blocks.reverse();
    }
    Ok((problem, rest))
}

/// The next line that is not blank, and what follows it, from its line break on.
fn next_line(tokens: &[Token]) -> (&[Token], &[Token]) {
    let is_break = |token: &Token| token.kind == Kind::LineBreak;
    let tokens = &tokens[tokens.iter().take_while(|token| is_break(token)).count()..];
    tokens.split_at(tokens.iter().position(is_break).unwrap_or(tokens.len()))
}

fn read_variables(problem: &mut Problem, rest: &mut &[Token]) -> Parsed<()> {
    let mut declared = HashSet::new();
    loop {
        let (line, after) = next_line(rest);
        let before = problem.variables.len();
        let is_new_name =
            |token: &Token| matches!(&token.kind, Kind::Name(name) if !declared.contains(name));
        // After a trailing comma, a line that is no list of new names is not a block.
        if before > 0 && !line.first().is_some_and(is_new_name) {
            return Ok(());
        } else if line.get(1).is_some_and(|token| token.is(":")) {
            return if before > 0 { Ok(()) } else { Err(not_a_name(line[1].at)) };
        }
        for token in line.iter().filter(|token| !token.is(",;")) {
            let Kind::Name(name) = &token.kind else { return Err(not_a_name(token.at)) };
            if !declared.insert(name.clone()) {
                let message = format!("the variable {} is declared twice", shortened(name));
                return Err(Fault::new(token.at, message, "list each variable once"));
            }
            problem.variables.push(name.clone());
        }
        problem.blocks.push((problem.variables.len() - before) as u32);
        *rest = after;
        if problem.variables.is_empty() {
            return Err(Fault::new(0, "there are no variables", VARIABLES_FIRST));
        } else if !line.last().is_some_and(|token| token.is(",")) {
            return Ok(());
        }
    }
}

fn not_a_name(at: usize) -> Fault {
    Fault::new(at, "expected the name of a variable", VARIABLES_FIRST)
}

fn is_characteristic(problem: &Problem, only: &Token) -> Parsed<bool> {
    match &only.kind {
        Kind::Number(digits) if digits.bytes().all(|digit| digit == b'0') => Ok(true),
        Kind::Number(digits) => Err(Fault::new(
            only.at,
            format!("the characteristic is {}, but only Q is supported", shortened(digits)),
            "write 0 here. If this number is a generator, put a line with 0 before it",
        )),
        Kind::Name(name) => {
            let spelled = |c: char| problem.variables.iter().any(|known| known.starts_with(c));
            Ok(["Q", "QQ", "ℚ"].contains(&name.as_str()) && !name.starts_with(spelled))
        }
        _ => Ok(false),
    }
}

fn read_setting(problem: &mut Problem, name: &str, at: usize, value: &[Token]) -> Parsed<()> {
    match name.to_lowercase().as_str() {
        "weights" => {
            let help = "give a positive whole number for each variable: weights: 2,3";
            let weight = |token: &Token| {
                let weight = if let Kind::Number(n) = &token.kind { n.parse().ok() } else { None };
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
            return Err(Fault::new(at, message, "the settings are weights: and side:"));
        }
    }
    Ok(())
}
