//! The program `sigcert-check`. Each certificate is checked in a process of its own, so that a limit
//! can end it wherever it is, and nothing that a file does can reach the next.
#![forbid(unsafe_code)]

mod arguments;
mod expected;
mod report;
mod worker;

use arguments::Arguments;
use clap::Parser;
use expected::Expected;
use report::Outcome;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::{Command, ExitCode, Output, Stdio};

/// The exit code of a Rust program that panicked.
const PANIC: i32 = 101;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let result = match arguments.worker {
        Some(index) => worker::run(&arguments, index),
        None => check_all(&arguments),
    };
    ExitCode::from(result.map(Outcome::exit_code).unwrap_or_else(|message| {
        let _ = writeln!(io::stderr(), "sigcert-check: {message}");
        Outcome::Malformed.exit_code()
    }))
}

fn check_all(arguments: &Arguments) -> Result<Outcome, String> {
    let expected = Expected::from_files(arguments)?;
    let mut worst = Outcome::Verified;
    for (index, path) in arguments.certificates.iter().enumerate() {
        let (outcome, text) = check_one(&expected, index, path).unwrap_or_else(|report| {
            (report.outcome, report.render(arguments, path, None).into_bytes())
        });
        print(&text)?;
        worst = worst.max(outcome);
    }
    Ok(worst)
}

/// The worker's outcome and what it printed.
fn check_one(
    expected: &Expected,
    index: usize,
    path: &Path,
) -> Result<(Outcome, Vec<u8>), Box<report::Report>> {
    let no_worker = |error| Outcome::Limit.because(format!("cannot run the check: {error}"));
    // A pipe is slow, but a stream can be read only here.
    let file = path.canonicalize().ok().filter(|file| path != Path::new("-") && file.is_file());
    let mut worker = Command::new(std::env::current_exe().map_err(no_worker)?)
        .arg(format!("--worker={index}"))
        .args(file.iter().flat_map(|file| [Path::new("--worker-file"), file]))
        .args(std::env::args_os().skip(1))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(no_worker)?;
    let sent = worker.stdin.take().map_or(Ok(()), |mut pipe| {
        expected.send(&mut pipe)?;
        if file.is_some() { Ok(()) } else { expected::copy_file(path, &mut pipe) }
    });
    let Output { status, stdout, stderr } = worker.wait_with_output().map_err(no_worker)?;
    if let Some(error) = sent.err().filter(|error| error.kind() != ErrorKind::BrokenPipe) {
        return Err(Outcome::Malformed.because(error).into());
    }
    let has_code = |outcome: &Outcome| status.code() == Some(outcome.exit_code().into());
    match Outcome::ALL.into_iter().find(has_code) {
        Some(outcome) if !stdout.is_empty() => Ok((outcome, stdout)),
        _ => {
            let cause = match status.code() {
                Some(PANIC) => "internal error; please report it with the file",
                _ => "the system ended the check, most likely for want of memory",
            };
            let said = String::from_utf8_lossy(&stderr);
            let said: Vec<_> = said.trim().lines().take(2).collect();
            let reason = format!("{cause} ({status}) {}", said.join(" ").escape_debug());
            Err(Outcome::Limit.because(reason.trim_end()).into())
        }
    }
}

fn print(text: &[u8]) -> Result<(), String> {
    let mut out = io::stdout().lock();
    out.write_all(text).and_then(|()| out.flush()).map_err(|error| format!("cannot write: {error}"))
}
