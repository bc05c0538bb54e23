//! The program `sigcert-check`.
#![forbid(unsafe_code)]

use clap::Parser;
use sha2::{Digest, Sha256};
use sigcert_checker::{Failure, Options, check, statement};
use sigcert_format::{DecodeFault, Limits, ProblemFile, decode, parse_problem};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Verifies certificates of Gröbner bases in free algebras, exactly over Q.
#[derive(Parser)]
#[command(
    name = "sigcert-check",
    version,
    after_help = "\
Examples:
  sigcert-check result.cert --problem result.ms
  sigcert-check --json archive/*.cert

Exit codes: 0 proved, 1 rejected, 2 unreadable or malformed, 3 over a limit, 4 probable"
)]
struct Arguments {
    /// The certificates; - is standard input
    #[arg(required = true, value_name = "CERT")]
    certificates: Vec<PathBuf>,
    /// Insist that the statement is this file's (plain syntax, as `sigcert plain` prints it)
    #[arg(long, value_name = "FILE")]
    problem: Option<PathBuf>,
    /// Print one JSON line for each certificate
    #[arg(long)]
    json: bool,
    /// Find the reductions of the pairs instead of replaying the stored ones
    #[arg(long)]
    recompute: bool,
    /// Test modulo a random prime: not a proof
    #[arg(long)]
    modular: bool,
    /// [default: one for each core, and fewer for a small file]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// [default: 65536]
    #[arg(long, value_name = "LETTERS")]
    max_word_length: Option<u64>,
    /// [default: 1048576]
    #[arg(long, value_name = "BITS")]
    max_coefficient_bits: Option<u64>,
    /// For one data structure [default: 2^27, and 256 for each byte of the file]
    #[arg(long, value_name = "BYTES")]
    max_memory: Option<u64>,
    /// [default: 4*10^9, and 10^6 for each byte of the file]
    #[arg(long, value_name = "UNITS")]
    max_work: Option<u64>,
}

/// With several files, the exit code is that of the outcome that comes last here.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Verified,
    Probable,
    Limit,
    Malformed,
    Rejected,
}

/// For each outcome: the exit code, the name in JSON, and the words on the verdict line.
const OUTCOMES: [(u8, &str, &str); 5] = [
    (0, "verified", "verified exactly over Q"),
    (4, "probable", "probable: passed modulo a random prime, which is not a proof"),
    (3, "limit", "no verdict"),
    (2, "malformed", "unreadable or malformed"),
    (1, "rejected", "rejected"),
];

fn main() -> ExitCode {
    run(&Arguments::parse()).map(ExitCode::from).unwrap_or_else(|message| {
        let _ = writeln!(std::io::stderr(), "sigcert-check: {message}");
        ExitCode::from(2)
    })
}

fn run(arguments: &Arguments) -> Result<u8, String> {
    let problem = arguments.problem.as_deref().map(read_problem).transpose()?;
    let mut worst = Outcome::Verified;
    for path in &arguments.certificates {
        let mut sha256 = None;
        let (outcome, text) =
            judge(arguments, path, problem.as_ref(), &mut sha256).unwrap_or_else(|no| no);
        let (_, verdict, words) = OUTCOMES[outcome as usize];
        let report = if arguments.json {
            let key = if outcome <= Outcome::Probable { "statement" } else { "reason" };
            let (file, checker) = (shown(path), env!("CARGO_PKG_VERSION"));
            serde_json::json!({"file": file, "verdict": verdict, key: text, "sha256": sha256, "checker_version": checker}).to_string()
        } else {
            format!("{}: {words}\n  {}", shown(path), text.replace('\n', "\n  "))
        };
        writeln!(std::io::stdout(), "{report}")
            .map_err(|error| format!("cannot write: {error}"))?;
        worst = worst.max(outcome);
    }
    Ok(OUTCOMES[worst as usize].0)
}

type Judgement = (Outcome, String);

fn judge(
    arguments: &Arguments,
    path: &Path,
    file: Option<&ProblemFile>,
    sha256: &mut Option<String>,
) -> Result<Judgement, Judgement> {
    let bytes = read(path).map_err(|error| (Outcome::Malformed, error.to_string()))?;
    let mut limits = Limits::for_size(bytes.len());
    limits.word_length = arguments.max_word_length.unwrap_or(limits.word_length);
    limits.coefficient_bits = arguments.max_coefficient_bits.unwrap_or(limits.coefficient_bits);
    limits.memory = arguments.max_memory.unwrap_or(limits.memory);
    limits.work = arguments.max_work.unwrap_or(limits.work);
    // Each thread may fill the memory limit, so a small file gets few.
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = arguments.threads.map_or(cores.min(2 + bytes.len() / 2048), usize::from);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|error| (Outcome::Limit, format!("cannot start threads: {error}")))?;
    let hash = || *sha256 = Some(format!("{:x}", Sha256::digest(&bytes)));
    let certificate =
        pool.join(|| decode(&bytes, &limits), hash).0.map_err(|error| match error.fault {
            DecodeFault::Limit(_) => (Outcome::Limit, error.to_string()),
            _ => (Outcome::Malformed, error.to_string()),
        })?;
    drop(bytes);
    if let Some(ProblemFile { problem: given, states_weights, .. }) = file {
        let found = &certificate.problem;
        let parts = [
            ("variables", (&given.variables, &given.blocks) == (&found.variables, &found.blocks)),
            ("weights", !states_weights || given.weights == found.weights),
            ("side", given.side == found.side),
            ("generators", given.generators == found.generators),
        ];
        if let Some((part, _)) = parts.iter().find(|part| !part.1) {
            return Err((
                Outcome::Rejected,
                format!("the statement differs from the problem file in its {part}"),
            ));
        }
    }
    let mut options = Options::new(limits);
    (options.recompute, options.modular) = (arguments.recompute, arguments.modular);
    let verdict =
        pool.install(|| check(&certificate, &options)).map_err(|failure| match failure {
            Failure::Rejected(..) => (Outcome::Rejected, failure.to_string()),
            _ => (Outcome::Limit, failure.to_string()),
        })?;
    let outcome = if verdict.prime.is_none() { Outcome::Verified } else { Outcome::Probable };
    Ok((outcome, statement(&certificate, &verdict)))
}

fn read_problem(path: &Path) -> Result<ProblemFile, String> {
    let bytes = read(path).map_err(|error| format!("{}: {error}", shown(path)))?;
    let hint = "--problem takes the plain syntax, which `sigcert plain` prints";
    parse_problem(&String::from_utf8_lossy(&bytes))
        .map_err(|error| format!("{}: {error}\n{hint}", shown(path)))
}

fn read(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    }
}

/// A file's name, with nothing in it that a terminal would act on.
fn shown(path: &Path) -> String {
    path.to_string_lossy().escape_debug().to_string()
}
