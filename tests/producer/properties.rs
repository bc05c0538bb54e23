//! Random small problems against the oracle: the producer is right, and so is all that is accepted.

use crate::*;
use proptest::prelude::*;
use sigcert::checker::Failure;
use sigcert::format::{
    Document, Limits, Representations, decode, decode_document, encode_document,
};
use sigcert::strategies::{
    cases, document_cases, document_mutations, documents, mutated_certificates, mutated_documents,
    structure_cases, structure_mutations,
};
use sigcert_tests::algebra::Algebra;
use sigcert_tests::confirm::{confirm, confirm_document};
use sigcert_tests::elimination::{self, Elimination};
use sigcert_tests::{bytes_of, check, check_both_ways, check_modular, recompute};
use std::cell::RefCell;
use std::collections::BTreeMap;

#[test]
fn the_producer_agrees_with_the_oracle_and_passes_every_check() {
    proptest!(seeded(600), |(case in cases())| {
        let certificate = case.certificate().unwrap();
        prop_assert_eq!(&decode(&bytes_of(&certificate), &Limits::NONE).unwrap(), &certificate);
        prop_assert!(confirm(&certificate, &check(&certificate).unwrap()));
        prop_assert!(recompute(&certificate).is_ok() && check_modular(&certificate).is_ok());
        if case.representations != Representations::None {
            for query in certificate.queries.iter().filter(|query| query.member == Some(true)) {
                prop_assert!(sigcert::derivation(&certificate, query).is_ok());
            }
        }
    });
}

#[test]
fn the_producer_agrees_with_the_oracle_over_every_field() {
    proptest!(seeded(600), |(document in documents())| {
        prop_assert_eq!(&written_and_read(&document), &document);
        let [replayed, recomputed] = check_both_ways(&document);
        prop_assert!(confirm_document(&document, &replayed.unwrap()));
        prop_assert!(recomputed.is_ok());
    });
}

fn written_and_read(document: &Document) -> Document {
    let mut bytes = Vec::new();
    encode_document(document, &mut bytes).unwrap();
    decode_document(&bytes, &Limits::NONE).unwrap()
}

const UNJUDGED: &str = "accepted, and too large for the oracle";
/// With the fixed seed no case is unjudged. Another seed may meet a few.
const MOST_UNJUDGED_PERCENT: usize = 1;

/// What becomes of a mutant. Panics if the machineries differ, or accept what the oracle refutes.
fn outcome(document: &Document) -> String {
    sigcert_tests::assert_machineries_agree_on(document);
    match check_both_ways(document) {
        [Ok(verdict), _] | [_, Ok(verdict)] if confirm_document(document, &verdict) => {
            "accepted".into()
        }
        [Ok(_), _] | [_, Ok(_)] => UNJUDGED.into(),
        [Err(Failure::Rejected(condition, _)), _] => format!("{condition:?}"),
        [Err(other), _] => other.to_string(),
    }
}

type Tally = BTreeMap<String, usize>;

/// Mutants that all fail on their form would test nothing.
const DEEP_OUTCOMES: [&str; 11] = [
    "accepted",
    "Uncovered",
    "MissingGenerator",
    "Unresolved",
    "Identity",
    "Remainder",
    "Redundant",
    "BasisShort",
    "Dimension",
    "Hilbert",
    "Membership",
];

#[track_caller]
fn assert_reached(tally: &Tally, outcomes: &[&str]) {
    for outcome in outcomes {
        assert!(tally.contains_key(*outcome), "no case reached {outcome}: {tally:#?}");
    }
}

/// A case that the oracle cannot judge tests nothing, so those must be few among the accepted.
#[track_caller]
fn assert_few_unjudged(tally: &Tally) {
    let [judged, unjudged] = ["accepted", UNJUDGED].map(|name| *tally.get(name).unwrap_or(&0));
    let accepted = judged + unjudged;
    println!("{unjudged} of {accepted} accepted cases are too large for the oracle");
    assert!(
        100 * unjudged <= MOST_UNJUDGED_PERCENT * accepted,
        "too many are unjudged: {tally:#?}"
    );
}

#[test]
fn whatever_is_accepted_agrees_with_the_oracle() {
    let tally = RefCell::new(Tally::new());
    proptest!(seeded(3000), |(certificate in mutated_certificates())| {
        let outcome = outcome(&certificate.into());
        *tally.borrow_mut().entry(outcome).or_default() += 1;
    });
    let tally = tally.into_inner();
    println!("{tally:#?}");
    assert_reached(&tally, &DEEP_OUTCOMES);
    assert_few_unjudged(&tally);
}

