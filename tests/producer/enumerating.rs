//! Finite groups and monoids that overlaps alone do not finish, or finish late.

use crate::AMPLE_TIME;
use sigcert_tests::programs::Scratch;

/// A metacyclic group of order 80·4: 7 has order 4 modulo 80.
const GROUP: &str = "group <a, b | a^80, b^4, b^-1*a*b = a^7>";

/// The same as a monoid, in which nothing can be traced backwards.
const RELATIONS: &str = "a^80 = 1, b^4 = 1, a*b = b*a^7";

/// Proves a problem, and has the reference check the result by its overlaps.
#[track_caller]
fn proved(problem: &str, flags: &str) -> serde_json::Value {
    let scratch = Scratch::default();
    scratch.write("p.ms", problem);
    let summary = scratch.run(&format!("sigcert prove p.ms {flags} -o a.cert --json"));
    let summary = summary.expect(0, &[]).json();
    scratch.run("sigcert-check --reference a.cert").expect(0, &[]);
    summary
}

#[test]
fn groups_with_long_powers_have_their_orders() {
    for (n, m, r) in [(63, 6, 5), (80, 4, 7), (91, 3, 9), (125, 4, 57), (128, 2, 63)] {
        let group = format!("group <a, b | a^{n}, b^{m}, b^-1*a*b = a^{r}>");
        assert_eq!(proved(&group, "")["dimension"], n * m, "{group}");
    }
    assert_eq!(proved("group <a, b | a^300, b^299, a^7 = b^5>", "")["dimension"], 1);
    // 3 has no order that divides 4 modulo 100, so a is left with the order gcd(100, 80).
    assert_eq!(proved("group <a, b | a^100, b^4, b^-1*a*b = a^3>", "")["dimension"], 80);
}

#[test]
fn the_order_is_the_same_over_each_field_and_in_each_word_order() {
    for flags in ["--characteristic 2", "--characteristic 5", "--largest-first"] {
        assert_eq!(proved(GROUP, flags)["dimension"], 320, "{flags}");
    }
    for header in ["a, b", "a, b\nweights: 2, 5", "a, b\nparameters: q", "b,\na\norder: wreath"] {
        assert_eq!(proved(&format!("{header}\n{RELATIONS}"), "")["dimension"], 320, "{header}");
    }
}

#[test]
fn a_relation_may_be_any_multiple_of_an_equation() {
    let problem = "a, b\n3*a^80 = 3, 1/2 = 1/2*b^4, -7*a*b = -7*b*a^7";
    assert_eq!(proved(problem, "")["dimension"], 320);
    assert_eq!(proved(problem, "--characteristic 11")["dimension"], 320);
}

#[test]
fn cosets_are_counted_on_either_side() {
    for (module, cosets) in [
        ("right module: m\nm*a = m", 4),
        ("right module: m\nm*b = m", 80),
        ("left module: m\nb*m = m", 80),
        ("left module: m, n\nb*m = m, a^2*n = n", 88),
        ("right module: m, n\nm*a^3 = n*b, n*a^8 = n", 32),
    ] {
        let problem = format!("a, b\n{module}, {RELATIONS}");
        assert_eq!(proved(&problem, "")["dimension"], cosets, "{module}");
    }
}

/// A table cannot hold these relations, but it gives the completion the rules of the group.
#[test]
fn a_module_that_is_no_set_gains_from_the_table_of_its_group() {
    for (relation, dimension) in [("m*b = -m", 80), ("m*a^2 + m = 0", 8), ("m*a = 2*m", 0)] {
        let problem = format!("a, b\nright module: m\n{relation}, {RELATIONS}");
        assert_eq!(proved(&problem, "")["dimension"], dimension, "{relation}");
    }
}

#[test]
fn queries_are_answered_by_the_basis_of_a_table() {
    let summary = proved(GROUP, "--query 'b^-2*a*b^2 = a^49' --query 'a^40 = 1'");
    assert_eq!(summary["queries"][0]["member"], true);
    assert_eq!(summary["queries"][1]["member"], false);
}

/// Each b that a power of a passes makes it 31 times as long.
#[test]
fn a_table_comes_before_words_that_explode_under_the_wreath_order() {
    let problem = "group <a, b | a^86, b^22, b^-1*a*b = a^31>\norder: wreath";
    assert_eq!(proved(problem, "--memory-limit 1G")["dimension"], 44);
}

#[test]
fn a_table_that_cannot_close_does_not_use_up_the_memory_limit() {
    let problem = "group <a, b, c, d | a^2, b^3, (a*b)^7, [a,b]^4, c^200, d^200>";
    assert_eq!(proved(problem, "--memory-limit 80M")["dimension"], "infinite");
}

#[test]
fn a_basis_from_a_table_is_confirmed_by_one() {
    let scratch = Scratch::default();
    scratch.write("p.ms", "group <a, b | a^125, b^25, b^-1*a*b = a^6>");
    scratch.run("sigcert prove p.ms && sigcert show p.cert --format problem > b.ms").expect(0, &[]);
    scratch.run("sigcert confirm p.ms b.ms").expect(0, &[]);
}

/// The Brauer monoid on n strands has 1·3·…·(2n − 1) elements.
fn brauer(n: usize) -> String {
    let relations = |(i, j): (usize, usize)| match i.abs_diff(j) {
        0 => format!("s{i}^2 = 1, e{i}^2 = e{i}, s{i}*e{i} = e{i}, e{i}*s{i} = e{i}"),
        1 => format!(
            "s{i}*s{j}*s{i} = s{j}*s{i}*s{j}, e{i}*e{j}*e{i} = e{i}, \
             s{i}*e{j}*e{i} = s{j}*e{i}, e{i}*e{j}*s{i} = e{i}*s{j}"
        ),
        _ => format!("s{i}*s{j} = s{j}*s{i}, e{i}*e{j} = e{j}*e{i}, s{i}*e{j} = e{j}*s{i}"),
    };
    let names: Vec<_> = (1..n).map(|i| format!("s{i}, e{i}")).collect();
    let all: Vec<_> = (1..n).flat_map(|i| (1..n).map(move |j| (i, j))).map(relations).collect();
    format!("{}\n{}", names.join(", "), all.join(",\n"))
}

#[test]
fn a_certificate_from_a_table_does_not_depend_on_threads_or_primes() {
    for (problem, size) in [(brauer(6), 10_395), (GROUP.into(), 320)] {
        let scratch = Scratch::default();
        scratch.write("p.ms", &problem);
        for threads in [1, 3] {
            let flags = format!("--threads {threads} --seed {threads} -o {threads}.cert --json");
            let summary = scratch.run(&format!("sigcert prove p.ms {flags}")).expect(0, &[]);
            assert_eq!(summary.json()["dimension"], size);
        }
        assert!(scratch.read("1.cert") == scratch.read("3.cert"));
    }
}

/// A hyperbolic triangle group is infinite, and its long relation keeps a table growing.
#[test]
fn a_run_whose_table_never_closes_saves_what_the_completion_has() {
    let scratch = Scratch::default();
    scratch.write("p.ms", "group <a, b | a^3, b^3, (a*b)^400, (a*b^-1)^5>");
    let line = format!("sigcert prove p.ms {AMPLE_TIME} -o a.cert");
    scratch.run(&line).expect(3, &["what was finished is saved"]);
    scratch.run("sigcert-check a.cert").expect(0, &[]);
}
