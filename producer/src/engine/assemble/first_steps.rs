//! A lemma in echelon form has the signature of a pair that it cites. That step cancels a word in
//! the midst of the reduction, but the format wants it first.

use crate::engine::task::Task;
use crate::engine::trace::{Entry, Lifted, Trace};
use sigcert_format::{Integers, Letter};

/// The trace cannot be replayed afterwards.
pub fn start_at_signatures(task: &Task, trace: &mut Trace, lifted: &mut [Lifted]) {
    for (number, lifted) in lifted.iter_mut().enumerate() {
        let entry = &trace.entries[number];
        let Some(own) = signature(task, trace, entry) else { continue };
        let mut sources = entry.rows.iter().map(|row| &trace.entries[row.source as usize]);
        if let Some(step @ 1..) = sources.position(|it| signature(task, trace, it) == Some(own)) {
            trace.entries[number].rows.swap(0, step);
            lifted.multipliers = swapped_with_first(&lifted.multipliers, step);
        }
    }
}

/// The pair of a prior certificate has it there.
fn signature<'a>(
    task: &'a Task,
    trace: &'a Trace,
    entry: &'a Entry,
) -> Option<(u32, &'a [Letter], &'a [Letter])> {
    let (words, signature) = match entry.input.map(|input| task.input(input)) {
        Some((words, fact)) => (words, fact.signature?),
        None => (&trace.words, entry.signature?),
    };
    Some((signature.source, words.get(signature.left), words.get(signature.right)))
}

fn swapped_with_first(list: &Integers, index: usize) -> Integers {
    let mut integers: Vec<_> = list.iter().collect();
    integers.swap(0, index);
    let mut swapped = Integers::default();
    integers.into_iter().for_each(|digits| swapped.push(digits));
    swapped.shrink_to_fit();
    swapped
}
