//! Where a certificate goes, so that it is there whole or not at all and costs no other file.

mod draft;
mod problem_file;
mod relay;
mod streams;

use crate::exit::{Code, Exit, Outcome};
use crate::files::{is_standard, shown};
use crate::progress;
use draft::Draft;
use sigcert::format::Document;
use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};

pub use streams::descriptor;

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
    pub fn new(path: &Path) -> Outcome<Self> {
        if is_standard(path) || streams::is_standard_output(path) {
            if io::stdout().is_terminal() {
                let reason = "a certificate is binary, and standard output is a terminal";
                return Err(refusal(path, reason));
            }
            return Ok(Self::StandardOutput);
        }
        let target = match fs::metadata(path) {
            Ok(found) => return Self::existing(path, &found),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(refusal(path, error)),
            Err(_) if path.to_string_lossy().ends_with(std::path::is_separator) => {
                return Err(refusal(path, "there is no such directory"));
            }
            Err(_) => path.to_owned(),
        };
        try_folder(path, &target)?;
        Ok(Self::File { path: path.into(), target })
    }

    fn existing(path: &Path, found: &Metadata) -> Outcome<Self> {
        if found.is_dir() {
            return Err(refusal(path, "it is a directory"));
        }
        if found.is_file() && problem_file::is_one(path).map_err(|error| refusal(path, error))? {
            return Err(refusal_to_overwrite(path));
        }
        if !found.is_file() || descriptor(path).is_some() {
            return Ok(Self::Stream(path.into()));
        }
        if found.permissions().readonly() {
            return Err(refusal(path, "it is read-only"));
        }
        let target = fs::canonicalize(path).map_err(|error| refusal(path, error))?;
        try_folder(path, &target)?;
        Ok(Self::File { path: path.into(), target })
    }

    pub fn numbered(stem: &OsStr) -> Outcome<Self> {
        let first = numbered_name(stem, 1);
        match first.symlink_metadata() {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(refusal(&first, error)),
            _ => try_folder(&first, &first).map(|()| Self::Numbered { stem: stem.into() }),
        }
    }

    /// Refuses to replace the problem that was read, whatever it looks like.
    pub fn spare(&self, problem_file: &Path) -> Outcome<()> {
        let Self::File { path, target } = self else { return Ok(()) };
        match fs::canonicalize(problem_file) {
            Ok(read) if read == *target => Err(refusal_to_overwrite(path)),
            _ => Ok(()),
        }
    }

    /// A summary in JSON then has standard error to itself.
    pub fn make_way_for_json(&self, json: bool) {
        if json && matches!(self, Self::StandardOutput) {
            progress::withhold_remarks();
        }
    }

    pub fn save(&self, certificate: &Document) -> Outcome<Saved> {
        let path = match self {
            Self::StandardOutput => "-".into(),
            Self::Stream(path) | Self::File { path, .. } => path.clone(),
            Self::Numbered { stem } => numbered_name(stem, 1),
        };
        self.write(certificate, path.clone()).map_err(|error| {
            Code::Failed.because(format!("cannot write {}: {error}", shown(&path)))
        })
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
                if taken != path {
                    let [kept, new] = [&path, &taken].map(|name| shown(name));
                    progress::remark(&format!("{kept} is from another run; this result is {new}"));
                }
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

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn try_folder(path: &Path, target: &Path) -> Outcome<()> {
    let folder = folder_of(target);
    if !folder.exists() {
        return Err(refusal(path, format!("the folder {} does not exist", shown(folder))));
    }
    draft::try_in(folder).map_err(|error| {
        refusal(path, format!("no file can be made in the folder {}: {error}", shown(folder)))
    })
}

fn refusal(path: &Path, reason: impl Display) -> Exit {
    Code::Usage.because(format!("cannot write {}: {reason}", shown(path)))
}

fn refusal_to_overwrite(path: &Path) -> Exit {
    let name = shown(path);
    let message =
        format!("the output would overwrite the problem file {name}; give -o another name");
    Code::Usage.because(message)
}
