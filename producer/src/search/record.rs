//! Turns the nodes that a result needs into a trace, with its words numbered in order.

use super::Found;
use super::nodes::{Node, NodeId, Row};
use crate::task::{Goal, Task};
use crate::trace::{Entry, Trace, post_order};
use crate::words::Monomial;
use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use sigcert_format::{Multiple, WordId, WordTable};

pub fn record<W: Monomial>(task: &Task, found: Found<W>) -> Trace {
    let Found { nodes, mut pairs, mut basis, remainders, mut claims } = found;
    let alphabet = &task.alphabet;
    if task.witness_only && remainders.iter().all(|&node| nodes.get(node).words.is_empty()) {
        // Members need no basis, so none of it is lifted.
        (pairs, basis) = Default::default();
        claims.confluence = Default::default();
    }
    let mut nodes: Vec<_> = nodes.into_vec().into_iter().map(Some).collect();
    let roots = pairs.iter().chain(&basis).chain(&remainders).map(|&node| node as usize);
    let sources =
        |node: usize| nodes[node].iter().flat_map(|node| &node.rows).map(|row| row.source as usize);
    let order = post_order(nodes.len(), roots, sources);
    let mut entry_of = vec![0; nodes.len()];
    order.iter().zip(0..).for_each(|(&node, entry)| entry_of[node] = entry);
    let needed: Vec<_> = order.iter().filter_map(|&node| nodes[node].take()).collect();
    drop(nodes);

    let below = match &claims.goal {
        Goal::Signatures { below: Some(bound), .. } => {
            let (left, right) = (W::new(alphabet, &bound.left), W::new(alphabet, &bound.right));
            Some(Row { left, source: bound.generator as u32, right })
        }
        _ => None,
    };
    let mut loose: Vec<_> = task.stated_words.iter().map(|word| W::new(alphabet, word)).collect();
    loose.extend(below.iter().flat_map(|row| [row.left.clone(), row.right.clone()]));
    loose.push(W::one(alphabet));
    let sorted = distinct_words(&needed, loose);
    let (words, ids) = rayon::join(
        || spell_all(task, &sorted),
        || sorted.iter().cloned().zip(0..).collect::<HashMap<W, WordId>>(),
    );
    let multiple =
        |row: &Row<W>, source| Multiple { left: ids[&row.left], source, right: ids[&row.right] };
    let entry = |node: Node<W>| Entry {
        input: node.input,
        signature: node.signature.map(|row| multiple(&row, row.source)),
        words: node.words.iter().map(|word| ids[word]).collect(),
        rows: node.rows.iter().map(|row| multiple(row, entry_of[row.source as usize])).collect(),
        program: node.program,
    };
    let renumber =
        |list: Vec<NodeId>| list.into_iter().map(|node| entry_of[node as usize]).collect();
    Trace {
        words,
        entries: needed.into_par_iter().with_max_len(16).map(entry).collect(),
        pairs: renumber(pairs),
        basis: renumber(basis),
        remainders: renumber(remainders),
        below: below.map(|row| multiple(&row, row.source)),
        claims,
    }
}

/// Every word that the nodes name, and the loose ones, rising.
fn distinct_words<W: Monomial>(nodes: &[Node<W>], mut words: Vec<W>) -> Vec<W> {
    let threads = rayon::current_num_threads();
    let shares = (0..threads).into_par_iter().map(|share| {
        let mut seen = HashSet::default();
        for node in nodes.iter().skip(share).step_by(threads) {
            let margins =
                node.rows.iter().chain(&node.signature).flat_map(|row| [&row.left, &row.right]);
            node.words.iter().chain(margins).for_each(|word| _ = seen.insert(word.clone()));
        }
        seen
    });
    shares.collect::<Vec<_>>().into_iter().for_each(|share| words.extend(share));
    words.par_sort_unstable();
    words.dedup();
    words
}

fn spell_all<W: Monomial>(task: &Task, words: &[W]) -> WordTable {
    let (mut table, mut letters) = (WordTable::default(), Vec::new());
    for word in words {
        word.spell(&task.alphabet, &mut letters);
        table.push(&letters);
    }
    table
}
