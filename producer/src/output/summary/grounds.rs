//! The lines of a summary on models and on a restatement.

use super::Lines;
use super::brief::{LONGEST_TEXT, clipped, counted};
use crate::algebra::field::Coefficient;
use crate::algebra::model::is_of_left_module;
use crate::algebra::plain::joined;
use crate::algebra::restated::Restated;
use crate::output::Checked;
use crate::output::grounds::has_transposes;
use num_rational::BigRational;
use sigcert_format::{Confluence, Eigenvector, Letter, Model, Restatement};
use std::io;

/// Models in a list, and the matrices of one: together about a screen.
const MOST_MODELS: usize = 6;
const MOST_MATRICES: usize = 16;
const MOST_ROWS: u32 = 6;

pub fn write(checked: Checked, lines: &mut Lines) -> io::Result<()> {
    let models = checked.view.models;
    for (model, number) in models.iter().take(MOST_MODELS).zip(1..) {
        write_model(checked, model, number, lines)?;
    }
    if models.len() > MOST_MODELS {
        lines.write("", format!("those are the first {MOST_MODELS} models; --json lists all"))?;
    }
    checked.view.restatement.map_or(Ok(()), |it| write_restatement(checked, it, lines))
}

fn write_model(
    checked: Checked,
    model: &Model,
    number: usize,
    lines: &mut Lines,
) -> io::Result<()> {
    let Checked { algebra, view, notation, .. } = checked;
    let name = Model::indeterminate(view.extension);
    let over = match model.has_indeterminate() {
        true if algebra.problem().variables.contains(&name) => {
            format!(" in a new indeterminate {name} that is not the variable {name}")
        }
        true => format!(" in a new indeterminate {name}"),
        false => String::new(),
    };
    let size = model.size;
    lines.write(
        &format!("Model {number}:"),
        format!("{size}×{size} matrices{over}, at which every relation holds"),
    )?;
    let transposes = has_transposes(algebra, model);
    match transposes {
        Some(true) => lines.write("", "each adjoint is the transpose")?,
        Some(false) => lines.write("", "not each adjoint is the transpose")?,
        None => {}
    }
    let adjoints = &algebra.conventions().marks.adjoints;
    let is_implied = |letter: Letter| {
        transposes == Some(true) && adjoints.letter(letter).is_some_and(|it| it < letter)
    };
    let shown = Vec::from_iter((0..).zip(notation.variables()).filter(|it| !is_implied(it.0)));
    let is_short = |number: &BigRational| {
        let size = algebra.field().size(&Coefficient::numbered(number.clone()));
        size.terms.saturating_mul(size.words) <= LONGEST_TEXT as u64
    };
    let is_small = size <= MOST_ROWS
        && shown.len() <= MOST_MATRICES
        && model.matrices.iter().flatten().all(|term| is_short(&term.coefficient));
    if is_small {
        for (letter, name) in shown {
            lines.write(
                "",
                clipped(format!("{name} -> {}", model.matrix_text(letter.into(), view.extension))),
            )?;
        }
    } else {
        lines.write("", "`sigcert-check --full` prints the matrices")?;
    }
    model.infinite.as_ref().map_or(Ok(()), |claim| lines.write("", eigenvector(checked, claim)))
}

fn eigenvector(Checked { algebra, view, notation, .. }: Checked, claim: &Eigenvector) -> String {
    format!(
        "{} multiplies a {} that is not zero by {}, so its powers are independent",
        clipped(notation.word(&claim.word)),
        if is_of_left_module(algebra) { "column" } else { "row" },
        Model::power_text(view.extension, claim.power)
    )
}

fn write_restatement(
    Checked { algebra, notation, .. }: Checked,
    restatement: &Restatement,
    lines: &mut Lines,
) -> io::Result<()> {
    let certificate = &restatement.certificate;
    let size = counted(certificate.basis.len(), "polynomial");
    let extent =
        if certificate.confluence == Confluence::Complete { "a complete basis" } else { "a list" };
    lines.write("Restated:", format!("another presentation has {extent} of {size}"))?;
    let added = restatement.added().map(|(name, word)| format!("{name} = {}", notation.word(word)));
    let added = joined(added, ", ");
    if !added.is_empty() {
        lines.write("", clipped(format!("it adds {added}")))?;
    }
    if restatement.reversed {
        lines.write("", "it reads each word from the right")?;
    }
    let order = Restated::of(algebra, restatement).notation(algebra).order();
    lines.write("", clipped(format!("its order is {order}")))?;
    let weights = &certificate.problem.weights;
    if weights.iter().any(|&weight| weight != 1) {
        lines.write("", clipped(format!("its weights are {}", joined(weights, ", "))))?;
    }
    Ok(())
}
