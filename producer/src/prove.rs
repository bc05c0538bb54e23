//! The library's entry points.

use crate::assemble::{append, represent};
use crate::control::{Control, Phase, Progress, Stop};
use crate::error::Error;
use crate::options::{Bound, Check, Options};
use crate::pipeline::{Certified, Pipeline, Test, checker_options, final_test};
use crate::presentation::{MIXED, is_mixed};
use crate::primes::{PRIME_LIMIT, Primes, is_prime};
use crate::signature::Signature;
use crate::task::{Goal, Task, degree_of};
use sigcert_checker::Verdict;
use sigcert_format::{
    self as format, Certificate, Document, Limits, ModuleOrder, Polynomial, Problem,
    Representations, Side,
};
use std::sync::atomic::Ordering::Relaxed;

/// A certificate, and how it came about.
#[derive(Debug)]
#[non_exhaustive]
pub struct Proof<C = Certificate> {
    /// The claims and their proofs: a [`Certificate`], or a [`format::Document`] around one.
    pub certificate: C,
    /// What the final test found; `None` only under [`Check::None`].
    pub verdict: Option<Verdict>,
    /// Why the certificate claims less than was asked, if it does.
    pub stopped: Option<Stop>,
    /// The degree that a stopped run has proved. Its search reached that of `progress`.
    pub degree_saved: Option<u64>,
    /// The primes used and the time in each stage.
    pub progress: Progress,
    /// See [`Test::sealed`].
    pub(crate) sealed: Option<Box<Document>>,
}

impl<C> Proof<C> {
    pub(crate) fn map<D>(self, change: impl FnOnce(C) -> D) -> Proof<D> {
        let Self { certificate, verdict, stopped, degree_saved, progress, sealed } = self;
        Proof { certificate: change(certificate), verdict, stopped, degree_saved, progress, sealed }
    }
}

/// Computes a Gröbner basis with its certificate, and has the checker verify it.
pub fn prove(problem: &Problem, options: &Options) -> Result<Proof, Error> {
    prove_within(problem, over_q(options)?, u64::MAX)
}

/// A bare certificate does not say what its field is.
fn over_q(options: &Options) -> Result<&Options, Error> {
    let reason = "a result over any field but Q, or with a structure or a series, needs a document; use prove_document";
    let is_bare =
        options.field.is_rational() && options.structure == Default::default() && !options.series;
    is_bare.then_some(options).ok_or(Error::Options(reason.into()))
}

/// With no bound in the options, the ambiguities are resolved up to `degree`.
pub(crate) fn prove_within(
    problem: &Problem,
    options: &Options,
    degree: u64,
) -> Result<Proof, Error> {
    validate(problem, options)?;
    let goal = |task: &Task| match options.bound {
        None => Ok(Goal::Completion { degree: degree.saturating_add(task.alphabet.tag_degree) }),
        Some(_) => Ok(goal(task, options)),
    };
    supervised(options, |control| {
        control.begin(Phase::Goal);
        run(problem, None, &options.queries, options, control, goal)
    })
}

/// Checks a certificate, within the limits, and carries on from it. Its queries are asked again.
///
/// With a bound, the work goes on by the method that made the certificate: more pairs under the
/// same module order, or more overlaps resolved.
pub fn resume(prior: &Certificate, limits: Limits, options: &Options) -> Result<Proof, Error> {
    resume_in_field(prior, None, limits, over_q(options)?)
}

/// The document is that of the certificate, if it has one.
pub(crate) fn resume_in_field(
    prior: &Certificate,
    document: Option<&Document>,
    limits: Limits,
    options: &Options,
) -> Result<Proof, Error> {
    validate(&prior.problem, options)?;
    supervised(options, |control| {
        let given = prior;
        let verdict = check_given(given, document, limits, control)?;
        let has_derivations = prior
            .signature_basis
            .as_ref()
            .is_none_or(|claim| claim.representations != Representations::None);
        let restored;
        let prior = if has_derivations
            || (options.bound.is_some()
                && !options.no_pairs
                && options.representations == Representations::None)
        {
            prior
        } else {
            restored = with_recursive_pairs(prior, options, control)?;
            &restored
        };
        let queries = all_queries(prior, options);
        control.begin(Phase::Goal);
        let goal = |task: &Task| resumed_goal(task, prior, options);
        match run(&prior.problem, Some(prior), &queries, options, control, goal) {
            Err(Error::Stopped) => unchanged(given, document, verdict, options, control),
            result => result,
        }
    })
}

