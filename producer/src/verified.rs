//! A document that has passed the exact check, and what may be asked of it.

use crate::combination::Combination;
use crate::error::Error;
use crate::evaluation;
use crate::listings::{self, Forms, Matrices, TrivialSyzygy};
use crate::output::{self, Export};
use crate::presentation::Presentation;
use crate::prove::Proof;
use crate::questions::Confirmation;
use crate::signature::Term;
use crate::words::Alphabet;
use sigcert_checker::{Extent, Options, Verdict, check_document};
use sigcert_format::{
    Document, Expression, Limits, Operation, Polynomial, Query, Word, answers, decode_document,
    encode_document,
};
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

/// Only a successful exact check makes one, and it cannot be changed. So none of its methods panics,
/// and each answer rests on a proved basis. Its polynomials are over the field of its
/// [`presentation`](Self::presentation).
///
/// ```
/// use sigcert::{Presentation, Verified};
///
/// let group = Presentation::parse("group <a, b | a^2, b^2, (ab)^3>", &Default::default())?;
/// let result = Verified::prove(&group, &[], &Default::default())?.certificate;
/// let braid = result.presentation().parse_query("aba = bab")?;
/// assert_eq!(result.contains(&result.evaluate(&braid)?)?, Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Verified {
    document: Document,
    verdict: Verdict,
    presentation: Presentation,
    /// Made when it is first needed.
    forms: Mutex<Option<Forms>>,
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

fn exact(presentation: &Presentation, options: &crate::Options) -> crate::Options {
    presentation.options(crate::Options { check: crate::Check::Exact, ..options.clone() })
}

impl std::fmt::Debug for Verified {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Verified").field("verdict", &self.verdict).finish_non_exhaustive()
    }
}

impl Verified {
    /// Checks a document. The check is exact, whatever the options say of `modular` and `recompute`.
    pub fn check(document: Document, options: &Options) -> Result<Self, Error> {
        let mut exact = *options;
        exact.modular = false;
        exact.recompute = false;
        let verdict = check_document(&document, &exact).map_err(Error::Given)?;
        let presentation = Presentation::of(&document)?;
        Ok(Self { document, verdict, presentation, forms: Mutex::default() })
    }

    /// Decodes a file and checks it. [`Limits::for_size`] gives the usual limits.
    pub fn from_bytes(bytes: &[u8], limits: Limits) -> Result<Self, Error> {
        Self::check(decode_document(bytes, &limits)?, &Options::new(limits))
    }

    /// As [`prove_document`](crate::prove_document), with the exact check as the final test.
    pub fn prove(
        presentation: &Presentation,
        questions: &[Expression],
        options: &crate::Options,
    ) -> Result<Proof<Self>, Error> {
        Self::of_run(crate::prove_document(
            &presentation.problem,
            questions,
            &exact(presentation, options),
        )?)
    }

    /// As [`resume_document`](crate::resume_document).
    pub fn resume(
        &self,
        questions: &[Expression],
        options: &crate::Options,
    ) -> Result<Proof<Self>, Error> {
        Self::of_run(crate::resume_document(
            &self.document,
            Limits::NONE,
            questions,
            &exact(&self.presentation, options),
        )?)
    }

    /// As [`query_document`](crate::query_document).
    pub fn query(
        &self,
        questions: &[Expression],
        options: &crate::Options,
    ) -> Result<Proof<Self>, Error> {
        Self::of_run(crate::query_document(
            &self.document,
            Limits::NONE,
            questions,
            &exact(&self.presentation, options),
        )?)
    }

    /// As [`convert_document`](crate::convert_document).
    pub fn convert(&self, options: &crate::Options) -> Result<Proof<Self>, Error> {
        Self::of_run(crate::convert_document(
            &self.document,
            Limits::NONE,
            &exact(&self.presentation, options),
        )?)
    }

    /// As [`confirm`](crate::confirm).
    pub fn confirm(
        presentation: &Presentation,
        claimed: &[Polynomial],
        degree: Option<u64>,
        options: &crate::Options,
    ) -> Result<(Confirmation, Proof<Self>), Error> {
        let (found, proof) = crate::confirm(presentation, claimed, degree, options)?;
        Ok((found, Self::of_run(proof)?))
    }

    /// The run's final test was the exact check, and no caller has had the result since.
    fn of_run(proof: Proof<Document>) -> Result<Proof<Self>, Error> {
        let verdict = proof.verdict.filter(|verdict| verdict.prime.is_none());
        let verdict =
            verdict.ok_or_else(|| Error::Unverified("there was no exact check".into()))?;
        let presentation = Presentation::of(&proof.certificate)?;
        Ok(proof.map(|document| Self { document, verdict, presentation, forms: Mutex::default() }))
    }

    /// The claims and their proofs.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// What the check found.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The problem, which also reads and prints polynomials.
    pub fn presentation(&self) -> &Presentation {
        &self.presentation
    }

