//! The operations that make a document. The command line and Python call these.

use crate::algebra::Algebra;
use crate::algebra::equation::Equation;
use crate::api::findings::Findings;
use crate::api::options::Options;
use crate::api::solution::Solution;
use crate::api::verified::Verified;
use crate::engine::job::Given;
use crate::engine::operations::{self, Confirmation, then_shorten, then_shorten_defining};
use crate::engine::ordering::{choose_order, choose_order_within};
use crate::engine::proof::Proof;
use crate::engine::request::Check;
use crate::error::Error;
use crate::run::control::Control;
use sigcert_format::{Document, Expression, Letter, Limits, Polynomial, View};

impl Algebra {
    /// Computes a Gröbner basis, answers `options.queries` and then the questions, and has the
    /// checker verify it all exactly.
    ///
    /// A question that is not multiplied out is evaluated once the search has ended, so it does not
    /// end the search early. If the run is stopped meanwhile, the result has the basis and no answers.
    pub fn prove(
        &self,
        questions: &[Expression],
        options: &Options,
    ) -> Result<Proof<Verified>, Error> {
        self.compute(questions, &exact(options))?.try_map(Findings::verified)
    }

    /// As [`prove`](Self::prove), with the final test that `options.check` asks for.
    pub fn compute(
        &self,
        questions: &[Expression],
        options: &Options,
    ) -> Result<Proof<Findings>, Error> {
        let questions = &options.with_queries(questions);
        let proof = then_shorten(&options.request(), |it| operations::prove(self, questions, it))?;
        Findings::of_run(proof, self)
    }

    /// Answers `options.queries` and then the questions, or with none finds the dimension, by any
    /// means: a basis in this order, one of another presentation, or models. All is answered unless
    /// the run is [stopped](Proof::stopped). Of the other options only `short` and the limits, threads,
    /// seed and observer count.
    ///
    /// For a lone word w of a group, the answer on w − 1 follows the others, unless a normal form
    /// gives it.
    ///
    /// ```
    /// let braids = sigcert::Algebra::parse("monoid <a, b | aba = bab>", &Default::default())?;
    /// let result = braids.decide(&[], &Default::default())?.certificate;
    /// assert_eq!(result.document().certificate.dimension, sigcert::format::Dimension::Infinite);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn decide(
        &self,
        questions: &[Expression],
        options: &Options,
    ) -> Result<Proof<Verified>, Error> {
        let questions = &options.with_queries(questions);
        let request = &exact(options).request();
        let proof = then_shorten(request, |it| operations::decide(self, questions, it))?;
        Findings::of_run(proof, self)?.try_map(Findings::verified)
    }

    /// Finds the unknown of an equation that this algebra has [read](Self::read_equation), as a
    /// polynomial in the letters `using` and their inverses. With `None` all letters are allowed,
    /// except that a formula for one letter does without that letter, its inverse and its adjoint. Of
    /// the options only `short` and the limits, threads, seed and observer count.
    pub fn solve(
        &self,
        equation: &Equation,
        using: Option<&[Letter]>,
        options: &Options,
    ) -> Result<Proof<Solution>, Error> {
        let allowed = equation.allowed(self, using)?;
        let mut found = None;
        let proof = then_shorten_defining(&exact(options).request(), |request| {
            let mut proof = operations::solve(self, equation, &allowed, request)?;
            found = proof.certificate.solution.take();
            let defined = std::mem::take(&mut proof.certificate.defined);
            Ok((proof.map(|solved| solved.document), defined))
        })?;
        Findings::of_run(proof, self)?.try_map(|findings| {
            let polynomial = found.map(|it| findings.algebra().adopt(self, &it)).transpose()?;
            Ok(Solution { polynomial, result: findings.verified()? })
        })
    }

    /// Decides whether the polynomials are a Gröbner basis of the ideal, or with a degree, account
    /// for every member of at most that degree. The result has them as its queries. Of the options
    /// only the limits, threads, seed and observer count.
    pub fn confirm(
        &self,
        claimed: &[Polynomial],
        degree: Option<u64>,
        options: &Options,
    ) -> Result<(Confirmation, Proof<Verified>), Error> {
        let (found, proof) = operations::confirm(self, claimed, degree, &options.request())?;
        Ok((found, Findings::of_run(proof, self)?.try_map(Findings::verified)?))
    }

    /// The same ideal, with the variables of each block in an order that is likely to be cheap: one
    /// in which the basis is finite, if a short search finds one. The weights go with their variables.
    pub fn in_any_order(&self) -> Self {
        choose_order(self, &Control::new())
    }

    /// As [`in_any_order`](Self::in_any_order), with the threads of the options. It takes the best
    /// order so far at an interrupt, at the memory limit, or at half of the time limit.
    pub fn in_any_order_within(&self, options: &Options) -> Result<Self, Error> {
        choose_order_within(self, &options.request().resources)
    }
}

