//! Brackets, powers, equations, groups and monoids in the plain syntax.

use sigcert_format::{Limits, ProblemFile, SyntaxError, parse_problem_within};

fn read(text: &str) -> Result<ProblemFile, SyntaxError> {
    parse_problem_within(text, &Limits::for_size(text.len()))
}

#[track_caller]
fn assert_same(text: &str, multiplied_out: &str) {
    let [found, expected] = [text, multiplied_out].map(|text| read(text).unwrap());
    assert_eq!(found.problem, expected.problem, "{text}");
    assert_eq!(
        (found.characteristic, found.structure),
        (expected.characteristic, expected.structure)
    );
}

#[test]
fn brackets_powers_and_equations_are_multiplied_out() {
    for (text, expected) in [
        ("(x + y)^2", "x^2 + x*y + y*x + y^2"),
        ("(x*y)^2*x = 1", "x*y*x*y*x - 1"),
        ("x = y = 2, y", "x - 2, y - 2, y"),
        ("[x, [x, y]] = 0", "x*x*y - 2*x*y*x + y*x*x"),
        ("-x^2 - 2^2 + (-y)^2", "y*y - x*x - 4"),
        ("x/2*y/3 + 2/3^2 + 2^-2*x", "1/6*x*y + 2/9 + 1/4*x"),
        ("(x - x)^3 + (x + y)^0, x*(1 - 1)", "1, 0"),
        ("x # = y\n  + 1 #\r, y", "x + 1, y"),
    ] {
        assert_same(&format!("\u{feff}# A title\nx,y\n0\n{text}"), &format!("x,y\n0\n{expected}"));
    }
    assert_same("x\n0\nroot: z^2 = -1\n1/z^-1*x + z^-0", "x\n0\nroot: z^2 + 1 = 0\nz*x + 1");
    assert_same("x\n3\n(x + 1)^3 = x/2", "x\n3\nx^3 + 1 + x");
}

#[test]
fn a_group_has_its_inverses_and_their_relations() {
    let inverses = "a__inv*a - 1, a*a__inv - 1, b__inv*b - 1, b*b__inv - 1";
    for (text, expected) in [
        ("a^2 = b^3 = (ab)^2", "a^2 - a*b*a*b, b^3 - a*b*a*b,"),
        ("ab^2, a b * a,\n(a*b^-1)^-2", "a*b^2 - 1, a*b*a - 1, b*a__inv*b*a__inv - 1,"),
        ("[a, ab] = 1, a^0", "a__inv*b__inv*a__inv*a*a*b - 1, 0,"),
        ("", ""),
    ] {
        let plain = format!("a,a__inv,b,b__inv\n0\n{expected} {inverses}");
        assert_same(&format!("group <a, b | {text}>"), &plain);
    }
    assert_same(
        "group <a, b | a^2>\n2\nweights: 2, 3\norder: wreath\nsubgroup: b, ab",
        &format!(
            "a,a__inv,\nb,b__inv\n2\nweights: 2,2,3,3\norder: wreath\nright module: H\n\
             a^2 - 1, H*b - H, H*a*b - H, {inverses}"
        ),
    );
    assert_same(
        "group <s[1]>\nleft module: m\ns__inv[1]*m = m",
        "s[1],s__inv[1]\n0\nleft module: m\ns__inv[1]*m - m, s__inv[1]*s[1] - 1, s[1]*s__inv[1] - 1",
    );
    assert_same("monoid <a, b | ab = 1, ba = b^2 = 0>", "a,b\n0\na*b - 1, b*a, b^2");
    assert_same("monoid <a, b, ab | ab = a b>", "a,b,ab\n0\nab - a*b");
    assert_eq!(read("group,monoid\n0\ngroup").unwrap().problem.variables, ["group", "monoid"]);
}

