//! The files of `--problem` and `--basis`. They may be pipes, so they are read once and handed on.

use crate::arguments::Arguments;
use crate::report::shown;
use sigcert_format::{ProblemFile, parse_problem_within};
use std::fs::File;
use std::io::{self, BufRead, Write};
use std::path::Path;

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
            parse(arguments, &text).map_err(|error| format!("{}: {error}", shown(path)))?;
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

/// The flags can only widen the limits for these files, which are the user's own.
pub fn parse(arguments: &Arguments, text: &str) -> Result<ProblemFile, String> {
    let asked = arguments.limits(text.len());
    let mut limits = sigcert_format::Limits::for_size(text.len());
    limits.word_length = limits.word_length.max(asked.word_length);
    limits.coefficient_bits = limits.coefficient_bits.max(asked.coefficient_bits);
    limits.memory = limits.memory.max(asked.memory);
    limits.work = limits.work.max(asked.work);
    let hint = "--problem and --basis take the plain syntax, which `sigcert plain` prints";
    parse_problem_within(text, &limits).map_err(|error| format!("{error}\n{hint}"))
}

pub fn copy_file(path: &Path, out: &mut impl Write) -> io::Result<()> {
    if path == Path::new("-") {
        io::copy(&mut io::stdin().lock(), out)?;
    } else {
        io::copy(&mut File::open(path)?, out)?;
    }
    Ok(())
}
