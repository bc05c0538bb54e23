//! The characteristics to which the two checkers carry a result over Q.

use crate::questions::{confirmed_documents, documents_with_formulas};
use crate::*;
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;
use sigcert::checker::{coprime_factors, inverted};
use sigcert::strategies::{decided_cases, structure_cases};
use sigcert_tests::seeded;
use std::cell::RefCell;

/// The numbers of the proved verdict.
fn divisors(answer: &Answer) -> Vec<BigInt> {
    assert_eq!(answer.code, VERIFIED, "{answer:?}");
    if answer.details.contains("over every field, in every characteristic") {
        return Vec::new();
    }
    let (_, list) = answer.details.split_once("divides none of [").expect(&answer.details);
    list.split(']').next().unwrap().split(", ").map(|number| number.parse().unwrap()).collect()
}

/// Whether each prime of the first numbers divides one of the second.
fn has_no_other_primes(numbers: &[BigInt], others: &[BigInt]) -> bool {
    let product: BigInt = others.iter().product();
    let divides_a_power =
        |factor: BigUint| product.modpow(&factor.bits().into(), &factor.into()) == BigInt::ZERO;
    coprime_factors(numbers.iter().cloned()).into_iter().all(divides_a_power)
}

#[test]
fn the_characteristics_that_the_fast_checker_states_are_proved() {
    let documents = prop_oneof![
        structure_cases().prop_map(|case| case.document().unwrap()),
        decided_cases().prop_map(|case| case.document().unwrap()),
        documents_with_formulas(),
        confirmed_documents(),
    ];
    let documents = documents
        .prop_filter("over Q", |it| it.characteristic.prime().is_none() && it.extension.is_none());
    let stated = RefCell::new(Vec::new());
    proptest!(seeded(700), |(document in documents)| {
        let verdict = check_document(&document, &Options::new(Limits::NONE)).unwrap();
        let numbers = inverted(&document, &verdict);
        stated.borrow_mut().extend(numbers.map(|numbers| (document, numbers)));
    });
    let stated = stated.into_inner();
    let files = Vec::from_iter(stated.iter().map(|(document, _)| bytes_of(document)));
    let mut with_primes = 0;
    for ((document, numbers), answer) in stated.iter().zip(formal_answers(&files)) {
        let fast = Vec::from_iter(numbers.iter().cloned().map(BigInt::from));
        let proved = divisors(&answer);
        assert!(has_no_other_primes(&proved, &fast), "{fast:?}, but {answer:?}");
        // For a restatement the fast checker assumes the least, and so may list more.
        let is_same = has_no_other_primes(&fast, &proved);
        assert!(is_same || document.restatement.is_some(), "{fast:?}, but {answer:?}");
        with_primes += usize::from(!proved.is_empty());
    }
    println!("{} lists, {with_primes} of them not empty", stated.len());
    assert!(with_primes >= 50 && stated.len() - with_primes >= 50);
}
