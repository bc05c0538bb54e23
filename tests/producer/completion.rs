//! Runs with no bound: each way of sifting, looking ahead, and the choice of method and order.

use crate::*;
use sigcert::checker::Extent;
use sigcert::format::Dimension;
use sigcert_tests::bytes_of;
use sigcert_tests::programs::Scratch;

/// The Fomin–Kirillov algebra, with its variables in the order that makes it hard.
fn fomin_kirillov(n: usize) -> String {
    let pairs: Vec<_> = (1..=n).flat_map(|j| (1..j).map(move |i| (i, j))).collect();
    let names: Vec<_> = pairs.iter().map(|(i, j)| format!("x{i}{j}")).collect();
    let mut lines = vec![names.join(",")];
    for &(i, j) in &pairs {
        lines.push(format!("x{i}{j}^2"));
        for &(k, l) in pairs.iter().filter(|&&(k, l)| k > i && k != j && l != j) {
            lines.push(format!("[x{i}{j}, x{k}{l}]"));
        }
        for k in j + 1..=n {
            lines.push(format!("x{i}{j}*x{j}{k} = x{j}{k}*x{i}{k} + x{i}{k}*x{i}{j}"));
            lines.push(format!("x{j}{k}*x{i}{j} = x{i}{k}*x{j}{k} + x{i}{j}*x{i}{k}"));
        }
    }
    lines.join("\n")
}

const FIBONACCI_GROUP: &str = "a,b,c,d,e,A,B,C,D,E\naA = 1, Aa = 1, bB = 1, Bb = 1, cC = 1, Cc = 1, \
    dD = 1, Dd = 1, eE = 1, Ee = 1, ab = c, bc = d, cd = e, de = a, ea = b";

#[test]
fn groups_and_twisted_groups_have_their_orders_whatever_the_threads() {
    for (text, order) in [
        (FIBONACCI_GROUP, 11u32),
        ("a,b,B\na^2 = 1, bB = 1, Bb = 1, b^3 = 1, (ab)^7 = 1, (abaB)^4 = 1", 168),
        ("a,b,c\na^3 = 1, b^3 = 1, c^3 = 1, aba = bab, bcb = cbc, ac = ca", 648),
        ("a,b,B\nweights: 1,2,2\na^2 = 1, bB = 1, Bb = 1, b^3 = 1, (ab)^5 = 1", 60),
        ("x,y,X\nxX = 2, Xx = 2, x^4 = 3, y^2 = 5, yx = -xy", 8),
        ("x,y,X\nxX = 2, Xx = 2, x^3 = 3, y^2 = 5, yx = -xy", 0),
        ("x,y\nx^3, y^4, yx = 2/3*xy", 12),
    ] {
        let [one, two] = [1, 2].map(|threads| {
            let mut options = Options::default();
            options.threads = threads;
            sigcert::prove(&problem(text), &options).unwrap().certificate
        });
        assert_eq!(one.dimension, Dimension::Finite(order.into()), "{text}");
        assert!(bytes_of(&one) == bytes_of(&two), "{text}");
    }
}

/// The series is [4]^4·[5]^2·[6]^4, by Fomin and Kirillov.
#[test]
fn a_table_of_normal_forms_gives_the_known_series() {
    let mut options = up_to(9, None);
    options.no_pairs = true;
    let proof = sigcert::prove(&problem(&fomin_kirillov(5)), &options).unwrap();
    let mut series = vec![1u32];
    for length in [4, 4, 4, 4, 5, 5, 6, 6, 6, 6] {
        let term = |degree: usize| {
            series.iter().take(degree + 1).skip((degree + 1).saturating_sub(length)).sum()
        };
        series = (0..10).map(term).collect();
    }
    assert_eq!(proof.verdict.unwrap().extent, Extent::UpToDegree(9));
    assert_eq!(proof.certificate.hilbert, series.into_iter().map(Into::into).collect::<Vec<_>>());
}

