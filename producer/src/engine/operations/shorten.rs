//! Gives the members of a finished document shorter derivations. Every claim is kept.

use crate::algebra::Algebra;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::terms::is_constant;
use crate::engine::assemble::{order_words, tidy};
use crate::engine::job::Job;
use crate::engine::proof::{Proof, Reached};
use crate::engine::request::Request;
use crate::engine::shortening::{ExactSum, shorter_sums};
use crate::error::Error;
use crate::run::control::Phase;
use crate::run::progress::{Progress, Stage, Stop};
use crate::run::resources::Observer;
use crate::run::timetable::WRITING_SHARE;
use sigcert_format::{Certificate, Derivation, Document, Letter, Limits, Multiple, WordId};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Does an operation, and then shortens its derivations if the request asks for that.
///
/// A stop in the second part costs no claim, and so only the result's `progress` tells of it.
pub fn then_shorten(
    request: &Request,
    operation: impl FnOnce(&Request) -> Result<Proof<Document>, Error>,
) -> Result<Proof<Document>, Error> {
    then_shorten_defining(request, |request| Ok((operation(request)?, Vec::new())))
}

/// The same for an operation that also gives coefficients from outside its document, which must
/// have values wherever the claims are said to hold.
pub fn then_shorten_defining(
    request: &Request,
    operation: impl FnOnce(&Request) -> Result<(Proof<Document>, Vec<Coefficient>), Error>,
) -> Result<Proof<Document>, Error> {
    let start = Instant::now();
    let (mut proof, defined) = operation(request)?;
    if !request.short {
        return Ok(proof);
    }
    proof.progress.stop = proof.stopped;
    let spent = start.elapsed();
    if members(&proof.certificate).is_empty() || proof.stopped == Some(Stop::Interrupt) {
        return Ok(proof);
    } else if request.resources.time_limit.is_some_and(|limit| spent >= limit) {
        proof.progress.stop.get_or_insert(Stop::TimeLimit);
        return Ok(proof);
    }
    let mut request =
        Request { claimed: proof.certificate.claimed, ..request.for_answers() }.after(spent);
    let observer = &mut request.resources.observer;
    *observer = observer.take().map(|observer| continuing(proof.progress.clone(), observer));
    let algebra = &Algebra::of(&proof.certificate)?;
    let shortened = Job::run(algebra, &request, |job| {
        match shorten(job, &proof.certificate, &defined, spent) {
            // After a stop, or at a limit of the field, the document serves as it is.
            Err(Error::TooLarge(_)) => Ok(Reached::untested(None)),
            Err(_) if job.is_aborted() => Ok(Reached::untested(None)),
            result => result,
        }
    })?;
    proof.progress = after(&proof.progress, &shortened.progress);
    if let Some(document) = shortened.certificate {
        proof.certificate = document;
        proof.verdict = shortened.verdict;
    }
    Ok(proof)
}

/// The positions of the members. The queries of a formula have no derivation to show.
fn members(document: &Document) -> Vec<usize> {
    let queries = &document.certificate.queries;
    let mut is_wanted = Vec::from_iter(queries.iter().map(|query| query.member == Some(true)));
    document.formulas.iter().flat_map(|it| it.queries()).for_each(|owned| is_wanted[owned] = false);
    (0..queries.len()).filter(|&position| is_wanted[position]).collect()
}

/// `spent` is the time that went into the document. The result is `None` if nothing is shorter.
fn shorten(
    job: Job,
    document: &Document,
    defined: &[Coefficient],
    spent: Duration,
) -> Result<Reached<Option<Document>>, Error> {
    let control = job.control;
    control.begin(Phase::Goal);
    // Whatever a field has divided by may become a condition, so the search has a field of its own.
    let searched = &Algebra::of(document)?;
    let sums =
        shorter_sums(searched, &document.certificate, &members(document), &control.stop_search);
    if sums.is_empty() {
        return Ok(Reached::untested(None));
    } else if !control.has_room_for_a_copy() {
        control.update(|progress| _ = progress.stop.get_or_insert(Stop::MemoryLimit));
        return Ok(Reached::untested(None));
    }
    control.enter(Stage::Assemble);
    control.begin(Phase::FallBack {
        seconds: control.time_left() - WRITING_SHARE * spent.as_secs_f64(),
    });
    let field = job.algebra.field();
    let mut draft = document.clone();
    for (position, sum) in sums {
        replace(field, searched.field(), &mut draft.certificate, position, sum)?;
    }
    // A fact that 1 = 0 stays though nothing cites it, since users are warned by it.
    let has_collapse = draft.certificate.facts.iter().any(|it| is_constant(&draft.certificate, it));
    let put_in_order = if has_collapse { order_words } else { tidy };
    put_in_order(&mut draft.certificate, job.algebra.alphabet());
    // In a table the coefficients are numbered anew, but the conditions hold their denominators.
    let conditions = [field.over_conditions()?];
    let document =
        job.finish_defining(draft, if field.is_rational() { defined } else { &conditions })?;
    let verdict = job.test(&document, Limits::NONE)?;
    Ok(Reached::tested(Some(document), verdict))
}

/// The multipliers of the sum are elements of `searched`. The certificate then needs `tidy`.
fn replace(
    field: &Field,
    searched: &Field,
    certificate: &mut Certificate,
    position: usize,
    sum: ExactSum,
) -> Result<(), Error> {
    let mut word_id = |word: &[Letter]| {
        certificate.words.push(word);
        certificate.words.count() as WordId - 1
    };
    // The query comes first, and with the steps it adds up to zero.
    let mut values = vec![Coefficient::one()];
    let mut steps = Vec::new();
    for (product, value) in sum {
        let source = product.generator as u32;
        steps.push(Multiple {
            left: word_id(&product.left),
            source,
            right: word_id(&product.right),
        });
        values.push(field.negate(field.adopt(searched, value)?));
    }
    let (multiplier, values) = field.cleared(&values);
    let query = &mut certificate.queries[position];
    query.multiplier = multiplier;
    let multipliers = values.values().skip(1).collect();
    query.remainder.derivation = Some(Derivation { scale: 1.into(), steps, multipliers });
    Ok(())
}

/// To a caller, the shortening is the last assembly of the same run.
fn after(earlier: &Progress, own: &Progress) -> Progress {
    let mut whole = earlier.clone();
    whole.stage = Stage::Assemble;
    whole.advance_to(earlier.elapsed + own.elapsed.saturating_sub(own.time_in(Stage::Check)));
    if own.stage == Stage::Check {
        whole.stage = Stage::Check;
        whole.advance_to(earlier.elapsed + own.elapsed);
    }
    whole.stop = earlier.stop.or(own.stop);
    whole
}

fn continuing(earlier: Progress, observer: Observer) -> Observer {
    Arc::new(move |own| observer(&after(&earlier, own)))
}
