//! Notices when the basis of a bounded run happens to be complete.

use super::kernel::{Node, NodeId, Nodes, Reduction, Rules};
use super::rewriting::{Item, Rewriting};
use super::setting::{Halt, Setting};
use crate::algebra::words::{Monomial, Spelled};

/// The test may do this much work, and a share of what the search did.
const LEAST_BUDGET: u64 = 2_000_000;
const SHARE_OF_SEARCH: u64 = 8;

/// Whether the generators and the overlaps above the settled degree all reduce to zero, as far as
/// a modest amount of work can tell. The search went up to the degree `searched`.
pub fn is_complete<W: Monomial>(
    setting: Setting,
    nodes: &Nodes<W>,
    basis: &[NodeId],
    searched: u64,
    settled: Option<u64>,
) -> Result<bool, Halt> {
    let budget = LEAST_BUDGET + nodes.work() / SHARE_OF_SEARCH;
    let result = match test(setting, nodes, basis, searched, settled, budget) {
        Err(Halt::WordTooLong) => {
            let spelled = Nodes::new();
            let basis: Vec<_> =
                basis.iter().map(|&node| spelled.add(respell(setting, nodes.get(node)))).collect();
            test(setting, &spelled, &basis, searched, settled, budget)
        }
        result => result,
    };
    if result == Err(Halt::OverBudget) { Ok(false) } else { result }
}

fn test<W: Monomial>(
    setting: Setting,
    nodes: &Nodes<W>,
    basis: &[NodeId],
    searched: u64,
    settled: Option<u64>,
    mut budget: u64,
) -> Result<bool, Halt> {
    let rules = &Rewriting::new(setting, nodes, basis);
    let overlaps = |top_degree: u64| {
        let lists = (0..basis.len() as u32).map(move |first| rules.overlaps(first, 0, top_degree));
        lists.flatten().map(Item::Overlap)
    };
    // One overlap that stays ends the test, and those just past the search are the likeliest to.
    let next = searched.saturating_add(1);
    let likeliest = overlaps(next).filter(|&item| rules.degree(item) == next);
    let others = overlaps(u64::MAX).filter(|&item| rules.degree(item) != next);
    let generators = nodes.inputs(setting, 0..setting.task.generator_count())?;
    let items = likeliest.chain(others).chain(generators.into_iter().map(Item::Member));

    let space = &mut rules.nodes().workspace();
    let mut all_fit = true;
    for item in items.filter(|&item| Some(rules.degree(item)) > settled) {
        budget = budget.checked_sub(1).ok_or(Halt::OverBudget)?;
        let Ok((first, second)) = rules.rows(item) else {
            all_fit = false;
            continue;
        };
        if !Reduction::of_difference(rules, space, first, second, true).vanishes(&mut budget)? {
            return Ok(false);
        }
    }
    if all_fit { Ok(true) } else { Err(Halt::WordTooLong) }
}

fn respell<W: Monomial>(setting: Setting, node: &Node<W>) -> Node<Spelled> {
    let alphabet = &setting.task.alphabet;
    let words =
        node.words.iter().map(|word| Spelled::new(alphabet, &word.letters(alphabet))).collect();
    let (rows, program) = Default::default();
    Node {
        words,
        values: node.values.clone(),
        signature: None,
        input: None,
        rows,
        program,
        residues: None,
        chain: None,
    }
}
