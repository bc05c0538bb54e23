//! `sigcert-format`: problems and certificates.

use crate::shapes::AutoTraits;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use sigcert_format::{
    Bound, Certificate, Characteristic, Confluence, DIGIT_BITS, DecodeError, DecodeFault,
    Derivation, Dimension, Extension, Fact, Integers, Letter, Limit, Limits, ModuleOrder, Multiple,
    Polynomial, Problem, ProblemError, ProblemFile, Query, Representations, SELF_DESCRIBE, Side,
    SignatureBasis, Structure, SyntaxError, VERSION, Word, WordId, WordTable, decode, encode,
    from_digits, integer_form, key_position, name_length, parse_problem, parse_problem_within,
    to_digits,
};
use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, Write};
use std::slice::ChunksExact;

same_type! {
    Letter = u16;
    Word = Vec<u16>;
    WordId = u32;
    Polynomial = BTreeMap<Word, BigRational>;
}

typed! {
    VERSION: u64;
    DIGIT_BITS: usize;
    SELF_DESCRIBE: [u8; 3];
    key_position: fn(&str) -> Option<usize>;
    decode: fn(&[u8], &Limits) -> Result<Certificate, DecodeError>;
    parse_problem: fn(&str) -> Result<ProblemFile, SyntaxError>;
    parse_problem_within: fn(&str, &Limits) -> Result<ProblemFile, SyntaxError>;
    integer_form: fn(&Polynomial, &Limits) -> Result<(BigInt, Vec<BigInt>), Limit>;
    name_length: fn(&str) -> usize;
    to_digits: fn(&BigInt) -> Vec<i64>;

    Side::NAMES: [(Side, &str); 3];
    ModuleOrder::NAMES: [(ModuleOrder, &str); 3];
    Representations::NAMES: [(Representations, &str); 3];

    Limits::NONE: Limits;
    Limits::for_size: fn(usize) -> Limits;
    Limits::admit: fn(&Limits, Limit, u64) -> Result<(), Limit>;

    Problem::validate: fn(&Problem) -> Result<(), ProblemError>;
    Problem::admits: fn(&Problem, &Polynomial) -> bool;
    Problem::tag: fn(&Problem) -> Option<Letter>;
    Problem::tagged: fn(&Problem, &[Letter]) -> Word;
    Problem::untagged: for<'w> fn(&Problem, &'w [Letter]) -> &'w [Letter];
    Problem::word_text: fn(&Problem, &[Letter]) -> String;
    Problem::signature_text: fn(&Problem, &[Letter], usize, &[Letter]) -> String;
    Problem::order_text: fn(&Problem) -> String;

    Integers::push: fn(&mut Integers, &[i64]);
    Integers::shrink_to_fit: fn(&mut Integers);
    Integers::count: fn(&Integers) -> usize;
    Integers::has_zero: fn(&Integers) -> bool;
    Integers::width: fn(&Integers) -> usize;
    Integers::iter: fn(&Integers) -> ChunksExact<'_, i64>;

    WordTable::push: fn(&mut WordTable, &[Letter]);
    WordTable::count: fn(&WordTable) -> usize;
    WordTable::get: fn(&WordTable, WordId) -> &[Letter];
}

callable! {
    fn encodes(certificate: &Certificate, out: impl Write) -> io::Result<()> {
        encode(certificate, out)
    }

    fn joins_digits<D: Copy + Into<BigInt>>(digits: &[D]) -> BigInt {
        from_digits::<D>(digits)
    }

    fn prints<W: AsRef<[Letter]>>(
        problem: &Problem,
        terms: impl IntoIterator<Item = (W, BigRational)>,
    ) -> String {
        problem.polynomial_text::<W>(terms)
    }

    fn lists_values(list: &Integers) -> impl Iterator<Item = BigInt> + AutoTraits {
        list.values()
    }

    fn lists_words(table: &WordTable) -> impl Iterator<Item = &[Letter]> + AutoTraits {
        table.iter()
    }
}

closed_struct!(Problem {
    variables: Vec<String>,
    weights: Vec<u32>,
    blocks: Vec<u32>,
    side: Side,
    generators: Vec<Polynomial>,
});
closed_struct!(Certificate {
    problem: Problem,
    words: WordTable,
    facts: Vec<Fact>,
    signature_basis: Option<SignatureBasis>,
    basis: Vec<u32>,
    confluence: Confluence,
    dimension: Dimension,
    hilbert: Vec<BigUint>,
    queries: Vec<Query>,
});
closed_struct!(Fact {
    signature: Option<Multiple>,
    words: Vec<WordId>,
    coefficients: Integers,
    derivation: Option<Derivation>,
});
closed_struct!(Derivation { scale: BigInt, steps: Vec<Multiple>, multipliers: Integers });
closed_struct!(Multiple { left: WordId, source: u32, right: WordId });
closed_struct!(SignatureBasis {
    module_order: ModuleOrder,
    bound: Bound,
    representations: Representations,
    pairs: Vec<u32>,
});
closed_struct!(Query {
    polynomial: Polynomial,
    member: Option<bool>,
    multiplier: BigInt,
    remainder: Fact,
});
closed_struct!(DecodeError { offset: usize, fault: DecodeFault });
closed_struct!(SyntaxError { line: usize, column: usize, message: String });

open_struct!(Limits { word_length: u64, coefficient_bits: u64, memory: u64, work: u64 });
open_struct!(ProblemFile {
    problem: Problem,
    characteristic: Characteristic,
    extension: Option<Extension>,
    structure: Structure,
    states_weights: bool,
    notes: Vec<String>,
});

closed_enum!(Side { TwoSided, Left, Right });
closed_enum!(ModuleOrder { Dopot, Dotop, Schreyer });
closed_enum!(Representations { Recursive, Expanded, None });
closed_enum!(Bound { Degree(u64), Below(Multiple) });
closed_enum!(Confluence { Unclaimed, UpTo(u64), Complete });
closed_enum!(Dimension { Unknown, Finite(BigUint), Infinite });

open_enum!(Limit { WordLength, CoefficientBits, Memory, Work, Exponent });
open_enum!(ProblemError {
    VariableCount,
    Name(String),
    RepeatedName(String),
    Weights,
    Blocks,
    Generator(usize),
});
open_enum!(DecodeFault {
    NotACertificate,
    NewerVersion(u64),
    UnknownSection(String),
    Truncated,
    TrailingBytes,
    NonCanonical(&'static str),
    Expected(&'static str),
    DuplicateKey(String),
    UnknownKey(String),
    MissingKey(&'static str),
    Limit(Limit),
});

castable!(Side, ModuleOrder, Representations, Limit);

plain_data!(Problem, ProblemFile, Side, Limits, Limit, Integers, WordTable);
plain_data!(Certificate, Fact, Derivation, Multiple, Query, Confluence, Dimension);
plain_data!(SignatureBasis, ModuleOrder, Bound, Representations);
plain_data!(DecodeError, DecodeFault, ProblemError, SyntaxError);

implements!(Side, Limits, Limit, Multiple, Confluence, ModuleOrder, Bound, Representations: Copy);
implements!(Problem, Side, Integers, WordTable, Representations: Default);
implements!(Certificate, Fact, Derivation, Multiple, Query, Confluence, Dimension: Default);
implements!(DecodeError, DecodeFault, ProblemError, SyntaxError, Limit: Error);
implements!(DecodeFault: From<Limit>);
implements!(Integers: FromIterator<BigInt>);
