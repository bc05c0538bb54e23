//! `sigcert`, with no feature: fields, and reading and printing over them.

use crate::shapes::AutoTraits;
use num_rational::BigRational;
use sigcert::format::{
    Characteristic, Document, Expression, IntegerPolynomial, Letter, Polynomial, Problem, Structure,
};
use sigcert::{
    Error, Field, InputError, Notation, Options, ParseOptions, Presentation, Record, Term,
    choose_order,
};
use std::fmt::{Debug, Display};

typed! {
    Field::with_parameters: fn(Vec<String>) -> Result<Field, Error>;
    Field::with_root: fn(String, IntegerPolynomial) -> Result<Field, Error>;
    Field::of: fn(&Document) -> Result<Field, Error>;
    Field::characteristic: fn(&Field) -> Characteristic;
    Field::parameters: fn(&Field) -> &[String];
    Field::root: fn(&Field) -> Option<String>;
    Field::is_rational: fn(&Field) -> bool;
    Field::constant: fn(&Field, BigRational) -> Result<BigRational, Error>;
    Field::parameter: fn(&Field, usize) -> Result<BigRational, Error>;
    Field::sum: fn(&Field, &BigRational, &BigRational) -> Result<BigRational, Error>;
    Field::product: fn(&Field, &BigRational, &BigRational) -> Result<BigRational, Error>;
    Field::inverse: fn(&Field, &BigRational) -> Result<BigRational, Error>;
    Field::text: fn(&Field, &BigRational) -> String;

    Presentation::of: fn(&Document) -> Result<Presentation, Error>;
    Presentation::options: fn(&Presentation, Options) -> Options;
    Presentation::parse_query: fn(&Presentation, &str) -> Result<Expression, InputError>;
    Presentation::adopt: fn(&Presentation, &Presentation, &Polynomial) -> Result<Polynomial, Error>;
    Presentation::notation: fn(&Presentation) -> Notation<'_>;
    choose_order: fn(&Presentation) -> Result<Problem, Error>;

    Notation::with_plain_names: fn(Notation<'static>) -> Notation<'static>;
    Notation::variables: fn(&Notation<'static>) -> Vec<String>;
    Notation::signature: fn(&Notation<'static>, &[Letter], usize, &[Letter]) -> String;
    Notation::word: fn(&Notation<'static>, &[Letter]) -> String;
    Notation::polynomial: fn(&Notation<'static>, &Polynomial) -> String;
    Notation::order: fn(&Notation<'static>) -> String;
    Notation::derivation: fn(&Notation<'static>, &[Term]) -> String;
    Notation::plain: fn(&Notation<'static>) -> String;
    Notation::record: fn(
        &Notation<'static>,
        Option<(&[Letter], usize, &[Letter])>,
        String,
        Option<&[Term]>,
    ) -> Record;
}

callable! {
    fn parses(file: impl AsRef<[u8]>, options: &ParseOptions) -> Result<Presentation, InputError> {
        Presentation::parse(file, options)
    }

    fn parses_with_values(
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
        values: &[(String, i64)],
    ) -> Result<Presentation, InputError> {
        Presentation::parse_with(file, options, values)
    }

    fn parses_list(
        presentation: &Presentation,
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
    ) -> Result<Vec<Polynomial>, InputError> {
        presentation.parse_list(file, options)
    }

    fn represents(notation: &Notation, terms: &[Term]) -> impl AutoTraits + 'static {
        let representation = notation.representation(terms);
        let _ = serde_json::to_string(&representation);
        representation
    }

    fn shortens<'short, 'long: 'short>(notation: Notation<'long>) -> Notation<'short> {
        notation
    }
}

open_struct!(Presentation { problem: Problem, field: Field, structure: Structure });

has_auto_traits!(Field, Presentation, Notation, Record);
implements!(Field, Presentation, Notation, Record: Clone, Debug);
implements!(Field: Default, Display, From<Characteristic>);
implements!(Presentation: From<Problem>);
implements!(Notation: Copy);
serializable!(Record);
