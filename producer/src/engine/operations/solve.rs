//! Finds the unknown in f = ?, f = g·? or f = ?·g, by elimination.
//!
//! The letters that are not allowed go into a higher block, so a remainder does without them if it
//! can. For f = g·?, two more letters s and u have the relation s·g = u, with s in the higher block.
//! If s·f reduces to u·x, then putting 1 for s and g for u turns that reduction into a proof of
//! f = g·x.

use super::answering::bare_certificate;
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::equation::{Equation, Factor};
use crate::algebra::field::Coefficient;
use crate::algebra::restated::{Substitution, beside, fresh_names};
use crate::algebra::terms;
use crate::engine::assemble::{Carrier, order_words};
use crate::engine::job::Job;
use crate::engine::pipeline::Pipeline;
use crate::engine::proof::{Proof, Reached};
use crate::engine::request::Request;
use crate::engine::task::Ending;
use crate::error::Error;
use crate::run::control::Phase;
use sigcert_format::{
    Certificate, Document, Letter, Limits, Polynomial, Problem, Query, Side, Word,
};

/// A document whose one query is the equation with the solution put in; or one with no query.
pub struct Solved {
    /// The coefficients of the solution and of the equation.
    pub defined: Vec<Coefficient>,
    pub document: Document,
    /// In the numbers of the algebra's field.
    pub solution: Option<Polynomial>,
}

/// The solution may have the letters in `allowed`, which rise.
pub fn solve(
    algebra: &Algebra,
    equation: &Equation,
    allowed: &[Letter],
    request: &Request,
) -> Result<Proof<Solved>, Error> {
    let request = &Request { witness_only: true, ..request.for_answers() };
    request.validate(algebra)?;
    let elimination = &Elimination::new(algebra, equation, allowed)?;
    let mut proof = Job::run(algebra, request, |job| {
        job.control.begin(Phase::Goal);
        let eliminating = Job { algebra: &elimination.algebra, ..job };
        let mut task = eliminating.task(std::slice::from_ref(&elimination.query), None);
        task.ending = Ending::RemaindersBelow(elimination.lower);
        Pipeline::new(eliminating, &task).run(request.goal(&task), |draft| {
            let (certificate, solution) = elimination.carry_back(algebra, &draft)?;
            // A denominator of the solution or of the equation may cancel in the query.
            let values = solution.iter().flat_map(Polynomial::values).chain(&equation.coefficients);
            let values = Vec::from_iter(values.cloned().map(Coefficient::numbered));
            let document = job.finish_defining(certificate.into(), &values)?;
            let verdict = job.test(&document, Limits::NONE)?;
            Ok(Reached::tested(Solved { document, solution, defined: values }, verdict))
        })
    })?;
    // No degree of another order says anything of the result.
    proof.degree_saved = None;
    proof.stopped.take_if(|_| proof.certificate.solution.is_some());
    Ok(proof)
}

struct Elimination<'a> {
    equation: &'a Equation,
    algebra: Algebra,
    /// What each of its letters is.
    letters: Vec<Role>,
    /// The size of the lower block.
    lower: Letter,
    query: Polynomial,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Variable(Letter),
    /// The letter u, which stands for g.
    Factor,
    /// The letter s, which stands for 1.
    Mark,
}

