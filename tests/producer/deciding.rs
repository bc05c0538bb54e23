//! `decide` answers where the basis is infinite, and its certificates go on serving.

use serde_json::{Value, json};
use sigcert::format::{Dimension, Limits, decode_document};
use sigcert::{Algebra, Method, Options, Verified};
use sigcert_tests::confirm::confirm_document;
use sigcert_tests::programs::{Scratch, root};

const INVERSE: &str = "adjoints: a, x\na x a = a, x a x = x, (a x)' = a x, (x a)' = x a";
const FIBONACCI: &str = "group <x[0..7] | x[i]*x[(i+1)%8] = x[(i+2)%8] for i in 0..7>";

fn algebra(text: &str) -> Algebra {
    Algebra::parse(text, &Default::default()).unwrap()
}

/// The result as a stranger reads it from its file, in the notation of the problem.
fn decided(text: &str, queries: &[&str]) -> Verified {
    let algebra = algebra(text);
    let questions = Vec::from_iter(queries.iter().map(|it| algebra.parse_query(it).unwrap()));
    let proof = algebra.decide(&questions, &Options::default()).unwrap();
    assert_eq!(proof.stopped, None);
    assert_eq!(proof.certificate.algebra().notation().plain(), algebra.notation().plain());
    let mut bytes = Vec::new();
    proof.certificate.save(&mut bytes).unwrap();
    Verified::from_bytes(&bytes, Limits::NONE).unwrap().with_notation_of(&algebra).unwrap()
}

fn members(result: &Verified) -> Vec<Option<bool>> {
    result.answers().iter().map(|answer| answer.member).collect()
}

fn asked(result: &Verified, queries: &[&str]) -> Verified {
    let questions = queries.iter().map(|it| result.algebra().parse_query(it).unwrap());
    result.query(&Vec::from_iter(questions), &Options::default()).unwrap().certificate
}

fn summary(result: &Verified) -> Value {
    serde_json::to_value(result.findings().summary()).unwrap()
}

#[test]
fn infinite_dimensions_are_proved_over_every_field_and_for_modules() {
    let rows = [
        ("monoid <a, b | aba = bab>", Method::Restatement),
        ("x, y\nparameters: q\nx*y*x = q*y*x*y", Method::Restatement),
        ("x, y\n2\nx*y*x = y*x*y", Method::Restatement),
        ("x, y\nroot: i^2 + 1 = 0\nx*y*x = i*y*x*y", Method::Restatement),
        ("a, b\nleft module: m\naba = bab, a*m = m", Method::Restatement),
        (FIBONACCI, Method::Model),
        (&format!("{FIBONACCI}\n2"), Method::Model),
        (&format!("{FIBONACCI}\nsubgroup: x[1]"), Method::Model),
    ];
    for (text, method) in rows {
        let result = decided(text, &[]);
        assert_eq!(result.document().certificate.dimension, Dimension::Infinite, "{text}");
        assert_eq!(result.findings().methods(), [method], "{text}");
    }
}

#[test]
fn what_needs_nothing_new_has_an_earlier_format() {
    let finite = decided("group <a, b | a^2, b^3, (ab)^5>", &[]);
    assert_eq!(finite.document().certificate.dimension, Dimension::Finite(60u8.into()));
    assert_eq!(
        (finite.document().version(), finite.findings().methods()),
        (1, vec![Method::Basis])
    );
    // The given order needs its rules up to degree 60 for this, and another has four.
    let member = decided("monoid <a, b | aba = bab>", &["b*a^60*b*a = a*b*a^2*b^59"]);
    assert_eq!((member.document().version(), members(&member)), (1, vec![Some(true)]));
    assert!(!member.derivation(0).unwrap().is_empty());
}

