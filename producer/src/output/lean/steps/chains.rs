//! A short path, as a chain of equal words for each lemma.

use super::{Context, LONGEST_WORD, MOST_STEPS, Outline};
use crate::output::lean::paths::Paths;
use crate::output::lean::statement::Statement;
use sigcert_format::Letter;
use std::collections::BTreeSet;

/// The lemmas of a proof, if that is short.
pub fn short_cone(paths: &Paths, root: usize) -> Option<BTreeSet<usize>> {
    let cone = paths.lemmas.cone(&[root], MOST_STEPS)?;
    let is_short = |&lemma: &usize| {
        let lemma = &paths.lemmas.list[lemma];
        let mut word = lemma.claim[0].clone();
        word.len() <= LONGEST_WORD
            && lemma.steps().iter().all(|&step| {
                word = paths.rewritten(&word, step);
                word.len() <= LONGEST_WORD
            })
    };
    cone.iter().all(is_short).then_some(cone)
}

pub fn proof(statement: &Statement, paths: &Paths, cone: &BTreeSet<usize>) -> String {
    let outline = Outline::new(statement, &paths.lemmas, cone);
    let word = |word: &[Letter]| statement.structure.word(word);
    let sides = |lemma: usize| &paths.lemmas.list[lemma].claim;
    let claim = |lemma| statement.equation_text(&statement.structure.equation(sides(lemma)));
    outline.text(claim, |lemma| {
        let steps = paths.lemmas.list[lemma].steps();
        let mut current = sides(lemma)[0].clone();
        let mut lines = vec![format!("calc {}", statement.typed(&word(&current)))];
        for &step in steps {
            let [left, right] = paths.around(&current, step).map(word);
            let context = Context { left, right };
            let reason = outline.cite(step.lemma, step.is_back, &context);
            if steps.len() == 1 && context.is_empty() {
                return vec![format!("exact {reason}")];
            }
            current = paths.rewritten(&current, step);
            let next = statement.text_of(&word(&current));
            lines.push(format!("  _ = {next} := by regroup {reason}"));
        }
        lines
    })
}
