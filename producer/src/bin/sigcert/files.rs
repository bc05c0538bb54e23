//! Reading inputs and printing results.

use crate::arguments::Reading;
use crate::exit::{Code, Outcome, over_a_limit};
use crate::limits::within;
use sigcert::format::{DecodeFault, Document, Limits, SELF_DESCRIBE, decode_document};
use sigcert::front_end::{is_standard, shown};
use sigcert::{Algebra, Given, ParseOptions};
use std::fs;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::Path;

pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let result = if is_standard(path) {
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        fs::read(path)
    };
    result.map_err(|error| Code::Usage.because(format!("cannot read {}: {error}", shown(path))))
}

pub fn read_problem(path: &Path, reading: &Reading) -> Outcome<Algebra> {
    problem_in(&read(path)?, path, reading)
}

/// The notes on a file, each with the file's name.
pub fn notes_on(path: &Path, notes: &[String]) -> Vec<String> {
    notes.iter().map(|note| format!("{}: {note}", shown(path))).collect()
}

pub fn parse_options(reading: &Reading) -> ParseOptions {
    let mut options = ParseOptions::default();
    options.largest_first = reading.largest_first;
    options.characteristic = reading.characteristic;
    options.side = reading.side;
    options
}

pub fn problem_in(bytes: &[u8], path: &Path, reading: &Reading) -> Outcome<Algebra> {
    let refuse = |reason: String| Code::Usage.because(format!("{}: {reason}", shown(path)));
    if bytes.starts_with(&SELF_DESCRIBE) {
        return Err(refuse(
            "this is a certificate, not a problem; try `show` or `prove --resume`".into(),
        ));
    }
    let options = parse_options(reading);
    let read = Algebra::parse_with(bytes, &options, &reading.set)
        .map_err(|error| refuse(error.to_string()))?;
    let mut weights = reading.weights.clone();
    let variables = read.variables().len();
    if weights.is_empty() {
        return Ok(read);
    } else if weights.len() != variables {
        let given = weights.len();
        return Err(refuse(format!("--weights gives {given} weights for {variables} variables")));
    } else if reading.largest_first {
        weights.reverse();
    }
    Ok(read.with_weights(&weights)?)
}

/// A certificate that is not yet checked, and the limits to check it within.
pub fn read_certificate(path: &Path, no_limits: bool) -> Outcome<(Document, Limits)> {
    let bytes = read(path)?;
    let limits = if no_limits { Limits::NONE } else { Limits::for_size(bytes.len()) };
    let document = decode_document(&bytes, &limits).map_err(|error| match error.fault {
        DecodeFault::Limit(limit) => over_a_limit(limit),
        _ => Code::Usage.because(format!("{}: {error}", shown(path))),
    })?;
    // Names are printed, and polynomials read, before the check is over.
    let validity = document.certificate.problem.validate();
    validity.map_err(|error| Code::Failed.because(format!("{}: {error}", shown(path))))?;
    Ok((document, limits))
}

/// Setting up its field and finding its notation can take far longer than its size suggests.
pub fn given(document: &Document, limits: Limits) -> Outcome<Given<'_>> {
    let read = || Given::new(document, limits).inspect(|given| _ = given.algebra().notation());
    // What is wrong with a certificate's problem is no fault in the usage.
    within(&limits, read)?.map_err(|error| Code::Failed.because(error))
}

pub fn write_json(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Writes results. A reader that has seen enough and closed the pipe is no failure.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        // The system gives no error of this kind, so it is the export that refuses.
        Err(error) if error.kind() == ErrorKind::Other => Err(Code::Failed.because(error)),
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Code::Failed.because(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(Code::Done),
    }
}
