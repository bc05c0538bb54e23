//! The problem file that a command starts from, and where the command's certificate goes.

use crate::arguments::Reading;
use crate::exit::Outcome;
use crate::files;
use sigcert::Algebra;
use sigcert::format::{Document, Limits, parse_problem_within};
use sigcert::front_end::{Destination, descriptor, is_standard};
use std::path::Path;

/// A problem file as it was read.
pub struct Stated<'a> {
    pub file: &'a Path,
    bytes: Vec<u8>,
    pub algebra: Algebra,
}

impl<'a> Stated<'a> {
    pub fn read(file: &'a Path, reading: &Reading) -> Outcome<Self> {
        let bytes = files::read(file)?;
        let algebra = files::problem_in(&bytes, file, reading)?;
        Ok(Self { file, bytes, algebra })
    }

    /// The file, if the checker can open it later and will read it as this very problem.
    pub fn file_for_checker(&self, proved: &Document) -> Option<&'a Path> {
        let Self { file, bytes, algebra } = self;
        let lasts = !is_standard(file) && file.is_file() && descriptor(file).is_none();
        lasts.then_some(())?;
        let plain =
            parse_problem_within(str::from_utf8(bytes).ok()?, &Limits::for_size(bytes.len()))
                .ok()?;
        let is_same = plain.problem.weights == algebra.problem().weights
            && sigcert::checker::compare_problem(proved, &plain).is_ok();
        is_same.then_some(file)
    }
}

/// With no `-o`, the certificate is named after the problem file, or else the resumed certificate.
pub fn destination(
    output: Option<&Path>,
    file: Option<&Path>,
    resumed: Option<&Path>,
) -> Outcome<Destination> {
    let Some(output) = output else {
        let stem = file.or(resumed).filter(|path| !is_standard(path)).and_then(Path::file_stem);
        return Ok(Destination::numbered(stem.unwrap_or("sigcert".as_ref()))?);
    };
    let destination = Destination::new(output)?;
    if let Some(file) = file {
        destination.spare(file)?;
    }
    Ok(destination)
}
