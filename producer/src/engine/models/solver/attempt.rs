//! One attempt: guesses an entry, solves what becomes linear, and backs out of a few dead ends.

use super::equations::Equations;
use super::lift::lift;
use super::matrix::{
    Evaluator, LAST_UNKNOWN, Matrix, Monomial, ONE, Polynomial, Terms, is_constant,
};
use super::plan::Plan;
use super::relations::Relations;
use super::roots::{roots, sole_unknown};
use super::{Aim, Solution, System};
use std::collections::VecDeque;
use std::rc::Rc;

/// Older guesses are forgotten, which bounds the memory.
const MAX_FORKS: usize = 40;
/// More are not kept, since each node copies them. Their relations still check them.
const MAX_CHOICES: usize = 16;
const NODE_WORK: u64 = 30;
const MATRIX_WORK: u64 = 12;

#[derive(Clone, Copy, PartialEq)]
enum Status {
    /// A letter has changed since the last evaluation.
    Stale,
    Open,
    Satisfied,
}

#[derive(Clone)]
struct Node {
    /// The entries are affine in the unknowns that remain.
    matrices: Vec<Rc<Matrix>>,
    /// For each relation, and then each pin.
    statuses: Vec<Status>,
    /// Unknowns that must be one of a few roots.
    choices: Vec<(Monomial, Vec<u64>)>,
    /// The letter that is being guessed, if relations with other open letters wait for it.
    focus: Option<usize>,
    /// The queries before this one vanish.
    query: usize,
}

/// A node, an affine form, and the values that are still to be tried for it, last first.
struct Fork {
    node: Node,
    form: Polynomial,
    values: Vec<u64>,
}

/// Its methods return None at a dead end, or when the budget runs out.
pub struct Attempt<'a> {
    system: &'a System,
    relations: &'a Relations,
    aim: Aim<'a>,
    plan: &'a Plan,
    random: fastrand::Rng,
    evaluator: Evaluator,
    equations: Equations,
}

impl<'a> Attempt<'a> {
    pub fn new(
        system: &'a System,
        relations: &'a Relations,
        aim: Aim<'a>,
        plan: &'a Plan,
        random: fastrand::Rng,
        budget: u64,
    ) -> Self {
        let evaluator = Evaluator::new(system.field, plan.kind.size, plan.degree_cap, budget);
        Self { system, relations, aim, plan, random, evaluator, equations: Equations::default() }
    }

    pub fn work(&self) -> u64 {
        self.evaluator.adder.work
    }

    pub fn run(&mut self) -> Option<Solution> {
        let mut forks = VecDeque::new();
        let mut dead_ends = 0;
        let root = self.root()?;
        let mut reached = self.propagate(root);
        while dead_ends < self.plan.patience && !self.evaluator.is_exhausted() {
            match reached.map(|node| self.fork(node)) {
                Some(Ok(fork)) => forks.push_back(fork),
                Some(Err(leaf)) => match self.solution(&leaf) {
                    None => dead_ends += 1,
                    solution => return solution,
                },
                None => dead_ends += 1,
            }
            if forks.len() > MAX_FORKS {
                forks.pop_front();
            }
            let mut fork = forks.pop_back()?;
            let value = fork.values.pop()?;
            reached = self.guess(fork.node.clone(), &fork.form, value);
            forks.extend((!fork.values.is_empty()).then_some(fork));
        }
        None
    }

    fn charge(&mut self, work: u64) {
        self.evaluator.adder.work += work;
    }

    fn mirror(&self, letter: usize) -> Option<usize> {
        self.system.mirror(letter).filter(|_| self.plan.kind.is_transposed)
    }

    fn root(&mut self) -> Option<Node> {
        let (letters, cells) = (self.system.letters, self.plan.cells.len());
        self.charge(NODE_WORK + letters as u64 / 2 + self.relations.letters.len() as u64 / 8);
        if self.plan.letters.len() * cells > LAST_UNKNOWN as usize {
            return None;
        }
        let is_transposed = self.plan.kind.is_transposed;
        let status = |&is_mirrored| {
            if is_mirrored && is_transposed { Status::Satisfied } else { Status::Stale }
        };
        let mut statuses: Vec<Status> = self.relations.is_mirrored.iter().map(status).collect();
        statuses.extend(self.plan.pins.iter().map(|_| Status::Stale));
        let zero = Rc::new(Matrix::zero(cells));
        let mut matrices = vec![zero; letters];
        for (position, &letter) in self.plan.letters.iter().enumerate() {
            if !matrices[letter].has_unknowns {
                self.insert_unknowns(&mut matrices, letter, position * cells);
            }
        }
        Some(Node { matrices, statuses, choices: Vec::new(), focus: None, query: 0 })
    }

