//! Whether a file has the variables, the field and the order of a certificate.

use super::{Mismatch, quoted};
use sigcert_format::{
    Document, Extension, IntegerPolynomial, Module, ProblemFile, Side, Structure, View,
};

/// Gives the file's notes, and one if the weights were left uncompared. `kind` names the file.
pub fn compare(
    document: &Document,
    file: &ProblemFile,
    kind: &str,
) -> Result<Vec<String>, Mismatch> {
    // With no `..` here, a new section is either compared or said to be a claim and no statement.
    let View {
        certificate,
        characteristic,
        extension,
        wreath,
        module,
        formulas: _,
        series: _,
        claimed: _,
        models: _,
        restatement: _,
    } = View::of(document);
    let (found, given) = (&certificate.problem, &file.problem);
    // The document need not have been checked, and its names are about to be printed.
    let ill_formed =
        |error: String| Mismatch::Differs(format!("the statement is not well formed: {error}"));
    found.validate().map_err(|error| ill_formed(error.to_string()))?;
    extension
        .iter()
        .try_for_each(|it| it.validate(found))
        .map_err(|error| ill_formed(error.to_string()))?;

    let differs = |part: &str, texts: [String; 2]| {
        let [found, given] = texts.map(quoted);
        Err(Mismatch::Differs(format!(
            "the statement differs from the {kind} file in its {part}: the certificate has \
             {found}, and the file has {given}"
        )))
    };
    let Structure { wreath: given_wreath, module: given_module, .. } = file.structure;
    let extensions = [extension, file.extension.as_ref()];
    // A group's blocks follow from its order, which is then the cause to name.
    if given.variables != found.variables || given.blocks != found.blocks && given_wreath == wreath
    {
        return differs("variables", [found.order_text(), given.order_text()]);
    } else if file.characteristic != characteristic {
        let numbers = [characteristic, file.characteristic].map(|it| it.number().to_string());
        return differs("characteristic", numbers);
    } else if !are_alike(extensions) {
        return differs("parameters or root", extensions.map(field_text));
    } else if file.states_weights && given.weights != found.weights {
        return differs("weights", [found, given].map(|it| format!("{:?}", it.weights)));
    } else if given_wreath != wreath {
        let text =
            |wreath| format!("{} `order: wreath`", if wreath { "the setting" } else { "no" });
        return differs("order", [wreath, given_wreath].map(text));
    } else if given_module != module {
        return differs("module", [module, given_module].map(module_text));
    } else if given.side != found.side {
        return differs("side", [found, given].map(|it| Side::NAMES[it.side as usize].1.into()));
    }
    let mut notes: Vec<_> = file.notes.iter().map(|note| format!("{kind} file: {note}")).collect();
    if given.weights != found.weights {
        notes.push(format!(
            "the weights were not compared, as the {kind} file gives none. The certificate's are \
             not all 1, and its order and degrees depend on them."
        ));
    }
    Ok(notes)
}

fn are_alike(extensions: [Option<&Extension>; 2]) -> bool {
    let [Some(a), Some(b)] = extensions else { return extensions == [None, None] };
    a.parameters == b.parameters
        && match (&a.root, &b.root) {
            (Some(a), Some(b)) => are_proportional(a, b),
            (a, b) => a == b,
        }
}

/// Neither is zero.
fn are_proportional(a: &IntegerPolynomial, b: &IntegerPolynomial) -> bool {
    let pairs = || a.coefficients.values().zip(b.coefficients.values());
    a.exponents == b.exponents
        && pairs().next().is_some_and(|(a, b)| pairs().all(|(c, d)| &b * c == &a * d))
}

fn field_text(extension: Option<&Extension>) -> String {
    extension.map_or_else(|| "none".into(), Extension::description)
}

fn module_text(module: Option<Module>) -> String {
    let text =
        |it: Module| format!("a {} one of rank {}", Side::NAMES[it.side as usize].1, it.rank);
    module.map_or_else(|| "none".into(), text)
}
