//! `sigcert show`. It prints nothing that it has not checked first.

use crate::arguments::{Format, Show};
use crate::exit::Outcome;
use crate::files;
use serde_json::{Value, json};
use sigcert::format::Certificate;
use sigcert::{Error, Export, Representation, TrivialSyzygy, checker, derivation_text};

pub fn run(arguments: &Show) -> Outcome {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(arguments.common.threads.unwrap_or(0).into());
    pool.build_global().map_err(|error| Error::Threads(error.to_string()))?;
    let (certificate, limits) =
        &files::read_certificate(&arguments.certificate, &arguments.common)?;
    let verdict =
        &checker::check(certificate, &checker::Options::new(*limits)).map_err(Error::Given)?;
    let json = arguments.common.json;
    if let Some(most) = arguments.normal_words {
        let words = sigcert::normal_words(certificate, verdict, most)?;
        let texts = words.iter().map(|word| certificate.problem.word_text(word));
        return print_list("normal_words", texts.map(|text| (text.clone(), text.into())), json);
    } else if arguments.trivial_syzygies {
        return print_trivial_syzygies(certificate, json);
    } else if arguments.derivations {
        return print_derivations(certificate, json);
    }
    let what = match arguments.format {
        _ if json => Export::Json,
        Format::Table => Export::Table,
        Format::Summary => Export::Summary,
        Format::Json => Export::Json,
        Format::Problem => Export::Problem,
        Format::Latex => Export::Latex,
        Format::Singular => Export::Singular,
    };
    files::print(|out| sigcert::export(certificate, verdict, what, out))
}

/// Each item comes as a line of text and as JSON.
fn print_list(key: &str, mut items: impl Iterator<Item = (String, Value)>, json: bool) -> Outcome {
    files::print(|out| match json {
        true => writeln!(out, "{}", json!({key: items.map(|item| item.1).collect::<Value>()})),
        false => items.try_for_each(|item| writeln!(out, "{}", item.0)),
    })
}

fn print_trivial_syzygies(certificate: &Certificate, json: bool) -> Outcome {
    let problem = &certificate.problem;
    let item = |TrivialSyzygy { signature: at, representation, .. }| {
        let mut text = problem.signature_text(&at.left, at.generator, &at.right);
        let (left, right) = (problem.word_text(&at.left), problem.word_text(&at.right));
        let signature = json!({"left": left, "generator": at.generator + 1, "right": right});
        let mut value = json!({"signature": signature, "polynomial": "0"});
        if let Some(terms) = representation {
            text += &format!(": {}", derivation_text(problem, &terms));
            value["representation"] = json!(Representation(problem, &terms));
        }
        (text, value)
    };
    print_list(
        "trivial_syzygies",
        sigcert::trivial_syzygies(certificate)?.into_iter().map(item),
        json,
    )
}

pub fn print_derivations(certificate: &Certificate, json: bool) -> Outcome {
    let (problem, mut items) = (&certificate.problem, Vec::new());
    for query in certificate.queries.iter().filter(|query| query.member == Some(true)) {
        let terms = sigcert::derivation(certificate, query)?;
        let member = sigcert::polynomial_text(problem, &query.polynomial);
        let value =
            json!({"polynomial": member, "representation": Representation(problem, &terms)});
        items.push((format!("{member} = {}", derivation_text(problem, &terms)), value));
    }
    print_list("derivations", items.into_iter(), json)
}
