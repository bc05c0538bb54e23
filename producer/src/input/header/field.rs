//! The lines that declare the field: a characteristic, parameters and a root.

use crate::algebra::conventions::Conventions;
use crate::algebra::field::Field;
use crate::algebra::presentation::Presentation;
use crate::input::dialects::gap;
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::meaning::Reader;
use crate::input::meaning::names::Names;
use crate::input::meaning::scope::Scope;
use crate::input::syntax::settings::{Line, Setting};
use crate::input::tokens::{self, Kind, Token};
use sigcert_format::{Characteristic, IntegerPolynomial, Letter, Limits, Problem, integer_form};

const PARAMETERS: &str = "list their names: parameters: q, t";
const ROOT: &str = "give an irreducible polynomial in one new name: root: z^2 + z + 1 = 0";

/// What the lines so far have said.
#[derive(Default)]
pub struct Scalars {
    /// With the place of its line.
    pub characteristic: Option<(Characteristic, usize)>,
    parameters: Vec<String>,
    root: Option<(String, IntegerPolynomial)>,
    /// The field of the parameters and the root, with the place of their first line.
    pub extended: Option<(Field, usize)>,
}

impl Scalars {
    /// Takes in a line of parameters or a root.
    pub fn extend(
        &mut self,
        line: Line,
        setting: Setting,
        problem: &Problem,
        scope: &Scope,
    ) -> Parsed<()> {
        let at = line.at();
        let help = if setting == Setting::Root {
            self.root = Some(root(line, scope)?);
            ROOT
        } else {
            self.parameters = line.names(PARAMETERS)?;
            Field::with_parameters(self.parameters.clone())
                .map_err(|error| Fault::new(at, error.to_string(), PARAMETERS))?;
            PARAMETERS
        };
        let parameters = self.parameters.clone();
        let field = match self.root.clone() {
            None => Field::with_parameters(parameters),
            Some((name, root)) => Field::with_root_and_parameters(name, root, parameters),
        };
        let field = field.map_err(|error| Fault::new(at, error.to_string(), help))?;
        if let Some(name) = field.parameters().iter().find(|name| problem.variables.contains(name))
        {
            let message = format!("{} is a variable already", shortened(name));
            return Err(Fault::new(at, message, "take it out of the line of variables"));
        } else if problem.variables.len() + field.parameters().len() > Letter::MAX.into() {
            return Err(Fault::new(at, "there are too many names", "use fewer variables"));
        }
        self.extended = Some((field, self.extended.take().map_or(at, |first| first.1)));
        Ok(())
    }

    /// Takes in a line that states the characteristic, and says whether it is one.
    pub fn read_characteristic(&mut self, line: &[Token], problem: &Problem) -> Parsed<bool> {
        let [only] = line else { return Ok(false) };
        let digits = match &only.kind {
            Kind::Number(digits) => digits.as_str(),
            Kind::Name(name) => {
                let spelled = |c: char| problem.variables.iter().any(|known| known.starts_with(c));
                let size = name.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')'));
                match size {
                    Some(size) if Names::new(&problem.variables).is_word(name) || size == "0" => {
                        return Ok(false);
                    }
                    Some(size) if size.parse().is_ok_and(gap::is_prime_power) => {
                        return Err(gap::prime_power(only.at, size));
                    }
                    Some(size) => size,
                    None if ["Q", "QQ", "ℚ"].contains(&name.as_str())
                        && !name.starts_with(spelled) =>
                    {
                        "0"
                    }
                    None => return Ok(false),
                }
            }
            _ => return Ok(false),
        };
        let found = digits.parse().ok().map(Characteristic::new).filter(|found| found.is_valid());
        self.characteristic = Some((found.ok_or_else(|| not_a_prime(only.at, digits))?, only.at));
        Ok(true)
    }

    /// `given` overrides the characteristic of the file. `start` is the place to blame for it.
    pub fn field(&self, given: Option<Characteristic>, start: usize) -> Parsed<Field> {
        let (stated, at) = self.characteristic.unwrap_or((Characteristic::ZERO, start));
        let characteristic = given.unwrap_or(stated);
        match &self.extended {
            _ if !characteristic.is_valid() => {
                Err(not_a_prime(at, &characteristic.number().to_string()))
            }
            None => Ok(characteristic.into()),
            Some((_, at)) if characteristic.prime().is_some() => {
                let message =
                    format!("parameters and roots over {characteristic} are not supported");
                Err(Fault::new(*at, message, "use the characteristic 0, or put in a value"))
            }
            Some((field, _)) => Ok(field.clone()),
        }
    }
}

/// The field of these lines of a header.
pub fn declared_by(lines: &[String]) -> Parsed<Field> {
    let mut scalars = Scalars::default();
    let problem = &Problem::default();
    for text in lines {
        let tokens = tokens::split(text)?;
        match Line::of(&tokens) {
            Some(line) => {
                scalars.extend(line, line.known_row()?.setting, problem, &Scope::default())?
            }
            None => _ = scalars.read_characteristic(&tokens, problem)?,
        }
    }
    scalars.field(None, 0)
}

fn not_a_prime(at: usize, digits: &str) -> Fault {
    let message =
        format!("the characteristic is {}, which is not a prime below 2^62", shortened(digits));
    let help =
        "write 0 or a prime here. If this number is a generator, put a line with 0 before it";
    Fault::new(at, message, help)
}

fn root(line: Line, scope: &Scope) -> Parsed<(String, IntegerPolynomial)> {
    let value = line.without_last(",;");
    let mut named =
        value.iter().filter(|it| it.name().is_some_and(|name| scope.value(name).is_none()));
    let name = named.next().and_then(Token::name);
    let name = name.ok_or_else(|| Fault::new(line.at(), "the root has no name", ROOT))?;
    if let Some(other) = named.find(|token| !token.is_word(name)) {
        return Err(Fault::new(other.at, "the polynomial of a root can have one name only", ROOT));
    }
    let (variables, weights, blocks) = (vec![name.into()], vec![1], vec![1]);
    let over_q = Presentation::from(Problem { variables, weights, blocks, ..Problem::default() });
    let conventions = Conventions::default();
    let mut reader = Reader::new(&over_q, &conventions, Scope::with_numbers(&scope.numbers()), 0);
    let polynomial =
        reader.equation(value, line.at())?.into_polynomial(&over_q.field, line.at())?;
    let (_, integers) = integer_form(&polynomial, &Limits::NONE).unwrap_or_default();
    let exponents = polynomial.keys().map(|word| [word.len().try_into().unwrap_or(u16::MAX)]);
    Ok((name.into(), IntegerPolynomial::new(exponents.zip(integers).rev())))
}
