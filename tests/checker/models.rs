//! Models: true ones, and a false one for each way to break a rule.

use crate::extensions::{assert_reason, ring, with_root};
use crate::formulas::{leaf, with_formula};
use crate::samples::*;
use sigcert_checker::Condition::{self, *};
use sigcert_checker::{
    Failure, Options, check_document, document_statement, full_document_statement,
};
use sigcert_format::DecodeFault::{self, Expected, NonCanonical};
use sigcert_format::{
    Characteristic, Dimension, Document, Eigenvector, Extension, Letter, Limit, Limits, MatrixTerm,
    Model, Operation, decode_document, encode_document,
};
use sigcert_tests::confirm::confirm_document;
use sigcert_tests::draft::Draft;

/// The statement or the failure, which the default, `--reference` and `--modular` must share.
pub fn checked(document: &Document) -> Result<String, Failure> {
    let modes = [(false, false), (true, false), (false, true)];
    let [exact, reference, modular] = modes.map(|(reference, modular)| {
        let mut options = Options::new(Limits::NONE);
        (options.reference, options.modular) = (reference, modular);
        check_document(document, &options).map(|verdict| document_statement(document, &verdict))
    });
    assert_eq!(reference, exact);
    assert_eq!(modular.map(without_characteristics), exact.clone().map(without_characteristics));
    exact
}

/// A modular check says nothing of other characteristics.
fn without_characteristics(statement: String) -> String {
    let starts = ["Holds: over Z", "Holds: in ", "  That is proved for"];
    let is_kept = |line: &&str| !starts.iter().any(|start| line.starts_with(start));
    Vec::from_iter(statement.lines().filter(is_kept)).join("\n")
}

pub fn bytes_of(document: &Document) -> Vec<u8> {
    let mut bytes = Vec::new();
    encode_document(document, &mut bytes).unwrap();
    bytes
}

/// Asserts that it survives its encoding, passes in every mode, and agrees with the oracle.
#[track_caller]
pub fn accepted(document: &Document) -> String {
    assert_eq!(&decode_document(&bytes_of(document), &Limits::NONE).unwrap(), document);
    let verdict = check_document(document, &Options::new(Limits::NONE)).unwrap();
    assert_eq!(confirm_document(document, &verdict), document.formulas.is_empty());
    checked(document).unwrap()
}

#[track_caller]
pub fn says(document: &Document, parts: &[&str]) {
    let said = accepted(document);
    assert!(parts.iter().all(|part| said.contains(part)), "{said}");
}

#[track_caller]
pub fn rejected(document: &Document, condition: Condition, place: &str) {
    assert_reason(checked(document), condition, place);
}

pub fn changed(document: &Document, change: impl FnOnce(&mut Document)) -> Document {
    let mut document = document.clone();
    change(&mut document);
    document
}

pub fn modulo(prime: u64, document: &Document) -> Document {
    changed(document, |it| it.characteristic = Characteristic::new(prime))
}

pub fn extended(extension: Extension, document: &Document) -> Document {
    changed(document, |it| it.extension = Some(extension))
}

pub fn infinite(document: &Document) -> Document {
    changed(document, |it| it.certificate.dimension = Dimension::Infinite)
}

/// With no basis, each query is its own remainder. All are said to be no members.
pub fn asking(problem: &str, queries: &[&str]) -> Draft {
    let ask = |draft: Draft, query: &&str| draft.query(query, Some(false), query, "");
    queries.iter().fold(Draft::new(problem), ask)
}

/// The fault in a document's bytes, once one part of them is replaced.
pub fn fault_with(document: &Document, old: &[u8], new: &[u8]) -> DecodeFault {
    let bytes = bytes_of(document);
    let at = bytes.windows(old.len()).position(|found| found == old).unwrap();
    let damaged = [&bytes[..at], new, &bytes[at + old.len()..]].concat();
    decode_document(&damaged, &Limits::NONE).unwrap_err().fault
}

