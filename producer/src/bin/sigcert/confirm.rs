//! `sigcert confirm`.

use crate::arguments::Confirm;
use crate::exit::{self, Code, Outcome};
use crate::limits::{Guard, Work};
use crate::{files, progress, saving};
use serde::Serialize;
use sigcert::front_end::{Destination, default_memory_limit, is_standard, shown, validity};
use sigcert::{Confirmation, Verified};

#[derive(Serialize)]
struct Finding {
    /// `confirmed`, `outside`, `missed` or `undecided`.
    verdict: &'static str,
    statement: String,
    /// The polynomial outside the ideal, or the member whose leading word is missed.
    polynomial: Option<String>,
    certificate: Option<String>,
    notes: Vec<String>,
}

pub fn run(arguments: &Confirm) -> Outcome {
    exit::count_failure_as_undecided();
    let Confirm { file, claimed, output, degree, reading, common, .. } = arguments;
    let mut resources = arguments.resources;
    resources.memory_limit = resources.memory_limit.or(default_memory_limit(false));
    let guard = Guard::start(resources, Work::FallsBack)?;
    let algebra = files::read_problem(file, reading)?;
    let listed = algebra.read_list(files::read(claimed)?, &files::parse_options(reading));
    let listed =
        listed.map_err(|error| Code::Usage.because(format!("{}: {error}", shown(claimed))))?;
    let destination = output.as_deref().map(Destination::new).transpose()?;
    if let Some(destination) = &destination {
        destination.spare(file)?;
        destination.spare(claimed)?;
        saving::make_way_for_json(destination, common.json);
    }
    let notes =
        [files::notes_on(file, algebra.notes()), files::notes_on(claimed, &listed.notes)].concat();
    progress::remark_on_reading(&notes);
    let mut options = progress::options(common, None);
    guard.hand_over(&mut options);
    let result = algebra.confirm(&listed.value, *degree, &options);
    progress::clear();
    let (found, proof) = result?;
    guard.enter_writing();
    let saved =
        destination.map(|to| saving::save(&to, proof.certificate.document())).transpose()?;
    guard.enter_wording();
    let (code, mut finding) = describe(found, &proof.certificate, *degree);
    guard.enter_writing();
    finding.certificate = saved.as_ref().map(|saved| saved.path.to_string_lossy().into());
    finding.notes = notes;
    let text = match common.json {
        true => serde_json::to_string(&finding).unwrap_or_default(),
        false => finding.statement,
    };
    match saved {
        Some(saved) if is_standard(&saved.path) => progress::note(&text),
        _ => _ = files::print(|out| writeln!(out, "{text}"))?,
    }
    Ok(code)
}

fn describe(found: Confirmation, result: &Verified, degree: Option<u64>) -> (Code, Finding) {
    let notation = result.algebra().notation();
    let certificate = &result.document().certificate;
    let claim = degree
        .map_or("a Gröbner basis".into(), |top| format!("a Gröbner basis up to degree {top}"));
    let (code, verdict, polynomial, statement) = match found {
        Confirmation::Confirmed => {
            let field = result.document().field_name();
            let extension = result.document().extension.as_ref();
            let place = extension.map(|it| format!(", and {}", validity(it)));
            let statement = format!("Confirmed: it is {claim}, verified exactly over {field}");
            (Code::Done, "confirmed", None, statement + &place.unwrap_or_default())
        }
        Confirmation::Outside(position) => {
            let text = notation.polynomial(&certificate.queries[position].polynomial);
            let number = position + 1;
            let statement =
                format!("Not {claim}: polynomial {number} is outside the ideal:\n{text}");
            (Code::Failed, "outside", Some(text), statement)
        }
        Confirmation::Missed(position) => {
            let text = notation.polynomial(&result.basis()[position]);
            let lead = certificate.facts[certificate.basis[position] as usize].words[0];
            let lead = notation.word(certificate.problem.untagged(certificate.words.get(lead)));
            let statement =
                format!("Not {claim}: it misses the leading word {lead} of the member\n{text}");
            (Code::Failed, "missed", Some(text), statement)
        }
        _ => {
            let statement =
                "Undecided: no fault was found, and the ideal's own basis was not completed";
            (Code::Stopped, "undecided", None, statement.into())
        }
    };
    (code, Finding { verdict, statement, polynomial, certificate: None, notes: Vec::new() })
}
