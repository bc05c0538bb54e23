//! The lines that declare parameters or a root.

use super::deferral::Arithmetic;
use super::error::{Fault, Parsed, shortened};
use super::expression::Parser;
use super::names::Names;
use super::tokens::Token;
use crate::algebra::field::Field;
use sigcert_format::{IntegerPolynomial, Letter, Limits, Problem, integer_form};

const PARAMETERS: &str = "list their names: parameters: q, t";
const ROOT: &str = "give an irreducible polynomial in one new name: root: z^2 + z + 1 = 0";

/// The field that a setting declares, if it is one of these two.
pub fn read(setting: &str, at: usize, value: &[Token], problem: &Problem) -> Parsed<Option<Field>> {
    let field = match setting.to_lowercase().as_str() {
        "parameters" | "parameter" => parameters(at, value)?,
        "root" => root(at, value)?,
        _ => return Ok(None),
    };
    if let Some(name) = field.parameters().iter().find(|name| problem.variables.contains(name)) {
        let message = format!("{} is a variable already", shortened(name));
        return Err(Fault::new(at, message, "take it out of the line of variables"));
    } else if problem.variables.len() + field.parameters().len() > Letter::MAX.into() {
        return Err(Fault::new(at, "there are too many names", "use fewer variables"));
    }
    Ok(Some(field))
}

pub fn second_line(at: usize) -> Fault {
    let message = "only one line of parameters or one root is supported, and not both";
    Fault::new(
        at,
        message,
        "list all parameters on one line, or give a root that generates the others",
    )
}

fn parameters(at: usize, value: &[Token]) -> Parsed<Field> {
    let name = |token: &Token| {
        let not_a_name = || Fault::new(token.at, "expected the name of a parameter", PARAMETERS);
        token.name().map(String::from).ok_or_else(not_a_name)
    };
    let names = value.iter().filter(|token| !token.is(",")).map(name).collect::<Parsed<_>>()?;
    Field::with_parameters(names).map_err(|error| Fault::new(at, error.to_string(), PARAMETERS))
}

fn root(at: usize, value: &[Token]) -> Parsed<Field> {
    let refusal = |message: String| Fault::new(at, message, ROOT);
    let name =
        value.iter().find_map(Token::name).ok_or_else(|| refusal("the root has no name".into()))?;
    if let Some(other) = value.iter().find(|token| token.name().is_some_and(|it| it != name)) {
        return Err(Fault::new(other.at, "the polynomial of a root can have one name only", ROOT));
    }
    let names = [name.to_string()];
    let rationals = Field::default();
    let arithmetic = &mut Arithmetic::expanding("", &rationals);
    let polynomial = Parser::new(value, &Names::new(&names), arithmetic).polynomial()?;
    let (_, integers) = integer_form(&polynomial, &Limits::NONE).unwrap_or_default();
    let exponents = polynomial.keys().map(|word| [word.len().try_into().unwrap_or(u16::MAX)]);
    let polynomial = IntegerPolynomial::new(exponents.zip(integers).rev());
    Field::with_root(name.into(), polynomial).map_err(|error| refusal(error.to_string()))
}