#[test]
fn a_restatement_answers_later_queries_in_the_users_letters() {
    let rows = [
        ("monoid <a, b | aba = bab>", "b*a^9*b*a = a*b*a^2*b^8", "a*a*b = b*b*a"),
        ("x, y\n2*y^2 = x*y - 3*y*x", "(2*y^2 + 3*y*x)*y = x*y^2", "x*y = y*x"),
        ("x, y\n7\nx*y*x = 3*y*x*y", "x*y*x*y = 3*y*x*y^2", "x*y = y*x"),
        ("x, y\nparameters: q\ny^2 = x*y - q*y*x", "(y^2 + q*y*x)*y = x*y^2", "x*y = q*y*x"),
        ("a, b\nright module: m\naba = bab, m*a = m", "m*b*a = m*b*a*b", "m*b = m"),
    ];
    for (text, member, other) in rows {
        let result = decided(text, &[]);
        assert!(result.document().restatement.is_some(), "{text}");
        let answered = asked(&asked(&result, &[other]), &[member]);
        assert_eq!(members(&answered), [Some(false), Some(true)], "{text}");
        assert_eq!(answered.document().certificate.dimension, Dimension::Infinite);
        // It is multiplied out and compared with the query before it is returned.
        assert!(!answered.derivation(1).unwrap().is_empty());
        let contains = |text| result.contains(&result.algebra().parse_polynomial(text).unwrap());
        assert_eq!([member, other].map(|it| contains(it).unwrap()), [Some(true), Some(false)]);
    }
}

#[test]
fn a_restatement_still_answers_beside_a_partial_basis() {
    let mut options = Options::default();
    options.bound = Some(sigcert::Bound::Degree(3));
    let resumed = decided("monoid <a, b | aba = bab>", &[]).resume(&[], &options).unwrap();
    assert_eq!(resumed.certificate.basis().len(), 1);
    let answered = asked(&resumed.certificate, &["b*a^3*b*a = a*b*a^2*b^2", "b*a^3*b*a = a^6"]);
    assert_eq!(members(&answered), [Some(true), Some(false)]);
}

/// Higman's group has no subgroup of finite index but itself, and no finite basis is known for it.
const HIGMAN: &str = "a^b = a^2, b^c = b^2, c^d = c^2, d^a = d^2";

#[test]
fn a_finite_index_needs_no_basis_of_the_group() {
    let product = "a*e = e*a, b*e = e*b, c*e = e*c, d*e = e*d";
    let times_z = format!("group <a, b, c, d, e | {HIGMAN}, {product}>");
    let higman = "a*b = b*a^2, b*c = c*b^2, c*d = d*c^2, d*a = a*d^2";
    let units = "aA = Aa = bB = Bb = cC = Cc = dD = Dd = 1";
    let monoid = format!("a, b, c, d, A, B, C, D, e\nleft module: m\n{higman}, {units}");
    let fixed = "a*m = m, b*m = m, c*m = m, d*m = m";
    for (text, index) in [
        (format!("group <a, b, c, d | {HIGMAN}>\nsubgroup: a, b, c, d"), 1u8),
        (format!("{times_z}\nsubgroup: a, b, c, d, e^7"), 7),
        (format!("{times_z}\n2\nsubgroup: a, b, c, d*e^6, e^9"), 3),
        (format!("{times_z}\norder: wreath\nsubgroup: a, b, c, d, e^4"), 4),
        (format!("{monoid}, {product}, {fixed}, e^5*m = e^2*m"), 5),
    ] {
        let result = decided(&text, &[]);
        assert_eq!(result.document().certificate.dimension, Dimension::Finite(index.into()));
        assert_eq!(result.findings().methods(), [Method::Derivation, Method::Model], "{text}");
        assert!(confirm_document(result.document(), result.verdict()));
        assert_eq!(result.normal_words(100).unwrap().len(), usize::from(index));
        assert_eq!(result.matrices().unwrap().basis.len(), usize::from(index));
    }
}

#[test]
fn a_table_of_cosets_answers_queries_and_outlasts_every_operation() {
    let relations = format!("{HIGMAN}, [a,e], [b,e], [c,e], [d,e]");
    let text = format!("group <a, b, c, d, e | {relations}>\nsubgroup: a, b, c, d, e^300");
    let queries = ["(a*e^-10)^30 in subgroup", "a*e^150*b in subgroup"];
    assert_eq!(members(&decided(&text, &queries)), [Some(true), Some(false)]);
    assert_eq!(decided(&text, &queries[..1]).document().version(), 2);
    let result = decided(&text, &[]);
    let mut options = Options::default();
    options.bound = Some(sigcert::Bound::Degree(3));
    for later in [asked(&result, &[]), result.resume(&[], &options).unwrap().certificate] {
        let answered = asked(&later, &queries);
        assert_eq!(members(&answered), [Some(true), Some(false)]);
        assert_eq!(summary(&answered)["dimension"], summary(&result)["dimension"]);
    }
}

