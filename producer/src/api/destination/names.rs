//! Paths, as they are followed and as they are shown.

use std::fs;
use std::path::{Path, PathBuf};

/// Where Linux gives up on a chain of links.
const MOST_LINKS: usize = 40;

/// Whether it stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// A file's name, with nothing in it that a terminal would act on.
pub fn shown(path: &Path) -> String {
    let escape =
        |c: char| if "'\"\\".contains(c) { c.to_string() } else { c.escape_debug().to_string() };
    path.to_string_lossy().chars().map(escape).collect()
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The path, and then what each link points to, which need not be there.
pub fn chain_of_links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS)
}
