//! The plain syntax, which `--problem` trusts.

use num_bigint::BigInt;
use num_rational::BigRational;
use sigcert_format::{Limits, Side, name_length, parse_problem, parse_problem_within};

fn generators(text: &str) -> Vec<String> {
    let problem = parse_problem(text).unwrap().problem;
    let text = |f: &sigcert_format::Polynomial| {
        problem.polynomial_text(f.iter().rev().map(|(word, c)| (word, c.clone())))
    };
    problem.generators.iter().map(text).collect()
}

#[test]
fn terms_are_read_and_collected() {
    let read = generators("x,y\r\n0\r\n-y*x^2 + 2/4*x - 3 + x ,\n+ y^0*x - x, 0, 7*x*y\n- 8 * x*y");
    assert_eq!(read, ["-y*x^2 + 3/2*x - 3", "0", "0", "-x*y"]);
    assert!(generators("x\n0\n").is_empty());
}

#[test]
fn the_header_gives_blocks_weights_and_the_side() {
    let file =
        parse_problem("a, b, \r\nc(1),\nu[1,2]\n0\nweights: 1,2,3,4\nside: right\na").unwrap();
    assert_eq!(file.problem.order_text(), "a < b << c(1) << u[1,2]");
    assert_eq!(
        (file.problem.weights, file.problem.side, file.states_weights),
        (vec![1, 2, 3, 4], Side::Right, true)
    );
    let file = parse_problem("a,b\n0\na").unwrap();
    assert_eq!(
        (file.problem.weights, file.problem.side, file.states_weights),
        (vec![1, 1], Side::TwoSided, false)
    );
}

#[test]
fn any_line_end_after_a_comma_starts_a_block() {
    for text in ["a,\nb\n0", "a,\rb\r0", "a,\u{a0}\t\r\nb\r\n0"] {
        assert_eq!(parse_problem(text).unwrap().problem.order_text(), "a << b");
    }
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let long_number = format!("x\n0\n{}", "9".repeat(350_000));
    let many_letters = format!("x\n0\n{}x", "x^65536,".repeat(4200));
    for (text, expected) in [
        ("", "line 1, column 1: expected a variable"),
        ("x,y\n7\nx", "line 2, column 2: expected the characteristic 0"),
        ("x 0\nx", "line 1, column 2: expected a new line"),
        ("x\n0x^2", "line 2, column 2: expected a new line"),
        ("x\n0 - x", "line 2, column 2: expected a new line"),
        ("x\n0\nweights: 2x", "line 3, column 11: expected a new line"),
        ("x\n0\nside: leftx", "line 3, column 11: expected a new line"),
        ("x,x\n0\nx", "declared twice"),
        ("x\n0\nweights: 0\nx", "one positive weight"),
        ("x\n0\nside: up\nx", "expected left, right or two-sided"),
        ("x\n0\nx*z", "line 3, column 4: z is not declared"),
        ("x\n0\nx x", "expected +, -, * or a comma"),
        ("x\n0\nx,", "expected a variable"),
        ("x\n0\nx - - x", "expected a variable"),
        ("x\n0\n1/0*x", "division by zero"),
        ("x\n0\nx^-1", "only inside group"),
        ("x\n0\nx^4294967296", "below 2^32"),
        ("x\n0\nx^65536*x", "over the size limit"),
        (&long_number, "over the size limit"),
        (&many_letters, "over the size limit"),
    ] {
        let error = parse_problem(text).map(drop).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_name_holds_nothing_that_could_pass_for_an_operator_or_a_line() {
    for name in ["x", "_", "x_1", "α'", "x₁", "x(1)(2)", "u[1,2]", "ℏé", "𝔤ℚ"] {
        assert_eq!(name_length(name), name.len());
    }
    for (text, length) in [
        ("1x", 0),
        ("\u{3164}", 0),
        ("x×", 1),
        ("x y", 1),
        ("x*y", 1),
        ("x\n", 1),
        ("x()", 1),
        ("x(1]", 1),
        ("x(y)", 1),
        ("x\u{202e}", 1),
    ] {
        assert_eq!(name_length(text), length, "{text}");
    }
}

#[test]
fn each_doubtful_reading_gets_a_note_with_its_line() {
    for (text, expected) in [
        ("x,y\n0\nx^2 - 1\n-y", "line 4 starts with -, and is read as the rest"),
        ("x,y\r0\r  x,\r  x^2\r  - y", "line 5 starts with -, and is read as the rest"),
        ("x,y\r\n0\r\nx^2 - 1,5*y", "line 3 has a comma between digits"),
        ("x,y\n0\nx* y - 1", "line 3 has a * with a space only after it"),
        ("x,y\n0\n- x + 1,\n- y + 1", "line 3 starts with - and a space"),
        ("a,b,\naa,bb\n0\n", "line 2 is read as a block of variables"),
    ] {
        let notes = parse_problem(text).unwrap().notes;
        assert!(matches!(&notes[..], [only] if only.starts_with(expected)), "{text}: {notes:?}");
    }
    for text in [
        "x,y\n0\nx^2 - 1\n  - y,\n-y -\nx\n+ 1",
        "x,u[1,2]\n0\nweights: 1,5\nx^2,5*u[1,2] - 1, 2* x * x",
        "a,b,\naa\n0\naa - a^2",
        "a,\nt\n0\n- a",
    ] {
        assert_eq!(parse_problem(text).unwrap().notes, [""; 0], "{text}");
    }
    let notes = parse_problem(&format!("x\n0\nx{}", "\n-x".repeat(25))).unwrap().notes;
    assert_eq!((notes.len(), &*notes[20]), (21, "further doubtful readings are not listed: 5"));
}

#[test]
fn given_limits_replace_the_default_ones() {
    let text = "x\n0\nx^70000";
    assert!(parse_problem(text).map(drop).unwrap_err().message.contains("--max-word-length"));
    let mut limits = Limits::NONE;
    let file = parse_problem_within(text, &limits).unwrap();
    assert!(file.problem.generators[0].contains_key(&vec![0; 70_000]));
    limits.memory = 100_000;
    limits.coefficient_bits = 10;
    for (body, flag) in [
        ("x^70000".into(), "--max-memory"),
        ("x,".repeat(100) + "x", "--max-memory"),
        ("x+".repeat(500) + "x", "--max-memory"),
        ("1/101 + 1/103".into(), "--max-coefficient-bits"),
    ] {
        let error = parse_problem_within(&format!("x\n0\n{body}"), &limits).unwrap_err();
        assert!(error.message.contains(flag), "{error}");
    }
}

#[test]
fn fractions_come_out_in_lowest_terms() {
    let power = |base: u32, exponent| BigInt::from(base).pow(exponent);
    for size in 0..200 {
        let common = power(7, size % 50) + size;
        let top = (power(3, 5 * size) + 1u32) * &common;
        let bottom = (power(5, size * size % 601) + size) * &common;
        let file =
            parse_problem(&format!("x\n0\n{top}/{bottom}*x - 1/{common}*x + 1/6*x")).unwrap();
        let expected = BigRational::new(top, bottom) - BigRational::new(1.into(), common)
            + BigRational::new(1.into(), 6.into());
        let read = &file.problem.generators[0][&vec![0]];
        assert_eq!((read.numer(), read.denom()), (expected.numer(), expected.denom()));
    }
}
