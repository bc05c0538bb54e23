//! Reduces polynomials by a certificate's basis, at a cost that its other facts do not add to.

use crate::assemble::{adopt_queries, tidy};
use crate::combination::Combination;
use crate::control::Control;
use crate::error::Error;
use crate::options::{Check, Options};
use crate::prove::run;
use crate::task::{Goal, Task};
use crate::terms;
use sigcert_format::{Certificate, Fact, Polynomial, Query};

pub struct Reducer<'a> {
    /// It gains the words and lemmas that the remainders cite, in no order.
    certificate: &'a mut Certificate,
    /// The basis alone, without its proof.
    basis: Certificate,
    pub options: Options,
    control: &'a Control,
}

impl<'a> Reducer<'a> {
    pub fn new(certificate: &'a mut Certificate, options: &Options, control: &'a Control) -> Self {
        let unproved = |&element: &u32| {
            let Fact { words, coefficients, .. } = &certificate.facts[element as usize];
            Fact { words: words.clone(), coefficients: coefficients.clone(), ..Fact::default() }
        };
        let mut basis = Certificate {
            problem: certificate.problem.clone(),
            words: certificate.words.clone(),
            facts: certificate.basis.iter().map(unproved).collect(),
            basis: (0..certificate.basis.len() as u32).collect(),
            ..Certificate::default()
        };
        tidy(&mut basis, options.structure);
        let options = Options { check: Check::None, witness_only: false, ..options.clone() };
        Self { certificate, basis, options, control }
    }

    /// Queries for the certificate, with no answers on membership yet.
    pub fn reduce(&mut self, polynomials: Vec<Polynomial>) -> Result<Vec<Query>, Error> {
        if polynomials.is_empty() {
            return Ok(Vec::new());
        }
        let Self { basis, options, control, .. } = &*self;
        let in_field = |polynomial| options.field.admit(polynomial);
        let polynomials = &polynomials.into_iter().map(in_field).collect::<Result<Vec<_>, _>>()?;
        let goal = |_: &Task| Ok(Goal::Queries);
        let pass = run(&basis.problem, Some(basis), polynomials, options, control, goal)?;
        if pass.cut_short {
            return Err(Error::Stopped);
        }
        Ok(adopt_queries(self.certificate, pass.certificate))
    }

    pub fn remainder(&self, query: &Query) -> Combination {
        terms::combination(terms::remainder(self.certificate, query))
    }
}
