//! Tells a problem file, which is somebody's work, from a file that may be replaced.

use crate::algebra::Algebra;
use crate::input::ParseOptions;
use sigcert_format::SELF_DESCRIBE;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Enough to hold the variables of any problem that is written by hand or by a script.
const HEAD_BYTES: u64 = 1 << 20;

/// A problem with a mistake in it counts too, if it is named or starts like one.
pub fn is_one(path: &Path) -> io::Result<bool> {
    let mut head = Vec::new();
    File::open(path)?.take(HEAD_BYTES).read_to_end(&mut head)?;
    if head.is_empty() || head.starts_with(&SELF_DESCRIBE) {
        return Ok(false);
    }
    let is_named_so = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ms"));
    Ok(is_named_so || starts_like_one(&head) || has_relations(&head))
}

/// Variables and then more. Any single word would pass for a problem with no relations.
fn starts_like_one(head: &[u8]) -> bool {
    let text = String::from_utf8_lossy(head);
    let lines = text.split(['\n', '\r']).filter_map(|line| line.split('#').next());
    let mut statements = lines.map(str::trim).filter(|line| !line.is_empty());
    let declares =
        |line: &str| Algebra::parse(line.trim_end_matches(','), &ParseOptions::default()).is_ok();
    statements.next().is_some_and(declares) && statements.next().is_some()
}

fn has_relations(head: &[u8]) -> bool {
    let read = Algebra::parse(head, &ParseOptions::default());
    read.is_ok_and(|read| !read.problem().generators.is_empty())
}