impl<'a> Given<'a> {
    /// Its check will keep within the limits. [`Limits::for_size`] gives the usual ones.
    pub fn new(document: &'a Document, limits: Limits) -> Result<Self, Error> {
        Ok(Self { view: View::of(document), algebra: Algebra::of(document)?, limits })
    }

    /// What the document is about. Read the questions in this.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// Takes over the notation of the problem file that the document was made from, with its `let`
    /// names. Fails if the file states another problem.
    pub fn with_notation_of(self, file: &Algebra) -> Result<Self, Error> {
        if file.notation().plain() != self.algebra.notation().plain() {
            return Err(Error::Options("the certificate to resume is of another problem".into()));
        }
        Ok(Self { algebra: self.algebra.written_as(file), ..self })
    }

    /// Carries on from the document, whose queries are asked again before the new ones.
    ///
    /// With a bound, the work goes on by the method that made the document: more pairs under the
    /// same module order, or more overlaps resolved.
    pub fn resume(
        &self,
        questions: &[Expression],
        options: &Options,
    ) -> Result<Proof<Findings>, Error> {
        let questions = &options.with_queries(questions);
        let proof = then_shorten(&options.request(), |it| operations::resume(self, questions, it))?;
        Findings::of_run(proof, &self.algebra)
    }

    /// Adds the answers to `options.queries` and the questions, by the document's basis.
    pub fn query(
        &self,
        questions: &[Expression],
        options: &Options,
    ) -> Result<Proof<Findings>, Error> {
        let questions = &options.with_queries(questions);
        let proof = then_shorten(&options.request(), |it| operations::query(self, questions, it))?;
        Findings::of_run(proof, &self.algebra)
    }

    /// Gives the document's pairs `options.representations`, and keeps every claim.
    pub fn convert(&self, options: &Options) -> Result<Proof<Findings>, Error> {
        Findings::of_run(operations::convert(self, &options.request())?, &self.algebra)
    }
}

impl Verified {
    /// As [`Given::resume`], with the exact check as the final test. Read the questions in this
    /// result's own [`algebra`](Self::algebra).
    pub fn resume(
        &self,
        questions: &[Expression],
        options: &Options,
    ) -> Result<Proof<Self>, Error> {
        self.given().resume(questions, &exact(options))?.try_map(Findings::verified)
    }

    /// As [`Given::query`], with the exact check as the final test. Read the questions in this
    /// result's own [`algebra`](Self::algebra).
    pub fn query(&self, questions: &[Expression], options: &Options) -> Result<Proof<Self>, Error> {
        self.given().query(questions, &exact(options))?.try_map(Findings::verified)
    }

    /// As [`Given::convert`], with the exact check as the final test.
    pub fn convert(&self, options: &Options) -> Result<Proof<Self>, Error> {
        self.given().convert(&exact(options))?.try_map(Findings::verified)
    }

    fn given(&self) -> Given<'_> {
        Given {
            view: View::of(self.document()),
            algebra: self.algebra().clone(),
            limits: Limits::NONE,
        }
    }
}

fn exact(options: &Options) -> Options {
    Options { check: Check::Exact, ..options.clone() }
}