impl<'a> Elimination<'a> {
    fn new(algebra: &Algebra, equation: &'a Equation, allowed: &[Letter]) -> Result<Self, Error> {
        let problem = algebra.problem();
        let field = algebra.field();
        let has_factor = equation.factor.is_some();
        let others =
            (0..problem.variables.len() as Letter).filter(|it| allowed.binary_search(it).is_err());
        let mut letters = Vec::from_iter(allowed.iter().copied().map(Role::Variable));
        letters.extend(has_factor.then_some(Role::Factor));
        let lower = letters.len();
        letters.extend(others.map(Role::Variable).chain(has_factor.then_some(Role::Mark)));
        if letters.len() >= Letter::MAX.into() {
            return Err(Error::TooLarge("there are too many variables to add two more".into()));
        }

        let mut position = vec![0; problem.variables.len()];
        for (role, letter) in letters.iter().zip(0..) {
            if let &Role::Variable(own) = role {
                position[usize::from(own)] = letter;
            }
        }
        let translated = |polynomial: &Polynomial, mark: &[Letter]| {
            let word = |word: &Word| {
                let word = Word::from_iter(word.iter().map(|&own| position[usize::from(own)]));
                if equation.is_unknown_first() {
                    [&word, mark].concat()
                } else {
                    [mark, &word].concat()
                }
            };
            Polynomial::from_iter(polynomial.iter().map(|(own, value)| (word(own), value.clone())))
        };
        let mark = Word::from_iter(has_factor.then_some(letters.len() as Letter - 1));
        let mut generators =
            Vec::from_iter(problem.generators.iter().map(|it| translated(it, &[])));
        if let Some(Factor { polynomial, .. }) = &equation.factor {
            let mut relation = translated(polynomial, &mark);
            relation
                .insert(vec![lower as Letter - 1], field.negate(Coefficient::one()).into_number());
            generators.push(relation);
        }
        let mut fresh = fresh_names(algebra);
        let described = letters.iter().map(|role| match *role {
            Role::Variable(own) => {
                (problem.variables[usize::from(own)].clone(), problem.weights[usize::from(own)])
            }
            _ => (fresh.next().unwrap_or_default(), 1),
        });
        let (variables, weights) = described.unzip();
        let sizes = [lower, letters.len() - lower].into_iter().filter(|&size| size > 0);
        let blocks = sizes.map(|size| size as u32).collect();
        let problem = Problem { variables, weights, blocks, side: Side::TwoSided, generators };
        Ok(Self {
            equation,
            algebra: beside(algebra, problem, false),
            query: translated(&equation.known, &mark),
            letters,
            lower: lower as Letter,
        })
    }

    /// With `factor` for the letter u.
    fn substitution(&self, factor: Combination) -> Substitution {
        let image = |role: &Role| match *role {
            Role::Variable(own) => Combination::term(vec![own], Coefficient::one()),
            Role::Factor => factor.clone(),
            Role::Mark => Combination::one(),
        };
        Substitution { images: self.letters.iter().map(image).collect(), reversed: false }
    }

    fn carry_back(
        &self,
        algebra: &Algebra,
        found: &Certificate,
    ) -> Result<(Certificate, Option<Polynomial>), Error> {
        let mut certificate = bare_certificate(algebra);
        let is_lower = |&id: &_| found.words.get(id).iter().all(|&letter| letter < self.lower);
        let solved = found.queries.first().filter(|it| it.remainder.words.iter().all(is_lower));
        let solution =
            solved.map(|query| self.prove(algebra, found, query, &mut certificate)).transpose()?;
        order_words(&mut certificate, algebra.alphabet());
        Ok((certificate, solution))
    }

    /// Gives the solution, and puts the proof into the certificate.
    fn prove(
        &self,
        algebra: &Algebra,
        found: &Certificate,
        query: &Query,
        certificate: &mut Certificate,
    ) -> Result<Polynomial, Error> {
        let field = algebra.field();
        let remainder = terms::remainder(found, query);
        let solution = self.substitution(Combination::one()).apply(field, remainder)?;
        let factor = self.equation.factor.as_ref();
        let factor =
            factor.map(|it| Combination::numbered(it.polynomial.clone())).unwrap_or_default();
        let mut carrier = Carrier::new(algebra, self.substitution(factor), certificate);
        let right_side = carrier.remainder(found, query)?;
        let member = Combination::numbered(self.equation.known.clone()).minus(field, right_side)?;
        let proved = carrier.query(found, query, member.into_numbers(), Combination::zero())?;
        certificate.queries.push(Query { member: Some(true), ..proved });
        Ok(solution.into_numbers())
    }
}
