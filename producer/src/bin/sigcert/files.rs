//! Reading inputs, and writing a certificate so that it is there whole or not at all.

use crate::arguments::{Common, Reading};
use crate::exit::{Code, OVER_A_LIMIT, Outcome};
use sigcert::format::{Certificate, DecodeFault, Limits, Problem, decode, encode};
use sigcert::{ParseOptions, parse_problem};
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// A file's name, with nothing in it that a terminal would act on.
pub fn shown(path: &Path) -> String {
    let escape =
        |c: char| if "'\"\\".contains(c) { c.to_string() } else { c.escape_debug().to_string() };
    path.to_string_lossy().chars().map(escape).collect()
}

pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let result = if is_standard(path) {
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        fs::read(path)
    };
    result.map_err(|error| Code::Usage.because(format!("cannot read {}: {error}", shown(path))))
}

pub fn read_problem(path: &Path, reading: &Reading) -> Outcome<Problem> {
    problem_in(&read(path)?, path, reading)
}

pub fn problem_in(bytes: &[u8], path: &Path, reading: &Reading) -> Outcome<Problem> {
    let refuse = |reason: String| Code::Usage.because(format!("{}: {reason}", shown(path)));
    if bytes.starts_with(&[0xd9, 0xd9, 0xf7]) {
        return Err(refuse(
            "this is a certificate, not a problem; try `show` or `prove --resume`".into(),
        ));
    }
    let mut options = ParseOptions::default();
    options.largest_first = reading.largest_first;
    let mut problem = parse_problem(bytes, &options).map_err(|error| refuse(error.to_string()))?;
    let (weights, variables) = (reading.weights.len(), problem.variables.len());
    if weights == variables {
        problem.weights.clone_from(&reading.weights);
        if reading.largest_first {
            problem.weights.reverse();
        }
    } else if weights > 0 {
        return Err(refuse(format!("--weights gives {weights} weights for {variables} variables")));
    }
    problem.side = reading.side.unwrap_or(problem.side);
    Ok(problem)
}

/// A certificate that is not yet checked, and the limits to check it within.
pub fn read_certificate(path: &Path, common: &Common) -> Outcome<(Certificate, Limits)> {
    let bytes = read(path)?;
    let limits = if common.no_limits { Limits::NONE } else { Limits::for_size(bytes.len()) };
    let certificate = decode(&bytes, &limits).map_err(|error| match error.fault {
        DecodeFault::Limit(_) => Code::Failed.because(OVER_A_LIMIT),
        _ => Code::Usage.because(format!("{}: {error}", shown(path))),
    })?;
    // Names are printed, and polynomials read, before the check is over.
    let validity = certificate.problem.validate();
    validity.map_err(|error| Code::Failed.because(format!("{}: {error}", shown(path))))?;
    Ok((certificate, limits))
}

/// Writes results. A reader that has seen enough and closed the pipe is no failure.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Code::Failed.because(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(Code::Done),
    }
}

/// Where a certificate will go. It is tried before the work starts.
pub struct Destination {
    pub path: PathBuf,
    /// The regular file to replace, past any link; `None` for a stream or device.
    file: Option<PathBuf>,
}

impl Destination {
    pub fn new(path: &Path) -> Outcome<Self> {
        let refuse = |reason: &dyn std::fmt::Display| {
            Code::Usage.because(format!("cannot write {}: {reason}", shown(path)))
        };
        if is_standard(path) && io::stdout().is_terminal() {
            return Err(refuse(&"a certificate is binary, and standard output is a terminal"));
        }
        let file = match fs::metadata(path) {
            _ if is_standard(path) => None,
            Ok(found) if found.is_dir() => return Err(refuse(&"it is a directory")),
            Ok(found) if !found.is_file() => None,
            Ok(found) if found.permissions().readonly() => return Err(refuse(&"it is read-only")),
            Ok(_) => Some(fs::canonicalize(path).map_err(|error| refuse(&error))?),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(refuse(&error)),
            Err(_) if path.to_string_lossy().ends_with(std::path::is_separator) => {
                return Err(refuse(&"there is no such directory"));
            }
            Err(_) => Some(path.into()),
        };
        file.as_deref().map(temporary_beside).transpose().map_err(|error| refuse(&error.kind()))?;
        Ok(Self { path: path.into(), file })
    }

    pub fn would_replace(&self, other: &Path) -> bool {
        self.file.is_some() && self.file == fs::canonicalize(other).ok()
    }

    /// Gives the number of bytes written.
    pub fn save(&self, certificate: &Certificate) -> Outcome<usize> {
        let write = || match &self.file {
            None if is_standard(&self.path) => write_to(certificate, io::stdout().lock()),
            None => write_to(certificate, File::create(&self.path)?),
            Some(file) => {
                let temporary = temporary_beside(file)?;
                let size = write_to(certificate, temporary.as_file())?;
                temporary.as_file().sync_all()?;
                temporary.persist(file)?;
                Ok(size)
            }
        };
        write().map_err(|error| {
            Code::Failed.because(format!("cannot write {}: {error}", shown(&self.path)))
        })
    }
}

fn temporary_beside(file: &Path) -> io::Result<tempfile::NamedTempFile> {
    let directory =
        file.parent().filter(|parent| parent != &Path::new("")).unwrap_or(Path::new("."));
    let create = |path: &Path| File::create_new(path);
    tempfile::Builder::new().prefix(".sigcert-").suffix(".tmp").make_in(directory, create)
}

struct Counted<W>(W, usize);

impl<W: Write> Write for Counted<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).inspect(|written| self.1 += written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn write_to(certificate: &Certificate, out: impl Write) -> io::Result<usize> {
    let mut out = BufWriter::with_capacity(1 << 20, Counted(out, 0));
    encode(certificate, &mut out)?;
    out.flush().map(|()| out.get_ref().1)
}