/// The certificate that a stopped run set out from, if it holds all that was asked but the degree.
fn unchanged(
    given: &Certificate,
    document: Option<&Document>,
    verdict: Verdict,
    options: &Options,
    control: &Control,
) -> Result<Certified, Error> {
    let is_held = |asked: &_| given.queries.iter().any(|query| query.polynomial == *asked);
    let serves = !options.witness_only && options.queries.iter().all(is_held);
    if !serves || !control.has_room_for_a_copy() {
        return Err(Error::Stopped);
    }
    let certificate = given.clone();
    let sealed = document.filter(|it| it.extension.is_some() || it.series.is_some()).cloned();
    let test = Test { verdict: Some(verdict), sealed };
    Ok(Certified { certificate, test, degree: degree_of(given), cut_short: true })
}

/// Checks a certificate, within the limits, and adds the answers to `options.queries` by its basis.
pub fn query(prior: &Certificate, limits: Limits, options: &Options) -> Result<Proof, Error> {
    over_q(options)?;
    let proof = crate::query_document(&prior.clone().into(), limits, &[], options)?;
    Ok(proof.map(|document| document.certificate))
}

/// Checks a certificate, within the limits, and gives its pairs `options.representations`.
pub fn convert(given: &Certificate, limits: Limits, options: &Options) -> Result<Proof, Error> {
    convert_in_field(given, None, limits, over_q(options)?)
}

pub(crate) fn convert_in_field(
    given: &Certificate,
    document: Option<&Document>,
    limits: Limits,
    options: &Options,
) -> Result<Proof, Error> {
    supervised(options, |control| {
        check_given(given, document, limits, control)?;
        let from = given.signature_basis.as_ref().map(|claim| claim.representations);
        let to = options.representations;
        let mut certificate = match (from, to) {
            (Some(Representations::None), Representations::Expanded) => {
                with_recursive_pairs(given, options, control)?
            }
            (Some(from), Representations::Recursive) if from != to => {
                with_recursive_pairs(given, options, control)?
            }
            _ => given.clone(),
        };
        represent(&mut certificate, &options.field, options.structure, to, &control.abort)?;
        let test = final_test(&mut certificate, options, control)?;
        Ok(Certified { certificate, test, degree: degree_of(given), cut_short: false })
    })
}

pub(crate) fn supervised(
    options: &Options,
    work: impl FnOnce(&Control) -> Result<Certified, Error> + Send,
) -> Result<Proof, Error> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads).build();
    let pool = pool.map_err(|error| Error::Threads(error.to_string()))?;
    let control = Control::with_limits(options);
    let result = control.supervise(options, || pool.install(|| work(&control)));
    let Certified { certificate, test: Test { verdict, sealed }, degree, cut_short } =
        match result.map_err(|error| Error::Threads(error.to_string()))? {
            // To the checker, being aborted is a failure.
            Err(Error::Given(_) | Error::Unverified(_)) if control.abort.load(Relaxed) => {
                return Err(Error::Stopped);
            }
            result => result?,
        };
    let mut progress = control.progress();
    let sealed = sealed.map(Box::new);
    let stopped = progress.stop.filter(|_| cut_short);
    let degree_saved = stopped.map(|_| degree);
    progress.degree = progress.degree.max(degree_saved.unwrap_or(0));
    Ok(Proof { certificate, verdict, stopped, degree_saved, progress, sealed })
}

