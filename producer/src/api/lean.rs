//! The export for Lean, together with what it leaves out.

use crate::api::verified::Verified;
use crate::error::Error;
use crate::output::LeanFile;
use sigcert_format::View;

impl Verified {
    /// The answers to the queries as theorems of Lean 4. It fails if no answer has a theorem.
    pub fn lean(&self) -> Result<LeanFile, Error> {
        LeanFile::new(self.algebra(), View::of(self.document()))
    }
}