    /// Fills the matrix of a letter, and its transpose, with the unknowns after `used`.
    fn insert_unknowns(&mut self, matrices: &mut [Rc<Matrix>], letter: usize, used: usize) {
        let size = self.plan.kind.size;
        let transposed = |cell| cell % size * size + cell / size;
        let blank = match letter < self.system.first_generator {
            true if self.plan.is_blank_fixed => self.plan.blanks[letter],
            true => 0,
            false => u64::MAX << size,
        };
        let generic = |source: &dyn Fn(usize) -> usize| {
            let mut matrix = Matrix::with_capacity(size * size);
            for cell in (0..size * size).map(source) {
                let unknown = [((used + cell + 1) as Monomial, 1)];
                matrix.push(if blank >> cell & 1 == 1 { &[] } else { &unknown });
            }
            Rc::new(matrix)
        };
        match self.mirror(letter) {
            None => matrices[letter] = generic(&|cell| cell),
            Some(other) if other == letter => {
                matrices[letter] = generic(&|cell| cell.min(transposed(cell)))
            }
            Some(other) => {
                [matrices[letter], matrices[other]] = [generic(&|cell| cell), generic(&transposed)]
            }
        }
        self.charge(MATRIX_WORK + (size * size) as u64);
    }

    /// What to guess next, or the node itself if nothing is left.
    fn fork(&mut self, mut node: Node) -> Result<Fork, Node> {
        self.charge(NODE_WORK + node.matrices.len() as u64 + node.statuses.len() as u64 / 64);
        let Some((letter, cell)) = self.next_entry(&node) else { return Err(node) };
        node.focus = Some(letter).filter(|_| self.plan.defers);
        if let Some((unknown, mut values)) = node.choices.pop() {
            self.random.shuffle(&mut values);
            return Ok(Fork { node, form: vec![(unknown, 1)], values });
        }
        let form = node.matrices[letter].terms(cell).to_vec();
        let values = self.draw_values(self.is_blank(letter, cell));
        Ok(Fork { node, form, values })
    }

    fn is_blank(&self, letter: usize, cell: usize) -> bool {
        self.plan.blanks[letter] >> cell & 1 == 1
    }

    /// The letter and the cell of the next open entry. Blank cells come first.
    fn next_entry(&self, node: &Node) -> Option<(usize, usize)> {
        let letter =
            *self.plan.letters.iter().find(|&&letter| node.matrices[letter].has_unknowns)?;
        let is_open = |&cell: &usize| !is_constant(node.matrices[letter].terms(cell));
        let open = self.plan.cells.iter().copied().filter(is_open);
        Some((letter, open.min_by_key(|&cell| !self.is_blank(letter, cell))?))
    }

    /// 0 and up to two other values.
    fn draw_values(&mut self, is_blank: bool) -> Vec<u64> {
        let mut values: Vec<u64> =
            (0..2).filter_map(|_| self.random.choice(&self.plan.palette)).copied().collect();
        values.dedup();
        let is_zero_first = is_blank || self.random.u32(..100) < self.plan.zero_percent;
        values.insert(values.len().saturating_sub(usize::from(!is_zero_first)), 0);
        values
    }

    fn guess(&mut self, mut node: Node, form: &Terms, value: u64) -> Option<Node> {
        self.equations = Equations::default();
        self.equate(form, value)?;
        self.substitute(&mut node)?;
        self.propagate(node)
    }

    fn equate(&mut self, form: &Terms, value: u64) -> Option<()> {
        let adder = &mut self.evaluator.adder;
        adder.clear();
        adder.add(form, (ONE, 1));
        adder.add(&[(ONE, value)], (ONE, self.system.field.prime - 1));
        let difference = adder.sum().to_vec();
        self.equations.insert(&difference, adder).map(drop)
    }

    /// Eliminates an unknown for each linear equation.
    fn substitute(&mut self, node: &mut Node) -> Option<()> {
        let substitution = self.equations.solve(&mut self.evaluator.adder);
        self.charge(NODE_WORK + node.matrices.len() as u64 + node.choices.len() as u64);
        node.choices.retain(|choice| substitution.value(choice.0).is_none());
        for (letter, matrix) in node.matrices.iter_mut().enumerate() {
            let adder = &mut self.evaluator.adder;
            let Some(changed) = substitution.change(matrix, self.plan.cells.len(), adder) else {
                continue;
            };
            *matrix = Rc::new(changed);
            let holding = &self.relations.holding[letter];
            self.charge(holding.len() as u64 / 4);
            for index in
                holding.iter().copied().chain(self.relations.letters.len()..node.statuses.len())
            {
                if node.statuses[index] == Status::Open {
                    node.statuses[index] = Status::Stale;
                }
            }
            if self.evaluator.is_exhausted() {
                return None;
            }
        }
        Some(())
    }

