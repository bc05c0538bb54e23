//! The sums are exact, whatever the length of the integers and of the words.

use crate::samples::*;
use num_bigint::BigInt;
use num_traits::One;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sigcert_checker::Condition::{Identity, Remainder, Unresolved};
use sigcert_checker::Failure;
use sigcert_format::ModuleOrder::Dopot;
use sigcert_format::{Integers, from_digits, to_digits};
use sigcert_tests::draft::Draft;
use sigcert_tests::{check, check_modular};

/// Integers with long runs of zero and one bits, where carries go wrong.
fn integers() -> impl Strategy<Value = BigInt> {
    let term =
        (0..400usize, -3..=3i8).prop_map(|(shift, digit)| BigInt::from(digit) << (shift / 8 * 8));
    prop::collection::vec(term, 0..5).prop_map(|terms| terms.into_iter().sum())
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

#[test]
fn lists_of_integers_keep_their_values() {
    proptest!(seeded(300), |(values in prop::collection::vec(integers(), 0..6), raw: [i64; 3])| {
        let mut list: Integers = values.iter().cloned().collect();
        prop_assert_eq!(list.count(), values.len());
        prop_assert_eq!(&list.values().collect::<Vec<_>>(), &values);
        prop_assert!(values.iter().all(|value| from_digits(&to_digits(value)) == *value));
        for digits in [raw, raw.map(|digit| digit >> 16), raw.map(|digit| digit >> 15)] {
            list.push(&digits);
            let expected: BigInt = (0..3).map(|i| BigInt::from(digits[i]) << (48 * i)).sum();
            let stored = list.iter().next_back().unwrap();
            prop_assert_eq!(from_digits(stored), expected.clone());
            prop_assert!(stored.starts_with(&to_digits(&expected)));
        }
    });
}

#[test]
fn an_identity_holds_exactly_when_its_integers_agree() {
    proptest!(seeded(150), |(a in integers(), b in integers(), m in integers(), error in integers())| {
        let [a, b, m] = [a, b, m].map(|value| BigInt::from(value.magnitude() + 1u8));
        let draft = Draft::new(&format!("x,y\n0\ny + {a}*x, x + {b}"));
        let with_constant = |constant: BigInt| {
            let polynomial = format!("y - {constant}").replace("- -", "+ ");
            draft.clone().fact(&polynomial, &format!("{m}: {m}*[1] - {}*[2]", &m * &a)).build()
        };
        let (right, wrong) = (with_constant(&a * &b), with_constant(&a * &b + &error));
        prop_assert!(check(&right).is_ok() && check_modular(&right).is_ok());
        prop_assert_eq!(check(&wrong).is_ok(), error == 0.into());
        prop_assert_eq!(check_modular(&wrong).is_ok(), error == 0.into());
    });
}

#[test]
fn a_common_factor_of_long_coefficients_is_found() {
    proptest!(seeded(150), |(a in integers(), b in integers(), common in integers())| {
        let [a, b, common] = [a, b, common].map(|value| value.magnitude() + 1u8);
        let polynomial = format!("{}*x + {}", &a * &common, &b * &common);
        let draft = Draft::new(&format!("x\n0\n{polynomial}")).fact(&polynomial, "[1]");
        let is_primitive = (num_integer::gcd(a, b) * common).is_one();
        prop_assert_eq!(check(&draft.build()).is_ok(), is_primitive);
    });
}

#[test]
fn division_scales_exactly() {
    proptest!(seeded(40), |(a in integers(), b in integers(), c in integers())| {
           let [a, b, c] = [a, b, c].map(|value| value.magnitude() + 2u8);
           let draft = Draft::by_oracle(&format!("x,y\n0\n{a}*y^2 - {b}*x*y + {c}*x^2"), Dopot, 4).bare();
           let mut wrong = draft.clone();
           let lead = wrong.facts[2].terms[0].1.clone();
    wrong.facts[2].terms.last_mut().unwrap().1 += lead;
           accepts(draft);
           rejects(wrong, Remainder, "fact 2");
       });
}

#[test]
fn a_basis_that_is_right_modulo_several_large_primes_is_wrong_over_q() {
    let primes = [31u32, 61, 89, 107, 127].map(|bits| (BigInt::one() << bits) - 1u8);
    let product: BigInt = primes.iter().product::<BigInt>() << 192;
    let wrong = format!("y*x*y - {}*x^2*y", &product + 1u8);
    let wrong = square_with("y*[1]", &wrong, "-y*[2] + [2]*y + x*[2]");
    rejects(wrong.clone(), Identity, "y*[1]");
    rejects(wrong.clone().bare(), Remainder, "y*[1]");
    for draft in [wrong.clone(), wrong.bare()] {
        assert!(matches!(check_modular(&draft.build()), Err(Failure::Rejected(..))));
    }
    let second = format!("y*x - {}", product + 1u8);
    let inverses = Draft::new(&format!("x,y\n0\nx*y - 1, {second}"))
        .fact("x*y - 1", "[1]")
        .fact(&second, "[2]");
    rejects(inverses.basis(&[0, 1]).with(complete), Unresolved, "x*y*x");
}

#[test]
fn the_modular_check_draws_a_new_large_prime_each_time() {
    let primes = [(); 8].map(|()| check_modular(&square().build()).unwrap().prime.unwrap());
    assert!(primes.windows(2).all(|two| two[0] != two[1]));
    for prime in primes {
        assert_eq!(prime.ilog2(), 61);
        assert!(BigInt::from(41).modpow(&(prime - 1).into(), &prime.into()).is_one());
    }
}

#[test]
fn words_stay_distinct_at_every_length() {
    for (variables, bits) in [("x,y", 1), ("x,z,y", 2), ("x,a,b,c,y", 3)] {
        for length in
            [64 / bits, 96 / bits, 128 / bits].into_iter().flat_map(|edge| edge - 3..edge + 3)
        {
            for [left, inner, right] in [[length - 2, 1, 0], [0, length - 1, 0], [1, 1, length - 3]]
            {
                let draft = Draft::new(&format!("{variables}\n0\nx^{inner}*y - y"));
                let step = format!("x^{left}*[1]*x^{right}");
                let product = |first: &str| {
                    format!("{first}*x^{}*y*x^{right} - x^{left}*y*x^{right}", left + inner - 1)
                };
                assert!(check(&draft.clone().fact(&product("x"), &step).build()).is_ok());
                for first in
                    ["y", "x^2", "x^0"].into_iter().filter(|&first| (first, inner) != ("x^0", 1))
                {
                    rejects(draft.clone().fact(&product(first), &step), Identity, "fact 0");
                }
                // The same word, cut at another place, must meet itself.
                let twice = Draft::new(&format!("{variables}\n0\nx^{length}, x"));
                let sum = format!("[1] - x^{left}*[2]*x^{}", length - left - 1);
                assert!(check(&twice.fact("0", &sum).build()).is_ok());
            }
        }
    }
}

#[test]
fn a_sum_of_many_words_loses_none() {
    let steps = |count: usize| (0..count).map(|i| format!("x^{}*[1]*y^{}", i % 30, i / 30 + 1));
    let terms = |count: usize| (0..count).map(|i| format!("x^{}*y^{}", i % 30 + 1, i / 30 + 1));
    let sum = |parts: Vec<String>| parts.join(" + ");
    let draft = |kept| {
        Draft::new("x,y\n0\nx").fact(&sum(terms(kept).collect()), &sum(steps(600).collect()))
    };
    assert!(check(&draft(600).build()).is_ok());
    rejects(draft(599), Identity, "fact 0");
}
