//! The checker that is proved in Coq against the one in Rust. Run `make -C formal` first.

mod agreement;
mod elsewhere;
mod fields;
mod golden;
mod left_out;
mod mutants;
mod pairs;
mod questions;
mod sections;
mod statements;

use sigcert::checker::{Condition, Failure, Options, check_document};
use sigcert::format::{Document, Limits, decode_document, encode_document};
use sigcert_tests::programs::{Scratch, root};
use std::process::Command;

const VERIFIED: i32 = 0;
const REJECTED: i32 = 1;
const MALFORMED: i32 = 2;
const NOT_CHECKED: i32 = 3;

fn formal_checker() -> Command {
    let program = root().join("formal/sigcert-formal");
    assert!(program.exists(), "{program:?} is missing: run `make -C formal`");
    Command::new(program)
}

/// What the proved checker says of one file.
#[derive(Debug)]
struct Answer {
    code: i32,
    details: String,
}

/// One run for all the files, so each code is read from the file's heading.
fn formal_answers(files: &[Vec<u8>]) -> Vec<Answer> {
    let scratch = Scratch::default();
    let mut command = formal_checker();
    for (index, bytes) in files.iter().enumerate() {
        scratch.write(&index.to_string(), bytes);
        command.arg(index.to_string());
    }
    let output = command.current_dir(scratch.path("")).output().unwrap();
    let mut answers: Vec<Answer> = Vec::new();
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let code = match line.strip_prefix(&format!("{}: ", answers.len())) {
            Some(heading) if heading.starts_with("verified exactly") => VERIFIED,
            Some("rejected") => REJECTED,
            Some("unreadable or malformed") => MALFORMED,
            Some("not checked") => NOT_CHECKED,
            Some(heading) => panic!("unknown heading {heading:?}"),
            None => {
                answers.last_mut().unwrap().details += line;
                continue;
            }
        };
        answers.push(Answer { code, details: String::new() });
    }
    assert_eq!(answers.len(), files.len(), "{}", String::from_utf8_lossy(&output.stderr));
    answers
}

/// The exit code that the Rust checker gives, and the condition if it rejects.
fn rust_answer(bytes: &[u8]) -> (i32, Option<Condition>) {
    let Ok(document) = decode_document(bytes, &Limits::NONE) else { return (MALFORMED, None) };
    match check_document(&document, &Options::new(Limits::for_size(bytes.len()))) {
        Ok(_) => (VERIFIED, None),
        Err(Failure::Rejected(condition, _)) => (REJECTED, Some(condition)),
        Err(_) => (NOT_CHECKED, None),
    }
}

fn bytes_of(document: &Document) -> Vec<u8> {
    let mut bytes = Vec::new();
    encode_document(document, &mut bytes).unwrap();
    bytes
}
