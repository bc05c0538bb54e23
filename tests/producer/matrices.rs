//! The matrices of the variables satisfy the relations, and are printed as the manual says.

use num_rational::BigRational;
use sigcert::format::{Letter, Polynomial, Side};
use sigcert::{Matrices, Matrix, Presentation};
use sigcert_tests::programs::Scratch;
use std::collections::BTreeMap;

type Vector = BTreeMap<usize, BigRational>;

const DIHEDRAL: &str = "a^4 = 1, b^2 = 1, (a*b)^2 = 1";

fn add(found: &Matrices, sum: &mut Vector, at: usize, a: &BigRational, b: &BigRational) {
    let product = found.field.product(a, b).unwrap();
    let value = found.field.sum(&sum.remove(&at).unwrap_or_default(), &product).unwrap();
    sum.extend((value != BigRational::default()).then_some((at, value)));
}

/// A row times the matrix, or the matrix times a column.
fn apply(found: &Matrices, vector: &Vector, matrix: &Matrix) -> Vector {
    let mut image = Vector::new();
    for it in &matrix.entries {
        let (from, to) =
            if found.side == Side::Left { (it.column, it.row) } else { (it.row, it.column) };
        if let Some(value) = vector.get(&from) {
            add(found, &mut image, to, value, &found.coefficients[it.coefficient]);
        }
    }
    image
}

fn unit(position: usize) -> Vector {
    Vector::from([(position, BigRational::from_integer(1.into()))])
}

/// A generator of a module is applied like a matrix, to the first unit vector.
fn act(found: &Matrices, start: &Vector, word: &[Letter]) -> Vector {
    let all: Vec<_> = found.matrices.iter().chain(&found.vectors).collect();
    let step = |vector: Vector, &letter: &Letter| apply(found, &vector, all[usize::from(letter)]);
    match found.side {
        Side::Left => word.iter().rev().fold(start.clone(), step),
        _ => word.iter().fold(start.clone(), step),
    }
}

fn annihilates(found: &Matrices, relation: &Polynomial, start: &Vector) -> bool {
    let mut sum = Vector::new();
    for (word, factor) in relation {
        act(found, start, word).iter().for_each(|(&at, it)| add(found, &mut sum, at, it, factor));
    }
    sum.is_empty()
}

/// The relations hold, and each normal word leads to its own unit vector. That fixes the matrices.
#[track_caller]
fn assert_represents(text: &str, dimension: usize) {
    let given = Presentation::parse(text.as_bytes(), &Default::default()).unwrap();
    let options = given.options(Default::default());
    let proof = sigcert::prove_document(&given.problem, &[], &options).unwrap();
    let (document, verdict) = (&proof.certificate, &proof.verdict.unwrap());
    let found = &sigcert::matrices(document, verdict).unwrap();
    let problem = &document.certificate.problem;
    assert_eq!(found.basis.len(), dimension, "{text}");

    let origin = match document.structure.module {
        Some(_) => unit(0),
        None => apply(found, &unit(0), &found.vectors[0]),
    };
    let words = sigcert::normal_words_in(document, verdict, usize::MAX).unwrap();
    assert_eq!(words.len(), dimension);
    for (position, word) in words.iter().enumerate() {
        assert_eq!(act(found, &origin, word), unit(position), "{text}");
    }
    for relation in &problem.generators {
        let is_of_module =
            relation.keys().flatten().any(|&x| usize::from(x) >= found.matrices.len());
        if is_of_module || problem.side != Side::TwoSided {
            assert!(annihilates(found, relation, &origin), "{text}");
        } else {
            assert!((0..dimension).all(|at| annihilates(found, relation, &unit(at))), "{text}");
        }
    }
}

