//! Paths that name a stream which is open already.

use super::names::{chain_of_links, folder_of};
use std::fs;
use std::path::Path;

/// The descriptor that a path such as `/dev/stdout` or `/proc/self/fd/1` stands for.
pub fn descriptor(path: &Path) -> Option<u32> {
    let descriptors = fs::canonicalize("/dev/fd").ok()?;
    let entry = chain_of_links(path)
        .find(|step| fs::canonicalize(folder_of(step)).is_ok_and(|folder| folder == descriptors))?;
    entry.file_name()?.to_str()?.parse().ok()
}

pub fn is_standard_output(path: &Path) -> bool {
    descriptor(path) == Some(1) || receives_standard_output(path).unwrap_or(false)
}

/// As in `-o a.cert > a.cert`. That `/dev/null` is given twice joins no two streams.
#[cfg(unix)]
fn receives_standard_output(path: &Path) -> std::io::Result<bool> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::{FileTypeExt, MetadataExt};
    let output = fs::File::from(std::io::stdout().as_fd().try_clone_to_owned()?).metadata()?;
    let named = fs::metadata(path)?;
    let is_same = named.dev() == output.dev() && named.ino() == output.ino();
    Ok(is_same && !named.file_type().is_char_device())
}

#[cfg(not(unix))]
fn receives_standard_output(_: &Path) -> std::io::Result<bool> {
    Ok(false)
}