    /// The basis, monic and by rising leading word.
    pub fn basis(&self) -> Vec<Polynomial> {
        crate::terms::basis(&self.document.certificate)
    }

    fn queries(&self) -> impl Iterator<Item = (Expression, &Query)> {
        let Document { certificate, formulas, .. } = &self.document;
        answers(&certificate.queries, formulas).map(|(formula, query)| {
            let plain = || vec![Operation::Polynomial(query.polynomial.clone())];
            (formula.map_or_else(plain, |formula| formula.expression.clone()), query)
        })
    }

    /// Those that the certificate holds, each with a proof of its own.
    pub fn answers(&self) -> Vec<Answer> {
        let answer = |(question, query): (Expression, &Query)| {
            let remainder = output::normal_form(&self.document.certificate, query);
            Answer { question, member: query.member, remainder }
        };
        self.queries().map(answer).collect()
    }

    /// The answer at this position, which is a member, as a sum of multiples of the generators.
    pub fn derivation(&self, answer: usize) -> Result<Vec<Term>, Error> {
        let refusal = |reason: &str| Err(Error::Options(reason.into()));
        match self.queries().nth(answer) {
            None => refusal("there is no such answer"),
            Some((question, _)) if question.len() > 1 => refusal("a formula has no derivation"),
            Some((_, query)) => {
                listings::derivation_in(&self.document.certificate, &self.presentation.field, query)
            }
        }
    }

    /// The remainder by the basis: the normal form, where the basis is complete. The basis is
    /// proved, but this reduction is not checked; [`query_document`](crate::query_document) proves it.
    pub fn normal_form(&self, polynomial: &Polynomial) -> Result<Polynomial, Error> {
        if !self.presentation.problem.admits(polynomial) {
            let reason =
                "the polynomial has an undeclared letter, a zero term or a bad denominator";
            return Err(Error::Options(reason.into()));
        }
        let polynomial = Combination::numbered(self.presentation.field.admit(polynomial.clone())?);
        self.with_forms(|forms| forms.normal_form(polynomial).map(Combination::into_numbers))
    }

    /// Whether a polynomial lies in the ideal, by its [`normal_form`](Self::normal_form). `None`
    /// where the basis does not decide that.
    pub fn contains(&self, polynomial: &Polynomial) -> Result<Option<bool>, Error> {
        let alphabet = Alphabet::new(&self.presentation.problem, self.presentation.structure);
        let lowest = self.normal_form(polynomial)?.keys().map(|word| alphabet.degree(word)).min();
        Ok(match (lowest, self.verdict.extent) {
            (None, _) => Some(true),
            (Some(_), Extent::Complete) => Some(false),
            (Some(degree), Extent::UpToDegree(top)) => (degree <= top).then_some(false),
            (Some(_), Extent::Partial) => None,
        })
    }

    /// The remainder of an expression, which is reduced after each product.
    pub fn evaluate(&self, expression: &Expression) -> Result<Polynomial, Error> {
        let Presentation { problem, field, .. } = &self.presentation;
        evaluation::validate(problem, expression)
            .map_err(|reason| Error::Options(format!("the query {reason}")))?;
        self.with_forms(|forms| {
            let value = evaluation::evaluate(field, expression, forms)?;
            forms.normal_form(value).map(Combination::into_numbers)
        })
    }

    fn with_forms<T>(&self, work: impl FnOnce(&mut Forms) -> Result<T, Error>) -> Result<T, Error> {
        let mut kept = self.forms.lock().unwrap_or_else(PoisonError::into_inner);
        // After an error the table may be half made, and so it is not put back.
        let new = || Forms::new(&self.document, &self.presentation.field);
        let mut forms = kept.take().map_or_else(new, Ok)?;
        let result = work(&mut forms)?;
        *kept = Some(forms);
        Ok(result)
    }

    /// The first `most` words of a basis of the quotient, as far as that is proved.
    pub fn normal_words(&self, most: usize) -> Result<Vec<Word>, Error> {
        listings::normal_words_in(&self.document, &self.verdict, most)
    }

    /// The action of each variable on the normal words, if they are finitely many.
    pub fn matrices(&self) -> Result<Matrices, Error> {
        listings::matrices(&self.document, &self.verdict)
    }

    /// The zero pairs that the certificate leaves implicit.
    pub fn trivial_syzygies(&self) -> Result<Vec<TrivialSyzygy>, Error> {
        listings::trivial_syzygies_in(&self.document.certificate, &self.presentation.field)
    }

    /// Writes it for people or for another program. Give it a buffered writer.
    pub fn export(&self, what: Export, out: &mut dyn Write) -> io::Result<()> {
        output::export_document(&self.document, &self.verdict, what, out)
    }

    /// Writes the certificate's file.
    pub fn save(&self, out: impl Write) -> io::Result<()> {
        encode_document(&self.document, out)
    }
}