/// Such as `0 1+-2t^3; 1/2 t`: entries have no blanks, and their terms rise.
fn matrix(text: &str) -> Vec<MatrixTerm> {
    let mut terms = Vec::new();
    for (entries, row) in text.split(';').zip(0..) {
        for (entry, column) in entries.split_whitespace().zip(0..).filter(|it| it.0 != "0") {
            for term in entry.split('+') {
                let (number, power) = term.split_once('t').unwrap_or((term, "^0"));
                let number = if number.is_empty() { "1" } else { number };
                let power = power.strip_prefix('^').map_or(1, |it| it.parse().unwrap());
                terms.push(MatrixTerm::new(row, column, power, number.parse().unwrap()));
            }
        }
    }
    terms
}

pub fn model(matrices: &[&str], refutes: &[u32]) -> Model {
    let size = matrices[0].split(';').count() as u32;
    let mut model = Model::new(size, matrices.iter().map(|text| matrix(text)).collect());
    model.refutes = refutes.into();
    model
}

/// Its one model is said to refute all the queries.
pub fn refuting(problem: &str, queries: &[&str], matrices: &[&str]) -> Document {
    let mut document = asking(problem, queries).document();
    document.models.push(model(matrices, &Vec::from_iter(0..queries.len() as u32)));
    document
}

fn with_model(document: &Document, change: impl FnOnce(&mut Model)) -> Document {
    changed(document, |it| change(&mut it.models[0]))
}

pub fn with_eigenvector(
    document: &Document,
    line: u32,
    [start, word]: [&[Letter]; 2],
    power: i32,
) -> Document {
    let claim = Eigenvector::new(line, start.into(), word.into(), power);
    infinite(&with_model(document, |model| model.infinite = Some(claim)))
}

const DIHEDRAL: &str = "x,y\n0\nx^2 - 1, y^2 - 1";
const REFLECTIONS: [&str; 2] = ["0 1; 1 0", "0 t^-1; t 0"];

/// The matrix of xy is diagonal, with the entries t and 1/t.
fn dihedral() -> Document {
    refuting(DIHEDRAL, &["y*x - x*y", "x - 1"], &REFLECTIONS)
}

#[test]
fn a_model_refutes_queries_and_shows_an_infinite_dimension() {
    let said = accepted(&with_eigenvector(&dihedral(), 0, [&[], &[0, 1]], 1));
    let expected = "Basis: none is claimed in this order
Model 1: matrices of size 2, in a new indeterminate t, at which every generator is zero
  x -> [[0, 1], [1, 0]]
  y -> [[0, t^-1], [t, 0]]
  Row 1 of the identity matrix is not zero, and the matrix of x*y multiplies it by t from the right. So the dimension is infinite.
Dimension of the quotient: infinite
Order of the monoid: infinite
Query y*x - x*y: not a member; it is not zero in model 1
  So the two words are not equal in the monoid.
Query x - 1: not a member; it is not zero in model 1
  So the word is not equal to 1 in the monoid.";
    assert!(said.ends_with(expected), "{said}");
    let from_x = with_eigenvector(&dihedral(), 0, [&[0], &[0, 1, 0, 1]], -2);
    says(&from_x, &["Row 1 of the matrix of x is", "of (x*y)^2 multiplies it by t^-2"]);
}

#[test]
fn a_model_has_a_positive_size_and_a_matrix_of_that_size_for_each_variable() {
    let changes: [fn(&mut Model); 10] = [
        |model| *model = Model::new(0, vec![Vec::new(); 2]),
        |model| model.size = 1,
        |model| model.matrices.truncate(1),
        |model| model.matrices.push(Vec::new()),
        |model| model.matrices[0][1].row = 2,
        |model| model.matrices[1][1].column = 2,
        |model| model.matrices[1].push(MatrixTerm::new(1, 1, 0, Default::default())),
        |model| model.matrices[0].reverse(),
        |model| model.matrices[0] = matrix("0 2+-1; 1 0"),
        |model| model.matrices[0] = matrix("0 t+1; 1 0"),
    ];
    for change in changes {
        rejected(&with_model(&dihedral(), change), ModelShape, "model 1");
    }
    // The rows that a larger size adds are zero, and x² = 1 fails in them.
    rejected(&with_model(&dihedral(), |model| model.size = 3), NoModel, "generator 1");
}

