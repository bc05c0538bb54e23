//! What solving an equation gives.

use crate::api::findings::Findings;
use crate::api::verified::Verified;
use sigcert_format::Polynomial;

/// The result of [`Algebra::solve`](crate::Algebra::solve).
#[derive(Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The unknown, as a polynomial of the result's own [`algebra`](Verified::algebra). `None` if
    /// none was found, which does not prove that there is none.
    pub polynomial: Option<Polynomial>,
    /// Its one query is the equation with the solution put in, and is a member. With no solution it
    /// has no query.
    pub result: Verified,
}

impl AsRef<Findings> for Solution {
    fn as_ref(&self) -> &Findings {
        self.result.findings()
    }
}
