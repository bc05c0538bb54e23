//! Unlucky primes, seeds and threads change nothing; large inputs meet no small cap.

use crate::*;
use num_bigint::BigInt;
use sigcert_tests::bytes_of;

#[test]
fn fibonacci_has_the_closed_form_of_the_paper() {
    let problem = example("fibonacci");
    let basis = sigcert::basis(&sigcert::prove(&problem, &up_to(25, None)).unwrap().certificate);
    let (mut before, mut own) = (0u64, 1);
    for (g, n) in basis.iter().zip(1..) {
        let after = before + own;
        let expected =
            format!("x y^{n} x + {before}/{own} y^{n} x - {after}/{own} x y^{n} - y^{n}");
        assert_eq!(*g, sigcert::parse_polynomial(&problem, &expected).unwrap());
        (before, own) = (own, after);
    }
    assert_eq!(basis.len(), 18);
}

fn assert_same_bytes(problem: &Problem, options: &Options, primes: &[u64]) {
    let run = |seed, threads, primes: &[u64]| {
        let mut options = options.clone();
        (options.seed, options.threads, options.primes) = (Some(seed), threads, primes.into());
        bytes_of(&sigcert::prove(problem, &options).unwrap().certificate)
    };
    let first = run(1, 1, &[]);
    assert!(run(2, 4, &[]) == first && run(3, 2, primes) == first);
}

#[test]
fn the_bytes_depend_on_no_prime_seed_or_thread_count() {
    let small = [2, 3, 5, 7, 11, 13];
    for order in [None, Some(ModuleOrder::Dopot), Some(ModuleOrder::Dotop)] {
        assert_same_bytes(&example("fibonacci"), &up_to(25, order), &small);
    }
    assert_same_bytes(&example("bmw-a3"), &Options::default(), &small);
    assert_same_bytes(&example("weyl-e6"), &Options::default(), &small);
    let braid = problem("z,y,x\nyxy = zyz, xyx = zxy, zxz = yzx, x^3 + y^3 + z^3 + xyz");
    assert_same_bytes(&braid, &up_to(10, None), &small);
}

#[test]
fn primes_that_divide_a_denominator_or_a_leading_coefficient_abstain() {
    let problem = problem("x,y\n6 y^2 - x y/35 + x, 11 x y x - 13 y");
    assert_same_bytes(&problem, &up_to(7, None), &[2, 3, 5, 7, 11, 13]);
}

#[test]
fn unlucky_primes_that_agree_with_each_other_lose_in_the_end() {
    // Modulo each of these twelve primes the two generators are equal, so they win the first vote.
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    let product: u64 = primes.iter().product();
    let problem = problem(&format!("x,y\ny^2 - x, y^2 - x + {product} x y"));
    assert_same_bytes(&problem, &up_to(5, Some(ModuleOrder::Dopot)), &primes);
    assert_same_bytes(&problem, &Options::default(), &primes);
}

#[test]
fn long_coefficients_take_as_many_primes_as_they_need() {
    let (a, b) = (BigInt::from(3).pow(400), BigInt::from(7).pow(200));
    let problem = problem(&format!("x,y\n{a} y^2 - {b} x y + x^2"));
    let proof = sigcert::prove(&problem, &up_to(6, None)).unwrap();
    assert!(proof.progress.primes > 100);
    assert!(sigcert_tests::confirm::confirm(&proof.certificate, &proof.verdict.unwrap()));
}

#[test]
fn long_words_many_variables_and_many_generators() {
    for degree in [100, 300] {
        let proof = sigcert::prove(&problem("x,y\ny^2 - x y"), &up_to(degree, None)).unwrap();
        assert_eq!(
            basis_texts(&proof.certificate).last().unwrap(),
            &format!("y*x^{}*y - x^{}*y", degree - 2, degree - 1)
        );
    }
    let names: Vec<_> = (0..300).map(|i| format!("v{i}")).collect();
    let relations: Vec<_> =
        (0..1000).map(|i| format!("[v{}, v{}]", i % 300, (i % 300 + 1 + i / 300) % 300)).collect();
    let problem = problem(&format!("{}\n{}", names.join(","), relations.join(",")));
    let certificate = sigcert::prove(&problem, &up_to(3, None)).unwrap().certificate;
    assert_eq!(certificate.hilbert[..3], [1u32, 300, 89_000].map(Into::into));
}
