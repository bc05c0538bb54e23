//! A document that has passed the exact check, and what may be asked of it.

use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::evaluation::questions_in;
use crate::algebra::model;
use crate::algebra::signature::Term;
use crate::algebra::terms;
use crate::api::findings::Findings;
use crate::error::Error;
use crate::output::Export;
use crate::output::listings::{self, Matrices, Remainders, TrivialSyzygy, deciding_restatement};
use sigcert_checker::{Extent, Options, Verdict, check_document};
use sigcert_format::{
    Certificate, Document, Expression, Limits, Polynomial, View, Word, decode_document,
    encode_document,
};
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

/// A document that has passed the exact check.
///
/// Nothing else makes one, and it cannot be changed. So none of its methods panics, and each answer
/// rests on a proved basis. Only the methods that take options heed a limit or an interrupt.
///
/// Every polynomial that it takes or gives is one of its own [`algebra`](Self::algebra). With
/// parameters or a root, one from the algebra that was proved must first be [adopted](Algebra::adopt).
///
/// ```
/// let group = sigcert::Algebra::parse("group <a, b | a^2, b^2, (ab)^3>", &Default::default())?;
/// let result = group.prove(&[], &Default::default())?.certificate;
/// let braid = result.algebra().parse_query("aba = bab")?;
/// assert_eq!(result.contains(&result.evaluate(&braid)?)?, Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Verified {
    findings: Findings,
    verdict: Verdict,
    /// Made when it is first needed.
    forms: Mutex<Option<Remainders>>,
}

/// What a certificate proves of one of its queries.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// What was asked.
    pub question: Expression,
    /// Whether it lies in the ideal; `None` where that is not decided.
    pub member: Option<bool>,
    /// What it equals modulo the ideal.
    pub remainder: Polynomial,
}

impl std::fmt::Debug for Verified {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Verified").field("verdict", &self.verdict).finish_non_exhaustive()
    }
}

impl AsRef<Findings> for Verified {
    fn as_ref(&self) -> &Findings {
        &self.findings
    }
}

impl Findings {
    /// It fails unless the final test was the exact check.
    pub fn verified(self) -> Result<Verified, Error> {
        let verdict = self.verdict().copied().filter(|verdict| verdict.prime.is_none());
        let refusal = "the final test was not the exact check; use Check::Exact";
        let verdict = verdict.ok_or_else(|| Error::Options(refusal.into()))?;
        Ok(Verified { findings: self, verdict, forms: Mutex::default() })
    }
}

impl Verified {
    /// Checks a document. The check is exact, whatever the options say of `modular` and `recompute`.
    pub fn check(document: Document, options: &Options) -> Result<Self, Error> {
        let mut exact = *options;
        exact.modular = false;
        exact.recompute = false;
        let verdict = check_document(&document, &exact).map_err(Error::Given)?;
        Findings::new(document, Some(verdict))?.verified()
    }

    /// Decodes a file and checks it. [`Limits::for_size`] gives the usual limits.
    pub fn from_bytes(bytes: &[u8], limits: Limits) -> Result<Self, Error> {
        Self::check(decode_document(bytes, &limits)?, &Options::new(limits))
    }

    /// The same in the notation of the problem file that it was made from.
    #[doc(hidden)]
    pub fn with_notation_of(self, file: &Algebra) -> Result<Self, Error> {
        self.findings.with_notation_of(file)?.verified()
    }

    /// The claims and their proofs.
    pub fn document(&self) -> &Document {
        self.findings.document()
    }

    /// What the check found.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// As [`Findings::algebra`]. It reads and prints this result's polynomials.
    pub fn algebra(&self) -> &Algebra {
        self.findings.algebra()
    }

    /// The same result, for code that also takes those with another final test.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// The basis, monic and by rising leading word.
    pub fn basis(&self) -> Vec<Polynomial> {
        terms::basis(self.certificate())
    }

    /// Those that the certificate holds, each with a proof of its own.
    pub fn answers(&self) -> Vec<Answer> {
        let Document { certificate, formulas, .. } = self.document();
        let asked = questions_in(&certificate.queries, formulas);
        let answers = asked.map(|(question, query)| {
            let remainder = terms::combination(terms::remainder(certificate, query)).into_numbers();
            Answer { question, member: query.member, remainder }
        });
        answers.collect()
    }

