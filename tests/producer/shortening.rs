//! `--short` puts shorter derivations into a certificate, and keeps every claim.

use num_traits::{One, Signed};
use sigcert::format::{Representations, encode_document};
use sigcert::{Algebra, Bound, Check, Options, Progress, Stage, Stop, Term, Verified};
use sigcert_tests::programs::Scratch;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The basis rewrites a^9 by way of the short relations, but the last one gives it in one step.
const POWERS: &str = "a\na^2 = a, a^9 = a";
const QUATERNIONS: &str = "group <a, b | aba = b, bab = a>";
const BRAIDS: &str = "monoid <a, b, c | aba = bab, bcb = cbc, ac = ca>";

fn short() -> Options {
    let mut options = Options::default();
    options.short = true;
    options
}

fn proved(problem: &str, queries: &[&str], options: &Options) -> Verified {
    let algebra = Algebra::parse(problem, &Default::default()).unwrap();
    let questions = Vec::from_iter(queries.iter().map(|text| algebra.parse_query(text).unwrap()));
    algebra.prove(&questions, options).unwrap().certificate
}

fn derivations(result: &Verified) -> Vec<Vec<Term>> {
    result.findings().derivations().map(|derivation| derivation.unwrap().1).collect()
}

fn lengths(result: &Verified) -> Vec<usize> {
    derivations(result).iter().map(Vec::len).collect()
}

/// The lengths without the option and with it, once the two results are seen to claim the same.
fn before_and_after(problem: &str, queries: &[&str], mut options: Options) -> [Vec<usize>; 2] {
    let results = [false, true].map(|short| {
        options.short = short;
        proved(problem, queries, &options)
    });
    let [before, after] =
        results.each_ref().map(|it| serde_json::to_value(it.findings().summary()).unwrap());
    for key in ["basis_size", "conditions", "dimension", "extent", "hilbert", "queries", "series"] {
        assert_eq!(before.get(key).unwrap(), &after[key], "{problem}");
    }
    results.each_ref().map(lengths)
}

#[test]
fn known_least_lengths_are_reached_in_every_kind_of_problem() {
    // No query here is one multiple of a relation, and each is the sum of two.
    let rows = [
        (POWERS, "a^17 = a"),
        ("a\n2\na^2 = a, a^9 = a", "a^17 = a"),
        ("a\n101\na^2 = 3a, a^9 = 3^8 a", "a^17 = 3^16 a"),
        ("a\na^2 = a/2, a^9 = a/256", "a^17/3 = a/(3*65536)"),
        ("a\nparameters: q\na^2 = qa, a^9 = q^8 a", "a^17 = q^16 a"),
        ("a\nparameters: q\n2a^2 = 2qa, 2a^9 = 2q^8 a", "a^17 = q^16 a"),
        ("a\nroot: z^2 + 1 = 0\na^2 = za, a^9 = a", "a^17 = a"),
        ("a, b\nside: left\na^2 = a, a^9 = a", "ba^17 = ba"),
        ("a, b\nside: right\na^2 = a, a^9 = a", "a^17 b = ab"),
        ("group <a | a^2, a^10>\nsubgroup: a^4", "a^20 in subgroup"),
        ("vertices: 1, 2\narrows: a: 1 -> 1, b: 1 -> 2\na^2 = a, a^9 = a", "a^17 b = ab"),
        ("a, b\nab = ba, b^7 a^7, a^9 = a^2 b^9", "a^9 + b^8 a^7 = a^2 b^9"),
        ("x, d\ndx - xd = 1, d^5 x = x d^5 + 5d^4", "d^10 x = x d^10 + 10d^9"),
    ];
    for (problem, query) in rows {
        let [before, after] = before_and_after(problem, &[query], Options::default());
        assert!(before[0] > 2, "{problem}: {before:?}");
        assert_eq!(after, [2], "{problem}");
    }
}

#[test]
fn a_word_problem_gets_a_path_with_signs_as_multipliers() {
    let [before, _] = before_and_after(QUATERNIONS, &["a^4 = 1"], Options::default());
    let result = proved(QUATERNIONS, &["a^4 = 1"], &short());
    assert!(before[0] > 20 && lengths(&result)[0] <= 6);
    let certificate = &result.document().certificate;
    let query = &certificate.queries[0];
    let derivation = query.remainder.derivation.as_ref().unwrap();
    assert!(query.multiplier.is_one() && derivation.scale.is_one());
    assert!(derivation.multipliers.values().all(|multiplier| multiplier.abs().is_one()));
    let generators = certificate.problem.generators.len();
    assert!(derivation.steps.iter().all(|step| (step.source as usize) < generators));
}

