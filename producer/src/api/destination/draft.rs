//! A certificate that is whole on disk before it gets its name.

use super::names::folder_of;
use super::relay::write_to;
use sigcert_format::Document;
use std::fs::{File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use tempfile::{NamedTempFile, TempPath};

pub struct Draft {
    temporary: TempPath,
    pub size: usize,
}

impl Draft {
    /// Writes beside `target`, with the owner and permissions of the file that it will replace.
    pub fn new(
        certificate: &Document,
        target: &Path,
        replaced: Option<&Metadata>,
    ) -> io::Result<Self> {
        let fill = |file: &File| {
            if let Some(replaced) = replaced {
                copy_access(replaced, file)?;
            }
            let size = write_to(certificate, file)?;
            file.sync_all().map(|()| size)
        };
        let folder = folder_of(target);
        // A run that is killed while it writes a file with no name leaves nothing behind.
        #[cfg(target_os = "linux")]
        if let Ok(file) = unnamed::create_in(folder) {
            let size = fill(&file)?;
            if let Ok(linked) = temporary_in(folder, |name| unnamed::link(&file, name)) {
                return Ok(Self { temporary: linked.into_temp_path(), size });
            }
        }
        let named = temporary_in(folder, |name| File::create_new(name))?;
        let size = fill(named.as_file())?;
        Ok(Self { temporary: named.into_temp_path(), size })
    }

    pub fn replace(self, target: &Path) -> io::Result<()> {
        Ok(self.temporary.persist(target)?)
    }

    /// Tries the names from number 1 on. Making a file anew succeeds for only one of two runs.
    pub fn take_first_free(self, name: impl Fn(u64) -> PathBuf) -> io::Result<PathBuf> {
        let mut number = 1;
        while let Err(error) = File::create_new(name(number)) {
            if error.kind() != ErrorKind::AlreadyExists {
                return Err(error);
            }
            number += 1;
        }
        let claim = TempPath::try_from_path(name(number))?;
        self.replace(&claim)?;
        claim.keep()?;
        Ok(name(number))
    }
}

/// Whether a draft could be made in this folder.
pub fn try_in(folder: &Path) -> Result<(), ErrorKind> {
    tempfile::tempfile_in(folder).map(drop).map_err(|error| error.kind())
}

fn temporary_in<T>(
    folder: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<NamedTempFile<T>> {
    tempfile::Builder::new().prefix(".sigcert-").suffix(".tmp").make_in(folder, make)
}

fn copy_access(from: &Metadata, to: &File) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, and only a member may give it to a group.
        let _ = fchown(to, None, Some(from.gid()));
        let _ = fchown(to, Some(from.uid()), None);
    }
    // Some file systems fix the permissions, and refuse even to set them as they are.
    if to.metadata()?.permissions() != from.permissions() {
        to.set_permissions(from.permissions())?;
    }
    Ok(())
}

#[cfg(target_os = "linux")]
mod unnamed {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};
    use std::os::fd::AsRawFd;
    use std::{fs::File, io, path::Path};

    pub fn create_in(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        Ok(open(folder, flags, Mode::from_raw_mode(0o666))?.into())
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        let source = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(linkat(CWD, source, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}
