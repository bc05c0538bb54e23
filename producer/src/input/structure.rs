//! The lines that declare a wreath order or a module.

use super::error::{Fault, Parsed};
use super::tokens::{Token, spelled};
use sigcert_format::{Module, Problem, Side, Structure};

const MODULE: &str = "name its generators apart from the variables: right module: m, n";

#[derive(Default)]
pub struct Declared {
    pub wreath: bool,
    module: Option<(Side, Vec<String>)>,
    /// Where the last of these lines starts.
    pub at: Option<usize>,
}

impl Declared {
    /// Takes in a line, and gives the name of its setting if it is one of the two.
    pub fn read(&mut self, line: &[Token]) -> Parsed<Option<&'static str>> {
        let Some(colon) = line.iter().position(|token| token.is(":")) else { return Ok(None) };
        let at = line[0].at;
        let value = &line[colon + 1..];
        let side = match spelled(&line[..colon]).to_lowercase().as_str() {
            "order" if spelled(value).eq_ignore_ascii_case("wreath") => {
                self.wreath = true;
                self.at = Some(at);
                return Ok(Some("order"));
            }
            "order" => {
                let help = "write order: wreath, or leave the line out for a degree or block order";
                return Err(Fault::new(at, "unknown order", help));
            }
            "left module" => Side::Left,
            "right module" => Side::Right,
            "module" => {
                return Err(Fault::new(at, "the module needs a side, left or right", MODULE));
            }
            _ => return Ok(None),
        };
        let name = |token: &Token| {
            token
                .name()
                .map(String::from)
                .ok_or_else(|| Fault::new(token.at, "expected a name", MODULE))
        };
        let names = value.iter().filter(|token| !token.is(",")).map(name).collect::<Parsed<_>>()?;
        self.module = Some((side, names));
        self.at = Some(at);
        Ok(Some("module"))
    }

    /// Appends the generators of the module to the variables, which are in their final order.
    pub fn apply(self, problem: &mut Problem, parameters: &[String]) -> Parsed<Structure> {
        let mut structure = Structure::default();
        structure.wreath = self.wreath;
        let Some((side, names)) = self.module else { return Ok(structure) };
        let refusal = |message: &str| Fault::new(self.at.unwrap_or(0), message, MODULE);
        if names.is_empty() || names.iter().any(|name| parameters.contains(name)) {
            return Err(refusal("the module needs generators with names of their own"));
        } else if problem.side != Side::TwoSided {
            return Err(refusal("a module goes with no side: line, as it has its own side"));
        }
        structure.module = Some(Module::new(side, names.len() as u32));
        problem.blocks.last_mut().into_iter().for_each(|last| *last += names.len() as u32);
        problem.weights.extend(names.iter().map(|_| 1));
        problem.variables.extend(names);
        problem.validate().map_err(|error| refusal(&error.to_string()))?;
        Ok(structure)
    }
}
