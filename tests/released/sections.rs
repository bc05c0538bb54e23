//! `sigcert-format`: documents, and the sections that they put around a certificate.

use crate::shapes::AutoTraits;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use sigcert_format::{
    Certificate, Characteristic, Claimed, Coefficient, DecodeError, Document, Expression,
    Extension, ExtensionError, Formula, Growth, IntegerPolynomial, Integers, Letter, Limits,
    MOST_EXPONENT, MOST_PARAMETERS, Module, NEWEST_VERSION, Operation, Polynomial, Problem, Query,
    Scalar, Series, Side, Structure, answers, decode_document, encode_document, expression_text,
    sum_text,
};
use std::error::Error;
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;
use std::slice::ChunksExact;

same_type! {
    Expression = Vec<Operation>;
}

typed! {
    NEWEST_VERSION: u64;
    MOST_EXPONENT: u16;
    MOST_PARAMETERS: usize;
    decode_document: fn(&[u8], &Limits) -> Result<Document, DecodeError>;

    Document::version: fn(&Document) -> u64;
    Document::field_name: fn(&Document) -> String;
    Claimed::new: fn(u32, Option<u64>) -> Claimed;

    Characteristic::ZERO: Characteristic;
    Characteristic::new: fn(u64) -> Characteristic;
    Characteristic::number: fn(Characteristic) -> u64;
    Characteristic::prime: fn(Characteristic) -> Option<u64>;
    Characteristic::is_valid: fn(Characteristic) -> bool;
    Characteristic::annihilates: fn(Characteristic, &BigInt) -> bool;
    Characteristic::reduced: fn(Characteristic, BigRational) -> Option<BigRational>;
    Characteristic::reduced_polynomial: fn(Characteristic, Polynomial) -> Option<Polynomial>;

    Extension::FIRST_NUMBER: usize;
    Extension::new: fn(Vec<String>, Option<IntegerPolynomial>) -> Extension;
    Extension::scalar: for<'e> fn(&'e Extension, &BigInt) -> Option<&'e Scalar>;
    Extension::validate: fn(&Extension, &Problem) -> Result<(), ExtensionError>;
    Extension::name: fn(&Extension) -> String;
    Extension::text: fn(&Extension, &IntegerPolynomial) -> String;
    Extension::coefficient: fn(&Extension, BigRational) -> Coefficient;
    Extension::scalar_coefficient: fn(&Extension, &Scalar) -> Coefficient;

    IntegerPolynomial::monomials: fn(&IntegerPolynomial) -> ChunksExact<'_, u16>;
    IntegerPolynomial::is_constant: fn(&IntegerPolynomial) -> bool;
    IntegerPolynomial::degree: fn(&IntegerPolynomial) -> u16;
    Scalar::new: fn(IntegerPolynomial, BigUint, Vec<(u32, i16)>) -> Scalar;

    Formula::new: fn(Expression, u32, Vec<bool>) -> Formula;
    Formula::queries: fn(&Formula) -> Range<usize>;

    Structure::generators: fn(&Structure, &Problem) -> Range<Letter>;
    Structure::fits: fn(&Structure, &Problem) -> bool;
    Structure::order_text: fn(&Structure, &Problem) -> String;
    Module::new: fn(Side, u32) -> Module;
    Series::new: fn(Vec<BigInt>, Vec<BigInt>, Option<Growth>) -> Series;
    Series::text: fn(&Series) -> String;
}

callable! {
    fn encodes(document: &Document, out: impl Write) -> io::Result<()> {
        encode_document(document, out)
    }

    fn lists_answers<'a>(
        queries: &'a [Query],
        formulas: &'a [Formula],
    ) -> impl Iterator<Item = (Option<&'a Formula>, &'a Query)> + AutoTraits {
        answers(queries, formulas)
    }

    fn prints_expression(steps: &[Operation], leaf: impl FnMut(&Polynomial) -> String) -> String {
        expression_text(steps, leaf)
    }

    fn prints_sum(terms: impl IntoIterator<Item = (Coefficient, String)>) -> String {
        sum_text(terms)
    }

    fn prints_polynomial<W: AsRef<[Letter]>>(
        problem: &Problem,
        extension: Option<&Extension>,
        terms: impl IntoIterator<Item = (W, BigRational)>,
    ) -> String {
        problem.polynomial_text_in::<W>(extension, terms)
    }

    fn prints_validity(
        extension: &Extension,
        text: impl FnMut(&IntegerPolynomial) -> String,
    ) -> String {
        extension.validity(text)
    }

    fn joins_terms<E: AsRef<[u16]>>(
        terms: impl IntoIterator<Item = (E, BigInt)>,
    ) -> IntegerPolynomial {
        IntegerPolynomial::new::<E>(terms)
    }

    fn lists_terms(
        polynomial: &IntegerPolynomial,
    ) -> impl Iterator<Item = (&[u16], BigInt)> + AutoTraits {
        polynomial.terms()
    }
}

closed_struct!(Coefficient { is_negative: bool, factors: String });

open_struct!(Document {
    certificate: Certificate,
    characteristic: Characteristic,
    extension: Option<Extension>,
    structure: Structure,
    formulas: Vec<Formula>,
    series: Option<Series>,
    claimed: Option<Claimed>,
});
open_struct!(Extension {
    parameters: Vec<String>,
    root: Option<IntegerPolynomial>,
    conditions: Vec<IntegerPolynomial>,
    scalars: Vec<Scalar>,
});
open_struct!(IntegerPolynomial { exponents: Vec<u16>, coefficients: Integers });
open_struct!(Scalar { numerator: IntegerPolynomial, divisor: BigUint, powers: Vec<(u32, i16)> });
open_struct!(Structure { wreath: bool, module: Option<Module> });
open_struct!(Module { side: Side, rank: u32 });
open_struct!(Formula { expression: Expression, first_query: u32, squarings: Vec<bool> });
open_struct!(Series { numerator: Vec<BigInt>, denominator: Vec<BigInt>, growth: Option<Growth> });
open_struct!(Claimed { count: u32, degree: Option<u64> });

open_enum!(Operation { Polynomial(Polynomial), Sum, Difference, Product, Power(u64) });
open_enum!(Growth { Polynomial(u32), Exponential });
open_enum!(ExtensionError { ParameterCount, Name(String), Root, Condition(usize), Scalar(usize) });

plain_data!(Document, Characteristic, Claimed, Formula, Operation);
plain_data!(Extension, ExtensionError, IntegerPolynomial, Scalar);
plain_data!(Structure, Module, Series, Growth);
has_auto_traits!(Coefficient);

implements!(Characteristic, Claimed, Structure, Module, Growth: Copy);
implements!(Document, Characteristic, Extension, IntegerPolynomial, Scalar, Structure: Default);
implements!(Characteristic, Growth: Display);
implements!(Growth: Ord);
implements!(ExtensionError: Error);
implements!(Document: From<Certificate>);
implements!(Coefficient: From<BigRational>);