#[test]
fn every_relation_vanishes_in_every_row_and_power() {
    for wrong in [
        "0 1 0; 1 0 0; 0 0 2",
        "2 0 0; 0 0 1; 0 1 0",
        "1 0 0; 0 1 t^5; 0 0 1",
        "1 0 0; 0 0 t; 0 t 0",
        // The square of this is the identity at t = 1.
        "1 0 -1+t; 0 1 0; 0 0 1",
    ] {
        let right = "0 0 1; 0 -1 0; 1 0 0";
        rejected(&refuting(DIHEDRAL, &[], &[wrong, right]), NoModel, "model 1, generator 1");
        rejected(&refuting(DIHEDRAL, &[], &[right, wrong]), NoModel, "model 1, generator 2");
    }
    let idle = changed(&dihedral(), |it| it.models.push(model(&["1", "2"], &[])));
    rejected(&idle, NoModel, "model 2, generator 2");
}

#[test]
fn matrices_multiply_in_the_order_of_the_word() {
    let units = ["1 0; 0 0", "0 1; 0 0"];
    accepted(&refuting("x,y\n0\ny*x", &["x*y"], &units));
    rejected(&refuting("x,y\n0\nx*y", &["y*x"], &units), NoModel, "generator 1");
}

#[test]
fn fractions_are_exact() {
    says(&refuting("x\n0\n1/3*x^2 - 1/12", &["x"], &["1/2"]), &["size 1, at", "x -> [[1/2]]"]);
    rejected(&refuting("x\n0\n1/3*x^2 - 1/12", &["x"], &["1"]), NoModel, "generator 1");
    rejected(&refuting("x\n0\n4*x^2 - 1", &["2*x - 1"], &["1/2"]), Vanishes, "query 1");
}

#[test]
fn a_refuted_query_exists_and_does_not_vanish() {
    rejected(&refuting(DIHEDRAL, &["x", "x^4 - 1"], &REFLECTIONS), Vanishes, "model 1, query 2");
    rejected(&refuting(DIHEDRAL, &["y*x - x*y"], &["1", "-1"]), Vanishes, "model 1, query 1");
    accepted(&refuting(DIHEDRAL, &["x - 1"], &["1 0; 0 -1", "1 0; 0 1"]));
    for refutes in [&[0, 2][..], &[0, 1, u32::MAX], &[1, 0], &[0, 0, 1]] {
        let document = with_model(&dihedral(), |model| model.refutes = refutes.into());
        rejected(&document, Refutes, "model 1");
    }
}

#[test]
fn the_answers_are_those_that_the_models_give() {
    rejected(&with_model(&dihedral(), |model| model.refutes = vec![0]), Membership, "query 2");
    for member in [None, Some(true)] {
        let document = changed(&dihedral(), |it| it.certificate.queries[0].member = member);
        rejected(&document, Membership, "query 1");
    }
    let two = changed(&dihedral(), |it| {
        it.models = vec![model(&["-1", "1"], &[1]), model(&REFLECTIONS, &[0, 1])];
    });
    says(
        &two,
        &[
            "x*y: not a member; it is not zero in model 2",
            "1: not a member; it is not zero in model 1",
        ],
    );
    let mut other_remainder = Draft::new(DIHEDRAL).query("x", Some(false), "y", "").document();
    other_remainder.models.push(model(&REFLECTIONS, &[0]));
    rejected(&other_remainder, Identity, "query 1");
}

#[test]
fn a_formula_is_refuted_by_its_last_query_alone() {
    let draft = Draft::new(DIHEDRAL).query("x*y", None, "x*y", "");
    let draft = draft.query("x*y - 1", Some(false), "x*y - 1", "");
    let expression = [leaf("x"), leaf("y"), Operation::Product, leaf("1"), Operation::Difference];
    let mut document = with_formula(draft, &expression, &[false]);
    document.models.push(model(&REFLECTIONS, &[1]));
    says(&document, &["Query x*y - 1: not a member; it is not zero in model 1"]);
    document.models[0].refutes = vec![0];
    document.certificate.queries[0].member = Some(false);
    rejected(&document, Membership, "query 2");
}

