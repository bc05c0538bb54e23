//! Tests of the producer, and of the two programs together.

mod algebras;
mod ambiguity;
mod amending;
mod characteristics;
mod completion;
mod confirming;
mod costly;
mod deciding;
mod echelon;
mod enumerating;
mod exports;
mod extensions;
mod families;
mod fields;
mod files;
mod forms;
mod formulas;
mod input;
mod layers;
mod lean;
mod manual;
mod many_queries;
mod matrices;
mod notation;
mod operations;
mod outputs;
mod packing;
mod pasted;
mod paths;
mod primes;
mod properties;
mod readings;
mod referee;
mod schema;
mod selection;
mod sentences;
mod shortening;
mod signals;
mod solving;
mod specialising;
mod stopping;
mod structures;
mod summaries;
mod threads;
mod vectors;

use sigcert::format::{Certificate, ModuleOrder, Problem};
use sigcert::{Bound, Export, Options, Proof};
use sigcert_tests::seeded;

/// For work that can never finish. Its first degrees take milliseconds, so that they are saved
/// within this limit on a busy machine too.
const AMPLE_TIME: &str = "--time-limit 2s";

/// The examples whose basis is infinite in their own order.
const INFINITE_BASES: [&str; 4] =
    ["braid-monoid.ms", "fibonacci.ms", "fibonacci-group.ms", "reverse-order.ms"];

fn problem(text: &str) -> Problem {
    sigcert::parse_problem(text, &Default::default()).unwrap_or_else(|error| panic!("{error}"))
}

fn example(name: &str) -> Problem {
    let path = sigcert_tests::programs::root().join(format!("examples/{name}.ms"));
    problem(&std::fs::read_to_string(path).unwrap())
}

fn up_to(degree: u64, order: Option<ModuleOrder>) -> Options {
    let mut options = Options::default();
    options.bound = Some(Bound::Degree(degree));
    options.module_order = order;
    options
}

fn asking(problem: &Problem, queries: &[&str], mut options: Options) -> Options {
    options.queries =
        queries.iter().map(|text| sigcert::parse_polynomial(problem, text).unwrap()).collect();
    options
}

fn exported(proof: &Proof, what: Export) -> String {
    let mut text = Vec::new();
    sigcert::export(&proof.certificate, &proof.verdict.unwrap(), what, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn json(proof: &Proof) -> serde_json::Value {
    serde_json::from_str(&exported(proof, Export::Json)).unwrap()
}

fn basis_texts(certificate: &Certificate) -> Vec<String> {
    sigcert::basis(certificate)
        .iter()
        .map(|g| sigcert::polynomial_text(&certificate.problem, g))
        .collect()
}