    /// Draws the consequences of the relations until no linear one is left.
    fn propagate(&mut self, mut node: Node) -> Option<Node> {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            self.charge(1 + node.statuses.len() as u64 / 8);
            for index in 0..node.statuses.len() {
                if node.statuses[index] != Status::Stale || self.must_wait(&node, index) {
                    continue;
                }
                node.statuses[index] = self.impose(&mut node, index)?;
                if self.equations.has_linear() {
                    self.substitute(&mut node)?;
                    has_changed = true;
                }
            }
        }
        self.watch_queries(&mut node)?;
        Some(node)
    }

    fn must_wait(&mut self, node: &Node, index: usize) -> bool {
        let is_open = |letter: usize| node.matrices[letter].has_unknowns;
        let Some(focus) = node.focus.filter(|&focus| is_open(focus)) else { return false };
        let Some(letters) = self.relations.letters.get(index) else { return false };
        self.charge(1 + letters.len() as u64 / 8);
        let mirror = self.mirror(focus);
        letters.iter().any(|&letter| letter != focus && Some(letter) != mirror && is_open(letter))
    }

    /// Turns the entries of a relation or a pin into equations.
    fn impose(&mut self, node: &mut Node, index: usize) -> Option<Status> {
        let size = self.plan.kind.size;
        let (polynomial, rows) = match index.checked_sub(self.system.relations.len()) {
            Some(pin) => (&self.plan.pins[pin], 1),
            None => (&self.system.relations[index], size),
        };
        self.evaluator.evaluate(polynomial, &node.matrices, rows)?;
        let value = std::mem::take(&mut self.evaluator.value);
        let mut status = Status::Satisfied;
        for cell in 0..rows * size {
            match value.entry(cell) {
                Some([]) => {}
                Some(terms) if terms[0].0 <= LAST_UNKNOWN => self.equate(terms, 0)?,
                entry => {
                    status = Status::Open;
                    entry.map_or(Some(()), |terms| self.impose_nonlinear(node, terms))?;
                }
            }
        }
        self.evaluator.value = value;
        Some(status)
    }

    fn impose_nonlinear(&mut self, node: &mut Node, terms: &Terms) -> Option<()> {
        if let Some(unknown) = sole_unknown(terms) {
            return self.restrict(node, unknown, terms);
        }
        if !self.plan.combines {
            return Some(());
        }
        let reduced = self.equations.insert(terms, &mut self.evaluator.adder)?;
        match sole_unknown(&reduced) {
            Some(unknown) if reduced[0].0 > LAST_UNKNOWN => self.restrict(node, unknown, &reduced),
            _ => (!self.evaluator.is_exhausted()).then_some(()),
        }
    }

    /// Leaves an unknown only the roots of its equation that can be lifted.
    fn restrict(&mut self, node: &mut Node, unknown: Monomial, terms: &Terms) -> Option<()> {
        self.charge(1 + node.choices.len() as u64 / 8);
        if node.choices.iter().any(|choice| choice.0 == unknown) {
            return Some(());
        }
        let adder = &mut self.evaluator.adder;
        let mut values = roots(terms, &self.plan.candidates, adder);
        values.retain(|&value| {
            lift(self.system, value, self.plan.rising.is_some(), &mut adder.work).is_some()
        });
        match values[..] {
            [] => return None,
            [value] => self.equate(&[(unknown, 1)], value)?,
            _ if node.choices.len() < MAX_CHOICES => node.choices.push((unknown, values)),
            _ => {}
        }
        Some(())
    }

    /// Moves on to the first query that may still not vanish.
    fn watch_queries(&mut self, node: &mut Node) -> Option<()> {
        let Aim::Refute(queries) = self.aim else { return Some(()) };
        loop {
            self.evaluator.evaluate(
                queries.get(node.query)?,
                &node.matrices,
                self.plan.kind.size,
            )?;
            if !self.evaluator.value.is_zero() {
                return Some(());
            }
            node.query += 1;
        }
    }

    fn solution(&mut self, leaf: &Node) -> Option<Solution> {
        let rising = self.plan.rising.clone();
        let mut matrices = Vec::new();
        for matrix in leaf.matrices.iter() {
            let entries = (0..self.plan.cells.len()).map(|cell| {
                let residue = matrix.terms(cell).first().map_or(0, |term| term.1);
                lift(self.system, residue, rising.is_some(), &mut self.evaluator.adder.work)
            });
            matrices.push(entries.collect::<Option<_>>()?);
            self.charge(2 * self.plan.cells.len() as u64);
            if self.evaluator.is_exhausted() {
                return None;
            }
        }
        Some(Solution { size: self.plan.kind.size, matrices, rising })
    }
}
