//! The field of the coefficients, and exact arithmetic in it.

mod arithmetic;
mod coefficient;
mod conditions;
mod display;
mod factors;
mod gcd;
mod images;
mod norms;
mod numbers;
mod polynomial;
mod products;
mod ring;
mod root;
mod scalars;
mod table;
#[cfg(test)]
mod tests;
pub mod univariate;

pub use arithmetic::Size;
pub use coefficient::Coefficient;
pub use images::Recovery;
pub use ring::Element;
pub use table::Table;

use crate::algebra::stopping::is_aborted;
use crate::error::Error;
use polynomial::Polynomial;
use root::MOST_ROOT_DEGREE;
use sigcert_format::{
    Characteristic, Document, Extension, IntegerPolynomial, MOST_EXPONENT, MOST_PARAMETERS,
    Problem, View,
};
use std::fmt;
use std::sync::Arc;

/// Q, GF(p), Q(q, …), Q(z) or Q(z)(q, …). The default is Q.
///
/// Over the last three, each coefficient of a polynomial is a number that *names* an element in a
/// table, which grows as it is used and which the clones of a field share. Such numbers come from
/// this field's methods or from the functions that parse text over it, and mean nothing without it.
#[derive(Clone, Default)]
pub struct Field(Kind);

/// Nothing outside this folder looks at it.
#[derive(Clone, Default)]
enum Kind {
    #[default]
    Rational,
    Prime(Characteristic),
    Extension(Arc<Table>),
}

/// Why an operation in an extension has no result.
#[derive(Debug)]
pub(crate) enum Fault {
    Exponent,
    Size,
    Stopped,
    /// The polynomial of the root has this proper factor.
    Factor(Polynomial),
}

pub(crate) type Computed<T> = Result<T, Fault>;

fn poll() -> Computed<()> {
    if is_aborted() { Err(Fault::Stopped) } else { Ok(()) }
}

impl Fault {
    fn in_extension(self, extension: &Extension) -> Error {
        match self {
            Self::Exponent => Error::TooLarge(format!(
                "a degree in a parameter is over the limit of {MOST_EXPONENT}"
            )),
            Self::Size => Error::TooLarge("a coefficient is too large to compute with".into()),
            Self::Stopped => Error::Stopped,
            Self::Factor(factor) => Error::Options(format!(
                "the polynomial of the root is not irreducible: it has the factor {}",
                extension.text(&factor.to_stored(1))
            )),
        }
    }
}

impl From<Characteristic> for Field {
    fn from(characteristic: Characteristic) -> Self {
        Self(characteristic.prime().map_or(Kind::Rational, |_| Kind::Prime(characteristic)))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.extension() {
            Some(extension) => out.write_str(&extension.name()),
            None => self.characteristic().fmt(out),
        }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{self}")
    }
}

impl Field {
    /// The rational functions of parameters with these names.
    pub fn with_parameters(names: Vec<String>) -> Result<Self, Error> {
        Self::extended(Extension::new(names, None), &Problem::default())
    }

    /// Q with a root of an irreducible polynomial, of degree at most 128.
    pub fn with_root(name: String, polynomial: IntegerPolynomial) -> Result<Self, Error> {
        Self::with_root_and_parameters(name, polynomial, Vec::new())
    }

    /// The rational functions of these parameters over [Q with a root](Self::with_root). The
    /// polynomial has one exponent for each term. The root counts as the parameter at position 0.
    pub fn with_root_and_parameters(
        root: String,
        polynomial: IntegerPolynomial,
        parameters: Vec<String>,
    ) -> Result<Self, Error> {
        if parameters.len() >= MOST_PARAMETERS {
            let most = MOST_PARAMETERS - 1;
            return Err(Error::Options(format!(
                "with a root there can be {most} parameters at most"
            )));
        }
        let names = Vec::from_iter([root].into_iter().chain(parameters));
        let polynomial = Polynomial::stored(&polynomial).primitive().to_stored(names.len());
        let field = Self::extended(Extension::new(names, Some(polynomial)), &Problem::default())?;
        if let Kind::Extension(table) = &field.0
            && let Some(root) = &table.ring.root
        {
            let fault = root.find_factor().map_or_else(Some, |factor| factor.map(Fault::Factor));
            fault.map_or(Ok(()), |fault| Err(table.error(fault)))?;
        }
        Ok(field)
    }

    /// That of a document, in which its numbers keep their meaning.
    pub fn of(document: &Document) -> Result<Self, Error> {
        Self::stated_in(View::of(document))
    }

    pub(crate) fn stated_in(view: View) -> Result<Self, Error> {
        match view.extension {
            Some(extension) => Self::extended(extension.clone(), &view.certificate.problem),
            None => Ok(view.characteristic.into()),
        }
    }

    fn extended(extension: Extension, problem: &Problem) -> Result<Self, Error> {
        if extension.root.as_ref().is_some_and(|root| root.degree() > MOST_ROOT_DEGREE) {
            let reason = format!("the degree of the root is over the limit of {MOST_ROOT_DEGREE}");
            return Err(Error::Options(reason));
        }
        extension.validate(problem).map_err(|error| Error::Options(error.to_string()))?;
        let names = Extension::new(extension.parameters.clone(), None);
        let table = Table::new(extension).map_err(|fault| fault.in_extension(&names))?;
        Ok(Self(Kind::Extension(Arc::new(table))))
    }

    /// 0, or the prime of GF(p).
    pub fn characteristic(&self) -> Characteristic {
        if let Kind::Prime(prime) = self.0 { prime } else { Characteristic::ZERO }
    }

    /// The names of the parameters. If there is a root, the first is its name.
    pub fn parameters(&self) -> &[String] {
        self.extension().map_or(&[], |extension| &extension.parameters)
    }

    /// The polynomial of the root, as text.
    pub fn root(&self) -> Option<String> {
        self.extension().and_then(|extension| Some(extension.text(extension.root.as_ref()?)))
    }

    /// Whether it is Q.
    pub fn is_rational(&self) -> bool {
        matches!(self.0, Kind::Rational)
    }

    /// The extension that it started from.
    pub(crate) fn extension(&self) -> Option<&Extension> {
        if let Kind::Extension(table) = &self.0 { Some(&table.origin) } else { None }
    }
}
