//! The lines that declare the variables, and what else such a line may have been meant as.

use crate::algebra::presentation::unused_variables;
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::meaning::names::Names;
use crate::input::syntax::settings::Line;
use crate::input::tokens::{Token, next_line, spelled};
use sigcert_format::Problem;
use std::collections::HashSet;

pub const VARIABLES_FIRST: &str = "the first line lists the variables, smallest first: x,y";

/// Words that people put before or among the variables, in the singular.
const KEYWORDS: [&str; 22] = [
    "algebra",
    "alphabet",
    "and",
    "declare",
    "free",
    "gen",
    "generator",
    "group",
    "ideal",
    "in",
    "indeterminate",
    "let",
    "letter",
    "monoid",
    "order",
    "over",
    "ring",
    "symbol",
    "unknown",
    "var",
    "variable",
    "with",
];

/// The lines of variables, one for each block.
pub struct Declaration<'t> {
    lines: Vec<&'t [Token]>,
}

impl<'t> Declaration<'t> {
    /// Sets the variables and blocks of `problem`, and moves `rest` past them.
    pub fn read(problem: &mut Problem, rest: &mut &'t [Token]) -> Parsed<Self> {
        let mut declared = HashSet::new();
        let mut lines = Vec::new();
        loop {
            let (line, after) = next_line(rest);
            if !lines.is_empty() && !is_block(line, &declared, &problem.variables) {
                break;
            }
            refuse_heading(line)?;
            let before = problem.variables.len();
            for token in line.iter().filter(|token| !token.is(",;")) {
                let not_a_name = "expected the name of a variable";
                let name = token
                    .name()
                    .ok_or_else(|| Fault::new(token.at, not_a_name, VARIABLES_FIRST))?;
                if !declared.insert(name) {
                    let message = format!("the variable {} is declared twice", shortened(name));
                    return Err(Fault::new(token.at, message, "list each variable once"));
                }
                problem.variables.push(name.into());
            }
            if problem.variables.is_empty() {
                return Err(Fault::new(0, "there are no variables", VARIABLES_FIRST));
            }
            problem.blocks.push((problem.variables.len() - before) as u32);
            lines.push(line);
            *rest = after;
            if !line.last().is_some_and(|token| token.is(",")) {
                break;
            }
        }
        Ok(Self { lines })
    }

    /// Refuses names after a line end or a semicolon that may be words in the variables before.
    pub fn refuse_relations(&self, names: &Names, has_relations: bool) -> Parsed<()> {
        let mut earlier = 0;
        for part in self.lines.iter().flat_map(|line| line.split(|token| token.is(";"))) {
            let listed: Vec<_> = part.iter().filter_map(Token::name).collect();
            let words = listed.iter().filter(|name| names.is_word_in_first(earlier, name)).count();
            if words > 0 && (words == listed.len() || !has_relations) {
                let help = "put a line with 0 between the variables and the relations, and no \
                            comma after the last variable";
                let text = spelled(part);
                return Err(Fault::ambiguous(
                    part[0].at,
                    &text,
                    "more variables",
                    "relations",
                    help,
                ));
            }
            earlier += listed.len();
        }
        Ok(())
    }

    /// Refuses a word such as `generators` that no comma sets apart and no relation uses.
    pub fn refuse_keywords(&self, problem: &Problem) -> Parsed<()> {
        let unused: HashSet<_> = unused_variables(problem).collect();
        for line in &self.lines {
            let has_commas = line[..line.len() - 1].iter().any(|token| token.is(",;"));
            for (index, token) in line.iter().enumerate() {
                let Some(name) = token.name().filter(|name| unused.contains(name)) else {
                    continue;
                };
                let neighbours = [line[..index].last(), line.get(index + 1)];
                let lacks_comma = neighbours.into_iter().flatten().any(Token::is_atom);
                let is_prose = name.chars().count() > 1 && name.chars().all(char::is_alphabetic);
                if lacks_comma && (is_keyword(name) || has_commas && (is_prose || index == 0)) {
                    let help = "list the variables alone, with a comma between each two";
                    let other = "a word about the variables";
                    let variable = "a variable that no relation uses";
                    return Err(Fault::ambiguous(
                        token.at,
                        &shortened(name),
                        variable,
                        other,
                        help,
                    ));
                }
            }
        }
        Ok(())
    }
}

fn is_keyword(name: &str) -> bool {
    let name = name.to_lowercase();
    KEYWORDS.contains(&name.strip_suffix('s').unwrap_or(&name))
}

/// Whether the line after a trailing comma goes on with variables.
fn is_block(line: &[Token], declared: &HashSet<&str>, variables: &[String]) -> bool {
    let Some(first) = line.first().and_then(Token::name) else { return false };
    if declared.contains(first) || Line::of(line).is_some() {
        return false;
    }
    let is_list = line.iter().all(|token| token.name().is_some() || token.is(",;"));
    is_list || !Names::new(variables).is_word(first)
}

/// Refuses `variables: x, y`, and a setting that comes too early.
fn refuse_heading(line: &[Token]) -> Parsed<()> {
    match line {
        [word, mark, ..] if word.name().is_some() && mark.is(":=") => {
            let message = format!("expected the name of a variable, not {}", spelled(&line[..2]));
            Err(Fault::new(word.at, message, VARIABLES_FIRST))
        }
        _ => Ok(()),
    }
}
