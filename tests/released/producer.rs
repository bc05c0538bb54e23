//! `sigcert`, with no feature: options, errors, and bare certificates over Q.

use num_rational::BigRational;
use sigcert::checker::{Failure, Verdict};
use sigcert::format::{
    Certificate, Characteristic, DecodeError, Limits, ModuleOrder, Polynomial, Problem,
    ProblemError, Query, Representations, Side, Structure, Word,
};
use sigcert::{
    Bound, Check, Error, Export, Field, InputError, Observer, Options, ParseOptions, Progress,
    Proof, Representation, Signature, Stage, Stop, Term, TrivialSyzygy, basis, convert, derivation,
    derivation_text, export, export_unchecked, normal_form, normal_words, parse_polynomial,
    parse_problem, parse_signature, plain_problem, polynomial_text, prove, query, resume,
    trivial_syzygies,
};
use std::fmt::Debug;
use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

same_type! {
    Observer = Arc<dyn Fn(&Progress) + Send + Sync>;
    Certificate = sigcert_format::Certificate;
    Verdict = sigcert_checker::Verdict;
    Proof = Proof<Certificate>;
    sigcert::BigInt = num_bigint::BigInt;
    sigcert::BigUint = num_bigint::BigUint;
    sigcert::BigRational = num_rational::BigRational;
    sigcert::num_bigint::Sign = num_bigint::Sign;
    sigcert::num_rational::Ratio<i64> = num_rational::Ratio<i64>;
}

typed! {
    prove: fn(&Problem, &Options) -> Result<Proof, Error>;
    resume: fn(&Certificate, Limits, &Options) -> Result<Proof, Error>;
    query: fn(&Certificate, Limits, &Options) -> Result<Proof, Error>;
    convert: fn(&Certificate, Limits, &Options) -> Result<Proof, Error>;

    parse_polynomial: fn(&Problem, &str) -> Result<Polynomial, InputError>;
    parse_signature: fn(&Problem, &str) -> Result<Signature, InputError>;

    basis: fn(&Certificate) -> Vec<Polynomial>;
    normal_form: fn(&Certificate, &Query) -> Polynomial;
    normal_words: fn(&Certificate, &Verdict, usize) -> Result<Vec<Word>, Error>;
    derivation: fn(&Certificate, &Query) -> Result<Vec<Term>, Error>;
    trivial_syzygies: fn(&Certificate) -> Result<Vec<TrivialSyzygy>, Error>;

    export: fn(&Certificate, &Verdict, Export, &mut dyn Write) -> io::Result<()>;
    export_unchecked: fn(&Certificate, &mut dyn Write) -> io::Result<()>;
    plain_problem: fn(&Problem) -> String;
    polynomial_text: fn(&Problem, &Polynomial) -> String;
    derivation_text: fn(&Problem, &[Term]) -> String;

    Stage::ALL: &[Stage];
    Stage::name: fn(Stage) -> &'static str;
    Progress::time_in: fn(&Progress, Stage) -> Duration;
}

callable! {
    fn parses(file: impl AsRef<[u8]>, options: &ParseOptions) -> Result<Problem, InputError> {
        parse_problem(file, options)
    }

    fn represents<'a>(problem: &'a Problem, terms: &'a [Term]) -> Representation<'a> {
        Representation(problem, terms)
    }

    fn serializes(representation: Representation) -> serde_json::Result<String> {
        serde_json::to_string(&representation)
    }
}

closed_struct!(Signature { left: Word, generator: usize, right: Word });

open_struct!(Representation<'_> { 0: &Problem, 1: &[Term] });
open_struct!(Options {
    field: Field,
    structure: Structure,
    series: bool,
    bound: Option<Bound>,
    no_pairs: bool,
    module_order: Option<ModuleOrder>,
    representations: Representations,
    queries: Vec<Polynomial>,
    witness_only: bool,
    check: Check,
    threads: usize,
    seed: Option<u64>,
    primes: Vec<u64>,
    time_limit: Option<Duration>,
    memory_limit: Option<u64>,
    interrupt: Option<Arc<AtomicBool>>,
    observer: Option<Observer>,
});
open_struct!(Proof {
    certificate: Certificate,
    verdict: Option<Verdict>,
    stopped: Option<Stop>,
    degree_saved: Option<u64>,
    progress: Progress,
});
open_struct!(Progress {
    stage: Stage,
    degree: u64,
    pairs: usize,
    primes: usize,
    elapsed: Duration,
    stop: Option<Stop>,
});
open_struct!(ParseOptions {
    largest_first: bool,
    characteristic: Option<Characteristic>,
    side: Option<Side>,
});
open_struct!(InputError { line: usize, column: usize, message: String, help: String });
open_struct!(Term { coefficient: BigRational, left: Word, generator: usize, right: Word });
open_struct!(TrivialSyzygy { signature: Signature, representation: Option<Vec<Term>> });

closed_enum!(Bound { Degree(u64), Below(Signature) });
closed_enum!(Check { Exact, Modular, None });

open_enum!(Stage { Search, Replay, Lift, Assemble, Check });
open_enum!(Stop { Interrupt, TimeLimit, MemoryLimit });
open_enum!(Export { Summary, SummaryJson, Table, Json, Problem, Latex, Singular });
open_enum!(Error {
    Problem(ProblemError),
    Options(String),
    Given(Failure),
    Malformed(DecodeError),
    Unverified(String),
    Stopped,
    TooLarge(String),
    Threads(String),
});

castable!(Check, Stage, Stop, Export);

has_auto_traits!(Signature, Bound, Check, Stage, Stop, Export, Term, TrivialSyzygy, Representation);
has_auto_traits!(Proof, Progress, ParseOptions, InputError, Error);
implements!(Options: Clone, Default, Send, Sync, Unpin);
implements!(Signature, Bound, Term, TrivialSyzygy, InputError: Clone, Debug, Eq);
implements!(Check, Stage, Stop, Export: Copy, Debug, Eq);
implements!(ParseOptions, Representation: Copy, Debug);
implements!(Check, Stage, ParseOptions: Default);
implements!(Progress: Clone, Debug, Default);
implements!(Proof: Debug);
implements!(Error, InputError: std::error::Error);
implements!(Error: From<ProblemError>, From<DecodeError>);