    /// As [`Findings::derivation`].
    pub fn derivation(&self, answer: usize) -> Result<Vec<Term>, Error> {
        self.findings.derivation(answer)
    }

    /// The remainder of a polynomial of its own [`algebra`](Self::algebra): the normal form, where the
    /// basis is complete. Where only that of a restatement is, it is the normal form there, written in
    /// the problem's own letters. The basis is proved, but this reduction is not checked;
    /// [`query`](Self::query) proves it.
    pub fn normal_form(&self, polynomial: &Polynomial) -> Result<Polynomial, Error> {
        let element = self.algebra().element(polynomial)?;
        self.remainder(|_| Ok(element))
    }

    /// Whether a polynomial of its own [`algebra`](Self::algebra) lies in the ideal, by its
    /// [`normal_form`](Self::normal_form), by the answer to that very query, or by a model. `None`
    /// where none of these decides it.
    pub fn contains(&self, polynomial: &Polynomial) -> Result<Option<bool>, Error> {
        let remainder = self.normal_form(polynomial)?;
        let view = View::of(self.document());
        let extent = deciding_restatement(view).map_or(self.verdict.extent, |_| Extent::Complete);
        if let Some(is_member) =
            self.algebra().membership(remainder.keys().map(Vec::as_slice), extent)
        {
            return Ok(Some(is_member));
        }
        let mut same = self.certificate().queries.iter().filter(|it| it.polynomial == *polynomial);
        if let Some(is_member) = same.find_map(|query| query.member) {
            return Ok(Some(is_member));
        }
        let models =
            Vec::from_iter(view.models.iter().map(|it| model::Matrices::new(self.algebra(), it)));
        Ok(model::first_refuting(&models, &remainder)?.map(|_| false))
    }

    /// The remainder of an expression in its own [`algebra`](Self::algebra), which is reduced after
    /// each product.
    pub fn evaluate(&self, expression: &Expression) -> Result<Polynomial, Error> {
        let expression = self.algebra().admit_one(expression, "the query")?;
        self.remainder(|forms| self.algebra().evaluate(&expression, forms))
    }

    /// The first `most` words of a basis of the quotient, by degree, as far as that is proved. Those
    /// of a module start or end with one of its generators.
    pub fn normal_words(&self, most: usize) -> Result<Vec<Word>, Error> {
        listings::normal_words(self.algebra(), self.certificate(), self.extent_of_words(), most)
    }

    /// The action of each variable on the normal words, if there are at most 1,000,000 of those.
    pub fn matrices(&self) -> Result<Matrices, Error> {
        listings::matrices(self.algebra(), self.certificate(), self.extent_of_words())
    }

    /// The minimal zero pairs that the certificate leaves implicit, by rising signature.
    pub fn trivial_syzygies(&self) -> Result<Vec<TrivialSyzygy>, Error> {
        listings::trivial_syzygies(self.algebra(), self.certificate())
    }

    /// Writes it for people or for another program. Give it a buffered writer.
    pub fn export(&self, what: Export, out: &mut dyn Write) -> io::Result<()> {
        self.findings.export(what, out)
    }

    /// Writes the certificate's file.
    pub fn save(&self, out: impl Write) -> io::Result<()> {
        encode_document(self.document(), out)
    }

    fn certificate(&self) -> &Certificate {
        &self.document().certificate
    }

    /// How far the normal words are a basis of the quotient.
    fn extent_of_words(&self) -> Extent {
        let by_model = View::of(self.document()).has_dimension_by_model();
        if by_model { Extent::Complete } else { self.verdict.extent }
    }

    fn remainder(
        &self,
        value: impl FnOnce(&mut Remainders) -> Result<Combination, Error>,
    ) -> Result<Polynomial, Error> {
        // The lock is not held during the work, so that neither a long call nor a fork blocks another.
        let kept = || self.forms.lock().unwrap_or_else(PoisonError::into_inner);
        // After an error the table may be half made, and so it is not put back.
        let new = || Remainders::new(self.algebra(), View::of(self.document()));
        let taken = kept().take();
        let mut forms = taken.map_or_else(new, Ok)?;
        let value = value(&mut forms)?;
        let remainder = forms.of(value)?;
        *kept() = Some(forms);
        Ok(remainder.into_numbers())
    }
}
