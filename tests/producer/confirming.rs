//! `sigcert confirm` tells a Gröbner basis from what is none, and names the fault.

use sigcert::checker::{Condition, Failure, Options, check_document};
use sigcert::format::{Claimed, Document, Limits, decode_document};
use sigcert_tests::programs::{Run, Scratch};

const GROUP: &str = "a,b\na^2 = 1, b^2 = 1, (ab)^3 = 1";
const INFINITE: &str = "x,y\ny^2 = yx";

fn confirm(scratch: &Scratch, problem: &str, claimed: &str, flags: &str) -> Run {
    scratch.write("a.ms", problem).write("b.txt", claimed);
    scratch.run(&format!("sigcert confirm a.ms b.txt -o a.cert {flags}"))
}

#[test]
fn a_basis_is_confirmed_however_it_is_written() {
    let scratch = &Scratch::default();
    for (problem, claimed, flags) in [
        (GROUP, "a,b\n0\n3*a^2 - 3, b^2 - a^2, b*a*b - a*b*a, 0, a^4 - 1", ""),
        (GROUP, "_[1]=a*a-1\n_[2]=b*b-1\n_[3]=b*a*b-a*b*a\n", ""),
        (GROUP, "a^2 - 1, b^2 - 1", "--degree 2"),
        (INFINITE, "y^2 - yx, yxy - yx^2", "--degree 3"),
        ("x,y\n7\nyx = 2xy", "4yx - xy", ""),
        ("x,y\nside: left\nxy, y", "y", ""),
        ("x,y\nparameters: q\nyx = xy/(q + 1)", "(q^2 - 1)*yx - (q - 1)*xy", ""),
    ] {
        confirm(scratch, problem, claimed, flags).expect(0, &["Confirmed"]);
        scratch.run("sigcert-check a.cert").expect(0, &["queries are a Gröbner basis"]);
    }
    scratch
        .run("sigcert convert a.cert --to none -o - | sigcert-check -")
        .expect(0, &["Confirmed", "q - 1 ≠ 0"]);
}

#[test]
fn a_fault_is_named_even_where_the_basis_is_infinite() {
    let scratch = &Scratch::default();
    for (problem, claimed, flags, fault) in [
        (GROUP, "a^2 - 1, b^2 - 1, bab + aba", "", "polynomial 3 is outside the ideal"),
        (GROUP, "a^2 - 1, b^2 - 1, (ab)^3 - 1", "", "misses the leading word b*a*b"),
        (INFINITE, "y^2 - yx, yxy - yx^2", "", "misses the leading word y*x^2*y"),
        (INFINITE, "y^2 - yx", "--degree 3", "misses the leading word y*x*y"),
    ] {
        confirm(scratch, problem, claimed, flags).expect(1, &[fault]);
        assert!(!scratch.run("sigcert-check a.cert").expect(0, &[]).out.contains("Confirmed"));
    }
    confirm(scratch, "x,y\nxyx - xy - y", "xyx - xy - y", "--degree 3").expect(3, &["Undecided"]);
    confirm(scratch, GROUP, "b,a\na^2 - 1", "").expect(2, &["differ from the problem's"]);
    confirm(scratch, GROUP, "a^2 - 1,\nb^2 - c", "").expect(2, &["line 2", "c is not declared"]);
}

#[test]
fn the_checker_rejects_a_false_claim() {
    let scratch = &Scratch::default();
    let document = |problem, claimed, flags| -> Document {
        confirm(scratch, problem, claimed, flags);
        decode_document(&scratch.read("a.cert"), &Limits::NONE).unwrap()
    };
    let whole = document(GROUP, "a^2 - 1, b^2 - 1, bab - aba", "");
    let outside = document(GROUP, "a^2 - 1, b^2 - 1, bab + aba", "");
    let bounded = document(INFINITE, "y^2 - yx, yxy - yx^2", "--degree 3");
    let blocks = document("x,\ny\ny - x^2", "y - x^2", "");
    let vanishing = document("x,y\nparameters: q\nx, y", "(q - 1)*x", "");
    for (mut document, count, degree, condition) in [
        (whole.clone(), 2, None, Condition::ClaimedShort),
        (whole.clone(), 2, Some(3), Condition::ClaimedShort),
        (whole, 4, None, Condition::ClaimedMembers),
        (outside, 3, None, Condition::ClaimedMembers),
        (bounded.clone(), 2, None, Condition::ClaimedExtent),
        (bounded, 2, Some(4), Condition::ClaimedExtent),
        (blocks, 1, Some(5), Condition::ClaimedExtent),
        (vanishing, 1, Some(0), Condition::MayVanish),
    ] {
        document.claimed = Some(Claimed::new(count, degree));
        let failure = check_document(&document, &Options::new(Limits::NONE)).unwrap_err();
        assert!(matches!(failure, Failure::Rejected(found, _) if found == condition), "{failure}");
    }
}
