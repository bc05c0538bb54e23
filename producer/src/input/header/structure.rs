//! The lines that declare the order, the side, a module or a subgroup.

use crate::input::error::{Fault, Parsed};
use crate::input::syntax::settings::Line;
use crate::input::tokens::{Token, spelled};
use sigcert_format::names::coset_name;
use sigcert_format::{Module, Problem, Side, Structure};

const MODULE: &str = "name its generators apart from the variables: right module: m, n";

#[derive(Default)]
pub struct Declared {
    /// The place of the line `order: wreath`.
    pub wreath: Option<usize>,
    /// With the place of its line.
    module: Option<(Side, Vec<String>, usize)>,
}

impl Declared {
    /// The place of a line that makes the problem more than an ideal with a degree order.
    pub fn at(&self) -> Option<usize> {
        self.module.as_ref().map(|module| module.2).max(self.wreath)
    }

    pub fn read_order(&mut self, line: Line) -> Parsed<()> {
        if !spelled(line.without_last(",;")).eq_ignore_ascii_case("wreath") {
            let help = "write order: wreath, or leave the line out for a degree or block order";
            return Err(Fault::new(line.at(), "unknown order", help));
        }
        self.wreath = Some(line.at());
        Ok(())
    }

    pub fn read_module(&mut self, line: Line, side: Side) -> Parsed<()> {
        self.set_module(side, line.names(MODULE)?, line.at())
    }

    pub fn add_cosets(&mut self, taken: &[&str], at: usize) -> Parsed<()> {
        self.set_module(Side::Right, vec![coset_name(taken)], at)
    }

    fn set_module(&mut self, side: Side, names: Vec<String>, at: usize) -> Parsed<()> {
        match self.module.replace((side, names, at)) {
            Some(_) => {
                Err(Fault::new(at, "module is set twice", "keep one module or one subgroup"))
            }
            None => Ok(()),
        }
    }

    /// Appends the generators of the module to the variables, which are in their final order.
    pub fn apply(self, problem: &mut Problem, parameters: &[String]) -> Parsed<Structure> {
        let mut structure = Structure::default();
        structure.wreath = self.wreath.is_some();
        let Some((side, names, at)) = self.module else { return Ok(structure) };
        let refusal = |message: &str| Fault::new(at, message, MODULE);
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

pub fn weights(line: Line, variables: usize) -> Parsed<Vec<u32>> {
    let help = "give a positive whole number for each variable: weights: 2,3";
    let weight = |token: &Token| {
        let weight = token.digits().and_then(|digits| digits.parse().ok());
        weight
            .filter(|&weight| weight > 0)
            .ok_or_else(|| Fault::new(token.at, "this is not a weight", help))
    };
    let listed = line.without_last(";").iter().filter(|token| !token.is(","));
    let weights: Vec<_> = listed.map(weight).collect::<Parsed<_>>()?;
    if weights.len() != variables {
        let message = format!("there are {} weights for {variables} variables", weights.len());
        return Err(Fault::new(line.at(), message, help));
    }
    Ok(weights)
}

pub fn side(line: Line) -> Parsed<Side> {
    let text = spelled(line.without_last(",;")).replace(' ', "").to_lowercase();
    let unknown = || Fault::new(line.at(), "unknown side", "write left, right or two-sided");
    Side::NAMES.iter().find(|side| side.1 == text).map(|side| side.0).ok_or_else(unknown)
}
