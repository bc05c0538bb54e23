//! A finite quotient is checked by its action where that is the cheaper test. The reference goes by
//! the overlaps, and `accepts` and `rejects` have the two agree.

use crate::samples::*;
use sigcert_checker::Condition::{Dimension as WrongDimension, Unresolved};
use sigcert_format::Dimension;
use sigcert_tests::draft::Draft;
use sigcert_tests::{assert_machineries_agree, check};

/// Claims that the first so many generators, by rising leading word, are a complete basis.
fn claimed(variables: &str, generators: &[&str], elements: usize, dimension: u32) -> Draft {
    let draft = Draft::new(&format!("{variables}\n0\n{}", generators.join(",")));
    let numbered = generators[..elements].iter().zip(1..);
    let draft = numbered.fold(draft, |draft, (g, number)| draft.fact(g, &format!("[{number}]")));
    let draft = draft.basis(&(0..elements as u32).collect::<Vec<_>>()).with(complete);
    draft.with(|claims| claims.dimension = Dimension::Finite(dimension.into()))
}

#[test]
fn a_multiplication_table_is_accepted_exactly_if_it_is_associative() {
    const ELEMENTS: [&str; 4] = ["0", "1", "x", "y"];
    let mut associative_tables = 0;
    for table in 0..256usize {
        let times = |a: usize, b: usize| match (a, b) {
            (0, _) | (_, 0) => 0,
            (1, other) | (other, 1) => other,
            _ => table >> (4 * (a - 2) + 2 * (b - 2)) & 3,
        };
        let pairs = [(2, 2), (2, 3), (3, 2), (3, 3)];
        let rules = pairs
            .map(|(a, b)| format!("{}*{} - {}", ELEMENTS[a], ELEMENTS[b], ELEMENTS[times(a, b)]));
        let associates = |(a, b), c| times(times(a, b), c) == times(a, times(b, c));
        let is_associative = pairs.iter().all(|&pair| associates(pair, 2) && associates(pair, 3));
        let certificate = claimed("x,y", &rules.each_ref().map(String::as_str), 4, 3).build();
        assert_machineries_agree(&certificate);
        assert_eq!(check(&certificate).is_ok(), is_associative, "{rules:?}");
        associative_tables += usize::from(is_associative);
    }
    assert!(associative_tables > 10);
}

/// With c·b = d, the relation b·b = 0 fails at a^299 and at no other of the 601 normal words.
#[test]
fn a_relation_is_tested_on_the_last_normal_word_too() {
    let basis = |c_times_b: &'static str| {
        let rules = "a*c, a*d, b*a, b^2, b*c, b*d, c*a, c*b, c^2, c*d, d*a, d*b, d*c, d^2, \
                     a^300, a^299*b - c";
        let rules = rules.split(", ").map(|rule| if rule == "c*b" { c_times_b } else { rule });
        claimed("a,b,c,d", &rules.collect::<Vec<_>>(), 16, 601)
    };
    assert!(check(&basis("c*b").build()).is_ok());
    rejects(basis("c*b - d"), Unresolved, "the ambiguity a^299*b^2");
}

#[test]
fn a_generator_that_the_basis_leaves_out_must_act_as_zero() {
    let with = |extra| claimed("x,y", &["x^2 - 1", "y*x - x*y", "y^2 - 1", extra], 3, 4);
    accepts(with("3*x*y*x - 3*y"));
    for extra in ["x*y*x - x", "x*y*x + y", "2*x*y*x - y", "x*y*x", "x*y*x - y + 1", "1"] {
        rejects(with(extra), Unresolved, "generator 4");
    }
}

/// Without their coefficients, both sets of rules would present a monoid of four elements.
#[test]
fn coefficients_are_not_taken_for_those_of_a_monoid() {
    accepts(claimed("x,y", &["x^2 - 1", "y*x + x*y", "y^2 - 1"], 3, 4));
    let idempotent = claimed("x,y", &["x^2 - x", "y*x + x*y", "y^2 - 1"], 3, 4);
    rejects(idempotent, Unresolved, "the ambiguity y*x^2");
}

#[test]
fn the_claimed_dimension_does_not_decide_how_many_words_are_tested() {
    for dimension in [1, 3, 5, 4_000_000_000] {
        let rules = ["x^2 - 1", "y*x - x*y", "y^2 - 1"];
        rejects(claimed("x,y", &rules, 3, dimension), WrongDimension, "the quotient");
    }
    // Its normal words are infinitely many, and the overlap y^3 does not resolve.
    rejects(claimed("x,y", &["y^2 - x*y"], 1, 3), Unresolved, "the ambiguity y^3");
}