#[test]
fn the_summary_has_the_typed_queries_and_no_advice_to_decide() {
    let scratch = Scratch::default();
    scratch.write("f.ms", FIBONACCI).write("h.ms", format!("group <a, b, c, d | {HIGMAN}>"));
    let lone = scratch.run("sigcert decide f.ms --query 'x[0] x[1] = x[1] x[0]' --query 'x[0]'");
    lone.expect(0, &["x[0] x[1] = x[1] x[0]: not a member"]);
    let open = scratch.run(&format!("sigcert decide h.ms --query 'a = 1' {}", crate::AMPLE_TIME));
    assert!(!open.expect(3, &["not decided"]).out.contains("`sigcert decide`"));
}

#[test]
fn a_formula_is_decided_through_a_restatement() {
    let plane = "a, b, A, B\naA = Aa = bB = Bb = 1, ba = ab";
    let result = decided(plane, &["(abAB)^1000000 = 1", "(abAB)^1000000 = a"]);
    assert_eq!(result.document().formulas.len(), 2);
    assert_eq!(members(&result), [Some(true), Some(false)]);
    assert_eq!(summary(&result)["methods"], json!(["derivation", "restatement"]));
}

#[test]
fn a_model_is_sought_where_a_normal_form_would_be_too_long() {
    // Under a wreath order the basis is finite, and the first word becomes a power of 2^40 letters.
    for order in ["", "order: wreath"] {
        let text = format!("group <a, b | b^-1*a*b = a^2>\n{order}");
        let result = decided(&text, &["b^-40*a*b^40 = a^2"]);
        assert_eq!(
            (members(&result), result.findings().methods()),
            (vec![Some(false)], vec![Method::Model])
        );
    }
}

#[test]
fn a_false_law_of_inverses_gets_real_matrices() {
    let result = decided(&format!("{INVERSE}, a a = a"), &["x = a", "a x a' = a x a x a'"]);
    assert_eq!(members(&result), [Some(false), Some(true)]);
    let model = &summary(&result)["models"][0];
    assert_eq!([&model["size"], &model["refutes"]], [&json!(2), &json!([1])]);
    assert_eq!(model["adjoint_is_transpose"], true);
    let entry = |name: &str, row: usize, column: usize| &model["matrices"][name][row][column];
    assert_eq!(entry("a", 0, 1), entry("a'", 1, 0));
    assert_ne!(model["matrices"]["a"], model["matrices"]["x"]);
}

#[test]
fn models_serve_later_queries_and_outlast_every_operation() {
    let scratch = Scratch::default();
    scratch.write("f.ms", FIBONACCI);
    scratch.run("sigcert decide f.ms -o f.cert").expect(0, &["Method:      a model"]);
    for command in [
        "query f.cert 'x[0] = 1'",
        "prove --resume f.cert --degree 2 --query 'x[0] = 1'",
        "query f.cert 'x[0] = 1' -o q.cert >/dev/null && sigcert convert q.cert --to none",
    ] {
        let run = scratch.run(&format!("sigcert {command} -o g.cert --json")).expect(0, &[]).json();
        assert_eq!(
            [&run["dimension"], &run["queries"][0]["member"]],
            [&json!("infinite"), &json!(false)]
        );
        scratch.run("sigcert plain f.ms | sigcert-check g.cert --problem -").expect(0, &[]);
    }
    scratch.run("sigcert query q.cert 'x[1] = 1'").expect(0, &["not zero in model 1"]);
    let witness = scratch.run("sigcert query f.cert 'x[0] = 1' --witness-only --json").json();
    assert_eq!(
        [&witness["dimension"], &witness["models"][0]["infinite"]],
        [&json!(null), &json!(false)]
    );
    let whole = scratch.run("sigcert show f.cert --json").json();
    let size = whole["models"][0]["size"].as_u64().unwrap() as usize;
    assert_eq!(whole["models"][0]["matrices"]["x[0]^-1"].as_array().unwrap().len(), size);
}

#[test]
fn a_resumed_run_ends_at_the_answers_that_the_certificate_has_grounds_for() {
    for (text, queries) in [
        (FIBONACCI, ["x[0] = 1", "x[0]*x[1] = x[2]"]),
        ("monoid <a, b | aba = bab>", ["aab = bba", "b*a^60*b*a = a*b*a^2*b^59"]),
    ] {
        let result = decided(text, &[]);
        let questions = queries.map(|it| result.algebra().parse_query(it).unwrap());
        for witness_only in [false, true] {
            let mut options = Options::default();
            options.witness_only = witness_only;
            let resumed = result.resume(&questions, &options).unwrap();
            assert_eq!(resumed.stopped, None);
            assert_eq!(members(&resumed.certificate), [Some(false), Some(true)], "{text}");
        }
    }
}

