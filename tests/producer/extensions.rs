//! The programs over parameters, over a root, and over both.

use sigcert_tests::programs::Scratch;

const HECKE: &str = "x,y\nparameters: a,b\nxyx = yxy, x^2 = a x + b, y^2 = a y + b";
const QUANTUM_GROUP: &str = "E,F,K\nroot: z^2 + z + 1 = 0
KE = z^2 EK, KF = z^-2 FK, EF - FE = (K - K^2)/(z - z^-1), E^3, F^3, K^3 = 1";
/// The search divides by elements that have both the root and a parameter in them.
const TWISTED_HECKE: &str = "x,y\nparameters: a,b\nroot: z^2 + z + 1 = 0
xyx = yxy, (a - z)x^2 = a x + b, (a - z)y^2 = a y + b";
const SERRE: &str = "x,y\nparameters: q
x^2y - (q^3+q^-3)xyx + yx^2
y^4x - (q^3+q+q^-1+q^-3)(y^3xy + yxy^3) + (q^4+q^2+2+q^-2+q^-4)y^2xy^2 + xy^4";

/// Each has a member, and a member that is too large to multiply out.
const SAMPLES: [(&str, &str, &str); 3] = [
    (HECKE, "x^3 = (a^2 + b)x + a*b", "(x + a*y)^30*(xyx - yxy)/(a - b)"),
    (QUANTUM_GROUP, "K^2*E = z*E*K^2", "(E + z*F + K)^30*(K^3 - 1)/(z + 2)"),
    (TWISTED_HECKE, "x^3 = (a x^2 + b x)/(a - z)", "(x + z*y)^6*(xyx - yxy)/(b + z)"),
];

const SETTINGS: [&str; 3] =
    ["parameters: q", "root: q^2 + 1 = 0", "root: i^2 + 1 = 0\nparameters: q"];

fn with_problem(text: &str) -> Scratch {
    let scratch = Scratch::default();
    scratch.write("a.ms", text);
    scratch
}

/// Both machineries accept the file, as a proof about the problem in `a.ms`.
#[track_caller]
fn assert_proves_the_problem(scratch: &Scratch, file: &str) {
    for flag in ["", "--reference"] {
        let line = format!("sigcert plain a.ms | sigcert-check {file} --problem - {flag}");
        scratch.run(&line).expect(0, &[]);
    }
}

#[test]
fn known_algebras_have_their_known_bases_and_dimensions() {
    let braid = |parameters: &str, relation: &str| {
        format!(
            "x,y\nparameters: {parameters}\nxyx = yxy, {relation}, {}",
            relation.replace('x', "y")
        )
    };
    let reflection = "x,y,z\nparameters: a,b
xyzx = yzxy, yzxy = zxyz, x^2 = a x + b, y^2 = a y + b, z^2 = a z + b";
    let pauli = "X,Y,Z\nroot: i^2 + 1 = 0\nX^2 = 1, Y^2 = 1, Z^2 = 1, XY = iZ";
    for (text, size, dimension) in [
        (&*braid("a,b,c", "x^3 = a x^2 + b x + c"), 6, Some(24)),
        (&braid("a,b,c,d", "x^4 = a x^3 + b x^2 + c x + d"), 17, Some(96)),
        (reflection, 24, Some(48)),
        (SERRE, 6, None),
        (QUANTUM_GROUP, 11, Some(27)),
        (pauli, 9, Some(4)),
    ] {
        let bound = if dimension.is_none() { "--degree 16 --no-pairs" } else { "" };
        let run = with_problem(text).run(&format!("sigcert prove a.ms --json {bound}"));
        let found = run.expect(0, &[]).json();
        let found = ["basis_size", "dimension"].map(|key| found[key].as_u64());
        assert_eq!(found, [Some(size), dimension], "{text}");
    }
}

#[test]
fn values_at_which_the_result_differs_are_excluded() {
    let scratch = with_problem("x,y\nparameters: q\nyx = qxy, x^2 = 1, y^2 = 1");
    let found = scratch.run("sigcert prove a.ms --json").expect(0, &[]).json();
    assert_eq!(found["dimension"].as_u64(), Some(0));
    let limits = sigcert::format::Limits::NONE;
    let document = sigcert::format::decode_document(&scratch.read("a.cert"), &limits).unwrap();
    let conditions = document.extension.unwrap().conditions;
    for q in [1, -1_i32] {
        let vanishes = |condition: &sigcert::format::IntegerPolynomial| {
            let terms = condition.terms().map(|(power, value)| value * q.pow(power[0].into()));
            terms.sum::<num_bigint::BigInt>() == 0.into()
        };
        assert!(conditions.iter().any(vanishes), "q = {q}");
    }
}

