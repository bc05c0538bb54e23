//! What a run gives.

use crate::run::progress::{Progress, Stop};
use sigcert_checker::Verdict;
use sigcert_format::Certificate;

/// A result, and how it came about.
#[derive(Debug)]
#[non_exhaustive]
pub struct Proof<C = Certificate> {
    /// The claims and their proofs, such as a [`Verified`](crate::Verified) document.
    pub certificate: C,
    /// What the final test found; `None` only under [`Check::None`](crate::Check::None).
    pub verdict: Option<Verdict>,
    /// Why the certificate claims less than was asked, if it does.
    pub stopped: Option<Stop>,
    /// The degree that a stopped run has proved. Its search reached that of `progress`.
    pub degree_saved: Option<u64>,
    /// The primes used and the time in each stage.
    pub progress: Progress,
}

impl<C> Proof<C> {
    pub(crate) fn try_map<D, E>(
        self,
        change: impl FnOnce(C) -> Result<D, E>,
    ) -> Result<Proof<D>, E> {
        let Self { certificate, verdict, stopped, degree_saved, progress } = self;
        Ok(Proof { certificate: change(certificate)?, verdict, stopped, degree_saved, progress })
    }

    pub(crate) fn map<D>(self, change: impl FnOnce(C) -> D) -> Proof<D> {
        let Ok(changed) = self.try_map(|it| Ok::<_, std::convert::Infallible>(change(it)));
        changed
    }

    /// The record of this run, around what a later part of the same operation made.
    pub(crate) fn leading_to<D>(self, later: Proof<D>) -> Proof<D> {
        Proof { verdict: later.verdict, ..self.map(|_| later.certificate) }
    }
}

/// What a part of an operation has made.
pub struct Reached<T> {
    pub result: T,
    /// That of its final test, if it had one.
    pub verdict: Option<Verdict>,
    /// If a stop made it less than was asked: the degree that it proves, without the tag's.
    pub cut_at: Option<u64>,
}

impl<T> Reached<T> {
    pub fn tested(result: T, verdict: Option<Verdict>) -> Self {
        Self { result, verdict, cut_at: None }
    }

    pub fn untested(result: T) -> Self {
        Self::tested(result, None)
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Reached<U> {
        Reached { result: change(self.result), verdict: self.verdict, cut_at: self.cut_at }
    }
}
