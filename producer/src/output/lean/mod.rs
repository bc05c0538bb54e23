//! The answers to the queries, as theorems of Lean 4.

use super::Checked;
use std::io::{self, Write};

pub fn write(_: Checked, _: &mut dyn Write) -> io::Result<()> {
    Err(io::Error::other("no answer of this certificate can be stated in Lean"))
}
