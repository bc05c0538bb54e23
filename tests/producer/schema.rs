//! Real certificates meet the schema of docs/certificate.cddl, and damaged ones do not.

use crate::*;
use ciborium::Value;
use proptest::prelude::*;
use sigcert_tests::bytes_of;
use sigcert_tests::programs::root;

/// The validator knows no tags, so in the schema and in the data each becomes a pair [tag, item].
fn validate(bytes: &[u8]) -> Result<(), String> {
    let mut parts = include_str!("../../docs/certificate.cddl").split("#6.");
    let head = parts.next().unwrap().to_string();
    let schema = parts
        .fold(head, |text, part| text + "[" + &part.replacen('(', ", ", 1).replacen(')', "]", 1));
    let mut data = Vec::new();
    ciborium::into_writer(&untagged(ciborium::from_reader(bytes).unwrap()), &mut data).unwrap();
    cddl_cat::validate_cbor_bytes("file", &schema, &data).map_err(|error| error.to_string())
}

fn golden(name: &str) -> Vec<u8> {
    std::fs::read(root().join(format!("tests/golden/{name}.cert"))).unwrap()
}

fn untagged(value: Value) -> Value {
    match value {
        Value::Tag(tag, item) => vec![tag.into(), untagged(*item)].into(),
        Value::Array(items) => Value::Array(items.into_iter().map(untagged).collect()),
        Value::Map(fields) => {
            Value::Map(fields.into_iter().map(|(key, item)| (key, untagged(item))).collect())
        }
        _ => value,
    }
}

#[test]
fn certificates_with_every_kind_of_claim_meet_the_schema() {
    proptest!(seeded(40), |(certificate in sigcert::strategies::certificates())| {
        prop_assert_eq!(validate(&bytes_of(&certificate)), Ok(()));
    });
    for name in ["v1/long-coefficients", "v1/below", "v1/queries", "v2/power", "v2/mixed"] {
        assert_eq!(validate(&golden(name)), Ok(()));
    }
}

#[test]
fn models_and_restatements_meet_the_schema() {
    proptest!(seeded(20), |(case in sigcert::strategies::decided_cases())| {
        let mut bytes = Vec::new();
        sigcert::format::encode_document(&case.document().unwrap(), &mut bytes).unwrap();
        prop_assert_eq!(validate(&bytes), Ok(()));
    });
    for name in ["model-infinite", "model-left-module", "model-parameters", "restated-added"] {
        assert_eq!(validate(&golden(&format!("v3/{name}"))), Ok(()), "{name}");
    }
    assert!(validate(&golden("v3/model-in-version-2")).is_err());
}

/// Each way of putting a float in the place of one item.
fn damaged(value: &Value) -> Vec<Value> {
    let inner: Vec<_> = match value {
        Value::Tag(tag, item) => {
            damaged(item).into_iter().map(|item| Value::Tag(*tag, item.into())).collect()
        }
        Value::Array(items) => (0..items.len())
            .flat_map(|at| {
                damaged(&items[at])
                    .into_iter()
                    .map(move |item| [&items[..at], &[item], &items[at + 1..]].concat().into())
            })
            .collect(),
        Value::Map(fields) => (0..fields.len())
            .flat_map(|at| {
                let with = move |item| {
                    [&fields[..at], &[(fields[at].0.clone(), item)], &fields[at + 1..]]
                        .concat()
                        .into()
                };
                damaged(&fields[at].1).into_iter().map(with)
            })
            .collect(),
        _ => Vec::new(),
    };
    inner.into_iter().chain([Value::Float(0.5)]).collect()
}

#[test]
fn the_schema_constrains_every_item() {
    let problem = problem("x\nx^2 - 2");
    let proof = sigcert::prove(&problem, &asking(&problem, &["x^3"], up_to(2, None))).unwrap();
    let files = [bytes_of(&proof.certificate), golden("v2/witness"), golden("v3/both")];
    files.iter().for_each(|bytes| assert_eq!(validate(bytes), Ok(())));
    for value in files.iter().flat_map(|bytes| damaged(&ciborium::from_reader(&bytes[..]).unwrap()))
    {
        let mut bytes = Vec::new();
        ciborium::into_writer(&value, &mut bytes).unwrap();
        assert!(validate(&bytes).is_err(), "{value:?}");
    }
}
