//! `script` as a terminal.

use sigcert_tests::programs::Scratch;

#[test]
fn progress_is_drawn_on_a_terminal() {
    let line = "script -qec 'sigcert prove examples/fibonacci.ms --time-limit 3s' /dev/null";
    Scratch::default().run(line).expect(3, &["degree ", " pairs, ", " primes, search"]);
}

#[test]
fn no_certificate_is_written_to_a_terminal() {
    for output in ["-", "/dev/stdout"] {
        let line = format!("script -qec 'sigcert prove examples/sl2-e2.ms -o {output}' /dev/null");
        Scratch::default().run(&line).expect(2, &["standard output is a terminal"]);
    }
}