pub(crate) fn run(
    problem: &Problem,
    prior: Option<&Certificate>,
    queries: &[Polynomial],
    options: &Options,
    control: &Control,
    goal: impl FnOnce(&Task) -> Result<Goal, Error>,
) -> Result<Certified, Error> {
    let mut task = Task::new(problem, queries, prior, options.structure);
    task.field = options.field.clone();
    task.witness_only = options.witness_only;
    task.bare_pairs = options.representations == Representations::None;
    // Expanded pairs can be too large to write, which nobody has asked for without a bound.
    task.may_keep_pairs = !options.no_pairs && options.representations != Representations::Expanded;
    // To resume with no open question is to ask for more of the basis.
    let earlier = || prior.iter().flat_map(|prior| &prior.queries);
    let is_open = |asked: &Polynomial| {
        earlier().all(|query| query.member.is_none() || query.polynomial != *asked)
    };
    task.ends_at_answers = options.claimed.is_none()
        && options.bound.is_none()
        && (options.witness_only || queries.iter().any(is_open));
    let primes = Primes::new(options.seed, &options.primes);
    Pipeline { task: &task, options, control, primes }.run(goal(&task)?)
}

pub(crate) fn validate(problem: &Problem, options: &Options) -> Result<(), Error> {
    problem.validate()?;
    let refuse = |reason: &str| Err(Error::Options(reason.into()));
    if !options.field.characteristic().is_valid() {
        let number = options.field.characteristic().number();
        return refuse(&format!("the characteristic {number} is not a prime below 2^62"));
    } else if !options.field.is_rational() && !options.primes.is_empty() {
        return refuse(&format!(
            "over {} there is no vote, so no primes can be listed",
            options.field
        ));
    }
    if let Some(name) = options.field.parameters().iter().find(|it| problem.variables.contains(it))
    {
        return refuse(&format!("{name} is both a variable and a parameter"));
    }
    if !options.structure.fits(problem) {
        return refuse(
            "a module needs a two-sided quotient to act on it, and generators of weight 1 at the end of the last block",
        );
    } else if let Some(index) =
        problem.generators.iter().position(|it| is_mixed(problem, options.structure, it))
    {
        return refuse(&format!("relation {} {MIXED}", index + 1));
    }
    if options.bound.is_some() && problem.blocks.len() > 1 {
        return refuse(
            "a bound cannot be used with a block order: a bounded result rests on the cover criterion, which needs an \
             order that compares degrees first. Leave the bound out, and the basis is proved by the diamond lemma",
        );
    }
    if let Some(Bound::Below(Signature { left, generator, right })) = &options.bound {
        let declared =
            left.iter().chain(right).all(|&letter| usize::from(letter) < problem.variables.len());
        if !declared || *generator >= problem.generators.len() {
            return refuse(
                "the bound names a variable or generator that the problem does not have",
            );
        }
    }
    if let Some(Bound::Below(Signature { left, right, .. })) = &options.bound
        && (problem.side == Side::Left && !right.is_empty()
            || problem.side == Side::Right && !left.is_empty())
    {
        return refuse("the bound multiplies a one-sided ideal on its other side");
    }
    if options.no_pairs && matches!(options.bound, Some(Bound::Below(_))) {
        return refuse("a signature can bound only a run with pairs");
    }
    if let Some(index) = options.queries.iter().position(|query| !problem.admits(query)) {
        return refuse(&format!(
            "query {} has an undeclared letter, a zero term or a bad denominator",
            index + 1
        ));
    }
    if let Some(number) =
        options.primes.iter().find(|&&number| number >= PRIME_LIMIT || !is_prime(number))
    {
        return refuse(&format!("{number} is not a prime below 2^62"));
    }
    Ok(())
}

fn goal(task: &Task, options: &Options) -> Goal {
    let (alphabet, order) = (&task.alphabet, options.module_order);
    match &options.bound {
        None => Goal::Completion { degree: u64::MAX },
        Some(Bound::Degree(degree)) if options.no_pairs => {
            Goal::Completion { degree: degree.saturating_add(alphabet.tag_degree) }
        }
        Some(Bound::Degree(degree)) => Goal::Signatures {
            degree: (*degree).min(u64::MAX - 1) + alphabet.tag_degree,
            below: None,
            order,
        },
        Some(Bound::Below(bound)) => {
            let degree =
                alphabet.degree(&[&bound.left, task.lead(bound.generator), &bound.right].concat());
            Goal::Signatures {
                degree,
                below: Some(bound.clone()),
                order: order.or(Some(ModuleOrder::Dopot)),
            }
        }
    }
}

