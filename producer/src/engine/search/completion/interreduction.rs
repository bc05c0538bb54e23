//! Keeps the rules of a completion interreduced.

use crate::algebra::words::Monomial;
use crate::engine::search::kernel::{NodeId, Rules, reduce_tail};
use crate::engine::search::rewriting::Rewriting;
use crate::engine::search::setting::Halt;
use rayon::prelude::*;

/// So many tails are reduced side by side. It is fixed, so that threads do not change the result.
const BATCH: usize = 32;
/// So many rules are worth handing to another thread to look through.
const RULES_PER_TASK: usize = 64;

/// Retires the rules whose leading word the rules from `first_new` on make reducible, and reduces
/// the others' tails. Gives the retired ones, smallest first.
pub fn interreduce<W: Monomial>(
    rewriting: &mut Rewriting<W>,
    first_new: u32,
) -> Result<Vec<NodeId>, Halt> {
    let affected = affected_rules(rewriting, first_new);
    rewriting.rebuild();
    let is_reducible =
        |&&rule: &&u32| rewriting.leads.holds_other(&rewriting.rules[rule as usize].lead, rule);
    let (retired, kept): (Vec<u32>, Vec<u32>) =
        affected.par_iter().with_min_len(RULES_PER_TASK).partition(is_reducible);
    if !retired.is_empty() {
        retired.iter().for_each(|&rule| rewriting.rules[rule as usize].retired = true);
        rewriting.rebuild();
    }

    // Smaller rules first, so that larger ones are reduced by rules that are already reduced.
    let kept = kept.into_par_iter().with_min_len(RULES_PER_TASK);
    let unreduced: Vec<_> = kept.filter(|&rule| has_reducible_tail(rewriting, rule)).collect();
    for batch in unreduced.chunks(BATCH) {
        let reduce = |&rule: &u32| reduce_tail(rewriting, rewriting.rules[rule as usize].node);
        let reduced = batch.par_iter().map(reduce).collect::<Result<_, _>>()?;
        rewriting.replace(batch, reduced);
    }
    Ok(retired.iter().map(|&rule| rewriting.rules[rule as usize].node).collect())
}

/// The rules whose leading word is above a new one, rising.
fn affected_rules<W: Monomial>(rewriting: &Rewriting<W>, first_new: u32) -> Vec<u32> {
    let lead = |node: NodeId| &rewriting.nodes().get(node).words[0];
    let least_new = rewriting.rules[first_new as usize..].iter().map(|rule| lead(rule.node)).min();
    let leads = rewriting.in_use().map(|(number, rule)| (lead(rule.node), number));
    let mut affected: Vec<_> = leads.filter(|rule| Some(rule.0) > least_new).collect();
    affected.sort_unstable();
    affected.into_iter().map(|rule| rule.1).collect()
}

fn has_reducible_tail<W: Monomial>(rewriting: &Rewriting<W>, rule: u32) -> bool {
    let node = rewriting.nodes().get(rewriting.rules[rule as usize].node);
    let mut letters = Vec::new();
    node.words[1..].iter().any(|word| {
        word.spell(&rewriting.setting.task.alphabet, &mut letters);
        rewriting.leads.holds_any(&letters)
    })
}
