//! A problem as a file in the plain syntax, which the checker reads too.

use crate::algebra::notation::Notation;
use sigcert_format::Side;

impl Notation<'_> {
    /// The problem as a file in the plain syntax, which the checker reads too.
    pub fn plain(&self) -> String {
        let plain = self.with_plain_names();
        let generators = joined(self.problem.generators.iter().map(|f| plain.polynomial(f)), ",\n");
        self.plain_header() + &generators + if generators.is_empty() { "" } else { "\n" }
    }

    /// The lines of that file before the relations.
    pub fn plain_header(&self) -> String {
        let Self { problem, field, structure, .. } = *self;
        let count = structure.generators(problem).start.into();
        let (names, of_module) = problem.variables.split_at(count);
        let mut names = names.iter();
        let blocks =
            problem.blocks.iter().map(|&size| joined(names.by_ref().take(size as usize), ","));
        let mut text = format!("{}\n{}\n", joined(blocks, ",\n"), field.characteristic().number());
        if let Some(extension) = field.extension() {
            if let Some(root) = &extension.root {
                text += &format!("root: {} = 0\n", extension.text(root));
            }
            if let (_, names @ [_, ..]) = extension.names() {
                text += &format!("parameters: {}\n", names.join(", "));
            }
        }
        if problem.weights.iter().any(|&weight| weight != 1) {
            text += &format!("weights: {}\n", joined(&problem.weights[..count], ","));
        }
        if problem.side != Side::TwoSided {
            text += &format!("side: {}\n", Side::NAMES[problem.side as usize].1);
        }
        if structure.wreath {
            text += "order: wreath\n";
        }
        if let Some(module) = structure.module {
            text += &format!(
                "{} module: {}\n",
                Side::NAMES[module.side as usize].1,
                of_module.join(", ")
            );
        }
        text
    }
}

pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
