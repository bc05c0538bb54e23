//! Dense relations, whose pairs are derived again in echelon form to keep the multipliers short.

use sigcert::format::{Limits, decode};
use sigcert_tests::programs::Scratch;

/// Six quadrics in four variables, with one-digit coefficients that follow no pattern. Each is even
/// or odd in `x2` and `x4`, so the pairs of a degree fall into two families.
fn quadrics(constant: &str) -> String {
    let mut state = 1u32;
    let mut term = |(i, j)| {
        state = state * 75 % 65_537;
        format!("{}{}*x{i}*x{j}", ["+", "-"][state as usize / 9 % 2], state % 9 + 1)
    };
    let relation = |number: usize| {
        let words = (1..=4).flat_map(|i| (1..=4).map(move |j| (i, j)));
        let terms = words.filter(|(i, j)| (i + j + number).is_multiple_of(2)).map(&mut term);
        terms.collect::<String>() + if number == 0 { constant } else { "" }
    };
    format!("x1,x2,x3,x4\n{}", (0..6).map(relation).collect::<Vec<_>>().join(",\n"))
}

/// How many times as long as the longest coefficient the longest multiplier is.
fn excess(scratch: &Scratch, name: &str) -> usize {
    let facts = decode(&scratch.read(name), &Limits::NONE).unwrap().facts;
    let derivations = facts.iter().filter_map(|fact| fact.derivation.as_ref());
    let multiplier = derivations.map(|derivation| derivation.multipliers.width()).max().unwrap();
    multiplier / facts.iter().map(|fact| fact.coefficients.width()).max().unwrap()
}

#[test]
fn multipliers_stay_short_and_depend_on_neither_primes_nor_threads() {
    let scratch = Scratch::default();
    scratch.write("a.ms", quadrics(""));
    let line = "sigcert prove a.ms --degree 5 --query x1^5 --query x1^4";
    let answers = ["1, 4, 10, 16, 4", "x1^5: a member", "x1^4: not a member", "verified"];
    scratch.run(&format!("{line} --seed 1 --threads 1 -o a")).expect(0, &answers);
    scratch.run(&format!("{line} --seed 2 --threads 3 -o b")).expect(0, &answers);
    assert!(scratch.read("a") == scratch.read("b"));
    assert!(excess(&scratch, "a") < 7);
    scratch.run("sigcert-check a --recompute").expect(0, &["Dimension of the quotient: 35"]);
}

#[test]
fn the_pairs_of_a_resumed_certificate_are_put_in_echelon_form_too() {
    let scratch = Scratch::default();
    scratch.write("a.ms", quadrics(""));
    scratch.run("sigcert prove a.ms --degree 3 -o a").expect(0, &[]);
    scratch.run("sigcert prove --resume a --degree 5 -o b").expect(0, &["1, 4, 10, 16, 4"]);
    assert!(excess(&scratch, "b") < 7);
}

#[test]
fn multipliers_stay_short_with_a_constant_term() {
    let scratch = Scratch::default();
    scratch.write("a.ms", quadrics(" + 1"));
    for order in ["dotop", "schreyer"] {
        let line = format!("sigcert prove a.ms --degree 5 --module-order {order} -o a");
        scratch.run(&line).expect(0, &["verified"]);
        assert!(excess(&scratch, "a") < 7, "{order}");
    }
}
