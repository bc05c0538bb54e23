//! The conditions of docs/format.md, a file for each. docs/soundness.md says why they suffice.

mod basis;
mod claimed;
mod confluence;
mod cover;
pub mod formulas;
mod genuine;
mod minimal;
pub mod models;
mod module;
pub mod numbers;
mod pairs;
mod queries;
mod quotient;
pub mod restatement;
mod series;
pub mod shape;
mod units;

use crate::Extent;
use crate::definitions::Sources;
use crate::failure::Checked;
use crate::machinery::{Loops, Machinery};
use pairs::Pairs;
use sigcert_format::View;

/// What every condition works with.
struct Context<'a, M> {
    sources: &'a Sources<'a>,
    machinery: &'a M,
    loops: Loops<'a>,
}

pub struct Proved {
    pub extent: Extent,
    pub degree: Option<u64>,
    pub skipped_derivations: usize,
}

/// Only that the basis is interreduced.
pub fn check_basis<'a>(
    sources: &'a Sources<'a>,
    machinery: &'a impl Machinery,
    loops: Loops<'a>,
) -> Checked {
    basis::check(&Context { sources, machinery, loops }, None).map(|_| ())
}

/// Every condition but those on the shape, the numbers, the formulas, the models and the
/// restatement, which come first.
pub fn check<'a>(
    sources: &'a Sources<'a>,
    machinery: &'a impl Machinery,
    loops: Loops<'a>,
    recompute: bool,
) -> Checked<Proved> {
    // With no `..` here, a new section does not compile until it is named, beside its condition.
    let View {
        certificate,
        extension,
        module,
        series,
        claimed,
        // These two claim nothing. They say how the machinery adds numbers and compares words.
        characteristic: _,
        wreath: _,
        // Their own condition has made them follow from the queries.
        formulas: _,
        // Their own conditions have proved what they claim, which `quotient` and `queries` accept.
        models: _,
        restatement: _,
    } = sources.view;
    let cx = &Context { sources, machinery, loops };
    genuine::check_monic(cx)?;
    let claim = certificate.signature_basis.as_ref();
    let pairs = claim.map(|claim| Pairs::new(cx, claim)).transpose()?;
    if let Some(pairs) = &pairs {
        minimal::check(pairs)?;
        cover::check(pairs)?;
    }
    let skipped_derivations = genuine::check(cx, pairs.as_ref(), recompute)?;
    let basis = basis::check(cx, pairs.as_ref())?;
    let (extent, degree) = confluence::check(cx, &basis, pairs.as_ref().and_then(Pairs::degree))?;
    if let Some(module) = module {
        module::check(cx, module, &basis)?;
    }
    quotient::check(cx, series, &basis, extent)?;
    queries::check(cx, &basis, extent)?;
    if extension.is_some() {
        units::check(cx, extent)?;
    }
    if let Some(claim) = claimed {
        claimed::check(cx, claim, &basis, extent)?;
    }
    Ok(Proved { extent, degree, skipped_derivations })
}