#[test]
fn what_has_no_one_reading_is_refused() {
    for (text, reason) in [
        ("x,y\n0\nxy", "xy is not declared"),
        ("x,y\n0\n2(x + y)", "expected +"),
        ("x,y\n0\nx^2^3", "expected +"),
        ("x,y\n0\nx*-y", "expected a variable"),
        ("x,y\n0\n[x, y, x]", "expected ]"),
        ("x,y\n0\n1/x", "no variable in it"),
        ("x,y\n0\n(x + 1)^-1", "negative exponent"),
        ("x,y\n0\nx/(1 - 1)", "division by zero"),
        ("x,y\n5\nx/(2 + 3)*5", "division by zero in GF(5)"),
        ("x,y\n0\nx # y\u{2028}- 1", "line 3, column 3: this comment has an unusual line end"),
        ("group <a, b | a\nb>", "expected a comma or >"),
        ("group <a, b | a^b>", "expected a number"),
        ("group <a, b | a^2 3>", "expected a comma or >"),
        ("group <a, b | a(1)>", "a(1) is not declared"),
        ("group <a, b | a1>", "a1 is not declared"),
        ("group <a, b | a = 0>", "expected a variable"),
        ("group <a, b | a + b>", "expected a comma or >"),
        ("group <a, b, c1 | ab>", "ab is not declared"),
        ("group <a, a | a>", "declared twice"),
        ("group <a__inv | >", "kept for the inverses"),
        ("group <a | a^2> 2", "expected a new line"),
        ("group <a | a^2>\na^3", "inside the brackets"),
        ("group <a | a^2>\nside: left", "no such setting can stand here"),
        ("group <a, b>\nright module: m\nm*[a, b] = m", "expected a variable"),
        ("monoid <a | a^2>", "is an equation"),
        ("monoid <a | a^-1 = 1>", "no negative powers"),
        ("monoid <a, b | [a, b] = 1>", "expected a variable"),
        ("monoid <a>\nsubgroup: a", "line 2, column 1: subgroup is not declared"),
        ("x,y\n0\nx^2 = y\n  + x*y = x", "may be a new equation"),
        ("x,y\n0\nx/0^-1", "division by zero"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.to_string().contains(reason) && !error.is_over_limit(), "{text}: {error}");
    }
}

#[test]
fn a_second_reading_of_brackets_or_powers_gets_a_note() {
    let notes = |text: &str| read(&format!("x,y\n0\n{text}")).unwrap().notes.concat();
    assert!(notes("[x, y]").contains("read as a commutator"));
    assert!(notes("x^1/2").contains("dividing the power"));
    assert!(notes("2^-1/2").contains("dividing the power"));
    assert!(notes("(1) -x*y").contains("not as a label"));
    for (text, reading) in [
        ("group <a, b | [a, b]>", "line 1 has square brackets"),
        ("group <a, b>\nsubgroup: [a, b]", "line 2 has square brackets"),
        ("group <a, b | (a) a^2>", "not as a label"),
        ("monoid <a, b | a* b = 1>", "not as an adjoint"),
        ("monoid <a>\nright module: m\nm*a - m\n- m", "line 4 starts with -"),
    ] {
        assert!(read(text).unwrap().notes.concat().contains(reading), "{text}");
    }
    assert_eq!(notes("x = y\n  + 1,\nx = y +\n  1 = 2\n  = x, (2) * x"), "");
    assert_eq!(notes("[x, y] = 0") + &notes("[x, y] - [y, x]") + &notes("x/2"), "");
}

#[test]
fn what_other_programs_print_as_a_list_is_refused() {
    for (text, place) in [
        ("x,y\n0\n[\nx,\ny\n]", (3, 1)),
        ("x,y\n0\n[x^2, y^2]", (3, 1)),
        ("x,y\n0\n[x, 1]", (3, 1)),
        ("group <a,b | [ a^2, b^2 ]>", (1, 14)),
        ("group <a,b | [[a^2,1], [b^3,1]]>", (1, 14)),
        ("group <a,b>\nsubgroup: [ a, b ]", (2, 11)),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.message.contains("a list or a commutator"), "{text}: {error}");
        assert_eq!((error.line, error.column), place, "{text}");
    }
    assert_same("x,y\n0\n([x^2, y])", "x,y\n0\nx^2*y - y*x^2");
}

#[test]
fn a_short_text_cannot_ask_for_much() {
    let mut limits = Limits::for_size(0);
    limits.memory = 1 << 24;
    for text in [
        "x,y\n0\n(x + y)^40",
        "x\n0\n(x^60000)^4000000000",
        "x\n0\n3^4000000000",
        "x\n0\nx^5000000000",
        "x\n0\nparameters: q\n((q + 1)^30000 + 1)",
        "x\n0\nparameters: q\n((q^200)^200)",
        "group <a | ((a^65536)^65536)^65536>",
        &format!("group <a | {}a{}>", "[".repeat(40), ", a]".repeat(40)),
    ] {
        assert!(parse_problem_within(text, &limits).unwrap_err().is_over_limit(), "{text}");
    }
    for start in ["x\n0\n", "group <a | "] {
        let error = read(&format!("{start}{}", "(".repeat(100_000))).unwrap_err();
        assert!(error.message.contains("nested") && error.is_over_limit(), "{error}");
    }
    assert_same("x\n0\n1^4000000000*x + 0^4000000000", "x\n0\nx");
}
