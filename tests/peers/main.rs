//! Tests that need other programs: `Singular`, `pdflatex`, `dot` and `script`. They fail if one is
//! missing.

mod derivations;
mod graphviz;
mod latex;
mod singular;
// The flags of `script` are those of util-linux.
#[cfg(target_os = "linux")]
mod terminal;

use sigcert::{Export, Options, Proof};

fn proved(text: &str) -> Proof {
    let problem = sigcert::parse_problem(text, &Default::default()).unwrap();
    sigcert::prove(&problem, &Options::default()).unwrap()
}

fn exported(proof: &Proof, what: Export) -> String {
    let mut text = Vec::new();
    sigcert::export(&proof.certificate, &proof.verdict.unwrap(), what, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}