#[test]
fn whatever_is_accepted_agrees_with_the_oracle_over_every_field() {
    let tally = RefCell::new(Tally::new());
    let beyond_q = RefCell::new(Tally::new());
    let accepted_by_field = RefCell::new(Tally::new());
    proptest!(seeded(4000), |(document in mutated_documents())| {
        encode_document(&document, &mut Vec::new()).unwrap();
        let field = document.field_name();
        let outcome = outcome(&document);
        *tally.borrow_mut().entry(outcome.clone()).or_default() += 1;
        if outcome == "accepted" {
            *accepted_by_field.borrow_mut().entry(field.clone()).or_default() += 1;
        }
        if field != "Q" {
            *beyond_q.borrow_mut().entry(outcome).or_default() += 1;
        }
    });
    let (beyond_q, accepted_by_field) = (beyond_q.into_inner(), accepted_by_field.into_inner());
    println!("{beyond_q:#?}\n{accepted_by_field:#?}");
    assert_reached(&beyond_q, &DEEP_OUTCOMES);
    assert_reached(&beyond_q, &["NotPrime", "Residue", "Scaled"]);
    let fields = ["Q", "GF(2)", "GF(3)", "GF(7)", "GF(32003)", "GF(4611686018427387847)"];
    assert_reached(&accepted_by_field, &fields);
    assert_reached(&accepted_by_field, &["Q(q)", "Q(q, t)"]);
    assert!(accepted_by_field.keys().any(|field| field.starts_with("Q(w")));
    assert_few_unjudged(&tally.into_inner());
}

#[test]
fn expanded_representations_and_trivial_syzygies_are_the_oracles() {
    proptest!(seeded(200), |(mut case in cases())| {
        case.problem.blocks = vec![case.problem.variables.len() as u32];
        (case.bound, case.witness_only) = (Some(Bound::Degree(case.degree)), false);
        case.representations = Representations::Expanded;
        let (certificate, bound) = (case.certificate().unwrap(), elimination::Bound::Degree(case.degree));
        let oracle = Elimination::new(&Algebra::new(&case.problem), case.module_order, &bound, true).unwrap();
        let terms = |pair: &elimination::Pair| {
            let term = |(c, at): &(num_rational::BigRational, elimination::Signature)| {
                let [left, right] = [&at.left, &at.right].map(|word| case.problem.word_text(word));
                serde_json::json!({"coefficient": c.to_string(), "left": left, "generator": at.generator + 1, "right": right})
            };
            pair.representation.iter().map(term).collect::<serde_json::Value>()
        };
        let mut text = Vec::new();
        sigcert::export(&certificate, &check(&certificate).unwrap(), Export::Json, &mut text).unwrap();
        let shown: serde_json::Value = serde_json::from_slice(&text).unwrap();
        let stored = shown["pairs"].as_array().unwrap().iter().map(|pair| pair["representation"].clone());
        prop_assert_eq!(stored.collect::<Vec<_>>(), oracle.pairs.iter().map(terms).collect::<Vec<_>>());
        let trivial = sigcert::trivial_syzygies(&certificate).unwrap().into_iter().map(|syzygy| {
            serde_json::json!(sigcert::Representation(&case.problem, &syzygy.representation.unwrap()))
        });
        prop_assert_eq!(trivial.collect::<Vec<_>>(), oracle.trivial.iter().map(terms).collect::<Vec<_>>());
    });
}

#[test]
fn converting_and_resuming_keep_every_claim() {
    proptest!(seeded(150), |(case in cases())| {
        let given = case.certificate().unwrap();
        let mut options = Options::default();
        let before = json(&sigcert::convert(&given, Limits::NONE, &options).unwrap());
        for (kind, _) in Representations::NAMES {
            options.representations = kind;
            let converted = sigcert::convert(&given, Limits::NONE, &options).unwrap();
            let back = sigcert::convert(&converted.certificate, Limits::NONE, &Options::default()).unwrap();
            prop_assert!(confirm(&converted.certificate, &converted.verdict.unwrap()));
            prop_assert_eq!(&json(&back), &before);
            prop_assert_eq!(sigcert::basis(&converted.certificate), sigcert::basis(&given));
        }
        if case.problem.blocks.len() == 1 {
            let mut options = up_to(case.degree + 1, None);
            options.representations = Representations::NAMES[case.degree as usize % 3].0;
            let resumed = sigcert::resume(&given, Limits::NONE, &options).unwrap();
            prop_assert!(confirm(&resumed.certificate, &resumed.verdict.unwrap()));
            prop_assert_eq!(resumed.certificate.queries.len(), given.queries.len());
        }
    });
}