#[test]
fn algebras_with_a_root_and_parameters_have_their_known_answers() {
    let symbol = "x,y\nparameters: a,b\nroot: r^2 + r + 1 = 0\nx^3 = a, y^3 = b, yx = r xy";
    let regular = "w,x,y,z\nparameters: h\nroot: i^2 + 1 = 0
xw = i wx, zy = i yz, yw = h xz, yx = h wz, zw = -h xy, zx = h wy";
    let module = "x\nparameters: q\nroot: i^2 + 1 = 0\nleft module: m\nx^4 = q^4, x^2*m = -q^2*m";
    for (text, flags, says) in [
        (symbol, "", &["over Q(r)(a, b)", "quotient: 9", "r^2 + r + 1 and for all a, b"][..]),
        (regular, "--series", &["over Q(i)(h)", "i^2 + 1 and for all h,"]),
        (TWISTED_HECKE, "", &["quotient: 6", "a^2 + a + 1 ≠ 0"]),
        (module, "", &["over Q(i)(q)", ": 2\n"]),
    ] {
        let scratch = with_problem(text);
        scratch.run(&format!("sigcert prove a.ms {flags}")).expect(0, &[]);
        assert_proves_the_problem(&scratch, "a.cert");
        scratch.run("sigcert show a.cert --format problem > basis").expect(0, &[]);
        scratch.run("sigcert-check a.cert --basis basis").expect(0, says);
        scratch.run("sigcert confirm a.ms basis").expect(0, &["Confirmed"]);
        scratch.run("sigcert unpack a.cert | sigcert pack - -o b.cert").expect(0, &[]);
        assert_eq!(scratch.read("a.cert"), scratch.read("b.cert"));
        let run = scratch.run("sigcert show a.cert --format singular");
        assert!(run.out.is_empty() && run.err.contains("both a root and parameters"), "{run:?}");
        if text == regular {
            let series = scratch.run("sigcert show a.cert --json").json()["series"].take();
            let expected = serde_json::json!({"numerator": [1], "denominator": [1, -4, 6, -4, 1]});
            assert_eq!(series, expected);
        }
    }
}

#[test]
fn what_must_not_vanish_gives_its_norm_as_a_condition() {
    for (root, relations, flags, conditions) in [
        ("z^2 + 1", "(q - z)x - 1", "", &["q^2 + 1"][..]),
        ("z^2 + 1", "(z + 1)x - q", "", &[]),
        ("z^2 + 1", "x^2", "--query '(z + 1)(q - 1)x'", &["q - 1"]),
        ("z^2 + 1", "x^2", "--query 't(q + z*t)x'", &["t", "q^2 + t^2"]),
        ("z^4 + 1", "(q - z^2)x - 1", "", &["q^2 + 1"]),
        ("2z^3 - 3", "(q - z)x^2 - x", "--degree 3 --representations none", &["2*q^3 - 3"]),
        ("z - 2", "(q - z)x - 1", "", &["q - 2"]),
    ] {
        let scratch = with_problem(&format!("x\nroot: {root} = 0\nparameters: q, t\n{relations}"));
        let found =
            scratch.run(&format!("sigcert prove a.ms --json {flags}")).expect(0, &[]).json();
        assert_eq!(found["conditions"], serde_json::json!(conditions), "{relations} {flags}");
        assert_eq!(found["parameters"], serde_json::json!(["z", "q", "t"]));
        assert_proves_the_problem(&scratch, "a.cert");
    }
}

#[test]
fn a_field_with_a_root_and_parameters_inverts_its_elements() {
    let polynomial = sigcert::format::IntegerPolynomial::new([([2], 1.into()), ([0], 1.into())]);
    let with =
        |names| sigcert::Field::with_root_and_parameters("i".into(), polynomial.clone(), names);
    let field = with(vec!["q".into()]).unwrap();
    assert_eq!((field.to_string(), field.root()), ("Q(i)(q)".into(), Some("i^2 + 1".into())));
    let [i, q] = [0, 1].map(|position| field.parameter(position).unwrap());
    let inverse = field.inverse(&field.sum(&q, &-i).unwrap()).unwrap();
    assert_eq!(field.text(&inverse), "(i + q)/(q^2 + 1)");
    let numbered = |count| (0..count).map(|it| format!("q{it}")).collect();
    assert!(with(numbered(14)).is_ok() && with(numbered(15)).is_err());
    assert!(with(vec!["i".into()]).is_err());
}

