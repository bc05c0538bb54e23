//! Each way of resolving overlaps accepts a complete basis, and rejects one that is nearly so.

use crate::arithmetic::seeded;
use crate::samples::*;
use num_bigint::BigInt;
use proptest::prelude::*;
use sigcert_checker::Condition::Unresolved;
use sigcert_tests::draft::Draft;
use sigcert_tests::{assert_machineries_agree, check};

/// Claims that these polynomials, by rising leading word, are a complete basis.
fn claimed(variables: &str, basis: &[String]) -> Draft {
    let draft = Draft::new(&format!("{variables}\n0\n{}", basis.join(",")));
    let numbered = basis.iter().zip(1..);
    let draft = numbered.fold(draft, |draft, (g, number)| draft.fact(g, &format!("[{number}]")));
    draft.basis(&(0..basis.len() as u32).collect::<Vec<_>>()).with(complete)
}

/// Conjugation by z scales x and y, so it keeps their relation exactly if the factors' product is 1.
/// The scales reach chains, forms with denominators, their overflow, and plain division.
#[test]
fn an_overlap_resolves_exactly_when_its_factors_agree() {
    for scale in [BigInt::from(3), BigInt::from(3).pow(25), BigInt::from(3).pow(90)] {
        for tail in ["2", "2*x*y - 7"] {
            let basis = |other: &BigInt| {
                let rules = [
                    format!("5*y*x - {tail}"),
                    format!("{scale}*z*x - 2*x*z"),
                    format!("2*z*y - {other}*y*z"),
                ];
                claimed("x,y,z", &rules)
            };
            assert_machineries_agree(&basis(&scale).build());
            assert!(check(&basis(&scale).build()).is_ok());
            rejects(basis(&(&scale + 2)), Unresolved, "the ambiguity z*y*x");
        }
    }
}

#[test]
fn an_overlap_that_is_too_long_for_the_forms_is_still_reduced() {
    let basis = |sign: &str| claimed("x,y", &["y*x + x*y + x".into(), format!("x^200 {sign}")]);
    assert!(check(&basis("- 0").build()).is_ok());
    rejects(basis("- x"), Unresolved, "the ambiguity y*x^200");
}

/// Three commutation rules are complete if they satisfy the Jacobi identity, as some of these do.
#[test]
fn random_commutation_rules_get_the_verdict_of_the_reference() {
    let term = prop::sample::select(vec!["0", "0", "0", "x", "2*y", "z", "3"]);
    let rule = (prop::sample::select(vec![1, 1, 1, 2]), term);
    let verdicts = std::cell::RefCell::new([0; 2]);
    proptest!(seeded(300), |(rules in [rule.clone(), rule.clone(), rule])| {
        let pairs = [("y", "x"), ("z", "x"), ("z", "y")].into_iter().zip(rules);
        let basis: Vec<_> = pairs.map(|((a, b), (lead, term))| format!("{lead}*{a}*{b} - {b}*{a} - {term}")).collect();
        let certificate = claimed("x,y,z", &basis).build();
        assert_machineries_agree(&certificate);
        verdicts.borrow_mut()[usize::from(check(&certificate).is_ok())] += 1;
    });
    assert!(verdicts.into_inner().iter().all(|&count| count > 30));
}

/// Both y and z turn each a that they pass into a + b. So the last relation has 2^17 terms on each
/// side before they cancel, which are too many to keep in this memory.
#[test]
#[cfg(target_os = "linux")]
fn a_reduction_with_too_many_words_to_keep_passes_only_if_it_ends_in_zero() {
    let basis =
        ["y*a - b*y - a*y", "y*b - b*y", "y*c - d", "z*a - b*z - a*z", "z*b - b*z", "z*c - d"];
    let scratch = sigcert_tests::programs::Scratch::default();
    for (rest, is_complete) in [("", true), (" + d^2", false), (" + b^8*a^9*d", false)] {
        let problem = format!("a,b,c,d,y,z\n0\n{},z*a^17*c - y*a^17*c{rest}", basis.join(","));
        let numbered = basis.iter().zip(1..);
        let draft = numbered
            .fold(Draft::new(&problem), |draft, (g, number)| draft.fact(g, &format!("[{number}]")));
        let certificate = draft.basis(&[0, 1, 2, 3, 4, 5]).with(complete).build();
        scratch.write("a.cert", sigcert_tests::bytes_of(&certificate));
        let run = scratch.run("sigcert-check a.cert --threads 1 --max-memory 60000000");
        assert_eq!(run.code == Some(0), is_complete, "{rest}");
    }
}
