//! The process that decodes one certificate, checks it and words the result, all within the limits.

use crate::arguments::Arguments;
use crate::expected::Expected;
use crate::report::{Outcome, Report};
use sha2::{Digest, Sha256};
use sigcert_checker::{
    Failure, Mismatch, Options, check_document, document_statement, full_document_statement,
    match_basis, match_problem, watch,
};
use sigcert_format::{
    DecodeError, DecodeFault, Document, Limits, ProblemFile, decode_document, parse_problem_within,
};
use std::fs::File;
use std::io::Read;
use std::sync::OnceLock;

/// Each thread has sums of its own, and they share the memory limit. So a small file gets few.
const BYTES_FOR_A_THREAD: usize = 2048;

/// Standard input has what is expected, and then the certificate unless that is a file.
pub fn run(arguments: &Arguments, index: usize) -> Result<Outcome, String> {
    let path = arguments.certificates.get(index).ok_or("there is no such certificate")?;
    end_with_parent();
    let mut input = std::io::stdin().lock();
    let expected = Expected::receive(&mut input).map_err(|error| error.to_string())?;
    // The parent has read these within the limits.
    let parse = |text: Option<String>| {
        let file = text.map(|text| parse_problem_within(&text, &Limits::NONE));
        file.transpose().map_err(|error| error.to_string())
    };
    let files = Files { problem: parse(expected.problem)?, basis: parse(expected.basis)? };
    let mut bytes = Vec::new();
    let read = match &arguments.worker_file {
        Some(file) => File::open(file).and_then(|mut file| file.read_to_end(&mut bytes)),
        None => input.read_to_end(&mut bytes),
    };
    if let Err(error) = read {
        let report = Outcome::Malformed.because(error);
        return crate::print(report.render(arguments, path, None).as_bytes())
            .map(|()| report.outcome);
    }

    let limits = arguments.limits(bytes.len());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let default_threads = cores.min(2 + bytes.len() / BYTES_FOR_A_THREAD);
    let threads = arguments.threads.map_or(default_threads, usize::from);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|error| format!("cannot start threads: {error}"))?;

    let sha256 = OnceLock::<String>::new();
    let render =
        |report: Report| (report.outcome, report.render(arguments, path, Some(sha256.wait())));
    let give_up = |limit| {
        let (outcome, text) = render(Outcome::Limit.because(limit));
        let _ = crate::print(text.as_bytes());
        std::process::exit(outcome.exit_code().into())
    };
    let work = || {
        let hash = || sha256.set(format!("{:x}", Sha256::digest(&bytes)));
        let (_, decoded) = rayon::join(hash, || decode_document(&bytes, &limits));
        drop(bytes);
        render(judge(arguments, limits, &files, decoded).unwrap_or_else(|report| *report))
    };
    let watched = pool.install(|| watch(&limits, give_up, work));
    let ((outcome, text), _) = watched.map_err(|limit| limit.to_string())?;
    crate::print(text.as_bytes()).map(|()| outcome)
}

struct Files {
    problem: Option<ProblemFile>,
    basis: Option<ProblemFile>,
}

fn judge(
    arguments: &Arguments,
    limits: Limits,
    files: &Files,
    decoded: Result<Document, DecodeError>,
) -> Result<Report, Box<Report>> {
    let document = decoded.map_err(|error| match error.fault {
        DecodeFault::Limit(_) => Outcome::Limit.because(error),
        _ => Outcome::Malformed.because(error),
    })?;
    // Freeing millions of small lists takes longer than ending the process does.
    let document = &*std::mem::ManuallyDrop::new(document);
    let mut notes = Vec::new();
    if let Some(file) = &files.problem {
        notes.extend(match_problem(document, file).map_err(|it| unmatched(it, file, "problem"))?);
    }

    let mut options = Options::new(limits);
    options.recompute = arguments.recompute;
    options.modular = arguments.modular;
    options.reference = arguments.reference;
    let verdict = check_document(document, &options).map_err(|failure| match failure {
        Failure::Rejected(..) => Outcome::Rejected.because(failure),
        _ => Outcome::Limit.because(failure),
    })?;

    if let Some(file) = &files.basis {
        let matched = match_basis(document, &verdict, file);
        notes.extend(matched.map_err(|it| unmatched(it, file, "basis"))?);
    }
    let write = if arguments.full { full_document_statement } else { document_statement };
    Ok(Report::passed(arguments, document, &verdict, write(document, &verdict), notes))
}

/// A doubtful reading of the file may be why it differs.
fn unmatched(mismatch: Mismatch, file: &ProblemFile, kind: &str) -> Report {
    let notes = file.notes.iter().map(|note| format!("\nNote: {kind} file: {note}"));
    match mismatch {
        Mismatch::Differs(how) => Outcome::Rejected.because(how + &String::from_iter(notes)),
        Mismatch::Limit(_) => Outcome::Limit.because(mismatch),
    }
}

/// A check must not run on unseen after the program was killed.
fn end_with_parent() {
    #[cfg(unix)]
    {
        use std::os::unix::process::parent_id;
        let parent = parent_id();
        let _ = std::thread::Builder::new().spawn(move || {
            while parent_id() == parent {
                std::thread::sleep(std::time::Duration::from_millis(100));
            }
            std::process::exit(Outcome::Limit.exit_code().into());
        });
    }
}