#[test]
fn those_of_algebras_satisfy_the_relations() {
    assert_represents(&format!("a,b\n{DIHEDRAL}"), 8);
    assert_represents("x,y\nx^2 = 2/3, y^2 = 5, x*y + y*x = 1/7", 4);
    assert_represents("a,b,c\na^2, b^2, c^2, a*b + b*c + c*a, b*a + c*b + a*c", 12);
    assert_represents("x,y\ny = 3*x + 1, x^3 = 2", 3);
    assert_represents("x\nx = 1, x = 2", 0);
    let heisenberg = "b*a = a*b*c, a*c = c*a, b*c = c*b, a^3 = 1, b^3 = 1, c^3 = 1";
    assert_represents(&format!("c,\nb,\na\norder: wreath\n{heisenberg}"), 27);
}

#[test]
fn those_over_other_fields_satisfy_the_relations() {
    for prime in [2u64, 7, 2305843009213693951] {
        assert_represents(&format!("x,y\n{prime}\nxyx = yxy, 3x^2 = x + 5, 3y^2 = y + 5"), 6);
    }
    assert_represents("x,y\nparameters: a,b\nxyx = yxy, a x^2 = x + b, a y^2 = y + b", 6);
    assert_represents("X,Y,Z\nroot: i^2 + 1 = 0\nX^2 = 1, Y^2 = 1, Z^2 = 1, XY = iZ", 4);
    assert_represents(
        "x,y\nroot: i^2 + 1 = 0\nparameters: q\n(q - i)x^2 = 1, y^4 = q, yx = -xy",
        8,
    );
}

#[test]
fn those_of_modules_and_one_sided_quotients_satisfy_the_relations() {
    assert_represents(&format!("a,b\nright module: m\n{DIHEDRAL}, m*b = m"), 4);
    assert_represents(&format!("a,b\nleft module: m, n\n{DIHEDRAL}, b*m = m, a*n = -n"), 6);
    assert_represents(&format!("a,b\nleft module: m, n\n{DIHEDRAL}, n = 2*m"), 8);
    assert_represents(&format!("a,b\nright module: m, n\n{DIHEDRAL}, n = m"), 8);
    assert_represents("x,y\nside: right\ny = 2, x^2 = x + 1, x*y = 3", 2);
    assert_represents("x,y\nside: left\ny = 2, x^2 = x + 1, y*x = 3", 2);
    assert_represents("x\nside: left\nx = 1, x = 2", 0);
}

fn proved(text: &str, flags: &str) -> Scratch {
    let scratch = Scratch::default();
    scratch.write("a.ms", text).run(&format!("sigcert prove a.ms {flags}")).expect(0, &[]);
    scratch
}

#[test]
fn each_form_has_the_entries_and_the_convention() {
    let scratch = proved("x\nleft module: m\nparameters: q\nx^2 = q*x - 1/2", "");
    let show = |flags: &str| scratch.run(&format!("sigcert show a.cert --matrices {flags}"));
    let convention = "on the left, on column vectors";
    show("").expect(0, &[convention, "column x*m: -1/2*m + q*x*m"]);
    show("gap").expect(0, &[convention, "[2,1,1]", "sigcert.parameters[1]"]);
    show("sage").expect(0, &[convention, "[1,0,0]", "PolynomialRing(QQ, [\"q\"])"]);
    let json = show("--json").expect(0, &[convention]).json();
    assert_eq!(json["basis"], serde_json::json!(["m", "x*m"]));
    let entries = serde_json::json!([[1, 0, "1"], [0, 1, "-1/2"], [1, 1, "q"]]);
    assert_eq!(json["matrices"][0]["entries"], entries);
    show("gap --json").expect(2, &["--json"]);
}

#[test]
fn a_dimension_that_is_infinite_unproved_or_too_large_is_refused() {
    for (text, flags, reason) in [
        ("x,y\nx*y = y*x", "", "is infinite"),
        ("x,y\nxyx = yxy, x^2 = 1", "--degree 2", "none is proved"),
        ("x,y,z\nxy = yx, xz = zx, yz = zy, x^101, y^100, z^100", "", "1010000 is over the limit"),
    ] {
        let run = proved(text, flags).run("sigcert show a.cert --matrices");
        assert!(run.code != Some(0) && run.out.is_empty() && run.err.contains(reason), "{run:?}");
    }
}
