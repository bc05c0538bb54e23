//! Where a certificate goes, so that it is there whole or not at all and costs no other file.

mod draft;
mod names;
mod problem_file;
mod relay;
mod streams;

pub use names::{is_standard, shown};
pub use streams::descriptor;

use draft::Draft;
use names::{chain_of_links, folder_of};
use sigcert_format::{Document, SELF_DESCRIBE};
use std::ffi::{OsStr, OsString};
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("the output would overwrite the problem file {}; give -o another name", shown(.0))]
    Problem(PathBuf),
    #[error("cannot write {}: it is there, and is no certificate", shown(.0))]
    NoCertificate(PathBuf),
    #[error("cannot write {}: {}", shown(.0), .1)]
    Io(PathBuf, io::Error),
}

type Tried<T> = Result<T, SaveError>;

/// It is tried before the work starts.
pub enum Destination {
    StandardOutput,
    /// A device, a pipe or an open descriptor, which is written to and not replaced.
    Stream(PathBuf),
    /// `target` is the regular file to make or replace, past any link.
    File {
        path: PathBuf,
        target: PathBuf,
    },
    /// The first of `STEM.cert`, `STEM-2.cert`, … that is free when the certificate is ready.
    Numbered {
        stem: OsString,
    },
}

pub struct Saved {
    pub path: PathBuf,
    pub size: usize,
    /// Whether the certificate can be read back from the path.
    pub is_file: bool,
}

impl Destination {
    /// Any file but a problem may be replaced.
    pub fn new(path: &Path) -> Tried<Self> {
        if !is_standard(path) && !streams::is_standard_output(path) {
            return Self::at(path);
        } else if io::stdout().is_terminal() {
            let reason = "a certificate is binary, and standard output is a terminal";
            return Err(refusal(path, ErrorKind::InvalidInput, reason));
        }
        Ok(Self::StandardOutput)
    }

    /// A regular file that is new, empty or a certificate.
    pub fn replacing_only_a_certificate(path: &Path) -> Tried<Self> {
        if path.exists()
            && !(path.is_file() && starts_as_certificate(path).map_err(failure(path))?)
        {
            return Err(SaveError::NoCertificate(path.into()));
        }
        Self::at(path)
    }

    pub fn numbered(stem: &OsStr) -> Tried<Self> {
        let first = numbered_name(stem, 1);
        match first.symlink_metadata() {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(SaveError::Io(first, error)),
            _ => try_folder(&first, &first).map(|()| Self::Numbered { stem: stem.into() }),
        }
    }

    fn at(path: &Path) -> Tried<Self> {
        match fs::metadata(path) {
            Ok(found) => Self::existing(path, &found),
            Err(error) if error.kind() != ErrorKind::NotFound => Err(failure(path)(error)),
            Err(_) if path.to_string_lossy().ends_with(std::path::is_separator) => {
                Err(refusal(path, ErrorKind::NotFound, "there is no such directory"))
            }
            Err(_) => Self::file(path, chain_of_links(path).last().unwrap_or_default()),
        }
    }

    fn existing(path: &Path, found: &Metadata) -> Tried<Self> {
        if found.is_dir() {
            return Err(refusal(path, ErrorKind::IsADirectory, "it is a directory"));
        }
        if found.is_file() && problem_file::is_one(path).map_err(failure(path))? {
            return Err(SaveError::Problem(path.into()));
        }
        if !found.is_file() || descriptor(path).is_some() {
            return Ok(Self::Stream(path.into()));
        }
        if found.permissions().readonly() {
            return Err(refusal(path, ErrorKind::PermissionDenied, "it is read-only"));
        }
        Self::file(path, fs::canonicalize(path).map_err(failure(path))?)
    }

    fn file(path: &Path, target: PathBuf) -> Tried<Self> {
        try_folder(path, &target)?;
        Ok(Self::File { path: path.into(), target })
    }

    /// Refuses to replace the problem that was read, whatever it looks like.
    pub fn spare(&self, problem_file: &Path) -> Tried<()> {
        let Self::File { path, target } = self else { return Ok(()) };
        match fs::canonicalize(problem_file) {
            Ok(read) if read == *target => Err(SaveError::Problem(path.clone())),
            _ => Ok(()),
        }
    }

    /// The name that the certificate gets, unless another run takes a numbered one first.
    pub fn path(&self) -> PathBuf {
        match self {
            Self::StandardOutput => "-".into(),
            Self::Stream(path) | Self::File { path, .. } => path.clone(),
            Self::Numbered { stem } => numbered_name(stem, 1),
        }
    }

    pub fn save(&self, certificate: &Document) -> Tried<Saved> {
        self.write(certificate, self.path()).map_err(failure(&self.path()))
    }

    fn write(&self, certificate: &Document, path: PathBuf) -> io::Result<Saved> {
        match self {
            Self::StandardOutput => {
                let size = relay::write_to(certificate, io::stdout().lock())?;
                Ok(Saved { path, size, is_file: false })
            }
            Self::Stream(_) => {
                let size = relay::write_to(certificate, File::options().append(true).open(&path)?)?;
                Ok(Saved { path, size, is_file: false })
            }
            Self::File { target, .. } => {
                let draft = Draft::new(certificate, target, fs::metadata(target).ok().as_ref())?;
                let size = draft.size;
                draft.replace(target)?;
                Ok(Saved { path, size, is_file: true })
            }
            Self::Numbered { stem } => {
                let draft = Draft::new(certificate, &path, None)?;
                let size = draft.size;
                let taken = draft.take_first_free(|number| numbered_name(stem, number))?;
                Ok(Saved { path: taken, size, is_file: true })
            }
        }
    }
}

fn numbered_name(stem: &OsStr, number: u64) -> PathBuf {
    let mut name = stem.to_owned();
    if number > 1 {
        name.push(format!("-{number}"));
    }
    name.push(".cert");
    name.into()
}

fn starts_as_certificate(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(SELF_DESCRIBE.len() as u64).read_to_end(&mut start)?;
    Ok(SELF_DESCRIBE.starts_with(&start))
}

fn try_folder(path: &Path, target: &Path) -> Tried<()> {
    let folder = folder_of(target);
    if !folder.exists() {
        let reason = format!("the folder {} does not exist", shown(folder));
        return Err(refusal(path, ErrorKind::NotFound, &reason));
    }
    draft::try_in(folder).map_err(|kind| {
        refusal(path, kind, &format!("no file can be made in the folder {}: {kind}", shown(folder)))
    })
}

fn failure(path: &Path) -> impl Fn(io::Error) -> SaveError {
    move |error| SaveError::Io(path.into(), error)
}

fn refusal(path: &Path, kind: ErrorKind, reason: &str) -> SaveError {
    SaveError::Io(path.into(), io::Error::new(kind, reason))
}
