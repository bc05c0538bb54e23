//! Remainders in the problem's own letters, by its basis or by that of its restatement.

use super::forms::Forms;
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::evaluation::Reduction;
use crate::algebra::restated::Restated;
use crate::error::Error;
use sigcert_format::{Confluence, Restatement, View};

pub struct Remainders {
    forms: Forms,
    restated: Option<Restated>,
}

/// The restatement, if its basis is complete and the document's own is not. A remainder by it is
/// zero exactly for the members.
pub fn deciding_restatement<'a>(view: View<'a>) -> Option<&'a Restatement> {
    let is_complete = |view: View| view.certificate.confluence == Confluence::Complete;
    view.restatement.filter(|_| !is_complete(view) && view.restated().is_some_and(is_complete))
}

impl Remainders {
    pub fn new(algebra: &Algebra, view: View) -> Result<Self, Error> {
        let Some(restatement) = deciding_restatement(view) else {
            return Ok(Self { forms: Forms::new(algebra, view.certificate)?, restated: None });
        };
        let restated = Restated::of(algebra, restatement);
        let forms = Forms::new(&restated.algebra, &restatement.certificate)?;
        Ok(Self { forms, restated: Some(restated) })
    }

    pub fn of(&mut self, element: Combination) -> Result<Combination, Error> {
        let Some(restated) = &self.restated else { return self.forms.normal_form(element) };
        let there = Combination::numbered(restated.polynomial(&element.into_numbers()));
        restated.way_back().apply(restated.algebra.field(), self.forms.normal_form(there)?)
    }
}

impl Reduction for Remainders {
    fn reduce(&mut self, product: Combination, _is_square: bool) -> Result<Combination, Error> {
        self.of(product)
    }
}
