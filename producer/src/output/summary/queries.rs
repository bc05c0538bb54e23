//! The lines of a summary that answer the queries.

use super::Lines;
use super::brief::{self, clipped};
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::evaluation::plain;
use crate::algebra::terms::remainder;
use crate::output::Checked;
use crate::output::size::Presented;
use sigcert_format::monoid::{Meaning, Question};
use sigcert_format::{Answered, Expression, Operation, Refuter};
use std::io;

/// Queries in a list: about a screen.
const MOST_QUERIES: usize = 40;
/// After a question of more characters than this, the eye would miss the answer.
const LONGEST_ON_ONE_LINE: usize = 50;

/// The queries of a run, as they were typed and as they were read.
#[derive(Clone, Copy)]
pub struct Typed<'a> {
    /// What they were read in.
    pub algebra: &'a Algebra,
    /// As they were typed.
    pub texts: &'a [String],
    /// One for each text.
    pub questions: &'a [Expression],
    /// The run was one of `decide`.
    pub is_for_decide: bool,
}

impl Typed<'_> {
    /// The text of the answer so many places before the last, if that is about a typed question. A
    /// stopped run may have only earlier answers, and `decide` may have added some.
    fn text_of(
        &self,
        from_last: usize,
        algebra: &Algebra,
        answered: &[Operation],
    ) -> Option<String> {
        let typed = || self.texts.iter().zip(self.questions).rev();
        let is_same = |pair: (&Operation, &Operation)| match pair {
            (Operation::Polynomial(typed), Operation::Polynomial(stored)) => {
                algebra.adopt(self.algebra, typed).is_ok_and(|typed| {
                    let [typed, stored] = [typed, stored.clone()].map(Combination::numbered);
                    typed.equals(algebra.field(), stored)
                })
            }
            (typed, stored) => typed == stored,
        };
        let is_asked = |(_, question): &(&String, &Expression)| {
            question.len() == answered.len() && question.iter().zip(answered).all(is_same)
        };
        let earlier = typed().take(from_last).rev().filter(|_| self.is_for_decide);
        let (text, _) = typed().nth(from_last).into_iter().chain(earlier).find(is_asked)?;
        // A comment or a control character could hide the answer, or forge one.
        let is_plain =
            text.chars().all(|c| c != '#' && (c == ' ' || !c.is_whitespace() && !c.is_control()));
        is_plain.then(|| clipped(text.trim().into()))
    }
}

pub fn write(checked: Checked, typed: Option<Typed>, lines: &mut Lines) -> io::Result<()> {
    let Checked { algebra, view, certificate, notation, .. } = checked;
    let answered: Vec<_> = view.answers().collect();
    let presented = Presented::of(algebra, view).filter(|_| !answered.is_empty());
    let meaning = |answer: &Answered| presented.as_ref()?.monoid.meaning(*answer);
    for (from_last, answer) in answered.iter().rev().take(MOST_QUERIES).enumerate().rev() {
        let &Answered { formula, query, .. } = answer;
        let question =
            formula.map_or_else(|| plain(query.polynomial.clone()), |it| it.expression.clone());
        let as_typed = typed.and_then(|typed| typed.text_of(from_last, algebra, &question));
        // Whoever types `w = 0` or a sum is not asking about words, whatever that comes to.
        let is_about_words = |it: &Meaning| match (&as_typed, it.question) {
            (Some(text), Question::LoneWord) => !text.contains(['=', '+']),
            (Some(text), _) => !text.contains('+'),
            (None, _) => true,
        };
        let meant = meaning(answer).filter(is_about_words);
        let asked = as_typed.unwrap_or_else(|| brief::expression(notation, &question));
        let rest = || brief::polynomial(notation, remainder(certificate, query));
        let (verdict, consequence) = match meant.zip(presented.as_ref()) {
            // That such a word is not 0 is true, but is not what was asked.
            Some((it, presented)) if it.question == Question::LoneWord => {
                (format!("{}; it reduces to {}", it.text(presented.noun), rest()), None)
            }
            other => {
                (membership(answer, rest), other.map(|(it, presented)| it.text(presented.noun)))
            }
        };
        if asked.chars().count() <= LONGEST_ON_ONE_LINE {
            lines.write("Query:", format!("{asked}: {verdict}"))?;
        } else {
            lines.write("Query:", format!("{asked}:"))?;
            lines.write("", verdict)?;
        }
        consequence.map_or(Ok(()), |text| lines.write("", format!("so {text}")))?;
    }
    if answered.len() > MOST_QUERIES {
        lines.write("", format!("those are the last {MOST_QUERIES} queries; --json lists all"))?;
    }
    let is_open = |answer: &Answered| answer.query.member.is_none() && meaning(answer).is_none();
    if answered.iter().any(is_open) && !typed.is_some_and(|typed| typed.is_for_decide) {
        lines.write("To decide:", "try `sigcert prove --resume` with a higher --degree or none")?;
        lines.write("", "or `sigcert decide` on the problem file, which needs no finite basis")?;
    }
    Ok(())
}

fn membership(answer: &Answered, remainder: impl Fn() -> String) -> String {
    match (answer.query.member, answer.refuter) {
        (Some(true), _) => "a member".into(),
        (_, Some(Refuter::Model(index))) => {
            format!("not a member; it is not zero in model {}", index + 1)
        }
        (Some(false), _) => format!("not a member; it reduces to {}", remainder()),
        (None, _) => format!("not decided; it reduces to {}", remainder()),
    }
}