#[test]
fn converting_and_resuming_agree_with_the_oracle_over_every_field() {
    proptest!(seeded(150), |(over_field in document_cases())| {
        let given = over_field.document().unwrap();
        let mut proofs = Vec::new();
        for (kind, _) in Representations::NAMES {
            let mut options = Options::default();
            options.representations = kind;
            proofs.push(sigcert::convert_document(&given, Limits::NONE, &options).unwrap());
        }
        if over_field.case.problem.blocks.len() == 1 {
            let options = up_to(over_field.case.degree + 1, None);
            proofs.push(sigcert::resume_document(&given, Limits::NONE, &[], &options).unwrap());
        }
        for proof in proofs {
            prop_assert_eq!(proof.certificate.characteristic, given.characteristic);
            prop_assert!(confirm_document(&proof.certificate, &proof.verdict.unwrap()));
        }
    });
}

#[test]
fn the_plain_syntax_is_read_alike_by_both_readers() {
    proptest!(seeded(300), |(given in sigcert::strategies::problems())| {
        let text = sigcert::plain_problem(&given);
        prop_assert_eq!(&problem(&text), &given);
        prop_assert_eq!(sigcert::format::parse_problem(&text).unwrap().problem, given);
    });
}

#[test]
fn whatever_is_accepted_of_modules_wreath_orders_and_series_agrees_with_the_oracle() {
    let tally = RefCell::new(Tally::new());
    let unchanged = RefCell::new(Tally::new());
    let of_sections = prop::collection::vec(structure_mutations(), 8);
    let of_the_rest = prop::collection::vec(document_mutations(), 4);
    proptest!(seeded(100), |(case in structure_cases(), of_sections in of_sections, of_the_rest in of_the_rest)| {
        let document = case.document().unwrap();
        prop_assert_eq!(&written_and_read(&document), &document);
        let own_outcome = outcome(&document);
        prop_assert!(own_outcome.starts_with("accepted"));
        *unchanged.borrow_mut().entry(own_outcome).or_default() += 1;
        let judge = |change: &dyn Fn(&mut Document)| {
            let mut mutant = document.clone();
            change(&mut mutant);
            *tally.borrow_mut().entry(outcome(&mutant)).or_default() += 1;
        };
        of_sections.iter().for_each(|mutation| judge(&|mutant| mutation.apply(mutant)));
        of_the_rest.iter().for_each(|mutation| judge(&|mutant| mutation.apply(mutant)));
    });
    let tally = tally.into_inner();
    println!("{tally:#?}");
    assert_reached(&tally, &["accepted", "WordTable", "Dimension", "Hilbert"]);
    assert_reached(&tally, &["ModuleShape", "ModuleElement", "Series", "Growth"]);
    assert_few_unjudged(&unchanged.into_inner());
    assert_few_unjudged(&tally);
}

#[test]
fn converting_and_resuming_keep_modules_wreath_orders_and_series() {
    let tally = RefCell::new(Tally::new());
    proptest!(seeded(100), |(structured in structure_cases())| {
        let given = structured.document().unwrap();
        let mut options = Options::default();
        options.representations = Representations::NAMES[structured.case.degree as usize % 3].0;
        let mut proofs = vec![sigcert::convert_document(&given, Limits::NONE, &options).unwrap()];
        prop_assert_eq!(&proofs[0].certificate.series, &given.series);
        if structured.case.problem.blocks.len() == 1 {
            let options = up_to(structured.case.degree + 1, None);
            proofs.push(sigcert::resume_document(&given, Limits::NONE, &[], &options).unwrap());
        }
        for proof in proofs {
            prop_assert_eq!(proof.certificate.structure, given.structure);
            let outcome = outcome(&proof.certificate);
            prop_assert!(outcome.starts_with("accepted"));
            *tally.borrow_mut().entry(outcome).or_default() += 1;
        }
    });
    assert_few_unjudged(&tally.into_inner());
}

#[test]
fn whatever_is_accepted_over_an_extension_holds_at_every_point_tried() {
    let tally = RefCell::new(Tally::new());
    let mutations = prop::collection::vec(document_mutations(), 20);
    proptest!(seeded(100), |(case in sigcert::strategies::extension_cases(), mutations in mutations)| {
        let document = case.document().unwrap();
        for mutation in mutations {
            let mut mutant = document.clone();
            mutation.apply(&mut mutant);
            *tally.borrow_mut().entry(outcome(&mutant)).or_default() += 1;
        }
    });
    let tally = tally.into_inner();
    println!("{tally:#?}");
    assert_reached(&tally, &["accepted", "Identity", "Uncovered", "MayVanish"]);
    assert_few_unjudged(&tally);
}
