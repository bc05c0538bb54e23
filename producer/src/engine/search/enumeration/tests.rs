//! Each way of enumerating gives the completion's basis, with chains that add up.

use super::*;
use crate::algebra::Algebra;
use crate::algebra::presentation::Presentation;
use crate::algebra::words::Spelled;
use crate::engine::search::completion;
use crate::engine::search::setting::Role;
use crate::engine::task::Task;
use crate::run::control::Control;
use sigcert_format::{Letter, Module, Polynomial, Problem, Side};
use std::collections::BTreeMap;

const LETTERS: Letter = 4;
const WORK: u64 = 300_000;

/// Up to four letters, of which the first two may be inverse, and perhaps a module's generator.
fn random_algebra(random: &mut fastrand::Rng) -> Algebra {
    let letters = random.u16(2..=LETTERS);
    let mut equations: Vec<[Word; 2]> = Vec::new();
    for x in 0..letters {
        equations.push([vec![x; random.usize(2..6)], vec![x; random.usize(0..2)]]);
    }
    if random.bool() {
        equations[0][0] = vec![0; random.usize(12..30)];
    }
    if random.bool() {
        equations.extend([[vec![0, 1], vec![]], [vec![1, 0], vec![]]]);
    }
    let module = [None, None, Some(Side::Left), Some(Side::Right)][random.usize(..4)];
    let (relations, is_weighted) = (random.u16(1..=letters), random.bool());
    let weights = (0..letters).map(|_| if is_weighted { random.u32(1..4) } else { 1 }).collect();
    let mut problem = Problem { weights, ..Problem::default() };
    let mut word = || (0..random.usize(..6)).map(|_| random.u16(..letters)).collect::<Word>();
    equations.extend((0..relations).map(|_| [word(), word()]));
    if let Some(side) = module {
        let place = |word: &Word| if side == Side::Left { word.len() } else { 0 };
        let mut sides = [word(), word()];
        sides.iter_mut().for_each(|word| word.insert(place(word), letters));
        equations.push(sides);
        problem.weights.push(1);
    }
    problem.variables = (0..problem.weights.len()).map(|x| format!("x{x}")).collect();
    problem.blocks = vec![problem.weights.len() as u32];
    let unit = |value: i32| num_rational::BigRational::from_integer(value.into());
    let distinct = equations.into_iter().filter(|[u, v]| u != v);
    problem.generators =
        distinct.map(|[u, v]| Polynomial::from([(u, unit(1)), (v, unit(-1))])).collect();
    let mut presentation = Presentation::from(problem);
    presentation.structure.module = module.map(|side| Module::new(side, 1));
    Algebra::new(presentation).unwrap()
}

fn words_of(setting: Setting, nodes: &Nodes<Spelled>, node: NodeId) -> Vec<Word> {
    nodes.get(node).words.iter().map(|word| word.letters(&setting.task.alphabet)).collect()
}

fn assert_chains_add_up(setting: Setting, nodes: &Nodes<Spelled>, last: NodeId) {
    let table = nodes.chain_words();
    for node in 0..=last {
        let Some(chain) = &nodes.get(node).chain else { continue };
        let mut sum = BTreeMap::<Word, i64>::new();
        let mut add = |left: &[Letter], source: NodeId, right: &[Letter], sign: i64| {
            for (word, unit) in words_of(setting, nodes, source).iter().zip([1, -1]) {
                *sum.entry([left, word, right].concat()).or_default() += sign * unit;
            }
        };
        add(&[], node, &[], -1);
        for (step, &is_negative) in chain.steps.iter().zip(&chain.negated) {
            let sign = if is_negative { -1 } else { 1 };
            add(table.get(step.left), step.source, table.get(step.right), sign);
        }
        assert!(sum.values().all(|&value| value == 0), "{:?}", setting.task.algebra.problem());
    }
}

fn by_length(relations: &Relations, allowance: Allowance) -> Result<Table, Halt> {
    let mut own = ByLength::new(relations.clone());
    own.run(allowance)?.then(|| own.into_parts().0).ok_or(Halt::OverBudget)
}

fn by_relations<const RUNS_AHEAD: bool>(
    relations: &Relations,
    allowance: Allowance,
) -> Result<Table, Halt> {
    let mut table = Table::new(relations.letters());
    by_relations::enumerate(&mut table, relations, allowance, RUNS_AHEAD).map(|()| table)
}

#[test]
fn random_monoids_and_modules_get_the_basis_of_the_completion() {
    let mut random = fastrand::Rng::with_seed(1);
    let control = &Control::new();
    let mut compared = [0; 3];
    for _ in 0..600 {
        let algebra = random_algebra(&mut random);
        let task = &Task::new(&algebra, &[], None);
        let setting = Setting::new(task, 65_537, control, Role::Voter { budget: WORK });
        let allowance = Allowance { setting, work: WORK, bytes: usize::MAX };
        for (method, count) in
            [by_length, by_relations::<false>, by_relations::<true>].iter().zip(&mut compared)
        {
            let nodes = &Nodes::<Spelled>::new();
            let generators = nodes.inputs(setting, 0..task.generator_count()).unwrap();
            let relations = &Relations::new(setting, nodes, &generators).unwrap();
            let Ok(table) = method(relations, allowance) else { continue };
            let basis = Findings::all(setting, table, relations).prove_all(nodes).unwrap();
            assert!(forecast::may_be_finite(relations, setting).unwrap());
            assert_chains_add_up(setting, nodes, *basis.iter().max().unwrap());
            let Ok(known) = completion::search::<Spelled>(setting, u64::MAX) else { continue };
            let spelled = |nodes, basis: &[NodeId]| -> Vec<_> {
                basis.iter().map(|&node| words_of(setting, nodes, node)).collect()
            };
            assert_eq!(spelled(nodes, &basis), spelled(&known.nodes, &known.basis));
            *count += 1;
        }
    }
    assert!(compared.iter().all(|&count| count > 200), "{compared:?}");
}
