//! Over GF(p): what is true there and not over Q, the reverse, and what is written wrongly.

use crate::samples::*;
use sigcert_checker::Condition::{self, *};
use sigcert_checker::{Failure, Options, Verdict, check_document, document_statement};
use sigcert_format::{
    Characteristic, Document, Limits, ModuleOrder::Dopot, decode, decode_document, encode_document,
    parse_problem, parse_problem_within,
};
use sigcert_tests::draft::Draft;
use sigcert_tests::programs::Scratch;

fn over(number: u64, draft: &Draft) -> Document {
    let mut document = Document::from(draft.build());
    document.characteristic = Characteristic::new(number);
    document
}

/// The outcome, on which the fast and the plain machinery must agree.
fn checked(document: &Document) -> Result<Verdict, Failure> {
    let [fast, plain] = [false, true].map(|reference| {
        let mut options = Options::new(Limits::NONE);
        options.reference = reference;
        options.modular = !reference && document.characteristic.prime().is_some();
        check_document(document, &options)
    });
    let proved = |verdict: Verdict| (verdict.extent, verdict.prime);
    assert_eq!(fast.clone().map(proved), plain.map(proved));
    fast
}

#[track_caller]
fn rejected(number: u64, draft: &Draft, condition: Condition) {
    let found = checked(&over(number, draft));
    assert!(matches!(found, Err(Failure::Rejected(found, _)) if found == condition), "{found:?}");
}

fn bytes(document: &Document) -> Vec<u8> {
    let mut bytes = Vec::new();
    encode_document(document, &mut bytes).unwrap();
    bytes
}

/// 2 is a square root of −1 only modulo 5.
fn two_values() -> Draft {
    Draft::new("x\n0\nx - 2, x^2 + 1").fact("x - 2", "[1]").basis(&[0]).with(complete)
}

#[test]
fn a_basis_is_complete_in_its_own_characteristic_alone() {
    let chains = two_values();
    let forms = Draft::new("x,y\n0\ny - x - 1, y^2 - x^2 + 3*x - 1");
    let forms = forms.fact("y - x - 1", "[1]").basis(&[0]).with(complete);
    let long = Draft::new("x,y\n0\ny*x - x*y - x, y*x^200 - x^200*y");
    let long = long.fact("y*x - x*y - x", "[1]").basis(&[0]).with(complete);
    let short = Draft::new("x,y\n0\ny - x - 1, y^2 - x^2 - 2*x - 1");
    assert!(checked(&over(5, &short.fact("y - x - 1", "[1]").basis(&[0]).with(complete))).is_ok());
    assert!(checked(&over(5, &chains)).is_ok() && checked(&over(5, &long)).is_ok());
    for draft in [chains, forms, long] {
        for other in [0, 7, (1 << 61) - 1] {
            rejected(other, &draft, Unresolved);
        }
    }
}

#[test]
fn an_identity_holds_modulo_its_prime_alone() {
    let draft = Draft::new("x\n0\n2*x + 1").fact("x - 2", "-2*[1]");
    assert!(checked(&over(5, &draft)).is_ok());
    for other in [0, 7] {
        rejected(other, &draft, Identity);
    }
}

/// Over Q this proves 1 a member, by dividing by the characteristic.
#[test]
fn nothing_is_divided_by_a_multiple_of_the_prime() {
    let unit = Draft::new("x\n0\nx - 2, x^2 + 1").fact("1", "5: [2] - x*[1] - 2*[1]");
    assert!(checked(&over(0, &unit)).is_ok());
    rejected(5, &unit, Scaled);
    rejected(5, &Draft::new("x\n0\n5*x + 1"), Residue);
    rejected(5, &Draft::new("x\n0\n1/5*x"), Residue);
    rejected(5, &Draft::new("x\n0\nx").fact("x^2 + 5", "x*[1]"), Residue);
    rejected(5, &Draft::new("x\n0\nx").fact("2*x", "2*[1]"), NotMonic);
    let zero_start = Draft::new("x\n0\nx").bounded(Dopot, 1).pair("[1]", "0", "5*[1]");
    rejected(5, &zero_start, Residue);
    let member = two_values().query("1", Some(true), "0", "");
    rejected(5, &member.with(|claims| claims.queries[0].multiplier = 5.into()), Scaled);
    rejected(5, &two_values().query("x - 2", Some(false), "5", "-[1]"), Residue);
    rejected(5, &two_values().query("5*x", Some(true), "0", ""), Residue);
}

#[test]
fn each_residue_has_one_spelling() {
    for (prime, written, is_least) in [
        (2, "+ 1", true),
        (2, "- 1", false),
        (7, "+ 3", true),
        (7, "- 3", true),
        (7, "+ 4", false),
        (7, "- 4", false),
        ((1 << 62) - 57, "+ 2305843009213693923", true),
        ((1 << 62) - 57, "- 2305843009213693923", true),
        ((1 << 62) - 57, "+ 2305843009213693924", false),
        ((1 << 62) - 57, "- 2305843009213693924", false),
        (7, "+ 18446744073709551617", false),
    ] {
        let draft = Draft::new(&format!("x\n0\nx {written}"));
        assert_eq!(checked(&over(prime, &draft)).is_ok(), is_least, "{prime} {written}");
        let multiple =
            Draft::new("x\n0\nx, 1").fact(&format!("x {written}"), &format!("[1] {written}*[2]"));
        assert_eq!(checked(&over(prime, &multiple)).is_ok(), is_least, "{prime} {written}");
    }
}

#[test]
fn the_modulus_is_a_prime_below_the_limit() {
    for number in [1, 4, 561, 3_215_031_751, 3_825_123_056_546_413_051, (1 << 62) + 135, u64::MAX] {
        rejected(number, &Draft::new("x\n0\nx"), NotPrime);
    }
    for number in 1..2000 {
        let is_prime = number > 1 && (2..number).all(|divisor| number % divisor != 0);
        assert_eq!(Characteristic::new(number).is_valid(), is_prime, "{number}");
    }
    assert!(Characteristic::new((1 << 62) - 57).is_valid());
}

#[test]
fn the_field_is_stated_compared_and_hidden_from_no_reader() {
    let document = over(5, &two_values().query("x + 1", Some(false), "-2", "-[1]"));
    let said = document_statement(&document, &checked(&document).unwrap());
    assert!(said.contains("ideal of GF(5)<x>") && said.ends_with("normal form is -2"), "{said}");
    assert_eq!(decode_document(&bytes(&document), &Limits::NONE).unwrap(), document);
    assert!(decode(&bytes(&document), &Limits::NONE).is_err());
    assert!(parse_problem("x\n5\nx").is_err());
    assert!(parse_problem_within("x\n5\n5/5*x", &Limits::NONE).is_err());

    let scratch = Scratch::default();
    scratch.write("a.cert", bytes(&document));
    let run = |flag: &str, file: &str| {
        scratch.write("a.ms", file).run(&format!("sigcert-check a.cert {flag} a.ms"))
    };
    run("--problem", "x\n5\nx + 3, 6*x^2 + 5*x - 1/4").expect(0, &["verified exactly over GF(5)"]);
    run("--problem", "x\n0\nx - 2, x^2 + 1").expect(1, &["in its characteristic"]);
    run("--basis", "x\n5\n2*x + 1").expect(0, &[]);
    run("--basis", "x\n5\n2*x - 1").expect(1, &["polynomial 1"]);
    run("--problem", "x\n6\nx").expect(2, &["or a prime"]);
}
