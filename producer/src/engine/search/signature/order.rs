//! The three module orders, as ways to make a key.

use crate::algebra::words::Monomial;
use crate::engine::search::kernel::Key;
use crate::engine::task::Task;
use sigcert_format::ModuleOrder;

pub struct Order<W> {
    pub kind: ModuleOrder,
    one: W,
    /// The leading word of each generator.
    leads: Vec<W>,
}

impl<W: Monomial> Order<W> {
    pub fn new(task: &Task, kind: ModuleOrder) -> Self {
        let leads = (0..task.generator_count()).map(|i| W::new(&task.alphabet, task.lead(i)));
        Self { kind, one: W::one(&task.alphabet), leads: leads.collect() }
    }

    #[inline(always)]
    pub fn key(&self, degree: u64, left: W, generator: u32, right: W) -> Key<W> {
        let word = match self.kind {
            ModuleOrder::Dopot => self.one.clone(),
            ModuleOrder::Dotop => self.one.between(&left, &right),
            ModuleOrder::Schreyer => self.leads[generator as usize].between(&left, &right),
        };
        Key { degree, word, generator, left, right }
    }

    /// `left·base·right`, whose degree the caller knows.
    #[inline(always)]
    pub fn multiple(&self, degree: u64, left: &W, base: &Key<W>, right: &W) -> Key<W> {
        let (left, right) =
            (base.left.between(left, &self.one), base.right.between(&self.one, right));
        self.key(degree, left, base.generator, right)
    }
}
