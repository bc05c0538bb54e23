//! Turns the nodes that a result needs into a trace, with its words numbered in order.

use super::kernel::{Chain, Columns, Node, NodeId, Nodes, Row};
use super::numbering::take_in_chain_words;
use crate::algebra::words::Monomial;
use crate::engine::task::Task;
use crate::engine::trace::{Claims, Entry, Program, Trace, post_order};
use crate::run::goal::Goal;
use rayon::prelude::*;
use sigcert_format::{Multiple, WordId, WordTable};

/// The result of a search, before it is recorded.
pub struct Found<W> {
    pub nodes: Nodes<W>,
    pub pairs: Vec<NodeId>,
    pub basis: Vec<NodeId>,
    pub remainders: Vec<NodeId>,
    pub claims: Claims,
}

pub fn record<W: Monomial>(task: &Task, found: Found<W>) -> Trace {
    let Found { nodes, mut pairs, mut basis, remainders, mut claims } = found;
    let alphabet = &task.alphabet;
    if task.witness_only && remainders.iter().all(|&node| nodes.get(node).words.is_empty()) {
        // Members need no basis, so none of it is lifted.
        (pairs, basis) = Default::default();
        claims.confluence = Default::default();
    }
    let chain_words = std::mem::take(&mut *nodes.chain_words());
    let mut nodes: Vec<_> = nodes.into_vec().into_iter().map(Some).collect();
    let roots = pairs.iter().chain(&basis).chain(&remainders).map(|&node| node as usize);
    let sources =
        |node: usize| nodes[node].iter().flat_map(Node::sources).map(|source| source as usize);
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
    // Each thread numbers the words of a share of the nodes, and the numberings are then merged.
    let threads = rayon::current_num_threads();
    let mut shares: Vec<Vec<_>> = (0..threads).map(|_| Vec::new()).collect();
    needed.into_iter().enumerate().for_each(|(index, node)| shares[index % threads].push(node));
    let (mut shares, vocabularies): (Vec<_>, Vec<_>) =
        shares.into_par_iter().map(|share| number_locally(share, &entry_of)).unzip();
    let mut sorted = loose;
    vocabularies.iter().for_each(|words| sorted.extend(words.iter().map(|word| word.0.clone())));
    sorted.par_sort();
    sorted.dedup();
    let (words, ()) = rayon::join(
        || spell_all(task, &sorted),
        || {
            shares
                .par_iter_mut()
                .zip(vocabularies)
                .for_each(|(share, own)| number_globally(share, own, &sorted))
        },
    );
    let mut shares: Vec<_> = shares.into_iter().map(Vec::into_iter).collect();
    let id = |word: &W| sorted.partition_point(|other| other < word) as WordId;
    let renumber =
        |list: Vec<NodeId>| list.into_iter().map(|node| entry_of[node as usize]).collect();
    let mut trace = Trace {
        words,
        entries: (0..order.len()).filter_map(|index| shares[index % threads].next()).collect(),
        pairs: renumber(pairs),
        basis: renumber(basis),
        remainders: renumber(remainders),
        below: below.map(|row| Multiple {
            left: id(&row.left),
            source: row.source,
            right: id(&row.right),
        }),
        claims,
    };
    take_in_chain_words(alphabet, &mut trace, &chain_words);
    trace
}

/// The entries under a numbering of their own, and the words with their numbers, rising.
fn number_locally<W: Monomial>(
    nodes: Vec<Node<W>>,
    entry_of: &[u32],
) -> (Vec<Entry>, Vec<(W, WordId)>) {
    let (mut columns, mut ids) = (Columns::default(), Vec::new());
    let entry = |node: Node<W>| {
        let mut residues = node.residues;
        if let Some(residues) = &mut residues {
            residues.values = node.values;
        }
        if let Some(chain) = node.chain {
            return Entry { residues, ..chain_entry(*chain, entry_of) };
        }
        let mut multiples = |rows: &[Row<W>]| {
            ids.clear();
            columns.extend(rows, |row| row.left.clone(), &mut ids);
            columns.extend(rows, |row| row.right.clone(), &mut ids);
            let margins = ids.iter().zip(&ids[rows.len()..]);
            let multiple =
                |(row, (&left, &right)): (&Row<W>, _)| Multiple { left, source: row.source, right };
            rows.iter().zip(margins).map(multiple).collect::<Vec<_>>()
        };
        let (signature, mut rows) =
            (multiples(node.signature.as_slice()).pop(), multiples(&node.rows));
        rows.iter_mut().for_each(|row| row.source = entry_of[row.source as usize]);
        let mut words = Vec::with_capacity(node.words.len());
        columns.extend(&node.words, W::clone, &mut words);
        Entry { input: node.input, signature, words, rows, program: node.program, residues }
    };
    let entries = nodes.into_iter().map(entry).collect();
    let mut words: Vec<_> = columns.words.into_iter().zip(0..).collect();
    words.sort_by(|a, b| a.0.cmp(&b.0));
    (entries, words)
}

fn chain_entry(Chain { words, mut steps, negated }: Chain, entry_of: &[u32]) -> Entry {
    steps.iter_mut().for_each(|step| step.source = entry_of[step.source as usize]);
    let program = Program { negated, ..Program::default() };
    Entry {
        input: None,
        signature: None,
        words: words.into(),
        rows: steps,
        program,
        residues: None,
    }
}

fn number_globally<W: Monomial>(entries: &mut [Entry], own: Vec<(W, WordId)>, sorted: &[W]) {
    let (mut global, mut id) = (vec![0; own.len()], 0);
    for (word, local) in own {
        id += sorted[id..].iter().take_while(|&other| *other != word).count();
        global[local as usize] = id as WordId;
    }
    for entry in entries.iter_mut().filter(|entry| !entry.program.is_chain()) {
        entry.word_ids().for_each(|id| *id = global[*id as usize]);
    }
}

fn spell_all<W: Monomial>(task: &Task, words: &[W]) -> WordTable {
    let (mut table, mut letters) = (WordTable::default(), Vec::new());
    for word in words {
        word.spell(&task.alphabet, &mut letters);
        table.push(&letters);
    }
    table
}
