//! The lines that say where else a result over Q holds, and which of its claims do.

use super::Writer;
use crate::report::characteristics::listed;
use crate::{Characteristics, Extent};
use sigcert_format::{Certificate, Dimension, View};

/// A few lines of a screen.
const NUMBERS_BYTES: usize = 400;

impl Writer<'_> {
    pub(super) fn elsewhere(&mut self, characteristics: &Characteristics) {
        let View { certificate, series, claimed, .. } = self.view;
        let Certificate { signature_basis, basis, dimension, hilbert, queries, .. } = certificate;
        let is_partial = self.verdict.extent == Extent::Partial;
        let covered = present([
            (!is_partial || !basis.is_empty(), "the basis"),
            (*dimension != Dimension::Unknown, "the dimension"),
            (!hilbert.is_empty(), "the normal words"),
            (series.is_some(), "the series"),
            (series.is_some_and(|it| it.growth.is_some()), "the growth"),
            (!queries.is_empty(), "the queries"),
            (claimed.is_some(), "the confirmed basis"),
        ]);
        let left_out = present([
            (signature_basis.is_some(), "the pairs"),
            (is_partial && self.verdict.degree.is_some(), "the bound"),
        ]);
        let Some(covered) = covered else { return };
        let room = if self.full { usize::MAX } else { NUMBERS_BYTES };
        self.lines.push(format!("Holds: {}", characteristics.text(room, "--full or --json")));
        let left_out =
            left_out.map(|claims| format!(", but not for {}", claims.replace(" and ", " or ")));
        self.lines.push(format!("  That is proved for {covered}{}.", left_out.unwrap_or_default()));
    }
}

/// The names of the claims that are made, if any is.
fn present<const N: usize>(claims: [(bool, &str); N]) -> Option<String> {
    let names = claims.into_iter().filter_map(|(is_made, name)| is_made.then_some(name));
    listed(&Vec::from_iter(names))
}
