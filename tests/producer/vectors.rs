//! The producer and the oracle both reproduce the test vectors.

use crate::*;
use serde_json::Value;
use sigcert::format::{Polynomial, Representations};
use sigcert_tests::programs::root;
use sigcert_tests::{check, confirm::confirm, recompute};

/// The vectors write `x*x` where `show` writes `x^2`, so texts are compared as polynomials.
fn parsed(problem: &Problem, value: &Value) -> Vec<Polynomial> {
    match value {
        Value::Array(items) => {
            let mut items: Vec<_> = items.iter().map(|item| parsed(problem, item)).collect();
            // The vectors list the terms of a representation in no fixed order.
            if value[0].get("coefficient").is_some() {
                items.sort();
            }
            items.concat()
        }
        Value::Object(fields) => {
            let sorted: std::collections::BTreeMap<_, _> = fields.iter().collect();
            sorted.into_values().flat_map(|field| parsed(problem, field)).collect()
        }
        Value::String(text) => vec![sigcert::parse_polynomial(problem, text).unwrap()],
        number => parsed(problem, &number.to_string().into()),
    }
}

#[test]
fn every_vector_is_reproduced_and_verifies() {
    let (mut files, mut confirmed) = (0, 0);
    for entry in std::fs::read_dir(root().join("tests/vectors")).unwrap() {
        let path = entry.unwrap().path();
        let vector: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        let mut problem = problem(vector["problem"].as_str().unwrap());
        if !vector["weights"].is_null() {
            problem.weights = serde_json::from_value(vector["weights"].clone()).unwrap();
        }
        let order =
            ModuleOrder::NAMES.iter().find(|order| vector["module_order"] == order.1).unwrap().0;
        let mut options = up_to(vector["degree"].as_u64().unwrap(), Some(order));
        let represented = vector["pairs"][0].get("representation").is_some();
        for (kind, name) in Representations::NAMES {
            let mut expected = vector["pairs"].clone();
            if kind != Representations::Expanded {
                let pairs = expected.as_array_mut().unwrap().iter_mut();
                pairs.for_each(|pair| drop(pair.as_object_mut().unwrap().remove("representation")));
            } else if !represented {
                continue;
            }
            options.representations = kind;
            let proof = sigcert::prove(&problem, &options).unwrap();
            assert!(
                parsed(&problem, &json(&proof)["pairs"]) == parsed(&problem, &expected),
                "{path:?}, {name}"
            );
            recompute(&proof.certificate).unwrap();
            let verdict = check(&proof.certificate).unwrap();
            confirmed += usize::from(
                kind == Representations::Expanded && confirm(&proof.certificate, &verdict),
            );
        }
        files += 1;
    }
    assert_eq!(files, 45);
    assert!(confirmed >= 12, "the oracle judged only {confirmed}");
}
