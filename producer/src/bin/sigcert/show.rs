//! `sigcert show`. It prints nothing that it has not checked first.

use crate::arguments::{Format, MatrixForm, Show};
use crate::exit::{Code, Outcome};
use crate::limits::{Guard, Work, for_listings, within};
use crate::listing::{Entry, Listing};
use crate::{files, progress};
use serde::Serialize;
use sigcert::{Error, Export, Matrices, Summary, Verified, checker};
use std::collections::BTreeMap;

#[derive(Serialize)]
struct WithDerivations {
    #[serde(flatten)]
    summary: Summary,
    derivations: Vec<Entry>,
}

pub fn run(arguments: &Show) -> Outcome {
    if arguments.common.json && !matches!(arguments.matrices, None | Some(MatrixForm::Text)) {
        return Err(Code::Usage.because("--json cannot be used with --matrices gap, sage or dot"));
    }
    if arguments.derivations && !matches!(arguments.format, None | Some(Format::Latex)) {
        return Err(Code::Usage.because("--derivations cannot be used with any --format but latex"));
    }
    Guard::start(arguments.resources, Work::Printing)?;
    let threads = arguments.common.threads.unwrap_or(0);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
    pool.build_global().map_err(|error| Error::Threads(error.to_string()))?;
    let (document, limits) =
        files::read_certificate(&arguments.certificate, arguments.common.no_limits)?;
    let checked = within(&limits, || Verified::check(document, &checker::Options::new(limits)))?;
    let result = &checked.map_err(|error| match error {
        // The checker reads some fields that this program cannot compute in.
        Error::Options(_) => Code::Failed.because(error),
        error => error.into(),
    })?;
    let Show { normal_words, matrices, trivial_syzygies, derivations, .. } = *arguments;
    let is_listing =
        normal_words.is_some() || matrices.is_some() || trivial_syzygies || derivations;
    within(&if is_listing { for_listings(limits) } else { limits }, || write(arguments, result))?
}

fn write(arguments: &Show, result: &Verified) -> Outcome {
    let json = arguments.common.json;
    if let Some(most) = arguments.normal_words {
        return print(Listing::normal_words(result, most)?, "normal_words", json);
    } else if let Some(form) = arguments.matrices {
        return print_matrices(&result.matrices()?, form, json);
    } else if arguments.trivial_syzygies {
        return print(Listing::trivial_syzygies(result)?, "trivial_syzygies", json);
    } else if arguments.derivations && arguments.format.is_some() {
        return print_latex_derivations(result);
    } else if arguments.derivations {
        let derivations = Listing::derivations(result.findings())?;
        return files::print(|out| {
            if !json {
                return derivations.write_text(out);
            }
            let summary = result.findings().summary();
            files::write_json(out, &WithDerivations { summary, derivations: derivations.json() })
        });
    }
    let what = match arguments.format.unwrap_or(Format::Table) {
        _ if json => Export::Json,
        Format::Table => Export::Table,
        Format::Summary => Export::Summary,
        Format::Json => Export::Json,
        Format::Problem => Export::Problem,
        Format::Latex => Export::Latex,
        Format::Singular => Export::Singular,
        Format::Lean => return print_lean(result),
    };
    let lists_basis = matches!(what, Export::Problem | Export::Latex | Export::Singular);
    let lacks_basis = result.document().certificate.basis.is_empty()
        && result.verdict().extent == checker::Extent::Partial;
    if lists_basis && lacks_basis {
        progress::remark(
            "the certificate has no basis in the problem's own order, so the list is empty",
        );
    }
    files::print(|out| result.export(what, out))
}

fn print_lean(result: &Verified) -> Outcome {
    let file = result.lean().map_err(|error| Code::Failed.because(error))?;
    file.omitted().iter().for_each(|sentence| progress::remark(sentence));
    files::print(|out| file.write(out))
}

/// The text is made first, so that a derivation that is too large is not reported as a failed write.
fn print_latex_derivations(result: &Verified) -> Outcome {
    let mut text = Vec::new();
    if let Err(error) = result.export(Export::LatexDerivations, &mut text) {
        return Err(error
            .downcast::<Error>()
            .map_or_else(|it| Code::Failed.because(it), Into::into));
    }
    files::print(|out| out.write_all(&text))
}

fn print(listing: Listing, key: &str, json: bool) -> Outcome {
    files::print(|out| match json {
        true => files::write_json(out, &BTreeMap::from([(key, listing.json())])),
        false => listing.write_text(out),
    })
}

fn print_matrices(matrices: &Matrices, form: MatrixForm, json: bool) -> Outcome {
    files::print(|out| match form {
        _ if json => files::write_json(out, matrices),
        MatrixForm::Text => matrices.write_text(out),
        MatrixForm::Gap => matrices.write_gap(out),
        MatrixForm::Sage => matrices.write_sage(out),
        MatrixForm::Dot => matrices.write_dot(out),
    })
}