#[test]
fn only_the_root_has_no_adjoint() {
    let plain = |relation| {
        let text = format!("a\nadjoints: a\nroot: i^2 + 2 = 0\nparameters: phi\n{relation}");
        Scratch::default().run_with_input("sigcert plain -", &text)
    };
    plain("a^2 = phi").expect(0, &["a'^2 - phi"]);
    plain("a^2 = i*phi").expect(2, &["a conjugate"]);
}

#[test]
fn each_representation_converts_to_each_other() {
    const KINDS: [&str; 3] = ["recursive", "expanded", "none"];
    for (text, member, _) in SAMPLES {
        let scratch = with_problem(text);
        let basis =
            |file| scratch.run(&format!("sigcert show {file} --format problem")).expect(0, &[]).out;
        for from in KINDS {
            let flags = format!("--degree 5 --representations {from} --query '{member}'");
            scratch
                .run(&format!("sigcert prove a.ms {flags} -o a.cert"))
                .expect(0, &[": a member"]);
            for to in KINDS {
                scratch.run(&format!("sigcert convert a.cert --to {to} -o b.cert")).expect(0, &[]);
                assert_proves_the_problem(&scratch, "b.cert");
                assert_eq!(basis("b.cert"), basis("a.cert"));
            }
        }
    }
}

#[test]
fn a_resumed_run_ends_with_the_basis_of_a_whole_one() {
    for (text, member, _) in SAMPLES {
        let scratch = with_problem(text);
        scratch.run("sigcert prove a.ms -o whole.cert").expect(0, &[]);
        scratch.run("sigcert show whole.cert --format problem > basis").expect(0, &[]);
        scratch.run("sigcert prove a.ms --degree 3 -o part.cert").expect(0, &[]);
        for file in ["", "a.ms"] {
            let resume = format!("sigcert prove {file} --resume part.cert -o b.cert");
            scratch
                .run(&format!("{resume} --degree 5 --query '{member}'"))
                .expect(0, &[": a member"]);
            assert_proves_the_problem(&scratch, "b.cert");
            scratch.run(&resume).expect(0, &[]);
            scratch.run("sigcert-check b.cert --basis basis").expect(0, &[]);
        }
        scratch.write("other.ms", text.replace("= a x", "= 2a x").replace("+ z + 1", "- z + 1"));
        scratch.run("sigcert prove other.ms --resume part.cert").expect(2, &["another problem"]);
        scratch.run("sigcert plain other.ms | sigcert-check part.cert --problem -").expect(1, &[]);
    }
}

#[test]
fn queries_and_formulas_are_answered_and_witnessed() {
    for (text, member, large) in SAMPLES {
        let scratch = with_problem(text);
        scratch.run("sigcert prove a.ms").expect(0, &[]);
        for (query, flags) in [
            (member, ""),
            (member, "--derivations"),
            (member, "--witness-only"),
            (large, ""),
            (large, "--witness-only"),
        ] {
            for command in ["query a.cert", "prove a.ms --query"] {
                let line = format!("sigcert {command} '{query}' {flags} -o b.cert");
                scratch.run(&line).expect(0, &[": a member"]);
                assert_proves_the_problem(&scratch, "b.cert");
            }
        }
        let line = format!("sigcert query a.cert '{large} + 2/3' '{member} - 5' -o b.cert");
        scratch.run(&line).expect(0, &["it reduces to 2/3", "it reduces to 5"]);
        scratch.run("sigcert prove --resume b.cert -o c.cert").expect(0, &["it reduces to 2/3"]);
        scratch.run("sigcert convert c.cert --to none -o d.cert").expect(0, &[]);
        assert_proves_the_problem(&scratch, "d.cert");
    }
}

#[test]
fn derivations_and_syzygies_show_elements_and_not_their_numbers() {
    for setting in SETTINGS {
        let scratch = with_problem(&format!("x,y\n{setting}\nyx = qxy, x^2"));
        let line = "sigcert prove a.ms --degree 5 --representations expanded --query '(q + 7)x^2' --derivations";
        scratch.run(line).expect(0, &["= (q + 7)*[2]"]);
        let shown = |flags| scratch.run(&format!("sigcert show a.cert {flags}")).expect(0, &[]).out;
        for format in ["", "--json"] {
            let syzygies = shown(format!("{format} --trivial-syzygies"));
            assert!(syzygies.contains("q*") || syzygies.contains("q\""), "{syzygies}");
        }
    }
}

#[test]
fn any_order_keeps_the_dimension() {
    for (text, dimension) in [(HECKE, 6), (QUANTUM_GROUP, 27), (TWISTED_HECKE, 6)] {
        let run = with_problem(text).run("sigcert prove a.ms --any-order --json");
        assert_eq!(run.expect(0, &[]).json()["dimension"].as_u64(), Some(dimension));
    }
}

