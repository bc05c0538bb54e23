//! The files of `--problem` and `--basis`. They may be pipes, so they are read once and handed on.

use crate::arguments::Arguments;
use crate::report::{Outcome, shown};
use sigcert_checker::watch;
use sigcert_format::{Limit, Limits, parse_problem_within};
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, Write};
use std::path::Path;

const HINT: &str = "--problem and --basis take group <…>, monoid <…>, or a line of variables, a line \
                    with the characteristic, and relations with * in products and commas between \
                    them. `sigcert plain` prints any problem in that form.";

pub struct Expected {
    pub problem: Option<String>,
    pub basis: Option<String>,
}

impl Expected {
    pub fn from_files(arguments: &Arguments) -> Result<Self, String> {
        let read = |path: &Path| {
            let mut bytes = Vec::new();
            copy_file(path, &mut bytes).map_err(|error| format!("{}: {error}", shown(path)))?;
            let text = String::from_utf8_lossy(&bytes).into_owned();
            try_reading(arguments, path, &text)?;
            Ok::<_, String>(text)
        };
        Ok(Self {
            problem: arguments.problem.as_deref().map(read).transpose()?,
            basis: arguments.basis.as_deref().map(read).transpose()?,
        })
    }

    /// Writes one line.
    pub fn send(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(
            format!("{}\n", serde_json::to_string(&(&self.problem, &self.basis))?).as_bytes(),
        )
    }

    pub fn receive(input: &mut impl BufRead) -> io::Result<Self> {
        let mut line = String::new();
        input.read_line(&mut line)?;
        let (problem, basis) = serde_json::from_str(&line)?;
        Ok(Self { problem, basis })
    }
}

/// Ends the program if the text is over a limit.
fn try_reading(arguments: &Arguments, path: &Path, text: &str) -> Result<(), String> {
    let limits = limits(arguments, text.len());
    let parse = || parse_problem_within(text, &limits).map(drop);
    let over_limit = |limit: Limit| give_up(arguments, path, &limit);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    let pool = pool.map_err(|error| format!("cannot start threads: {error}"))?;
    match pool.install(|| watch(&limits, over_limit, parse)).map(|watched| watched.0) {
        Ok(Ok(())) => Ok(()),
        Ok(Err(error)) if error.is_over_limit() => give_up(arguments, path, &error),
        Ok(Err(error)) => Err(format!("{}: {error}\n{HINT}", shown(path))),
        Err(limit) => give_up(arguments, path, &limit),
    }
}

/// The flags can only widen the limits for these files, which are the user's own.
fn limits(arguments: &Arguments, bytes: usize) -> Limits {
    let asked = arguments.limits(bytes);
    let mut limits = Limits::for_size(bytes);
    limits.word_length = limits.word_length.max(asked.word_length);
    limits.coefficient_bits = limits.coefficient_bits.max(asked.coefficient_bits);
    limits.memory = limits.memory.max(asked.memory);
    limits.work = limits.work.max(asked.work);
    limits
}

/// Without the file, no certificate gets a verdict.
fn give_up(arguments: &Arguments, file: &Path, reason: &dyn Display) -> ! {
    // The reader and its watcher may both get here.
    let _only_one = io::stdout().lock();
    let report = Outcome::Limit.because(format!("{}: {reason}", shown(file)));
    for path in &arguments.certificates {
        let _ = crate::print(report.render(arguments, path, None).as_bytes());
    }
    std::process::exit(Outcome::Limit.exit_code().into())
}

pub fn copy_file(path: &Path, out: &mut impl Write) -> io::Result<()> {
    if path == Path::new("-") {
        io::copy(&mut io::stdin().lock(), out)?;
    } else {
        io::copy(&mut File::open(path)?, out)?;
    }
    Ok(())
}