#[test]
fn no_denominator_and_no_condition_is_brought_in() {
    // The last relation would give the query in one step, after a division.
    for problem in ["a\na^2 = a, 2a^5 = 2a", "a\nparameters: q\na^2 = a, (q + 1)a^5 = (q + 1)a"] {
        assert_eq!(before_and_after(problem, &["a^5 = a"], Options::default()), [[4], [4]]);
    }
    // Here the old derivation divides too.
    for problem in ["a\n2a^2 = 2a, 4a^5 = 4a", "a\nparameters: q\nqa^2 = qa, q^2 a^5 = q^2 a"] {
        assert_eq!(before_and_after(problem, &["a^5 = a"], Options::default()), [[4], [1]]);
    }
}

#[test]
fn random_members_are_never_made_longer() {
    let mut state = 1u64;
    let mut below = |bound: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) % bound
    };
    let mut gains = 0;
    for field in ["0", "2", "7", "parameters: q", "root: q^2 - 2 = 0"].repeat(4) {
        let scalars = if field.contains('q') { ["1", "-1", "q"] } else { ["1", "-1", "3"] };
        let mut term = |degree: u64| {
            let letters = (0..degree).map(|_| ["*x", "*y"][below(2) as usize]);
            let word = String::from_iter(letters);
            format!("({}){word}", scalars[below(3) as usize])
        };
        let first = format!("{} + {}", term(2), term(2));
        let second = format!("{} + {} + {}", term(3), term(3), term(3));
        let member = format!("{}*({first})*{} + {}*({second})", term(1), term(2), term(2));
        let mut options = Options::default();
        options.bound = Some(Bound::Degree(5));
        let problem = format!("x, y\n{field}\n{first}, {second}");
        let [before, after] = before_and_after(&problem, &[&member], options);
        assert!(after[0] <= before[0], "{problem}\n{member}");
        gains += usize::from(after[0] < before[0]);
    }
    assert!(gains >= 5, "{gains}");
}

#[test]
fn other_claims_stay_and_only_members_change() {
    let mut options = Options::default();
    options.series = true;
    let queries = ["a = 1", "a^17 = a", "0", "a^2 = a"];
    assert_eq!(before_and_after(POWERS, &queries, options), [[16, 0, 1], [2, 0, 1]]);

    let result = proved("a, b\na^2 = a, a^9 = a, b", &["(a + b)^100 = a", "a^17 = a"], &short());
    assert_eq!(result.document().formulas.len(), 1);
    assert_eq!(result.derivation(1).unwrap().len(), 2);
}

#[test]
fn a_derivation_that_cannot_be_written_out_is_found_afresh() {
    let mut options = Options::default();
    options.bound = Some(Bound::Degree(3));
    options.representations = Representations::None;
    let problem = "x, y\nparameters: q\nyx = qxy";
    assert!(proved(problem, &["y^2 x = q^2 x y^2"], &options).derivation(0).is_err());
    options.short = true;
    assert_eq!(lengths(&proved(problem, &["y^2 x = q^2 x y^2"], &options)), [2]);

    // The basis doubles the length of a derivation with each letter.
    let doubling = "let n = 21\nx[0..n]\nx[i] = x[i-1]^2 for i in 1..n, x[0] = 1, x[n]^2 = x[n]";
    let error =
        proved(doubling, &["x[21]^3 = x[21]"], &Options::default()).derivation(0).unwrap_err();
    assert!(error.to_string().contains("over 1000000 terms"), "{error}");
    assert_eq!(lengths(&proved(doubling, &["x[21]^3 = x[21]"], &short())), [2]);
}

#[test]
fn threads_seeds_and_the_final_test_do_not_change_the_certificate() {
    let algebra = Algebra::parse(BRAIDS, &Default::default()).unwrap();
    let question = [algebra.parse_query("(abc)^4 ab = ab (abc)^4").unwrap()];
    let files =
        [(1, Check::Exact), (2, Check::None), (3, Check::Modular)].map(|(number, check)| {
            let mut options = short();
            options.witness_only = true;
            options.threads = number;
            options.seed = Some(number as u64);
            options.check = check;
            let proof = algebra.compute(&question, &options).unwrap();
            assert_eq!(proof.verdict.is_some(), check != Check::None);
            // A witness whose derivation cites only generators needs no fact.
            assert_eq!(proof.certificate.document().certificate.facts, []);
            let mut bytes = Vec::new();
            encode_document(proof.certificate.document(), &mut bytes).unwrap();
            bytes
        });
    assert!(files.iter().all(|file| *file == files[0]));
}

