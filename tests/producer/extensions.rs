//! The programs over parameters and over a root.

use sigcert_tests::programs::Scratch;

const HECKE: &str = "x,y\nparameters: a,b\nxyx = yxy, x^2 = a x + b, y^2 = a y + b";
const QUANTUM_GROUP: &str = "E,F,K\nroot: z^2 + z + 1 = 0
KE = z^2 EK, KF = z^-2 FK, EF - FE = (K - K^2)/(z - z^-1), E^3, F^3, K^3 = 1";
const SERRE: &str = "x,y\nparameters: q
x^2y - (q^3+q^-3)xyx + yx^2
y^4x - (q^3+q+q^-1+q^-3)(y^3xy + yxy^3) + (q^4+q^2+2+q^-2+q^-4)y^2xy^2 + xy^4";

/// Each has a member, and a member that is too large to multiply out.
const SAMPLES: [(&str, &str, &str); 2] = [
    (HECKE, "x^3 = (a^2 + b)x + a*b", "(x + a*y)^30*(xyx - yxy)/(a - b)"),
    (QUANTUM_GROUP, "K^2*E = z*E*K^2", "(E + z*F + K)^30*(K^3 - 1)/(z + 2)"),
];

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
    for setting in ["parameters: q", "root: q^2 + 1 = 0"] {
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
    for (text, dimension) in [(HECKE, 6), (QUANTUM_GROUP, 27)] {
        let run = with_problem(text).run("sigcert prove a.ms --any-order --json");
        assert_eq!(run.expect(0, &[]).json()["dimension"].as_u64(), Some(dimension));
    }
}

#[test]
fn one_sided_ideals_are_multiplied_on_their_side_only() {
    for setting in ["parameters: q", "root: q^2 + 1 = 0"] {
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
    for text in [HECKE, QUANTUM_GROUP, SERRE] {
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
        ("x\nroot: w^2 = 2\nroot: z^2 + 1 = 0\nx", "", "root"),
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