#[test]
fn an_eigenvector_is_not_zero_and_is_multiplied_by_its_power() {
    let claim = |line, words, power| with_eigenvector(&dihedral(), line, words, power);
    for ill_formed in [
        claim(0, [&[], &[0, 0]], 0),
        claim(2, [&[], &[0, 1]], 1),
        claim(0, [&[2], &[0, 1]], 1),
        claim(0, [&[], &[0, 2]], 1),
    ] {
        rejected(&ill_formed, EigenvectorShape, "model 1");
    }
    for wrong in [
        claim(0, [&[], &[0, 1]], -1),
        claim(0, [&[], &[0, 1]], 2),
        claim(1, [&[], &[0, 1]], 1),
        claim(0, [&[], &[1, 0]], 1),
        claim(1, [&[], &[1]], 1),
        claim(0, [&[], &[]], 1),
    ] {
        rejected(&wrong, NoEigenvector, "model 1, the eigenvector");
    }
    // The dimension is 2, and every word multiplies the zero vector by t.
    let nilpotent = refuting("x\n0\nx^2", &[], &["0 t; 0 0"]);
    rejected(&with_eigenvector(&nilpotent, 1, [&[0], &[0]], 1), Vanishes, "the eigenvector");
    rejected(&with_eigenvector(&nilpotent, 0, [&[0], &[0]], 1), NoEigenvector, "the eigenvector");
    for factor in ["2t", "1+t"] {
        let free = refuting("x\n0\n0", &[], &[factor]);
        rejected(&with_eigenvector(&free, 0, [&[], &[0]], 1), NoEigenvector, "the eigenvector");
    }
}

#[test]
fn powers_of_t_do_not_wrap_around() {
    let half_turn = refuting("x\n0\nx^2 - 1", &[], &["t^-2147483648"]);
    rejected(&half_turn, NoModel, "generator 1");
    let free = refuting("x\n0\n0", &[], &["t^2147483647"]);
    accepted(&with_eigenvector(&free, 0, [&[0, 0], &[0]], i32::MAX));
    rejected(&with_eigenvector(&free, 0, [&[], &[0, 0]], -2), NoEigenvector, "the eigenvector");
}

#[test]
fn only_an_eigenvector_gives_a_dimension_and_only_an_infinite_one() {
    rejected(&infinite(&dihedral()), Condition::Dimension, "the quotient");
    let proved = with_eigenvector(&dihedral(), 0, [&[], &[0, 1]], 1);
    let finite = changed(&proved, |it| it.certificate.dimension = Dimension::Finite(4u8.into()));
    rejected(&finite, Condition::Dimension, "the quotient");
    rejected(&changed(&proved, |it| it.certificate.hilbert = vec![1u8.into()]), Hilbert, "");
    accepted(&changed(&proved, |it| it.certificate.dimension = Dimension::Unknown));
}

#[test]
fn a_model_holds_in_its_own_characteristic_and_is_written_in_residues() {
    let root = refuting("x\n0\nx^2 + 1", &["x + 2"], &["2"]);
    says(&modulo(5, &root), &["GF(5)", "x -> [[2]]"]);
    rejected(&root, NoModel, "generator 1");
    rejected(&modulo(7, &root), NoModel, "generator 1");
    rejected(&modulo(5, &refuting("x\n0\nx^2 + 1", &["x - 2"], &["2"])), Vanishes, "query 1");
    let sum = refuting("x\n0\n0", &["x^2 + 1"], &["2"]);
    accepted(&sum);
    rejected(&modulo(5, &sum), Vanishes, "query 1");
    for entry in ["5", "3", "-3", "1/2"] {
        rejected(&modulo(5, &refuting("x\n0\n0", &["x"], &[entry])), Residue, "model 1");
    }
    // The first row of the square is 1 + 1.
    let ones = refuting("x,y\n0\n0", &[], &["1 1; 1 1", "t 0; 0 t"]);
    let ones = with_eigenvector(&ones, 0, [&[0, 0], &[1]], 1);
    accepted(&modulo(3, &ones));
    rejected(&modulo(2, &ones), Vanishes, "the eigenvector");
}

