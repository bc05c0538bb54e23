//! Random small problems against the oracle: the producer is right, and so is all that is accepted.

use crate::*;
use proptest::prelude::*;
use sigcert::checker::Failure;
use sigcert::format::{
    Dimension, Document, Limits, Polynomial, Representations, decode, decode_document,
    encode_document,
};
use sigcert::strategies::{
    DocumentCase, cases, decided_cases, decided_mutations, document_cases, document_mutations,
    documents, mutated_certificates, mutated_documents, structure_cases, structure_mutations,
};
use sigcert_tests::algebra::Algebra;
use sigcert_tests::confirm::{confirm, confirm_document};
use sigcert_tests::elimination::{self, Elimination};
use sigcert_tests::tables::document_of_table;
use sigcert_tests::{bytes_of, check, check_both_ways, check_modular, recompute};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::time::Duration;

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

#[test]
fn whatever_is_accepted_of_models_and_restatements_agrees_with_the_oracle() {
    let [tally, unchanged, claims] = [(); 3].map(|()| RefCell::new(Tally::new()));
    let of_sections = prop::collection::vec(prop::collection::vec(decided_mutations(), 1..=2), 10);
    let of_the_rest = prop::collection::vec((document_mutations(), structure_mutations()), 2);
    proptest!(seeded(200), |(case in decided_cases(), of_sections in of_sections, of_the_rest in of_the_rest)| {
        let document = case.document().unwrap();
        prop_assert_eq!(document.version(), 3);
        prop_assert_eq!(&written_and_read(&document), &document);
        let own_outcome = outcome(&document);
        prop_assert!(own_outcome.starts_with("accepted"), "{}", own_outcome);
        *unchanged.borrow_mut().entry(own_outcome).or_default() += 1;
        for claim in claims_by_sections(&document) {
            *claims.borrow_mut().entry(claim).or_default() += 1;
        }
        let judge = |change: &dyn Fn(&mut Document)| {
            let mut mutant = document.clone();
            change(&mut mutant);
            encode_document(&mutant, &mut Vec::new()).unwrap();
            *tally.borrow_mut().entry(outcome(&mutant)).or_default() += 1;
        };
        for mutations in of_sections {
            judge(&|mutant| mutations.iter().for_each(|mutation| mutation.apply(mutant)));
        }
        for (of_document, of_structure) in of_the_rest {
            judge(&|mutant| of_document.apply(mutant));
            judge(&|mutant| of_structure.apply(mutant));
        }
    });
    let (tally, claims) = (tally.into_inner(), claims.into_inner());
    println!("{tally:#?}\n{claims:#?}");
    for claim in ["refuting model", "eigenvector", "restated dimension"] {
        for place in ["over Q or GF(p)", "over an extension", "of a module"] {
            assert_reached(&claims, &[&format!("{claim} {place}")]);
        }
    }
    assert!(claims.keys().any(|claim| claim.starts_with("refuting restatement")), "{claims:#?}");
    assert_reached(&tally, &["accepted", "Dimension", "Membership", "ModelShape", "NoModel"]);
    assert_reached(&tally, &["Vanishes", "EigenvectorShape", "NoEigenvector", "RestatedLetters"]);
    assert_reached(&tally, &["RestatedModule", "RestatedIdeal", "RestatedQuery", "Identity"]);
    assert_few_unjudged(&unchanged.into_inner());
    assert_few_unjudged(&tally);
}

#[test]
fn whatever_is_accepted_of_a_dimension_by_a_table_agrees_with_the_oracle() {
    let tally = RefCell::new(Tally::new());
    let tables = prop::collection::vec([0..60usize, 0..60usize], 1..=5);
    let changes = (decided_mutations(), document_mutations(), structure_mutations());
    let changes = prop::collection::vec((changes, 1..8u8), 20);
    proptest!(seeded(100), |(targets in tables, is_left: bool, changes in changes)| {
        let document = document_of_table(&targets, is_left);
        prop_assert_eq!(outcome(&document), "accepted");
        for ((of_sections, of_document, of_structure), chosen) in changes {
            let mut mutant = document.clone();
            (chosen & 1 != 0).then(|| of_sections.apply(&mut mutant));
            (chosen & 2 != 0).then(|| of_document.apply(&mut mutant));
            (chosen & 4 != 0).then(|| of_structure.apply(&mut mutant));
            *tally.borrow_mut().entry(outcome(&mutant)).or_default() += 1;
        }
    });
    let tally = tally.into_inner();
    println!("{tally:#?}");
    assert_reached(&tally, &["accepted", "Dimension", "NoModel", "Identity"]);
    assert_few_unjudged(&tally);
}

