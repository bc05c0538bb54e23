//! What a run has made, whichever test it was put to.

use crate::algebra::Algebra;
use crate::algebra::signature::Term;
use crate::engine::proof::Proof;
use crate::error::Error;
use crate::output::listings;
use crate::output::{self, Export, Method, Summary, Typed};
use sigcert_checker::Verdict;
use sigcert_format::{Document, Polynomial, View, answers};
use std::io::{self, Write};

/// A document that this library has made, with what its final test found. Under the default
/// [`Check::Exact`](crate::Check::Exact), [`verified`](Self::verified) gives all else that may be asked of it.
#[derive(Debug)]
pub struct Findings {
    document: Document,
    algebra: Algebra,
    verdict: Option<Verdict>,
}

impl AsRef<Self> for Findings {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl Findings {
    /// The verdict is the checker's for this very document.
    pub(crate) fn new(document: Document, verdict: Option<Verdict>) -> Result<Self, Error> {
        Ok(Self { algebra: Algebra::of(&document)?, document, verdict })
    }

    /// The result of a run on `source`.
    pub(crate) fn of_run(proof: Proof<Document>, source: &Algebra) -> Result<Proof<Self>, Error> {
        let verdict = proof.verdict;
        proof.try_map(|document| {
            Ok(Self { algebra: Algebra::of_run(&document, Some(source))?, document, verdict })
        })
    }

    pub(crate) fn with_notation_of(self, file: &Algebra) -> Result<Self, Error> {
        Ok(Self { algebra: self.algebra.with_notation_of(Some(file))?, ..self })
    }

    /// The claims and their proofs.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// What the document is about. With parameters or a root it numbers the scalars as the document
    /// does, so [`adopt`](Algebra::adopt) a polynomial of the algebra that the run started from.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// What the final test found, if there was one.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.verdict.as_ref()
    }

    /// If the result shows that 1 = 0, a sentence that says so and gives the likely cause. Every
    /// query is then a member, so show this before any answer.
    pub fn collapse(&self) -> Option<String> {
        self.verdict
            .and_then(|_| output::collapse::warning(&self.algebra, View::of(&self.document)))
    }

    /// The ways in which the document proves its answers and its dimension.
    pub fn methods(&self) -> Vec<Method> {
        output::grounds::methods(View::of(&self.document))
    }

    /// With no final test every key is there, but none states a result.
    pub fn summary(&self) -> Summary {
        Summary::of(&self.algebra, View::of(&self.document), self.verdict())
    }

    /// Writes it for people or for another program, if it was tested. Give it a buffered writer.
    pub fn export(&self, what: Export, out: &mut dyn Write) -> io::Result<()> {
        self.write(what, None, out)
    }

    /// Writes [`Export::Summary`], with the last queries as they were typed.
    #[doc(hidden)]
    pub fn write_summary(&self, typed: Typed, out: &mut dyn Write) -> io::Result<()> {
        self.write(Export::Summary, Some(typed), out)
    }

    fn write(&self, what: Export, typed: Option<Typed>, out: &mut dyn Write) -> io::Result<()> {
        let untested = || io::Error::other("the result was not checked, so nothing is stated");
        let verdict = self.verdict().ok_or_else(untested)?;
        output::export(&self.algebra, View::of(&self.document), verdict, what, typed, out)
    }

    /// The answer at this position, which is a member, as a sum of multiples of the generators. The
    /// sum is multiplied out and compared with the member before it is returned.
    pub fn derivation(&self, answer: usize) -> Result<Vec<Term>, Error> {
        let Document { certificate, formulas, .. } = &self.document;
        let refusal = |reason: &str| Err(Error::Options(reason.into()));
        match answers(&certificate.queries, formulas).nth(answer) {
            None => refusal("there is no such answer"),
            Some((Some(formula), _)) if formula.expression.len() > 1 => {
                refusal("a formula has no derivation")
            }
            Some((_, query)) => listings::derivation(&self.algebra, certificate, query),
        }
    }

    /// Each answer that is a member, with its [`derivation`](Self::derivation).
    pub fn derivations(&self) -> impl Iterator<Item = Result<(&Polynomial, Vec<Term>), Error>> {
        listings::derivations(&self.algebra, View::of(&self.document))
    }
}
