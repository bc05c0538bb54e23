//! The two checkers on changed documents with each section.

use crate::agreement::assert_agreement;
use crate::questions::{
    claim_changes, confirmed_documents, documents_with_formulas, formula_changes,
};
use proptest::prelude::*;
use sigcert::format::Document;
use sigcert::strategies::{
    decided_cases, decided_mutations, document_mutations, extension_cases, structure_cases,
    structure_mutations,
};
use sigcert_tests::tables::document_of_table;

const MUTANTS_OF_EACH: usize = 9;

/// One or two changes are made to a mutant.
#[derive(Clone, Debug)]
enum Change {
    Document(sigcert::strategies::DocumentMutation),
    Structure(sigcert::strategies::StructureMutation),
    Decided(sigcert::strategies::DecidedMutation),
    Question(crate::questions::Change),
}

impl Change {
    fn apply(&self, document: &mut Document) {
        match self {
            Self::Document(change) => change.apply(document),
            Self::Structure(change) => change.apply(document),
            Self::Decided(change) => change.apply(document),
            Self::Question(change) => change.apply(document),
        }
    }
}

/// Each true document and its mutants. Half of the changes are to the section's `own` parts.
fn with_mutants(
    documents: impl Strategy<Value = Document>,
    own: impl Strategy<Value = Change> + 'static,
) -> impl Strategy<Value = Vec<Document>> {
    let change = prop_oneof![own, document_mutations().prop_map(Change::Document)];
    let changes = prop::collection::vec(prop::collection::vec(change, 1..=2), MUTANTS_OF_EACH);
    (documents, changes).prop_map(|(document, changes)| {
        let mutant = |changes: &Vec<Change>| {
            let mut mutant = document.clone();
            changes.iter().for_each(|change| change.apply(&mut mutant));
            mutant
        };
        changes.iter().map(mutant).chain([document.clone()]).collect()
    })
}

#[test]
fn mutants_with_parameters_and_roots_get_the_same_verdict() {
    let documents = extension_cases().prop_map(|case| case.document().unwrap());
    let mutants = with_mutants(documents, document_mutations().prop_map(Change::Document));
    assert_agreement(200, mutants, &["conditions", "root", "left", "right"]);
}

#[test]
fn mutants_with_modules_wreath_orders_and_series_get_the_same_verdict() {
    let documents = structure_cases().prop_map(|case| case.document().unwrap());
    let mutants = with_mutants(documents, structure_mutations().prop_map(Change::Structure));
    assert_agreement(500, mutants, &["wreath", "module", "series", "growth", "extension"]);
}

#[test]
fn mutants_with_models_and_restatements_get_the_same_verdict() {
    let documents = decided_cases().prop_map(|case| case.document().unwrap());
    let mutants = with_mutants(documents, decided_mutations().prop_map(Change::Decided));
    assert_agreement(
        400,
        mutants,
        &["models", "eigenvector", "restatement", "module", "extension"],
    );
}

#[test]
fn mutants_with_a_table_get_the_same_verdict() {
    let tables = (prop::collection::vec([0..60usize, 0..60usize], 1..=5), any::<bool>());
    let documents = tables.prop_map(|(targets, is_left)| document_of_table(&targets, is_left));
    let mutants = with_mutants(documents, decided_mutations().prop_map(Change::Decided));
    assert_agreement(150, mutants, &["models"]);
}

#[test]
fn mutants_with_formulas_get_the_same_verdict() {
    let mutants =
        with_mutants(documents_with_formulas(), formula_changes().prop_map(Change::Question));
    assert_agreement(200, mutants, &["formulas", "GF(p)", "extension"]);
}

#[test]
fn mutants_with_a_claimed_basis_get_the_same_verdict() {
    let mutants = with_mutants(confirmed_documents(), claim_changes().prop_map(Change::Question));
    assert_agreement(200, mutants, &["claimed", "GF(p)", "extension", "left"]);
}
