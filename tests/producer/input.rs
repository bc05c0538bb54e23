//! Problems as people write them.

use crate::*;
use sigcert::{ParseOptions, parse_problem, plain_problem};

#[test]
fn each_spelling_of_a_polynomial_reads_as_the_plain_one() {
    for (written, plain) in [
        ("(x + y)^2", "y^2 + y*x + x*y + x^2"),
        ("[x,y]", "-y*x + x*y"),
        ("[[x, y], x + 1]", "-y*x^2 + 2*x*y*x - x^2*y"),
        ("x*y = y*x", "-y*x + x*y"),
        ("x == 1", "x - 1"),
        ("3/4*x + y/2 + 4//3", "1/2*y + 3/4*x + 4/3"),
        ("0.1x - .25 + 1.50y + 2e3 + 1.5e-1", "3/2*y + 1/10*x + 19999/10"),
        ("2x**2 - -y", "2*x^2 + y"),
        ("x·y − 2x² + y¹⁰", "y^10 + x*y - 2*x^2"),
        ("xyx + xy^2 + x y + 2(x)(y)", "x*y^2 + x*y*x + 3*x*y"),
        ("-x^2 * -y^0 + 2^-1 + x^{3}", "x^3 + x^2 + 1/2"),
        (
            "123456789012345678901234567890123456789012x",
            "123456789012345678901234567890123456789012*x",
        ),
        ("x - x", "0"),
    ] {
        assert_eq!(
            plain_problem(&problem(&format!("x,y\n0\n{written}"))),
            format!("x,y\n0\n{plain}\n"),
            "{written}"
        );
    }
}

#[test]
fn each_layout_and_encoding_reads_as_the_clean_file() {
    let clean = "x,y\n0\nx*y - y - 1,\ny^2 - x\n";
    let utf16 = |bom: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{bom}{clean}").encode_utf16().flat_map(bytes).collect()
    };
    let texts = [
        "# a comment\n\nx, y  # more\n\n0\n\nx*y - y - 1, # here, too\n\ny^2 - x",
        "x,y\nx*y - y - 1\ny^2 - x\n",
        "x y\nQQ\nx*y - y - 1;\ny^2 - x;\n",
        "x,y\n0\nx*y\n- y\n- 1,\ny^2 -\nx,\n",
        "x,y\n0\nx*y - y\n  - 1\ny^2 = x",
        "x,y\n0\n(x*y\n- y) -\n1\ny^2\n= x",
        "\u{feff}x,y\r\n0\r\nx*y - y - 1,\r\ny^2 - x",
        "x,y\r0\rx*y\t-\u{a0}y - 1, y^2 - x\r",
    ];
    let encoded: [Vec<u8>; 3] = [
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ];
    for file in texts.map(Vec::from).into_iter().chain(encoded) {
        assert_eq!(
            plain_problem(&parse_problem(&file, &Default::default()).unwrap()),
            clean,
            "{file:?}"
        );
    }
}

#[test]
fn names_weights_and_the_direction_of_the_list() {
    let named = problem("x_1, x(1), u[1,2], α\nx_1x(1) - u[1, 2]*αα");
    assert_eq!(plain_problem(&named), "x_1,x(1),u[1,2],α\n0\n-u[1,2]*α^2 + x_1*x(1)\n");
    let mut options = ParseOptions::default();
    options.largest_first = true;
    let reversed = parse_problem("t,\ny,x\nweights: 3 2 1\nSide: left\nx - y", &options).unwrap();
    assert_eq!(plain_problem(&reversed), "x,y,\nt\n0\nweights: 1,2,3\nside: left\n-y + x\n");
}

#[test]
fn an_error_shows_the_line_points_at_the_place_and_suggests_the_fix() {
    let error = parse_problem("x,y\n0\nx*y - 2*z\n", &Default::default()).unwrap_err();
    let expected = "line 3, column 9: z is not declared\n  x*y - 2*z\n          ^\nhelp: add it to the line of variables, which has x, y";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn what_is_wrong_ambiguous_or_too_large_is_refused_with_its_cause() {
    let nested = format!("x\n{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    for (text, cause) in [
        ("", "no variables"),
        ("x,x\nx", "declared twice"),
        ("x*y - y*x", "expected the name of a variable"),
        ("x,y\n32003\nx", "only Q is supported"),
        ("x,y\nx^-1", "x*X = 1"),
        ("x,y\n1/x", "x*X = 1"),
        ("x,y\nx/0", "division by zero"),
        ("x,y\nX*y", "did you mean x?"),
        ("x,y\nx2", "write a power with ^"),
        ("a,b,ab\naab", "ambiguous: aab may be a*a*b or a*ab"),
        ("x,y\nx*y\n- y", "ambiguous"),
        ("x,y\nx^2^3", "ambiguous"),
        ("x,y\nx,\ny\nx*y", "a comma or an operator is missing"),
        ("x,y\nx,,y", "no polynomial before"),
        ("x,y\nx - 0,5*y", "decimal comma"),
        ("x,y\nx +", "expected a variable"),
        ("x,y\n(x + y", "not closed"),
        ("x,y\nx + y)", "never opened"),
        ("x,y\nx 2", "an operator is missing"),
        ("x,y\nx^1.5", "whole number"),
        ("x,y\nx % y", "a comment starts with #"),
        ("x,y\nweights: 1\nx", "1 weights for 2 variables"),
        ("x,y\nweights: 0,1\nx", "not a weight"),
        ("x,y\norder: lex\nx", "unknown order"),
        ("x,y\n(x+y)^1000", "over the limit"),
        ("x,y\nx^1000000000", "over the limit"),
        ("x,y\n7^99999999999", "over the limit"),
        ("x,y\n(7/3)^100000", "over the limit"),
        (&nested, "deeper than the limit of 100"),
    ] {
        let error = parse_problem(text, &Default::default()).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let error = parse_problem(b"x\nx - \xe9\x1b", &Default::default()).unwrap_err();
    assert_eq!((error.line, error.column, error.message.contains("UTF-8")), (2, 5, true));
}