/// The number 2 names q − 1.
#[test]
fn what_must_not_vanish_is_a_unit_at_all_values_and_roots() {
    let query = refuting("x\n0\nx - 2", &["x"], &["2"]);
    let vector = refuting("x,y\n0\nx - 2", &[], &["2", "t"]);
    let vector = with_eigenvector(&vector, 0, [&[0], &[1]], 1);
    let scalars = &["q - 1"];
    for (document, place) in [(query, "query 1"), (vector, "the eigenvector")] {
        for enough in [ring(&["q - 1"], scalars), ring(&["q^2 - q"], scalars)] {
            says(&extended(enough, &document), &["x -> [[(q - 1)]]"]);
        }
        accepted(&extended(with_root("q^2 + 1", scalars), &document));
        for lacking in [
            ring(&[], scalars),
            ring(&["q", "q + 1"], scalars),
            ring(&["q - 1"], &["q^2 - 1"]),
            with_root("q^2 - 1", scalars),
            with_root("q^2 - 2*q + 1", scalars),
        ] {
            rejected(&extended(lacking, &document), Vanishes, place);
        }
    }
}

#[test]
fn a_relation_vanishes_at_all_values_and_roots() {
    let square_root = refuting("x\n0\nx^2 + 1", &["x"], &["2"]);
    accepted(&extended(with_root("q^2 + 1", &["q"]), &square_root));
    for other in [ring(&["q"], &["q"]), with_root("q^3 - q^2 + q - 1", &["q"])] {
        rejected(&extended(other, &square_root), NoModel, "generator 1");
    }
    for entry in ["3", "-3", "1/2"] {
        let document = refuting("x\n0\n0", &[], &[entry]);
        rejected(&extended(ring(&[], &["q"]), &document), Unnamed, "model 1");
    }
}

#[test]
fn the_model_spares_a_refuted_query_the_unit_in_its_remainder() {
    // At x = 1 the query is q + (1 − q), though neither coefficient is a unit.
    let document = refuting("x\n0\nx - 1", &["2*x + 3"], &["1"]);
    accepted(&extended(ring(&[], &["q", "1 - q"]), &document));
    rejected(&extended(ring(&[], &["q", "2 - 2*q"]), &document), Vanishes, "query 1");
}

#[test]
fn the_indeterminate_is_told_from_a_parameter_and_a_variable() {
    let mut extension = ring(&[], &["q"]);
    extension.parameters = vec!["t".into()];
    let document = extended(extension, &refuting("x\n0\n0", &[], &["2t"]));
    says(&document, &["in a new indeterminate t_, at", "x -> [[t*t_]]"]);
    says(&refuting("t\n0\n0", &[], &["t"]), &["indeterminate t that is not the variable t"]);
}

#[test]
fn an_eigenvector_of_a_module_starts_at_a_generator_and_is_on_its_side() {
    let (x, m) = (0, 1);
    for (side, matrices, relation, kind) in [
        ("right", ["t 0; 1 0", "0 0; 1 0"], "m*x", "Row 2"),
        ("left", ["t 1; 0 0", "0 1; 0 0"], "x*m", "Column 2"),
    ] {
        let free = refuting(&format!("x\n0\n{side} module: m\n0"), &[relation], &matrices);
        let from = format!("by t from the {side}");
        says(&with_eigenvector(&free, 1, [&[m], &[x]], 1), &[kind, &from]);
        rejected(&with_eigenvector(&free, 0, [&[m], &[x]], 1), Vanishes, "the eigenvector");

        // The algebra has infinite dimension, and the module has the dimension 1.
        let problem = format!("x\n0\n{side} module: m\n{relation}");
        let small = refuting(&problem, &["m"], &["t 0; 0 0", "0 0; 0 1"]);
        accepted(&small);
        let wrong_end = if side == "right" { [x, m] } else { [m, x] };
        for words in [[&[][..], &[x]], [&[x], &[x]], [&wrong_end, &[x]], [&[m, m], &[x]]] {
            rejected(&with_eigenvector(&small, 0, words, 1), EigenvectorShape, "model 1");
        }
        let scalar = refuting(&problem, &[], &["0", "t"]);
        rejected(&with_eigenvector(&scalar, 0, [&[m], &[m]], 1), EigenvectorShape, "model 1");
        rejected(&refuting(&problem, &[], &matrices), NoModel, "generator 1");
    }
}