#[test]
fn any_order_is_reproducible_and_its_check_command_passes() {
    let scratch = Scratch::default();
    scratch.write("a.ms", sigcert::plain_problem(&problem(&fomin_kirillov(5))));
    let line = "sigcert prove a.ms --any-order --degree 3 --query 'x12*x13*x12 = x13*x12*x13'";
    let run = scratch.run(&format!("{line} -o a.cert"));
    let run = run.expect(0, &["changed the order", "1, 10, 55, 220", "x12"]);
    scratch.run(run.out.split_once("Check with:").unwrap().1).expect(0, &["verified"]);
    scratch.run(&format!("{line} -o b.cert --threads 1 && cmp a.cert b.cert")).expect(0, &[]);
    let easy = "sigcert prove examples/symmetric-group.ms --any-order";
    scratch.run(easy).expect(0, &["kept the file's order", "--problem"]);
}

#[test]
fn a_high_power_waits_for_the_basis_that_reduces_it() {
    let problem = problem("x,y,s\nxyx = yxy, x^2 = 2x + 3, y^2 = 2y + 3, s = x + y");
    let proof =
        sigcert::prove(&problem, &asking(&problem, &["s^100"], Options::default())).unwrap();
    let form = sigcert::normal_form(&proof.certificate, &proof.certificate.queries[0]);
    // x and y may both be 3, or both −1.
    for (root, sum) in [(3, 6), (-1, -2)] {
        let power =
            |base: i32, exponent: usize| num_bigint::BigInt::from(base).pow(exponent as u32);
        let value: num_rational::BigRational =
            form.iter().map(|(word, c)| c * power(root, word.len())).sum();
        assert_eq!(value, power(sum, 100).into());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_run_with_no_bound_keeps_pairs_where_they_get_further_unless_told_not_to() {
    let scratch = Scratch::default();
    scratch.write("a.ms", "z,y,x\nyxy = zyz, xyx = zxy, zxz = yzx, x^3 - 2y^3 + 3z^3 - 4xyz + 5xzz - 6xyy + 7xxz - 8xxy");
    for (flag, has_pairs) in [("", true), ("--no-pairs", false)] {
        let run = scratch.run(&format!("sigcert prove a.ms --memory-limit 100M --json {flag}"));
        assert_eq!(run.expect(3, &[]).json()["pair_count"] != 0, has_pairs, "{flag}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn thousands_of_variables_fit_in_little_memory() {
    let names: Vec<_> = (0..8000).map(|i| format!("x{i}")).collect();
    let relations: Vec<_> =
        names.chunks(2).map(|two| format!("{0}*{1} - {1}*{0}, {0}^2", two[0], two[1])).collect();
    let scratch = Scratch::default();
    scratch.write("a.ms", format!("{}\n{}", names.join(","), relations.join(",\n")));
    for bound in ["", "--degree 3"] {
        let run = scratch.run(&format!("sigcert prove a.ms --memory-limit 200M {bound}"));
        run.expect(0, &["8000 polynomials, complete", "1, 8000, 63992000,"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_trial_of_signatures_may_run_out_of_budget_in_every_module_order() {
    let scratch = Scratch::default();
    scratch.write("a.ms", "z,y,x\nyxy = zyz, xyx = zxy, zxz = yzx, x^3 + y^3 + z^3 + xyz");
    scratch.run("sigcert prove a.ms --degree 11 --no-pairs").expect(0, &[]);
    let resumed = scratch.run("sigcert prove --resume a.cert --memory-limit 80M");
    resumed.expect(3, &["the memory limit", "complete up to degree"]);
}

#[test]
fn the_search_for_an_order_leaves_a_chain_that_would_not_end() {
    let doubling = problem("x,\ny\nyx = x^2 y, y^60 x = y");
    assert_eq!(sigcert::choose_order(&doubling.clone().into()).unwrap(), doubling);
}
