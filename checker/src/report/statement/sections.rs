//! The lines on what proves a claim where the basis does not: models and a restatement.

use super::{SHORT_BYTES, Writer};
use crate::report::polynomials::word_size;
use crate::report::powers::Spelling;
use sigcert_format::{Confluence, Eigenvector, Letter, Model, Restatement, Side};

/// A matrix with more rows than this is written by its nonzero entries.
const MOST_ROWS: u32 = 12;

impl Writer<'_> {
    pub(super) fn model(&mut self, model: &Model, number: usize) {
        let name = Model::indeterminate(self.view.extension);
        let over = match model.has_indeterminate() || model.infinite.is_some() {
            true if self.problem.variables.contains(&name) => {
                format!(", in a new indeterminate {name} that is not the variable {name}")
            }
            true => format!(", in a new indeterminate {name}"),
            false => String::new(),
        };
        self.lines.push(format!(
            "Model {number}: matrices of size {}{over}, at which every generator is zero",
            model.size
        ));
        let bytes = self.model_size(model);
        if self.full || bytes <= SHORT_BYTES && self.has_room(bytes) {
            for (variable, name) in self.problem.variables.iter().enumerate() {
                self.lines.push(format!("  {name} -> {}", self.matrix(model, variable)));
            }
        } else {
            self.lines.push("  (too long to print without --full)".into());
        }
        model.infinite.iter().for_each(|claim| self.eigenvector(claim));
    }

    /// About the bytes in the text of its matrices.
    fn model_size(&self, model: &Model) -> usize {
        let numbers = || model.matrices.iter().flatten().map(|term| &term.coefficient);
        let digits = numbers().map(|it| (it.numer().bits() + it.denom().bits()) as usize / 3);
        let terms: usize = digits.map(|digits| digits + "(10, 10): t^2, ".len()).sum();
        let cells = if model.size > MOST_ROWS { 1 } else { model.size.pow(2) as usize };
        let names = self.problem.variables.iter().map(|name| name.len() + cells * "0, ".len());
        let scalars = self.scalar_sizes.of(numbers().map(|it| it.numer().clone()));
        scalars.saturating_add(terms + names.sum::<usize>())
    }

    fn matrix(&self, model: &Model, variable: usize) -> String {
        if model.size <= MOST_ROWS {
            return model.matrix_text(variable, self.view.extension);
        }
        let entries = model.entries(variable, self.view.extension);
        let entries =
            entries.map(|(row, column, text)| format!("({}, {}): {text}", row + 1, column + 1));
        format!("{{{}}}", Vec::from_iter(entries).join(", "))
    }

    fn eigenvector(&mut self, Eigenvector { line, start, word, power, .. }: &Eigenvector) {
        let factor = Model::power_text(self.view.extension, *power);
        let is_left = self.view.module.is_some_and(|module| module.side == Side::Left);
        let (kind, side) = if is_left { ("Column", "left") } else { ("Row", "right") };
        let start = match start.is_empty() {
            true => "identity matrix".into(),
            false => format!("matrix of {}", self.word(start)),
        };
        let word = self.word(word);
        self.lines.push(format!(
            "  {kind} {} of the {start} is not zero, and the matrix of {word} multiplies \
             it by {factor} from the {side}. So the dimension is infinite.",
            line + 1
        ));
    }

    fn word(&mut self, word: &[Letter]) -> String {
        match self.has_room(word_size(self.problem, word)) {
            true => Spelling { problem: self.problem, inverted: None }.word(word),
            false => "(too long to print without --full)".into(),
        }
    }

    pub(super) fn restatement(&mut self, restatement: &Restatement) {
        let Restatement { reversed, wreath, certificate, .. } = restatement;
        let basis = match certificate.confluence {
            Confluence::Complete => "a complete basis",
            _ => "a list of members",
        };
        self.lines.push(format!(
            "Restatement: another presentation of the quotient{} has {basis} of size {}. Only its \
             dimension and its non-members carry over.",
            if *reversed { ", with every word read from the right," } else { "" },
            certificate.basis.len()
        ));
        for (name, word) in restatement.added() {
            let word = self.word(word);
            self.lines.push(format!("  Added letter: {name} = {word}"));
        }
        self.lines
            .push(format!("  Its order: {}", super::order_text(&certificate.problem, *wreath)));
    }
}