/// What its models and its restatement prove, and of what.
fn claims_by_sections(document: &Document) -> Vec<String> {
    let Document { models, restatement, extension, structure, .. } = document;
    let restated = || restatement.iter().map(|it| &it.certificate);
    let claims = [
        ("refuting model", models.iter().any(|it| !it.refutes.is_empty())),
        ("eigenvector", models.iter().any(|it| it.infinite.is_some())),
        ("refuting restatement", restated().any(|it| !it.queries.is_empty())),
        ("restated dimension", restated().any(|it| it.dimension != Dimension::Unknown)),
    ];
    let place = match (structure.module, extension) {
        (Some(_), _) => "of a module",
        (None, Some(_)) => "over an extension",
        (None, None) => "over Q or GF(p)",
    };
    claims.iter().filter(|claim| claim.1).map(|claim| format!("{} {place}", claim.0)).collect()
}

/// A run that is stopped proves less, so the outcome does not depend on this.
const TIME_TO_DECIDE: Duration = Duration::from_millis(200);
/// The oracle is slow on what a stopped run may have gathered.
const MOST_JUDGED_WORDS: usize = 300;

/// A problem, its queries, and a document that answers them as far as it goes.
type Decidable = (sigcert::Algebra, Vec<Polynomial>, Document);

fn decidable(case: DocumentCase, document: Document) -> Decidable {
    (sigcert::Algebra::new(case.presentation()).unwrap(), case.case.queries, document)
}

/// The basis of one long relation is often infinite, where that of a few short ones seldom is.
fn one_relation() -> impl Strategy<Value = Decidable> {
    let settings = prop::sample::select(vec![
        ("0", "1"),
        ("0", "2"),
        ("2", "1"),
        ("7", "3"),
        ("0\nparameters: q", "q"),
        ("0\nroot: w^2 + 1 = 0", "w"),
        ("0\nright module: m\nm*a = m", "1"),
        ("3\nleft module: m\nb*m = m", "1"),
    ]);
    let queries = prop::collection::vec("[ab](\\*[ab]){1,3} - [ab](\\*[ab]){1,3}", 1..=2);
    (settings, "b(\\*[ab]){1,2}\\*b", "a(\\*[ab]){1,2}", queries).prop_map(
        |((setting, factor), left, right, queries)| {
            let text = format!("a, b\n{setting}\n{left} = {factor}*{right}");
            let algebra = sigcert::Algebra::parse(text, &Default::default()).unwrap();
            let mut options = up_to(6, None);
            options.threads = 1;
            options.queries.extend(queries.iter().map(|it| algebra.parse_polynomial(it).unwrap()));
            let document = algebra.prove(&[], &options).unwrap().certificate.document().clone();
            (algebra, options.queries, document)
        },
    )
}

#[test]
fn deciding_contradicts_neither_the_oracle_nor_another_proof() {
    let tally = RefCell::new(Tally::new());
    let others = prop_oneof![
        1 => structure_cases().prop_map(|it| decidable(it.clone(), it.document().unwrap())),
        1 => decided_cases().prop_map(|it| decidable(it.base.clone(), it.document().unwrap())),
        2 => one_relation(),
    ];
    proptest!(seeded(100), |((algebra, queries, other) in others, asks in any::<bool>())| {
        let mut options = Options::default();
        (options.threads, options.seed, options.time_limit) = (1, Some(1), Some(TIME_TO_DECIDE));
        options.queries = if asks { queries } else { Vec::new() };
        let count = |name: String| *tally.borrow_mut().entry(name).or_default() += 1;
        let proof = match algebra.decide(&[], &options) {
            Err(sigcert::Error::Stopped) => {
                count("stopped".into());
                return Ok(());
            }
            result => result.unwrap(),
        };
        let document = proof.certificate.document();
        let (found, other) = (&document.certificate, &other.certificate);
        let dimensions = [&found.dimension, &other.dimension];
        prop_assert!(dimensions[0] == dimensions[1] || dimensions.contains(&&Dimension::Unknown));
        for (own, other) in found.queries.iter().zip(&other.queries) {
            prop_assert!(own.member.zip(other.member).is_none_or(|(own, other)| own == other));
        }
        if proof.stopped.is_none() {
            prop_assert_eq!(found.queries.len(), options.queries.len());
            prop_assert!(found.queries.iter().all(|query| query.member.is_some()));
            prop_assert!(!options.queries.is_empty() || found.dimension != Dimension::Unknown);
        }
        let restated = document.restatement.iter().map(|it| &it.certificate);
        let is_small = restated.chain([found]).all(|it| it.words.count() <= MOST_JUDGED_WORDS);
        let is_judged = is_small && confirm_document(document, proof.certificate.verdict());
        count(if is_judged { "accepted" } else { UNJUDGED }.into());
        claims_by_sections(document).into_iter().for_each(count);
    });
    let tally = tally.into_inner();
    println!("{tally:#?}");
    assert_reached(&tally, &["accepted"]);
}
