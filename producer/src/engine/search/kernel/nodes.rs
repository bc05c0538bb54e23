//! Polynomials modulo the prime, each with the way in which it was made.

use super::workspace::Workspace;
use crate::algebra::words::Monomial;
use crate::engine::search::setting::{Halt, Setting};
use crate::engine::trace::{Program, Residues};
use sigcert_format::{Multiple, WordId, WordTable};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Threads add nodes in any order, so nothing that reaches a certificate may depend on these.
pub type NodeId = u32;

/// The multiple `left·source·right`. In a signature, the source is a generator's number.
#[derive(Clone, PartialEq, Eq)]
pub struct Row<W> {
    pub left: W,
    pub source: NodeId,
    pub right: W,
}

/// A monic or zero polynomial.
pub struct Node<W> {
    /// Largest first.
    pub words: Vec<W>,
    pub values: Vec<u64>,
    pub signature: Option<Row<W>>,
    /// The task's input that this is, if it is not derived.
    pub input: Option<usize>,
    /// The start, then the rows that each cancelled a word.
    pub rows: Vec<Row<W>>,
    pub program: Program,
    /// Without the values, which are above.
    pub residues: Option<Box<Residues>>,
    /// In place of the rows. The words above are then left out if they are too long for their form.
    pub chain: Option<Box<Chain>>,
}

/// A difference of two words that is a sum of multiples of such, each with the multiplier 1 or −1.
/// Its words may have any length, and are positions in [`Nodes::chain_words`].
pub struct Chain {
    /// The larger comes first.
    pub words: [WordId; 2],
    pub steps: Vec<Multiple>,
    pub negated: Vec<bool>,
}

impl<W> Node<W> {
    pub fn sources(&self) -> impl Iterator<Item = NodeId> {
        let steps = self.chain.iter().flat_map(|chain| &chain.steps);
        self.rows.iter().map(|row| row.source).chain(steps.map(|step| step.source))
    }
}

/// A store that threads add to while others read.
pub struct Nodes<W> {
    nodes: boxcar::Vec<Node<W>>,
    chain_words: Mutex<WordTable>,
    work: AtomicU64,
    /// One for each thread.
    workspaces: Vec<OwnCacheLines<Mutex<Workspace<W>>>>,
}

#[derive(Default)]
#[repr(align(128))]
struct OwnCacheLines<T>(T);

impl<W: Monomial> Nodes<W> {
    pub fn new() -> Self {
        let workspaces = (0..rayon::current_num_threads()).map(|_| Default::default()).collect();
        Self {
            nodes: boxcar::Vec::new(),
            chain_words: Mutex::default(),
            work: 0.into(),
            workspaces,
        }
    }

    fn lock(&self, thread: usize) -> MutexGuard<'_, Workspace<W>> {
        self.workspaces[thread].0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// This thread's workspace. No parallel work may be started while it is held.
    pub fn workspace(&self) -> MutexGuard<'_, Workspace<W>> {
        let mut space = self.lock(rayon::current_thread_index().unwrap_or(0));
        if space.is_full() {
            *space = Workspace::default();
        }
        space
    }

    /// To be called whenever the rules change; with a word, if only the rule for that is new.
    pub fn rules_changed(&self, only: Option<&W>) {
        for thread in 0..self.workspaces.len() {
            match only {
                Some(word) => self.lock(thread).reconsider(word),
                None => *self.lock(thread) = Workspace::default(),
            }
        }
    }

    pub fn add(&self, node: Node<W>) -> NodeId {
        self.nodes.push(node) as NodeId
    }

    /// They are in no order, and may repeat.
    pub fn chain_words(&self) -> MutexGuard<'_, WordTable> {
        self.chain_words.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `table` is the [`chain_words`](Self::chain_words), which the caller holds.
    pub fn add_chain(&self, setting: Setting, chain: Chain, table: &WordTable) -> NodeId {
        let alphabet = &setting.task.alphabet;
        let spelled = chain.words.map(|id| table.get(id));
        let fits = spelled.iter().all(|word| W::holds(alphabet, alphabet.degree(word)));
        let words = spelled.iter().filter(|_| fits).map(|word| W::new(alphabet, word)).collect();
        let unit = |&is_negative: &bool| if is_negative { setting.field.prime - 1 } else { 1 };
        let residues = setting.task.algebra.field().is_own_image().then(|| {
            let multipliers = chain.negated.iter().map(unit).collect();
            Box::new(Residues { values: Vec::new(), multipliers, lead: 1 })
        });
        let (rows, program) = Default::default();
        self.add(Node {
            words,
            values: [false, true].iter().map(unit).collect(),
            signature: None,
            input: None,
            rows,
            program,
            residues,
            chain: Some(Box::new(chain)),
        })
    }

    #[inline]
    pub fn get(&self, id: NodeId) -> &Node<W> {
        &self.nodes[id as usize]
    }

    pub fn into_vec(self) -> Vec<Node<W>> {
        self.nodes.into_iter().collect()
    }

    /// Counts work, in units of about one product. Decisions go by this and never by a clock.
    pub fn count_work(&self, work: u64) {
        self.work.fetch_add(work, Relaxed);
    }

    pub fn work(&self) -> u64 {
        self.work.load(Relaxed)
    }

    pub fn input(&self, setting: Setting, input: usize) -> Result<NodeId, Halt> {
        let (field, (table, fact)) = (setting.field, setting.task.input(input));
        let words =
            fact.words.iter().map(|&id| W::new(&setting.task.alphabet, table.get(id))).collect();
        let mut values =
            setting.task.algebra.field().residues(&fact.coefficients, field, setting.point);
        if values.first() == Some(&0) {
            return Err(Halt::BadPrime);
        }
        make_monic(setting, &mut values);
        let (rows, program) = Default::default();
        Ok(self.add(Node {
            words,
            values,
            signature: None,
            input: Some(input),
            rows,
            program,
            residues: None,
            chain: None,
        }))
    }

    /// The inputs with these numbers.
    pub fn inputs(
        &self,
        setting: Setting,
        inputs: impl Iterator<Item = usize>,
    ) -> Result<Vec<NodeId>, Halt> {
        inputs.map(|input| self.input(setting, input)).collect()
    }

    pub fn prior_facts(&self, setting: Setting, facts: &[u32]) -> Result<Vec<NodeId>, Halt> {
        self.inputs(
            setting,
            facts.iter().map(|&fact| setting.task.generator_count() + fact as usize),
        )
    }

    pub fn queries(&self, setting: Setting) -> Result<Vec<NodeId>, Halt> {
        let task = setting.task;
        self.inputs(setting, task.query_input(0)..task.query_input(task.queries.len()))
    }
}

impl<W: Monomial> Row<W> {
    /// The node itself.
    pub fn whole(setting: Setting, source: NodeId) -> Self {
        let one = W::one(&setting.task.alphabet);
        Self { left: one.clone(), source, right: one }
    }
}

pub fn make_monic(setting: Setting, values: &mut [u64]) {
    let field = setting.field;
    if let Some(&lead) = values.first().filter(|&&lead| lead != 1) {
        let inverse = field.factor(field.inverse(lead));
        values.iter_mut().for_each(|value| *value = field.multiply_add(0, inverse, *value));
    }
}