/// A module whose basis is these of its relations, said to have the model's size as its dimension.
fn counted(header: &str, rules: &[&str], others: &str, matrices: &[&str]) -> Document {
    let mut draft = Draft::new(&format!("{header}\n{}{others}", rules.join(",")));
    for (rule, index) in rules.iter().zip(0..) {
        draft = draft.fact(rule, &format!("[{}]", index + 1));
        draft.claims.basis.push(index);
    }
    let mut document = draft.document();
    document.models.push(model(matrices, &[]));
    document.certificate.dimension = Dimension::Finite(document.models[0].size.into());
    document
}

const RIGHT: &str = "x\n0\nright module: m";
const LEFT: &str = "x\n0\nleft module: m";
const SWAP: &str = "0 1; 1 0";
const FIRST: &str = "1 0; 0 0";

#[test]
fn a_model_shows_the_normal_words_of_a_module_independent() {
    let right = counted(RIGHT, &["m*x^2 - m"], ", x^4 - 1", &[SWAP, FIRST]);
    says(&right, &["Dimension of the quotient: 2\n  That many words of the module are normal"]);
    accepted(&modulo(2, &counted(RIGHT, &["m*x^2"], "", &["0 1; 0 0", FIRST])));
    accepted(&counted(RIGHT, &["m*x^2"], "", &["0 0; 1 0", "0 1; 0 0"]));
    accepted(&counted(LEFT, &["x^2*m"], "", &["0 0; 1 0", FIRST]));
    accepted(&counted(
        "x\n0\nright module: m, n",
        &["m*x", "n*x"],
        "",
        &["0 0; 0 0", FIRST, "0 1; 0 0"],
    ));
    let second = changed(&right, |it| it.models.insert(0, model(&["1 0; 0 1", FIRST], &[])));
    accepted(&second);
    for wrong in [0u8, 1, 3] {
        let claim = Dimension::Finite(wrong.into());
        rejected(&changed(&right, |it| it.certificate.dimension = claim), Condition::Dimension, "");
    }
    rejected(&infinite(&right), Condition::Dimension, "");
    rejected(&changed(&right, |it| it.certificate.hilbert = vec![1u8.into()]), Hilbert, "");
}

/// In each row the model is true, and the dimension is not its size.
#[test]
fn a_model_gives_a_finite_dimension_only_if_both_bounds_meet() {
    let twice = ["m*x^2 - m"];
    let two = "x\n0\nright module: m, n";
    for document in [
        // More words are normal than the model has rows.
        counted(RIGHT, &twice, "", &["1", "1"]),
        counted(RIGHT, &[], "0", &[SWAP, FIRST]),
        // Two words are normal, and a relation that the basis leaves out makes them one.
        counted(RIGHT, &twice, ", x - 1", &["1 0; 0 1", FIRST]),
        counted(RIGHT, &twice, ", x - 1", &["1 0; 0 1", "1 0; 0 1"]),
        counted(RIGHT, &twice, ", x - 1", &["1 0; 0 1", "1 1; 0 0"]),
        counted(RIGHT, &twice, ", m*x - m", &[SWAP, "1 1; 0 0"]),
        counted(RIGHT, &twice, ", m", &[SWAP, "0 0; 0 0"]),
        // The second unit vector is reached only on the other side.
        counted(RIGHT, &["m*x^2"], ", m*x", &["0 0; 1 0", FIRST]),
        counted(LEFT, &["x^2*m"], ", x*m", &["0 1; 0 0", FIRST]),
        // It is reached only by the product of two generators, which is not in the module.
        counted(two, &["m*x", "n*x"], ", n - m", &["0 0; 0 0", SWAP, SWAP]),
        // There is no module.
        counted("x\n0", &["x^2 - 1"], ", x - 1", &["1 0; 0 1"]),
    ] {
        rejected(&document, Condition::Dimension, "the quotient");
    }
    // The number 2 names q. The claim is true, but the entry vanishes at q = 0 and proves nothing.
    let scaled = counted(RIGHT, &["m*x^2"], "", &["0 2; 0 0", FIRST]);
    rejected(&extended(ring(&[], &["q"]), &scaled), Condition::Dimension, "the quotient");
    let raised = counted(RIGHT, &["m*x^2"], "", &["0 t; 0 0", FIRST]);
    rejected(&raised, Condition::Dimension, "the quotient");
    rejected(&counted(RIGHT, &twice, ", x - 1", &[SWAP, FIRST]), NoModel, "generator 2");
}

