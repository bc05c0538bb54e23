//! `sigcert decide` and `sigcert solve`, which choose their own way to an answer.

use crate::arguments::{Decide, Seeking, Solve};
use crate::exit::{self, Code, Outcome};
use crate::limits::{Guard, Work};
use crate::report::{Purpose, Report};
use crate::stated::{Stated, destination};
use crate::{amend, files, progress, saving, sequel};
use sigcert::format::Limits;
use sigcert::front_end::{Typed, default_memory_limit};
use sigcert::{Error, Findings, Options, Proof};
use std::path::Path;

pub fn decide(Decide { file, query, seeking }: &Decide) -> Outcome {
    let mut run = Run::start(file, seeking)?;
    let algebra = &run.stated.algebra.clone();
    let questions = amend::parse_queries(algebra, query, &mut run.notes)?;
    let typed = Typed { algebra, texts: query, questions: &questions, is_for_decide: true };
    run.finish(|options| algebra.decide(&questions, options), Some(typed), |_| Purpose::Answers)
}

pub fn solve(Solve { file, equation, using, seeking }: &Solve) -> Outcome {
    let mut run = Run::start(file, seeking)?;
    let algebra = &run.stated.algebra.clone();
    let refusal = |place: &str, error| Code::Usage.because(format!("{place}: {error}"));
    let read = algebra.read_equation(equation).map_err(|error| refusal("the equation", error))?;
    run.notes.extend(read.notes.iter().map(|note| format!("the equation: {note}")));
    let letters = using.as_ref().map(|list| algebra.parse_letters(list)).transpose();
    let letters = letters.map_err(|error| refusal("--using", error))?;
    run.finish(
        |options| algebra.solve(&read.value, letters.as_deref(), options),
        None,
        |solution| {
            let notation = solution.result.algebra().notation();
            Purpose::Solution(solution.polynomial.as_ref().map(|it| notation.polynomial(it)))
        },
    )
}

struct Run<'a> {
    seeking: &'a Seeking,
    memory_limit: Option<u64>,
    guard: Guard,
    stated: Stated<'a>,
    notes: Vec<String>,
}

impl<'a> Run<'a> {
    fn start(file: &'a Path, seeking: &'a Seeking) -> Outcome<Self> {
        exit::count_failure_as_undecided();
        let mut resources = seeking.resources;
        resources.memory_limit = resources.memory_limit.or(default_memory_limit(false));
        let guard = Guard::start(resources, Work::FallsBack)?;
        let stated = Stated::read(file, &seeking.reading)?;
        let notes = files::notes_on(file, stated.algebra.notes());
        Ok(Self { seeking, memory_limit: resources.memory_limit, guard, stated, notes })
    }

    fn finish<C: AsRef<Findings>>(
        self,
        work: impl FnOnce(&Options) -> Result<Proof<C>, Error>,
        typed: Option<Typed>,
        purpose: impl FnOnce(&C) -> Purpose,
    ) -> Outcome {
        let Self { seeking, memory_limit, guard, stated, notes } = self;
        let Seeking { output, derivations, short, resources, common, .. } = seeking;
        let destination = destination(output.as_deref(), Some(stated.file), None)?;
        saving::make_way_for_json(&destination, common.json);
        progress::remark_on_reading(&notes);
        let warning = memory_limit.filter(|_| resources.time_limit.is_none()).map(|limit| {
            format!(
                "with no bound this may not end, as no method settles every problem. Ctrl-C, or {} MiB of memory \
                 in use, stops it and saves what is finished.",
                limit >> 20
            )
        });
        let mut options = progress::options(common, warning);
        options.short = *short;
        guard.hand_over(&mut options);
        let proof = work(&options);
        progress::clear();
        let proof = &proof?;
        progress::remark_on_shortening(&options, proof);
        let document = proof.certificate.as_ref().document();
        guard.enter_writing();
        let saved = Some(saving::save(&destination, document)?);
        guard.enter_wording();
        let report = Report {
            problem_file: stated.file_for_checker(document),
            derivations: *derivations,
            notes,
            purpose: purpose(&proof.certificate),
            advice: proof.stopped.map(|stop| sequel::more(stop).into()),
            typed,
            ..Report::new(proof, saved, common.json)
        };
        report.print(&guard, &Limits::NONE)
    }
}