#[test]
fn an_interrupt_ends_the_search_and_costs_no_answer() {
    let algebra =
        Algebra::parse("group <a, b | a^-1 b^2 a = b^3, b^-1 a^2 b = a^3>", &Default::default())
            .unwrap();
    let question = [algebra.parse_query("a = 1").unwrap()];
    let interrupt = Arc::new(AtomicBool::new(false));
    let mut options = short();
    options.interrupt = Some(Arc::clone(&interrupt));
    options.observer = Some(Arc::new(move |progress: &Progress| {
        let follows_check = !progress.time_in(Stage::Check).is_zero();
        interrupt.fetch_or(follows_check && progress.stage == Stage::Assemble, Relaxed);
    }));
    let proof = algebra.prove(&question, &options).unwrap();
    assert_eq!((proof.stopped, proof.progress.stop), (None, Some(Stop::Interrupt)));
    assert_eq!(proof.certificate.answers()[0].member, Some(true));
}

#[test]
fn each_command_takes_the_flag_and_saves_the_short_derivation() {
    let scratch = Scratch::default();
    scratch.write("powers.ms", "a, b\n0\na^2 = a, a^9 = a, b = a^17");
    scratch.run("sigcert prove powers.ms -o basis.cert").expect(0, &[]);
    scratch.run("sigcert prove powers.ms --query 'a^17 = a' -o long.cert").expect(0, &[]);
    for command in [
        "prove powers.ms --query 'a^17 = a'",
        "prove --resume long.cert",
        "query basis.cert 'a^17 = a'",
        "decide powers.ms --query 'a^17 = a'",
        "solve powers.ms 'a^17 = ?'",
    ] {
        let run = scratch.run(&format!("sigcert {command} --derivations --short -o short.cert"));
        let printed = run.expect(0, &["verified exactly"]).out;
        let last = printed.lines().last().unwrap();
        assert_eq!(last.matches("[2]").count(), 2, "{last}");
        assert_eq!(last.matches('[').count(), 2, "{last}");
        scratch
            .run("sigcert-check short.cert --problem powers.ms")
            .expect(0, &["verified exactly"]);
        scratch.run("sigcert show short.cert --derivations").expect(0, &[last]);
    }
}

#[test]
fn models_and_a_restatement_stay_beside_a_short_derivation() {
    let scratch = Scratch::default();
    scratch.write("braids.ms", BRAIDS);
    let questions = "--query '(abc)^4 ab = ab (abc)^4' --query 'ab = ba'";
    let line = format!("sigcert decide braids.ms {questions} --derivations --json -o a.cert");
    let [before, after] =
        ["", "--short"].map(|flag| scratch.run(&format!("{line} {flag}")).expect(0, &[]).json());
    for key in ["queries", "models", "restatement", "dimension"] {
        assert_eq!(before[key], after[key]);
    }
    let terms =
        |run: &serde_json::Value| run["derivations"][0]["representation"].as_array().unwrap().len();
    assert!(terms(&after) < terms(&before));
}

#[test]
fn latex_lists_only_the_relations_that_are_used() {
    let scratch = Scratch::default();
    scratch.write("a.ms", "x, y\nx^5, yx = 2xy, y^7");
    scratch.run("sigcert prove a.ms --query 'y^2 x = 4x y^2' --query x -o a.cert").expect(0, &[]);
    let latex = scratch.run("sigcert show a.cert --derivations --format latex").expect(0, &[]).out;
    let rows = Vec::from_iter(latex.lines().filter(|line| line.contains('&')));
    assert_eq!(rows.len(), 3, "{latex}");
    assert_eq!(rows[..2], ["f_{2} &= y x - 2 x y", "& {y}^{2} x - 4 x {y}^{2} \\\\"]);
    assert_eq!(rows[2], "&= 2 f_{2} y + y f_{2}");

    scratch.run("sigcert show a.cert --derivations --format singular").expect(2, &["--format"]);
    scratch.run("sigcert show a.cert --normal-words --format latex").expect(2, &["--format"]);
    scratch.run("sigcert prove a.ms --query '(x + y)^100' -o formula.cert").expect(0, &[]);
    let refused = scratch.run("sigcert show formula.cert --derivations --format latex");
    assert_eq!(refused.expect(1, &["too large to multiply out"]).out, "");
}