#[test]
fn a_module_with_a_model_has_no_mixed_relation() {
    let mixed = refuting("x,m\n0\nm - x", &[], &["t", "t"]);
    let module = Some(sigcert_format::Module::new(sigcert_format::Side::Right, 1));
    let mixed = changed(&mixed, |it| it.structure.module = module);
    rejected(&with_eigenvector(&mixed, 0, [&[1], &[0]], 1), ModuleElement, "generator 1");
}

#[test]
fn a_one_sided_ideal_has_no_models() {
    let mut document = left_ideal().document();
    document.models.push(model(&["0", "1"], &[]));
    rejected(&document, OneSidedSection, "model 1");
    let mut document = Draft::new("x\n0\nside: right\nx").document();
    document.models.push(model(&["0"], &[]));
    rejected(&document, OneSidedSection, "model 1");
}

/// The integers modulo 2, with `a_inv` for the inverse.
pub fn two_elements() -> Draft {
    Draft::new("group <a | a^2>")
}

#[test]
fn a_model_says_nothing_of_whether_a_lone_word_is_trivial() {
    let mut document = two_elements().query("a^2", Some(false), "a^2", "").document();
    document.models.push(model(&["-1", "-1"], &[0]));
    let said = accepted(&document);
    assert!(said.ends_with("Query a^2: not a member; it is not zero in model 1"), "{said}");
    let mut document = two_elements().query("a - 1", Some(false), "a - 1", "").document();
    document.models.push(model(&["-1", "-1"], &[0]));
    says(&document, &["So the word is not trivial in the group."]);
}

#[test]
fn a_huge_size_costs_only_work_and_is_printed_by_its_entries() {
    let free = changed(&refuting("x\n0\n0", &["x"], &["t"]), |it| {
        it.certificate.problem.generators.clear();
        it.models[0].size = u32::MAX;
    });
    let verdict = check_document(&free, &Options::new(Limits::for_size(100))).unwrap();
    assert!(full_document_statement(&free, &verdict).contains("  x -> {(1, 1): t}\n"));
    let nilpotent = refuting("x\n0\nx^2", &[], &["0"]);
    let mut limits = Limits::for_size(100);
    limits.work = 10_000_000;
    let huge = with_model(&nilpotent, |model| model.size = u32::MAX);
    assert_eq!(check_document(&huge, &Options::new(limits)), Err(Failure::Limit(Limit::Work)));
}

#[test]
fn long_matrices_are_printed_only_in_full() {
    let entry = Vec::from_iter((0..1000).map(|power| format!("t^{power}"))).join("+");
    let document = refuting("x\n0\n0", &["x"], &[&entry]);
    says(&document, &["is zero\n  (too long to print without --full)\n"]);
    let verdict = check_document(&document, &Options::new(Limits::NONE)).unwrap();
    assert!(full_document_statement(&document, &verdict).contains("x -> [[t^999 + t^998 +"));
}

#[test]
fn models_have_one_encoding_and_need_version_3() {
    let document = refuting("x\n0\n0", &[], &["5t^7"]);
    assert_eq!(document.version(), 3);
    let bytes = bytes_of(&document);
    let find = |part: &[u8]| bytes.windows(part.len()).position(|found| found == part).unwrap();
    let models = &bytes[find(b"\x66models")..find(b"\x67problem")];
    let table: &[(&[u8], &[u8], DecodeFault)] = &[
        (b"sigcert\x03", b"sigcert\x02", Expected("no section of a later version")),
        (b"sigcert\x03", b"sigcert\x04", DecodeFault::NewerVersion(4)),
        (models, b"\x65order\x66wreath", NonCanonical("a lower version would do")),
        (models, b"\x66models\x80", NonCanonical("an empty section")),
        (b"\x07\x05\x01", b"\x07\x05\x00", Expected("a positive denominator")),
        (b"\x07\x05\x01", b"\x07\x0a\x02", NonCanonical("a fraction is not in lowest terms")),
        (b"\x07\x05\x01", b"\x1a\x80\0\0\0\x05\x01", Expected("a power of t that fits 32 bits")),
    ];
    for (old, new, fault) in table {
        assert_eq!(&fault_with(&document, old, new), fault);
    }
}