#[test]
fn a_lone_word_is_never_called_nontrivial_because_a_model_refutes_it() {
    let scratch = Scratch::default();
    scratch.write("f.ms", FIBONACCI).run("sigcert decide f.ms -o f.cert").expect(0, &[]);
    let relator = "x[0]*x[1]*x[2]^-1";
    let later =
        scratch.run(&format!("sigcert query f.cert '{relator}' -o q.cert && sigcert-check q.cert"));
    assert!(!later.expect(0, &["not a member"]).out.contains("not trivial"));
    let run =
        scratch.run(&format!("sigcert decide f.ms --query '{relator}' --query 'x[0]' --json"));
    let answers = run.expect(0, &[]).json()["queries"].as_array().unwrap().clone();
    let answers = Vec::from_iter(answers.iter().map(|it| it["member"].as_bool()));
    assert_eq!(answers, [false, false, true, false].map(Some));
}

#[test]
fn a_model_with_parameters_says_where_the_query_is_not_zero() {
    let result = decided(
        &format!("adjoints: a, x\nparameters: q\n{}, a a = a", &INVERSE[15..]),
        &["(q - 2)*(x - a)"],
    );
    assert_eq!(result.findings().methods(), [Method::Model]);
    assert_eq!(summary(&result)["conditions"], json!(["q - 2"]));
}

#[test]
fn a_stopped_run_saves_the_answers_that_it_has() {
    // No matrices have ab = 1 without ba = 1, and the rest keeps the basis from being finite.
    let scratch = Scratch::default();
    scratch.write(
        "p.ms",
        "monoid <a, b, c, d, e | ab = 1, cdc = dcd, ded = ede, ce = ec, cdecde = edc>",
    );
    let run = scratch.run(
        "sigcert decide p.ms --query 'ba = 1' --query 'a = 1' --time-limit 3 --json -o p.cert",
    );
    let run = run.expect(3, &[]).json();
    assert_eq!(run["stopped"], true);
    assert_eq!(
        [&run["queries"][0]["member"], &run["queries"][1]["member"]],
        [&json!(null), &json!(false)]
    );
    scratch.run("sigcert-check p.cert --problem p.ms").expect(0, &["not decided"]);
}

#[test]
fn a_stopped_prove_points_to_decide() {
    let command = format!("sigcert prove examples/braid-monoid.ms {}", crate::AMPLE_TIME);
    Scratch::default().run(&command).expect(3, &["`sigcert decide`"]);
}

#[test]
fn the_certificate_does_not_depend_on_the_threads() {
    let scratch = Scratch::default();
    for name in ["braid-monoid.ms", "fibonacci-group.ms", "reverse-order.ms --query 'm = yx'"] {
        for threads in [1, 3] {
            let command =
                format!("sigcert decide examples/{name} --threads {threads} -o {threads}.cert");
            scratch.run(&command).expect(0, &[]);
        }
        assert_eq!(scratch.read("1.cert"), scratch.read("3.cert"), "{name}");
        assert_eq!(decode_document(&scratch.read("1.cert"), &Limits::NONE).unwrap().version(), 3);
    }
}

#[test]
fn any_order_finds_one_in_which_the_basis_is_finite() {
    let plane = algebra("a, b, A, B\naA = Aa = bB = Bb = 1, ba = ab").in_any_order();
    let result = plane.prove(&[], &Options::default()).unwrap().certificate;
    assert_eq!(result.basis().len(), 8);
}

#[test]
fn every_example_is_decided_as_it_is_proved() {
    let scratch = Scratch::default();
    for file in std::fs::read_dir(root().join("examples")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        let run = |command: &str| {
            let run = scratch.run(&format!("sigcert {command} examples/{name} -o a.cert --json"));
            run.expect(0, &[]).json()["dimension"].clone()
        };
        let is_open = crate::INFINITE_BASES.contains(&&*name);
        let expected = if is_open { json!("infinite") } else { run("prove") };
        assert_eq!(run("decide"), expected, "{name}");
        let check = format!("sigcert plain examples/{name} | sigcert-check a.cert --problem -");
        scratch.run(&check).expect(0, &["a.cert: verified exactly"]);
    }
}
