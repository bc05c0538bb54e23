//! The variables, the field and the settings.

use super::cursor::{Cursor, Parsed};
use super::presented::Presented;
use super::{ProblemFile, expression};
use crate::{
    Characteristic, Extension, IntegerPolynomial, MOST_PARAMETERS, Module, Problem, Side, Structure,
};

/// A caller that knows only Q must not be given a problem over another field, or with a structure.
#[derive(Clone, Copy, PartialEq)]
pub enum Fields {
    OnlyQ,
    Any,
}

/// A file with no generators yet.
pub fn read(
    cursor: &mut Cursor,
    mut presented: Option<&mut Presented>,
    fields: Fields,
) -> Parsed<ProblemFile> {
    let mut problem = match &presented {
        Some(presented) => presented.letters(),
        None => variables(cursor)?,
    };
    let characteristic = match presented.is_none() || cursor.is_at_number() {
        true => characteristic(cursor, fields)?,
        false => Characteristic::ZERO,
    };
    let extension = if fields == Fields::Any { extension(cursor, characteristic)? } else { None };
    // A generator of a group shares its weight and its level with its inverse.
    let width = presented.as_ref().map_or(1, |it| it.letters_per_generator());
    let states_weights = cursor.eat("weights:");
    problem.weights = vec![1; problem.variables.len()];
    if states_weights {
        let weights = cursor.list(",", Cursor::small)?;
        problem.weights = weights.iter().flat_map(|&weight| vec![weight; width]).collect();
        cursor.end_of_line()?;
    }
    if presented.is_none() {
        problem.side = side(cursor)?;
    }
    let mut structure = Structure::default();
    if fields == Fields::Any {
        structure.wreath = is_wreath(cursor)?;
        if structure.wreath && width > 1 {
            problem.blocks = vec![width as u32; problem.variables.len() / width];
        }
        let cosets = presented.as_mut().map(|it| it.read_subgroup(cursor, extension.as_ref()));
        let module = match cosets.transpose()?.flatten() {
            Some(generator) => Some((Side::Right, vec![generator])),
            None => module(cursor)?,
        };
        structure.module = module.map(|(side, names)| add_module(&mut problem, side, names));
    }
    problem.validate().map_err(|error| error.to_string())?;
    extension.iter().try_for_each(|it| it.validate(&problem)).map_err(|error| error.to_string())?;
    let notes = Vec::new();
    Ok(ProblemFile {
        problem,
        characteristic,
        extension,
        structure,
        states_weights,
        implied: 0,
        notes,
    })
}

/// A problem with nothing but variables and blocks.
fn variables(cursor: &mut Cursor) -> Parsed<Problem> {
    let mut problem = Problem::default();
    let mut block = 0;
    loop {
        problem.variables.push(cursor.name()?.into());
        block += 1;
        let more = cursor.eat(",");
        if !more || cursor.is_at_line_end() {
            problem.blocks.push(std::mem::take(&mut block));
        }
        if !more {
            return cursor.end_of_line().map(|()| problem);
        }
    }
}

fn characteristic(cursor: &mut Cursor, fields: Fields) -> Parsed<Characteristic> {
    let digits = cursor.digits().unwrap_or_default();
    if fields == Fields::OnlyQ && digits != "0" {
        return Err("expected the characteristic 0: only Q is supported".into());
    }
    let found = digits.parse().ok().map(Characteristic::new).filter(|found| found.is_valid());
    let found = found.ok_or("expected the characteristic: 0, or a prime below 2^62")?;
    cursor.end_of_line().map(|()| found)
}

/// The line of the parameters and that of the root, in either order. The root's name comes first.
fn extension(cursor: &mut Cursor, characteristic: Characteristic) -> Parsed<Option<Extension>> {
    let mut others = parameters(cursor)?;
    let root = cursor.eat("root:").then(|| expression::root(cursor)).transpose()?;
    if others.is_empty() {
        others = parameters(cursor)?;
    }
    let (name, root) = root.unzip();
    let names = Vec::from_iter(name.into_iter().chain(others));
    if names.is_empty() {
        return Ok(None);
    } else if characteristic.prime().is_some() {
        return Err("parameters and roots need the characteristic 0".into());
    } else if names.len() > MOST_PARAMETERS {
        return Err(format!("over the limit of {MOST_PARAMETERS} parameters, with the root"));
    }
    let widened =
        |(degree, value): (&[u16], _)| ([degree, &vec![0; names.len() - 1]].concat(), value);
    let root = root.map(|root| IntegerPolynomial::new(root.terms().map(widened)));
    Ok(Some(Extension::new(names, root)))
}

fn parameters(cursor: &mut Cursor) -> Parsed<Vec<String>> {
    if !cursor.eat("parameters:") {
        return Ok(Vec::new());
    }
    let names = cursor.list(",", |cursor| cursor.name().map(String::from))?;
    cursor.end_of_line().map(|()| names)
}

fn side(cursor: &mut Cursor) -> Parsed<Side> {
    if !cursor.eat("side:") {
        return Ok(Side::TwoSided);
    }
    let named = Side::NAMES.iter().find(|(_, name)| cursor.eat(name));
    let &(side, _) = named.ok_or("expected left, right or two-sided")?;
    cursor.end_of_line().map(|()| side)
}

fn is_wreath(cursor: &mut Cursor) -> Parsed<bool> {
    if !cursor.eat("order:") {
        return Ok(false);
    }
    cursor.expect("wreath")?;
    cursor.end_of_line().map(|()| true)
}

fn module(cursor: &mut Cursor) -> Parsed<Option<(Side, Vec<String>)>> {
    let side = Side::NAMES[1..].iter().find(|side| cursor.eat(&format!("{} module:", side.1)));
    let Some(&(side, _)) = side else { return Ok(None) };
    let Problem { variables, blocks, .. } = variables(cursor)?;
    if blocks.len() > 1 {
        return Err("expected the generators of the module on one line".into());
    }
    Ok(Some((side, variables)))
}

fn add_module(problem: &mut Problem, side: Side, names: Vec<String>) -> Module {
    let rank = names.len() as u32;
    problem.blocks.last_mut().into_iter().for_each(|last| *last += rank);
    problem.weights.extend(names.iter().map(|_| 1));
    problem.variables.extend(names);
    Module { side, rank }
}