fn resumed_goal(task: &Task, prior: &Certificate, options: &Options) -> Result<Goal, Error> {
    let refuse = |reason: String| Err(Error::Options(reason));
    match (goal(task, options), &prior.signature_basis) {
        (Goal::Signatures { degree, below, .. }, Some(claim)) => match options.module_order {
            Some(order) if order != claim.module_order => {
                let name = ModuleOrder::NAMES[claim.module_order as usize].1;
                refuse(format!(
                    "the certificate's pairs are under the module order {name}, and can go on only under that"
                ))
            }
            _ => Ok(Goal::Signatures { degree, below, order: Some(claim.module_order) }),
        },
        (Goal::Signatures { below: Some(_), .. }, None) => refuse(
            "the certificate has no signature pairs to go on from; give a degree, or no bound"
                .into(),
        ),
        (Goal::Signatures { degree, .. }, None) => Ok(Goal::Completion { degree }),
        (goal, _) => Ok(goal),
    }
}

pub(crate) fn check_given(
    given: &Certificate,
    document: Option<&Document>,
    limits: Limits,
    control: &Control,
) -> Result<Verdict, Error> {
    let options = &checker_options(limits, control);
    match document {
        Some(document) => sigcert_checker::check_document(document, options),
        None => sigcert_checker::check(given, options),
    }
    .map_err(Error::Given)
}

fn all_queries(prior: &Certificate, options: &Options) -> Vec<Polynomial> {
    let earlier = prior.queries.iter().map(|query| &query.polynomial);
    earlier
        .filter(|query| !options.queries.contains(query))
        .chain(&options.queries)
        .cloned()
        .collect()
}

/// The certificate, with derivations for its pairs if a witness is to do without their claim.
pub(crate) fn with_derivations<'a>(
    given: &'a Certificate,
    options: &Options,
    control: &Control,
) -> Result<std::borrow::Cow<'a, Certificate>, Error> {
    let bare = given
        .signature_basis
        .as_ref()
        .is_some_and(|claim| claim.representations == Representations::None);
    if bare && options.witness_only {
        return with_recursive_pairs(given, options, control).map(std::borrow::Cow::Owned);
    }
    Ok(std::borrow::Cow::Borrowed(given))
}

/// The pairs are unique, so a new search finds the same ones, and their derivations are put in.
fn with_recursive_pairs(
    given: &Certificate,
    options: &Options,
    control: &Control,
) -> Result<Certificate, Error> {
    let mut certificate = given.clone();
    let Some(claim) = &given.signature_basis else { return Ok(certificate) };
    let bound = match claim.bound {
        format::Bound::Degree(degree) => Bound::Degree(degree),
        format::Bound::Below(bound) => {
            let [left, right] = [bound.left, bound.right].map(|id| given.words.get(id).to_vec());
            Bound::Below(Signature { left, generator: bound.source as usize, right })
        }
    };
    let (bound, module_order) = (Some(bound), Some(claim.module_order));
    let again = Options {
        bound,
        module_order,
        check: Check::None,
        seed: options.seed,
        field: options.field.clone(),
        structure: options.structure,
        ..Options::default()
    };
    let found = run(&given.problem, None, &[], &again, control, |task| Ok(goal(task, &again)))?;
    let mut new_claim = append(&mut certificate, &found.certificate)
        .filter(|new| new.pairs.len() == claim.pairs.len())
        .ok_or(Error::Stopped)?;
    new_claim.bound = claim.bound;

    let generators = given.problem.generators.len() as u32;
    let renumbered =
        |fact: u32| claim.pairs.binary_search(&fact).map_or(fact, |index| new_claim.pairs[index]);
    let remainders = certificate.queries.iter_mut().map(|query| &mut query.remainder);
    for derivation in
        certificate.facts.iter_mut().chain(remainders).filter_map(|fact| fact.derivation.as_mut())
    {
        for step in derivation.steps.iter_mut().filter(|step| step.source >= generators) {
            step.source = generators + renumbered(step.source - generators);
        }
    }
    certificate.basis.iter_mut().for_each(|fact| *fact = renumbered(*fact));
    certificate.signature_basis = Some(new_claim);
    represent(
        &mut certificate,
        &options.field,
        options.structure,
        Representations::Recursive,
        &control.abort,
    )?;
    Ok(certificate)
}