#[test]
fn one_sided_ideals_are_multiplied_on_their_side_only() {
    for setting in SETTINGS {
        for (side, members) in [("left", [true, false]), ("right", [false, true])] {
            let scratch =
                with_problem(&format!("x,y\n{setting}\nside: {side}\nqx - 1, (q + 1)y^2 - x"));
            scratch
                .run("sigcert prove a.ms --query 'y(qx - 1)' --query '(qx - 1)y'")
                .expect(0, &[]);
            assert_proves_the_problem(&scratch, "a.cert");
            let found = scratch.run("sigcert show a.cert --json").json();
            assert_eq!(
                [0, 1].map(|at| found["queries"][at]["member"].as_bool()),
                members.map(Some)
            );
        }
    }
}

#[test]
fn the_bytes_depend_on_neither_threads_nor_seed() {
    for text in [HECKE, QUANTUM_GROUP, TWISTED_HECKE, SERRE] {
        let scratch = with_problem(text);
        for flags in
            ["--degree 7", "--degree 9 --no-pairs", "--degree 6 --representations expanded"]
        {
            let [first, others @ ..] = [(1, 1), (2, 2), (5, 3)].map(|(threads, seed)| {
                let line = format!(
                    "sigcert prove a.ms {flags} --threads {threads} --seed {seed} -o a.cert"
                );
                scratch.run(&line).expect(0, &[]);
                scratch.read("a.cert")
            });
            assert!(others.iter().all(|other| *other == first), "{flags}: {text}");
        }
    }
}

#[test]
fn a_reducible_polynomial_is_refused_with_a_factor() {
    for (polynomial, factors) in [
        ("z^2 - 1", &["z - 1", "z + 1"][..]),
        ("z^4 + 4", &["z^2 + 2*z + 2", "z^2 - 2*z + 2"]),
        ("(z^2 + 1)^2", &["z^2 + 1"]),
        (
            "z^6 - 1",
            &["z - 1", "z + 1", "z^2 + z + 1", "z^2 - z + 1", "z^2 - 1", "z^3 - 1", "z^3 + 1"],
        ),
    ] {
        let run = with_problem(&format!("x\nroot: {polynomial} = 0\nx")).run("sigcert prove a.ms");
        let message = run.expect(2, &["not irreducible"]).err;
        assert!(factors.iter().any(|it| message.contains(&format!("factor {it}\n"))), "{message}");
    }
}

#[test]
fn what_has_no_meaning_or_is_too_large_is_refused() {
    for (file, flags, cause) in [
        ("x\n7\nparameters: q\nx", "", "characteristic"),
        ("x\nparameters: q\nx", "--characteristic 7", "characteristic"),
        ("x\n7\nparameters: q\nroot: z^2 + 1 = 0\nx", "", "characteristic"),
        ("x\n7\nroot: z^2 + 1 = 0\nx", "", "characteristic"),
        ("x\nparameters: q\nroot: z^2 + q = 0\nx", "", "one name"),
        ("x\nparameters: q\nroot: q^2 + 1 = 0\nx", "", "twice"),
        ("x\nparameters: q\nroot: z^2 - 1 = 0\nx", "", "not irreducible"),
        ("x\nparameters: q\nroot: z^2 + 1 = 0\nroot: w^2 + 2 = 0\nx", "", "root"),
        ("x\nparameters: q\nroot: z^2 + 1 = 0\nx/(q*z^2 + q)", "", "zero"),
        ("x\nparameters: q\nx/(q - q)", "", "zero"),
        ("x\nroot: z^2 + 1 = 0\nx/(z^2 + 1)", "", "zero"),
        ("x\nroot: z^2 + 1 = 0\n(z^4 - 1)^-1*x", "", "zero"),
        ("x\nparameters: q\nx - q^1000000", "", "limit"),
        ("x\nparameters: q\nx - (q + 1)^100000", "", "limit"),
    ] {
        with_problem(file).run(&format!("sigcert prove a.ms {flags}")).expect(2, &[cause]);
    }
}

#[test]
fn a_scalar_right_after_a_divisor_is_ambiguous() {
    let plain = |relation| {
        Scratch::default()
            .run_with_input("sigcert plain -", &format!("x\nparameters: q\n{relation}"))
    };
    for relation in ["x/2q", "1/q(q + 1)*x", "1/2qx"] {
        plain(relation).expect(2, &["part of the divisor", "a factor"]);
    }
    for (relation, read) in [("x/(2q)", "1/2/q*x"), ("1/2 q x", "1/2*q*x"), ("1/2x", "1/2*x")] {
        plain(relation).expect(0, &[read]);
    }
}
