//! What the types leave open, and a program may rely on all the same.

mod arithmetic;
mod listings;

use sigcert::format::{
    Characteristic, Dimension, Document, IntegerPolynomial, Limits, Module, Side,
};
use sigcert::{
    Bound, Check, Confirmation, Error, Field, Options, Presentation, Proof, basis, choose_order,
    confirm, export_unchecked, normal_form, prove, prove_document, query_document,
};

const QUANTUM_PLANE: &str = "x, y\nparameters: q\nyx = q*xy";

fn read(text: &str) -> Presentation {
    Presentation::parse(text, &Default::default()).unwrap()
}

fn proved(presentation: &Presentation, questions: &[&str]) -> Proof<Document> {
    let parse = |text: &&str| presentation.parse_query(text).unwrap();
    let questions: Vec<_> = questions.iter().map(parse).collect();
    let options = presentation.options(Options::default());
    prove_document(&presentation.problem, &questions, &options).unwrap()
}

fn basis_texts(document: &Document) -> Vec<String> {
    let presentation = Presentation::of(document).unwrap();
    let notation = presentation.notation();
    basis(&document.certificate).iter().map(|element| notation.polynomial(element)).collect()
}

fn last_remainder(document: &Document) -> String {
    let certificate = &document.certificate;
    let remainder = normal_form(certificate, certificate.queries.last().unwrap());
    Presentation::of(document).unwrap().notation().polynomial(&remainder)
}

fn prime_field(prime: u64) -> Field {
    Characteristic::new(prime).into()
}

fn parameter_field(name: &str) -> Field {
    Field::with_parameters(vec![name.into()]).unwrap()
}

fn gaussian_field() -> Field {
    let polynomial = IntegerPolynomial::new([([2], 1.into()), ([0], 1.into())]);
    Field::with_root("i".into(), polynomial).unwrap()
}

#[test]
fn the_options_give_a_bare_problem_its_field() {
    let problem = read("x\nx^2 = 8").problem;
    let mut options = Options::default();
    options.field = prime_field(7);
    let document = prove_document(&problem, &[], &options).unwrap().certificate;
    assert_eq!(document.characteristic.prime(), Some(7));
    assert_eq!(basis_texts(&document), ["x^2 - 1"]);
}

#[test]
fn the_options_give_a_bare_problem_its_structure() {
    let problem = read("x, e\nx^3, e*x^2").problem;
    let mut options = Options::default();
    options.structure.module = Some(Module::new(Side::Right, 1));
    let document = prove_document(&problem, &[], &options).unwrap().certificate;
    assert_eq!(document.structure, options.structure);
    assert_eq!(document.certificate.dimension, Dimension::Finite(2u8.into()));
}

#[test]
fn a_presentation_replaces_only_the_field_and_structure_of_options() {
    let presentation = read("x\nparameters: q\nright module: e\ne*x = q*e");
    let mut given = Options::default();
    given.field = prime_field(7);
    given.bound = Some(Bound::Degree(5));
    let options = presentation.options(given);
    assert_eq!(options.field.to_string(), "Q(q)");
    assert_eq!(options.structure.module, Some(Module::new(Side::Right, 1)));
    assert_eq!(options.bound, Some(Bound::Degree(5)));
}

#[test]
fn a_bare_certificate_is_only_over_the_rationals() {
    let problem = read("x\nx^2 = 1").problem;
    for field in [prime_field(7), parameter_field("q"), gaussian_field()] {
        let mut options = Options::default();
        options.field = field;
        assert!(matches!(prove(&problem, &options), Err(Error::Options(_))));
    }
}

#[test]
fn a_presentation_follows_an_assigned_problem() {
    let mut presentation = read("x\nx^2");
    presentation.problem = read("a, b\ninvertible: a\nba = ab").problem;
    assert_eq!(presentation.notation().variables(), ["a", "a^-1", "b"]);
    assert!(presentation.parse_query("x").is_err());
    assert_eq!(last_remainder(&proved(&presentation, &["a*b*a^-2"]).certificate), "a^-1*b");
}

#[test]
fn a_presentation_follows_assigned_weights() {
    let mut presentation = read("x, y\nx = y^2");
    let relation = presentation.problem.generators[0].clone();
    assert_eq!(presentation.notation().polynomial(&relation), "-y^2 + x");
    presentation.problem.weights = vec![3, 1];
    assert_eq!(presentation.notation().polynomial(&relation), "x - y^2");
    assert_eq!(last_remainder(&proved(&presentation, &["x*y"]).certificate), "y^3");
}

#[test]
fn a_presentation_follows_an_assigned_field() {
    let mut presentation = read("x\nx^2 = 1");
    presentation.field = prime_field(7);
    assert_eq!(last_remainder(&proved(&presentation, &["x^3/3"]).certificate), "-2*x");
    presentation.field = parameter_field("t");
    assert_eq!(last_remainder(&proved(&presentation, &["t*x^3"]).certificate), "t*x");
}

#[test]
fn a_document_is_asked_over_its_own_field() {
    let document = proved(&read(QUANTUM_PLANE), &[]).certificate;
    let mut asker = Presentation::from(document.certificate.problem.clone());
    asker.field = Field::of(&document).unwrap();
    let questions = [asker.parse_query("y^2*x/q").unwrap()];
    let ask = |field| {
        let mut options = Options::default();
        options.field = field;
        query_document(&document, Limits::NONE, &questions, &options)
    };
    assert_eq!(last_remainder(&ask(asker.field).unwrap().certificate), "q*x*y^2");
    for other in [Field::default(), prime_field(7), parameter_field("t")] {
        assert!(matches!(ask(other), Err(Error::Options(_))));
    }
}

#[test]
fn an_unchecked_export_states_no_result() {
    let mut options = Options::default();
    options.check = Check::None;
    let proof = prove(&read("x\nx^2 = 1").problem, &options).unwrap();
    assert_eq!(proof.verdict, None);
    let mut bytes = Vec::new();
    export_unchecked(&proof.certificate, &mut bytes).unwrap();
    let summary: serde_json::Value = serde_json::from_slice(&bytes).unwrap();
    assert_eq!(summary["variables"], serde_json::json!(["x"]));
    assert_eq!(summary.get("dimension"), Some(&serde_json::Value::Null));
}

#[test]
fn a_claimed_basis_is_confirmed_over_the_field_of_the_presentation() {
    let presentation = read(QUANTUM_PLANE);
    for (claim, expected) in [
        ("yx/q - xy", Confirmation::Confirmed),
        ("yx - q*xy, x", Confirmation::Outside(1)),
        ("xyx - q*x^2*y", Confirmation::Missed(0)),
    ] {
        let claimed = presentation.parse_list(claim, &Default::default()).unwrap();
        let (found, proof) = confirm(&presentation, &claimed, None, &Options::default()).unwrap();
        assert_eq!(found, expected);
        assert_eq!(proof.certificate.claimed.is_some(), found == Confirmation::Confirmed);
    }
}

#[test]
fn an_easy_problem_keeps_its_order() {
    let mut presentation = read(QUANTUM_PLANE);
    presentation.problem.weights = vec![2, 1];
    assert_eq!(choose_order(&presentation).unwrap(), presentation.problem);
    presentation.problem.weights.pop();
    assert!(matches!(choose_order(&presentation), Err(Error::Problem(_))));
}
